"""The runs of SLUR*(k), beside those of SLUR(k) and the hardness."""

from hyperunit_proofs.language import (
    Clauses,
    have,
    induction,
    lemma,
    premise,
    proof,
    reveal,
    showing,
    some,
    use,
)
from hyperunit_proofs.lemmas.models import plain_cases
from hyperunit_proofs.lemmas.propagation import LITERALWISE, propagate_nothing
from hyperunit_proofs.lemmas.sizes import at_most_one, one_more, size_of_a_singleton
from hyperunit_proofs.lemmas.vlcek.decisions import (
    a_decision,
    choosable_literal,
    commute,
    left_to_choose,
    nothing_to_choose,
    something_to_choose,
    untouched,
)
from hyperunit_proofs.lemmas.vlcek.hardness import (
    is_trap,
    models_stay,
    some_trap,
    trap_stays,
    uc_starts,
)
from hyperunit_proofs.lemmas.vlcek.reduction import (
    lower_level_first,
    reduce_first,
    refuted_if_refutable,
    what_is_left,
)
from hyperunit_proofs.lemmas.vlcek.refutations import (
    at_a_higher_level,
    by_a_forced_literal,
    is_forced,
    refutable,
    refutations_are_sound,
)
from hyperunit_proofs.lemmas.vlcek.runs import both_steps, step_shrinks, toward_a_trap, uc_steps
from hyperunit_proofs.lemmas.vlcek.tuples import (
    a_round,
    as_many_variables,
    each_total,
    each_tuple,
    one_round_earlier,
    some_values_keep_a_model,
    tuple_is_doomed,
    tuple_is_safe,
)
from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Assignment,
    Literal,
    atoms,
    is_assignment,
    is_variables,
    propagate,
    variables,
)
from hyperunit_reference.logic.semantics import satisfiable
from hyperunit_reference.vlcek.assignments import assignments, choosable, total_assignments
from hyperunit_reference.vlcek.generalised import FALSUM, reduced, refutes
from hyperunit_reference.vlcek.hardness import in_uc
from hyperunit_reference.vlcek.lookahead.classes import (
    in_star,
    in_tuple,
    search_can_fail,
    search_can_reach,
    star_can_give_up,
    step,
    tuple_can_give_up,
    tuples,
)


@proof(search_can_fail)
def _search_can_fail() -> None:
    use(step_shrinks)


@proof(star_can_give_up)
def _star_can_give_up() -> None:
    use(step_shrinks)


@lemma
def failing_search_refutes(f: Clauses, depth: int) -> bool:
    """What a search of some depth refutes, so does r_k at one level more."""
    premise(search_can_fail(f, depth) and depth >= 0)
    return refutable(f, depth + 1) and not satisfiable(f)


@proof(failing_search_refutes)
def _failing_search_refutes(f: Clauses, depth: int) -> None:
    induction(depth)
    if f == FALSUM:
        have(refutable(f, depth + 1), refutable)
    else:
        have(
            depth > 0
            and any(
                search_can_fail(step(f, l, 1), depth - 1)
                and search_can_fail(step(f, -l, 1), depth - 1)
                for l in choosable(f)
            ),
            search_can_fail,
        )
        l = some(
            l
            for l in choosable(f)
            if search_can_fail(step(f, l, 1), depth - 1)
            and search_can_fail(step(f, -l, 1), depth - 1)
        )
        failing_search_refutes(step(f, l, 1), depth - 1)
        failing_search_refutes(step(f, -l, 1), depth - 1)
        lower_level_first(propagate(f, frozenset({l})), 1, depth)
        lower_level_first(propagate(f, frozenset({-l})), 1, depth)
        use(step, refuted_if_refutable, is_forced)
        at_a_higher_level(propagate(f, frozenset({l})), depth, depth + 1)
        by_a_forced_literal(f, l, depth + 1)
    refutations_are_sound(f, depth + 1)


@lemma
def star_is_doomed(f: Clauses, k: int, left: int) -> bool:
    """With no model, and a round that cannot fail, some run gives up later."""
    premise(k >= 1 and left >= 0 and not satisfiable(f) and EMPTY not in f)
    premise(not search_can_fail(f, left))
    return star_can_give_up(f, k, left)


