"""r_k(F): it does not depend on the order of the forced literals, nor on when decisions come."""

from hyperunit_proofs.language import (
    Clauses,
    Literals,
    have,
    induction,
    lemma,
    premise,
    proof,
    reveal,
    showing,
    some,
    use,
    whenever,
)
from hyperunit_proofs.lemmas.models import plain_cases
from hyperunit_proofs.lemmas.propagation import LITERALWISE, propagate_nothing
from hyperunit_proofs.lemmas.vlcek.decisions import (
    a_decision,
    commute,
    conflict_stays,
    left_to_choose,
    nothing_to_choose,
    part_first,
    touched,
    unit_clause,
)
from hyperunit_proofs.lemmas.vlcek.refutations import (
    against_a_forced_literal,
    by_a_forced_literal,
    first_forced,
    forced_together,
    is_forced,
    refutable,
    refutations_are_sound,
    stay_forced,
    stays_refutable,
)
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Assignment,
    Literal,
    is_assignment,
    propagate,
    variables,
)
from hyperunit_reference.logic.semantics import satisfiable
from hyperunit_reference.mitchell.propagation import unit_literals
from hyperunit_reference.vlcek.assignments import choosable
from hyperunit_reference.vlcek.generalised import FALSUM, forced_literals, reduced, refutes


@lemma
def some_decisions(f: Clauses, v: Literals) -> bool:
    """Decisions on variables of F leave fewer, unless there are none."""
    whenever(lambda: propagate(f, v))
    premise(v != EMPTY and all(l in choosable(f) for l in v))
    return len(variables(propagate(f, v))) < len(variables(f))


@proof(some_decisions)
def _some_decisions(f: Clauses, v: Literals) -> None:
    l = some(l for l in v)
    touched(f, v, l)


@proof(reduced)
def _reduced(f: Clauses) -> None:
    use(some_decisions)
    have(all(l in choosable(f) for l in unit_literals(f)), ...)
    for l in choosable(f):
        a_decision(f, l)


@lemma
def same_literals(a: Literals, b: Literals) -> bool:
    """Lets Z3 compare a set that a definition builds, which no hint can name."""
    whenever(lambda: (is_assignment(a), is_assignment(b)))
    return a == b or not (a <= b and b <= a)


@lemma
def reduced_unfolded(f: Clauses, k: int) -> bool:
    """The definition, in terms of `forced_literals`."""
    s = forced_literals(f, k)
    if_any = reduced(propagate(f, s), k) if is_assignment(s) else FALSUM
    return reduced(f, k) == (FALSUM if EMPTY in f else f if s == EMPTY else if_any)


@proof(reduced_unfolded)
def _reduced_unfolded(f: Clauses, k: int) -> None:
    use(reduced, forced_literals, refutes, same_literals)


@lemma
def each_forced(f: Clauses, l: Literal, k: int) -> bool:
    """Level 1 is no special case."""
    premise(EMPTY not in f)
    fails = k > 0 and refutes(propagate(f, frozenset({-l})), k - 1)
    return (l in forced_literals(f, k)) == (l in choosable(f) and fails)


@proof(each_forced)
def _each_forced(f: Clauses, l: Literal, k: int) -> None:
    if k == 1:
        unit_clause(f, l)
        a_decision(f, l)
        other = propagate(f, frozenset({-l}))
        have(refutes(other, 0) == (EMPTY in other), refutes, reduced)
    reveal(forced_literals)


@lemma
def refuted_if_refutable(f: Clauses, k: int) -> bool:
    """r_k(F) = {⊥} exactly if some order of the forced literals ends there."""
    whenever(lambda: reduced(f, k))
    return (reduced(f, k) == FALSUM) == refutable(f, k)


@proof(refuted_if_refutable)
def _refuted_if_refutable(f: Clauses, k: int) -> None:
    induction(len(variables(f)))
    reduced_unfolded(f, k)
    s = forced_literals(f, k)
    if EMPTY in f:
        have(refutable(f, k), refutable)
    else:
        for l in s:
            have(l in choosable(f), each_forced(f, l, k))
        for l in choosable(f):
            with showing((l in s) == is_forced(f, l, k)):
                each_forced(f, l, k)
                a_decision(f, l)
                refuted_if_refutable(propagate(f, frozenset({-l})), k - 1)
                reveal(refutes, is_forced)
        have(all(is_forced(f, l, k) and l in choosable(f) for l in s))
        if s == EMPTY:
            have(f != FALSUM)
            if refutable(f, k):
                first_forced(f, k)
        elif is_assignment(s):
            some_decisions(f, s)
            refuted_if_refutable(propagate(f, s), k)
            forced_together(f, s, k)
        else:
            have(any(-l in s for l in s), LITERALWISE)
            x = some(l for l in s if -l in s)
            a_decision(f, x)
            against_a_forced_literal(f, -x, k, frozenset({x}), k)
            by_a_forced_literal(f, x, k)


@lemma
def forced_are_forced(f: Clauses, l: Literal, k: int) -> bool:
    """`forced_literals`, in terms of refutations."""
    premise(EMPTY not in f)
    return (l in forced_literals(f, k)) == (l in choosable(f) and is_forced(f, l, k))