@proof(star_is_doomed)
def _star_is_doomed(f: Clauses, k: int, left: int) -> None:
    induction(len(variables(f)))
    depth = k if left == 0 else left
    if not search_can_fail(f, depth):
        plain_cases(f)
        something_to_choose(f)
        x = some(l for l in choosable(f))
        both_steps(f, x, 1)
        have(
            not search_can_fail(step(f, x, 1), depth - 1)
            or not search_can_fail(step(f, -x, 1), depth - 1),
            search_can_fail,
        )
        l = some(l for l in choosable(f) if not search_can_fail(step(f, l, 1), depth - 1))
        have(step(f, l, 1) != FALSUM, search_can_fail)
        both_steps(f, l, 1)
        step_shrinks(f, l, 1)
        star_is_doomed(step(f, l, 1), k, depth - 1)
    reveal(star_can_give_up)


@lemma
def star_into_a_trap(f: Clauses, v: Assignment, k: int, left: int) -> bool:
    """A trap for r_k+1 is too deep for any round of SLUR*(k)."""
    premise(k >= 1 and 0 <= left <= k and is_trap(propagate(f, v), k + 1))
    return star_can_give_up(f, k, left)


@proof(star_into_a_trap)
def _star_into_a_trap(f: Clauses, v: Assignment, k: int, left: int) -> None:
    induction(len(variables(f)))
    if all(l not in choosable(f) for l in v):
        untouched(f, v)
        have(not satisfiable(f) and EMPTY not in f and not refutable(f, k + 1), is_trap, refutable)
        if search_can_fail(f, left):
            failing_search_refutes(f, left)
            at_a_higher_level(f, left + 1, k + 1)
        star_is_doomed(f, k, left)
    else:
        l = some(l for l in v if l in choosable(f))
        toward_a_trap(f, v, l, 1, k + 1)
        step_shrinks(f, l, 1)
        star_into_a_trap(step(f, l, 1), v, k, (k if left == 0 else left) - 1)
        have(star_can_give_up(f, k, left), star_can_give_up)


@lemma
def star_within_uc(f: Clauses, k: int) -> bool:
    """SLUR*(k) ⊆ UC_k+1."""
    premise(k >= 1 and in_star(f, k))
    return in_uc(f, k + 1)


@proof(star_within_uc)
def _star_within_uc(f: Clauses, k: int) -> None:
    if not in_uc(f, k + 1):
        some_trap(f, k + 1)
        v = some(
            v
            for v in assignments(variables(f))
            if is_assignment(v) and is_trap(propagate(f, v), k + 1)
        )
        trap_stays(f, 1, v, k + 1)
        star_into_a_trap(reduced(f, 1), v, k, k)
    reveal(in_star)


@lemma
def one_more_decision(f: Clauses, s: Assignment, l: Literal) -> bool:
    """Propagating between decisions gives what propagating after them does."""
    g = reduced(propagate(f, s), 1)
    premise(l in choosable(g))
    return (
        is_assignment(s | {l})
        and len(s | {l}) == len(s) + 1
        and l in choosable(f)
        and step(g, l, 1) == reduced(propagate(f, s | {l}), 1)
    )


@proof(one_more_decision)
def _one_more_decision(f: Clauses, s: Assignment, l: Literal) -> None:
    what_is_left(propagate(f, s), 1)
    left_to_choose(f, s)
    a_decision(f, l)
    commute(f, frozenset({l}), s)
    have(frozenset({l}) | s == s | {l})
    one_more(s, l)
    reduce_first(propagate(f, s), 1, frozenset({l}), 1)
    reveal(step)


@lemma
def tuple_follows_star(f: Clauses, s: Assignment, k: int, first_round: bool) -> bool:
    """SLUR(k) can take as one tuple the decisions of a round of SLUR*(k), of which s are made."""
    premise(k >= 1 and len(s) <= k and s <= choosable(f))
    premise(star_can_give_up(reduced(propagate(f, s), 1), k, k - len(s)))
    return tuple_can_give_up(f, k, first_round)


@proof(tuple_follows_star)
def _tuple_follows_star(f: Clauses, s: Assignment, k: int, first_round: bool) -> None:
    induction(len(variables(reduced(propagate(f, s), 1))))
    g, left = reduced(propagate(f, s), 1), k - len(s)
    then = (k if left == 0 else left) - 1
    if left == 0 and g != FALSUM and search_can_fail(g, k):
        failing_search_refutes(g, k)
        what_is_left(propagate(f, s), 1)
        tuple_is_doomed(g, k)
    else:
        have(any(star_can_give_up(step(g, l, 1), k, then) for l in choosable(g)), star_can_give_up)
        l = some(l for l in choosable(g) if star_can_give_up(step(g, l, 1), k, then))
        step_shrinks(g, l, 1)
        if left == 0:
            a_decision(g, l)
            size_of_a_singleton(l)
            reveal(step)
            tuple_follows_star(g, frozenset({l}), k, False)
        else:
            one_more_decision(f, s, l)
            tuple_follows_star(f, s | {l}, k, first_round)
    if left == 0:
        one_round_earlier(f, s, k, first_round)


@lemma
def tuple_within_star(f: Clauses, k: int) -> bool:
    """UC_1 ⊆ SLUR(k) ⊆ SLUR*(k)."""
    premise(k >= 1)
    return in_star(f, k) if in_tuple(f, k) else not in_uc(f, 1)


@proof(tuple_within_star)
def _tuple_within_star(f: Clauses, k: int) -> None:
    reveal(in_star, in_tuple)
    g = reduced(f, 1)
    if in_uc(f, 1):
        uc_starts(f, 1)
        tuple_is_safe(g, k, True)
    if not in_star(f, k):
        have(is_assignment(EMPTY), LITERALWISE)
        propagate_nothing(g)
        what_is_left(f, 1)
        tuple_follows_star(g, EMPTY, k, True)


@lemma
def star_follows_tuple(f: Clauses, first_round: bool) -> bool:
    """At level 1 a tuple is one decision."""
    premise(tuple_can_give_up(f, 1, first_round))
    return star_can_give_up(f, 1, 1 if first_round else 0)


@proof(star_follows_tuple)
def _star_follows_tuple(f: Clauses, first_round: bool) -> None:
    induction(len(variables(f)))
    if any(
        tuple_can_give_up(reduced(propagate(f, s), 1), 1, False)
        for a in tuples(f, 1)
        for s in total_assignments(a)
    ):
        a, s = some(
            (a, s)
            for a in tuples(f, 1)
            for s in total_assignments(a)
            if tuple_can_give_up(reduced(propagate(f, s), 1), 1, False)
        )
        a_round(f, 1, a, s)
        each_tuple(f, 1, a)
        as_many_variables(s)
        l = some(l for l in s)
        at_most_one(s, l)
        star_follows_tuple(reduced(propagate(f, s), 1), False)
        have(l in choosable(f) and star_can_give_up(step(f, l, 1), 1, 0), step)
    else:
        have(
            not first_round
            and any(
                all(refutes(propagate(f, s), 1) for s in total_assignments(a)) for a in tuples(f, 1)
            ),
            tuple_can_give_up,
        )
        b = some(
            a
            for a in tuples(f, 1)
            if all(refutes(propagate(f, s), 1) for s in total_assignments(a))
        )
        each_tuple(f, 1, b)
        with showing(not satisfiable(f)):
            if satisfiable(f):
                some_values_keep_a_model(f, b)
                t = some(s for s in total_assignments(b) if satisfiable(propagate(f, s)))
                each_total(b, t)
                models_stay(f, t, 1)
            reveal(refutes)
        x = some(x for x in b)
        at_most_one(b, x)
        a_decision(f, x)
        have(x > 0 and x in choosable(f), is_variables, choosable)
        have(atoms(frozenset({x})) == b and atoms(frozenset({-x})) == b, atoms)
        each_total(b, frozenset({x}))
        each_total(b, frozenset({-x}))
        have(step(f, x, 1) == FALSUM and step(f, -x, 1) == FALSUM, step, refutes)
        have(search_can_fail(FALSUM, 0), search_can_fail)
        have(search_can_fail(f, 1), search_can_fail)
        nothing_to_choose(FALSUM)
    reveal(star_can_give_up)