@proof(forced_are_forced)
def _forced_are_forced(f: Clauses, l: Literal, k: int) -> None:
    each_forced(f, l, k)
    use(refuted_if_refutable, refutes, is_forced)


@lemma
def next_round(f: Clauses, k: int) -> bool:
    """If r_k does not refute F, it leaves F as it is, or goes on with fewer variables."""
    premise(not refutable(f, k))
    s = forced_literals(f, k)
    return (
        EMPTY not in f
        and is_assignment(s)
        and all(is_forced(f, l, k) and l in choosable(f) for l in s)
        and reduced(f, k) == (f if s == EMPTY else reduced(propagate(f, s), k))
        and (s == EMPTY or len(variables(propagate(f, s))) < len(variables(f)))
    )


@proof(next_round)
def _next_round(f: Clauses, k: int) -> None:
    refuted_if_refutable(f, k)
    reduced_unfolded(f, k)
    for l in forced_literals(f, k):
        forced_are_forced(f, l, k)
    if forced_literals(f, k) == EMPTY:
        have(is_assignment(EMPTY), LITERALWISE)
    else:
        some_decisions(f, forced_literals(f, k))


@lemma
def any_order(f: Clauses, u: Assignment, k: int) -> bool:
    """Making any of the forced literals true does not change r_k(F)."""
    premise(all(is_forced(f, l, k) for l in u))
    return reduced(propagate(f, u), k) == reduced(f, k)


@proof(any_order)
def _any_order(f: Clauses, u: Assignment, k: int) -> None:
    induction(len(variables(f)))
    forced_together(f, u, k)
    refuted_if_refutable(f, k)
    refuted_if_refutable(propagate(f, u), k)
    s = forced_literals(f, k)
    if u == EMPTY:
        propagate_nothing(f)
    elif not refutable(f, k):
        next_round(f, k)
        for l in u:
            with showing(l in s):
                a_decision(f, l)
                if l not in choosable(f):
                    against_a_forced_literal(f, l, k, frozenset({-l}), k)
                forced_are_forced(f, l, k)
        some_decisions(f, u)
        part_first(f, u, s)
        stay_forced(f, s, k, u, k)
        any_order(propagate(f, u), s - u, k)


@lemma
def what_is_left(f: Clauses, k: int) -> bool:
    """r_k(F) is as satisfiable as F, has no new variables, and is reduced."""
    g = reduced(f, k)
    return (
        satisfiable(g) == satisfiable(f)
        and choosable(g) <= choosable(f)
        and len(variables(g)) <= len(variables(f))
        and reduced(g, k) == g
        and (EMPTY in g) == (g == FALSUM)
    )


@proof(what_is_left)
def _what_is_left(f: Clauses, k: int) -> None:
    induction(len(variables(f)))
    refuted_if_refutable(f, k)
    if refutable(f, k):
        refutations_are_sound(f, k)
        plain_cases(FALSUM)
        nothing_to_choose(FALSUM)
        have(reduced(FALSUM, k) == FALSUM, reduced_unfolded(FALSUM, k))
    else:
        next_round(f, k)
        s = forced_literals(f, k)
        if s != EMPTY:
            what_is_left(propagate(f, s), k)
            forced_together(f, s, k)
            left_to_choose(f, s)


@lemma
def reduce_first(f: Clauses, j: int, v: Assignment, k: int) -> bool:
    """Reducing F before v is applied changes nothing, unless v denies a forced literal."""
    premise(j <= k)
    premise(v <= choosable(reduced(f, j)) or not refutable(propagate(f, v), k))
    return reduced(propagate(reduced(f, j), v), k) == reduced(propagate(f, v), k)


@proof(reduce_first)
def _reduce_first(f: Clauses, j: int, v: Assignment, k: int) -> None:
    induction(len(variables(f)))
    s = forced_literals(f, j)
    if refutable(f, j):
        stays_refutable(f, j, v, k)
        have(
            reduced(f, j) == FALSUM and reduced(propagate(f, v), k) == FALSUM, refuted_if_refutable
        )
        conflict_stays(FALSUM, v)
        reduced_unfolded(propagate(FALSUM, v), k)
    else:
        next_round(f, j)
        if s != EMPTY:
            for l in s:
                with showing(-l not in v):
                    what_is_left(propagate(f, s), j)
                    left_to_choose(f, s)
                    if -l in v:
                        against_a_forced_literal(f, l, j, v, k)
            commute(f, s, v)
            with showing(reduced(propagate(f, s | v), k) == reduced(propagate(f, v), k)):
                stay_forced(f, s, j, v, k)
                have(v <= s | v and (s | v) - v == s - v)
                part_first(f, v, s | v)
                any_order(propagate(f, v), s - v, k)
            refuted_if_refutable(propagate(f, v), k)
            refuted_if_refutable(propagate(f, s | v), k)
            reduce_first(propagate(f, s), j, v, k)


@lemma
def lower_level_first(f: Clauses, j: int, k: int) -> bool:
    """r_k(r_j(F)) = r_k(F) for j ≤ k."""
    premise(j <= k)
    return reduced(reduced(f, j), k) == reduced(f, k)


@proof(lower_level_first)
def _lower_level_first(f: Clauses, j: int, k: int) -> None:
    have(is_assignment(EMPTY), LITERALWISE)
    reduce_first(f, j, EMPTY, k)
    use(propagate_nothing)