@lemma
def first_round_is_all(f: Clauses, k: int, left: int) -> bool:
    """With no more variables than decisions left, there is no further round."""
    premise(len(variables(f)) <= left)
    return not star_can_give_up(f, k, left)


@proof(first_round_is_all)
def _first_round_is_all(f: Clauses, k: int, left: int) -> None:
    induction(len(variables(f)))
    for l in choosable(f):
        step_shrinks(f, l, 1)
        first_round_is_all(step(f, l, 1), k, left - 1)
    if left == 0:
        have(choosable(f) == EMPTY, choosable_literal)
        have(f == FALSUM or not search_can_fail(f, k), search_can_fail)
    reveal(star_can_give_up)


@lemma
def shorter_rounds(f: Clauses, k: int, m: int, left: int, whole: int) -> bool:
    """Where a round of m·k decisions ends, a round of k ends too."""
    premise(k >= 1 and m >= 1 and left >= 0 and whole >= 0)
    premise(EMPTY not in f and star_can_give_up(f, m * k, left + whole * k))
    return star_can_give_up(f, k, left)


@proof(shorter_rounds)
def _shorter_rounds(f: Clauses, k: int, m: int, left: int, whole: int) -> None:
    induction(len(variables(f)))
    long, far = m * k, left + whole * k
    have(long >= k and whole * k >= 0 and (far == 0) == (left == 0 and whole == 0))
    if far == 0 and search_can_fail(f, long):
        failing_search_refutes(f, long)
        have(not search_can_fail(f, 0), search_can_fail)
        star_is_doomed(f, k, 0)
    else:
        then = (long if far == 0 else far) - 1
        have(
            any(star_can_give_up(step(f, l, 1), long, then) for l in choosable(f)), star_can_give_up
        )
        l = some(l for l in choosable(f) if star_can_give_up(step(f, l, 1), long, then))
        step_shrinks(f, l, 1)
        both_steps(f, l, 1)
        have(step(f, l, 1) != FALSUM, nothing_to_choose(FALSUM), star_can_give_up)
        if left > 0:
            shorter_rounds(step(f, l, 1), k, m, left - 1, whole)
        elif whole > 0:
            shorter_rounds(step(f, l, 1), k, m, k - 1, whole - 1)
        else:
            shorter_rounds(step(f, l, 1), k, m, k - 1, m - 1)
        have(star_can_give_up(f, k, left), star_can_give_up)


@lemma
def star_is_safe(f: Clauses, k: int, left: int) -> bool:
    """In UC_1 a run of SLUR*(k) keeps a model, and never gives up."""
    premise(k >= 1 and in_uc(f, 1) and (f == FALSUM or satisfiable(f)))
    return not star_can_give_up(f, k, left)


@proof(star_is_safe)
def _star_is_safe(f: Clauses, k: int, left: int) -> None:
    induction(len(variables(f)))
    for l in choosable(f):
        uc_steps(f, l, 1)
        step_shrinks(f, l, 1)
        star_is_safe(step(f, l, 1), k, (k if left == 0 else left) - 1)
    if search_can_fail(f, k):
        failing_search_refutes(f, k)
    reveal(star_can_give_up)


@proof(search_can_reach)
def _search_can_reach() -> None:
    use(step_shrinks)


@lemma
def a_round_earlier(f: Clauses, g: Clauses, depth: int, k: int) -> bool:
    """A run that can give up after a round could before it."""
    premise(depth >= 0 and search_can_reach(f, g, depth) and star_can_give_up(g, k, 0))
    return star_can_give_up(f, k, depth)


@proof(a_round_earlier)
def _a_round_earlier(f: Clauses, g: Clauses, depth: int, k: int) -> None:
    induction(depth)
    if depth == 0 or f == NO_CLAUSES:
        have(f == g, search_can_reach)
        nothing_to_choose(NO_CLAUSES)
        have(depth == 0, star_can_give_up, search_can_fail)
    else:
        have(
            any(search_can_reach(step(f, l, 1), g, depth - 1) for l in choosable(f)),
            search_can_reach,
        )
        l = some(l for l in choosable(f) if search_can_reach(step(f, l, 1), g, depth - 1))
        a_round_earlier(step(f, l, 1), g, depth - 1, k)
        have(star_can_give_up(f, k, depth), star_can_give_up)
