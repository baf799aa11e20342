"""Lemma 39's formula: i copies of a formula, on variables of their own, and one more clause."""

from typing import Final

from hyperunit_proofs.claims.vlcek.families.numbers import NUMBERS, each_first, so_many
from hyperunit_proofs.claims.vlcek.matching.rows import each_place, later_row, parts_of_d
from hyperunit_proofs.claims.vlcek.matching.traps import leaves_the_a, matching_traps, selecting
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
from hyperunit_proofs.lemmas.models import meets_each_clause
from hyperunit_proofs.lemmas.propagation import (
    LITERALWISE,
    propagate_nothing,
    propagate_twice,
    what_remains,
    where_it_came_from,
)
from hyperunit_proofs.lemmas.sizes import at_most_one
from hyperunit_proofs.lemmas.vlcek.decisions import choosable_literal
from hyperunit_proofs.lemmas.vlcek.stable import at_rest, holds_out, stable_by_clauses, two_members
from hyperunit_proofs.lemmas.vlcek.tuples import one_round_earlier, tuple_is_doomed
from hyperunit_proofs.lemmas.vlcek.unitprop import (
    is_dead_end,
    some_dead_end,
    stable_is_reduced,
    stable_trap,
    units_are_decisions,
)
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Assignment,
    Clause,
    Formula,
    Literal,
    Variables,
    atoms,
    is_assignment,
    is_model,
    is_variables,
    literals,
    negate,
    propagate,
    units,
    variables,
)
from hyperunit_reference.logic.semantics import satisfiable, some_model
from hyperunit_reference.logic.subsets import subsets
from hyperunit_reference.vlcek.assignments import choosable
from hyperunit_reference.vlcek.completeness import is_stable, stable_assignments
from hyperunit_reference.vlcek.families import first, variable
from hyperunit_reference.vlcek.generalised import reduced
from hyperunit_reference.vlcek.hardness import in_uc
from hyperunit_reference.vlcek.lookahead.classes import in_tuple, tuple_can_give_up
from hyperunit_reference.vlcek.matching import (
    MatchingProblem,
    cell,
    construction_25,
    d_clause,
    is_instance,
    is_matching,
    selector,
    selectors,
    triple,
)


def renamed(l: Literal, c: Literal, i: int) -> Literal:
    """The literal in copy c, of i. The variables 1 to i are in no copy."""
    x = variable(abs(l) * i + c)
    return x if l > 0 else -x


def in_copy(d: Clause, c: Literal, i: int) -> Clause:
    """The clause in copy c."""
    return frozenset(renamed(l, c, i) for l in d)


def copies(f: Formula, i: int) -> Formula:
    """The copies of F, and the clause n_1 ∨ … ∨ n_i."""
    return frozenset(in_copy(d, c, i) for d in f for c in first(i)) | {first(i)}


def everywhere(u: Assignment, i: int) -> Assignment:
    """U in every copy, with n_1 to n_i true."""
    return frozenset(renamed(l, c, i) for l in u for c in first(i)) | first(i)


def seen_by(c: Literal, b: Assignment, f: Formula, i: int) -> Assignment:
    """What B says of copy c, in the variables of F."""
    return frozenset(l for l in choosable(f) if renamed(l, c, i) in b)


@lemma
def a_renaming(l: Literal, c: Literal, i: int) -> bool:
    """Renaming keeps signs, and avoids the variables n."""
    whenever(lambda: renamed(l, c, i))
    premise(c in first(i))
    x = renamed(l, c, i)
    return renamed(-l, c, i) == -x and x not in first(i) and -x not in first(i)


@proof(a_renaming)
def _a_renaming(l: Literal, i: int) -> None:
    use(NUMBERS, renamed)
    have(abs(l) * i >= i)


@lemma
def copies_are_apart(l: Literal, c: Literal, k: Literal, d: Literal, i: int) -> bool:
    """No two literals or copies share a name."""
    whenever(lambda: (renamed(l, c, i), renamed(k, d, i)))
    premise(c in first(i) and d in first(i))
    return renamed(l, c, i) != renamed(k, d, i) or (l == k and c == d)


@proof(copies_are_apart)
def _copies_are_apart(l: Literal, k: Literal, i: int) -> None:
    use(NUMBERS, renamed)
    have(abs(l) * i >= i and abs(k) * i >= i)
    if abs(l) < abs(k):
        later_row(abs(l) + 1, abs(k) + 1, i)
    if abs(k) < abs(l):
        later_row(abs(k) + 1, abs(l) + 1, i)


RENAMING: Final = (a_renaming, copies_are_apart)


@lemma
def copy_holds_out(d: Literals, c: Literal, i: int, u: Literals, b: Literals) -> bool:
    """A clause and its copy fare alike, if B does to the copy what U does to the clause."""
    premise(c in first(i))
    premise(
        all(
            (renamed(l, c, i) in b) == (l in u) and (-renamed(l, c, i) in b) == (-l in u) for l in d
        )
    )
    copy = in_copy(d, c, i)
    return holds_out(copy, b) == holds_out(d, u) and copy.isdisjoint(b) == d.isdisjoint(u)


@proof(copy_holds_out)
def _copy_holds_out() -> None:
    use(in_copy, holds_out, copies_are_apart)


@lemma
def a_view(f: Clauses, i: int, b: Assignment, c: Literal) -> bool:
    """A stable assignment of the copies is stable for each."""
    premise(c in first(i) and is_stable(b, copies(f, i)))
    u = seen_by(c, b, f, i)
    return (
        is_assignment(u)
        and is_stable(u, f)
        and all(
            (renamed(l, c, i) in b) == (l in u) and (-renamed(l, c, i) in b) == (-l in u)
            for d in f
            for l in d
        )
    )


@proof(a_view)
def _a_view(f: Clauses, i: int, b: Assignment, c: Literal) -> None:
    u = seen_by(c, b, f, i)
    have(is_assignment(u), seen_by, a_renaming, LITERALWISE)
    for d in f:
        have(
            all(l in choosable(f) and -l in choosable(f) for l in d),
            choosable_literal,
            variables,
            atoms,
            literals,
        )
        have(
            all(
                (renamed(l, c, i) in b) == (l in u) and (-renamed(l, c, i) in b) == (-l in u)
                for l in d
            ),
            seen_by,
            a_renaming,
        )
        copy_holds_out(d, c, i, u, b)
        have(in_copy(d, c, i) in copies(f, i), copies)
        have(holds_out(d, u), stable_by_clauses)
    stable_by_clauses(f, u)


@lemma
def copies_stay_uc(f: Clauses, i: int) -> bool:
    """Models of the copies join to a model of all."""
    premise(i >= 1 and in_uc(f, 1))
    return in_uc(copies(f, i), 1)


@proof(copies_stay_uc)
def _copies_stay_uc(f: Clauses, i: int) -> None:
    g = copies(f, i)
    reveal(is_dead_end)
    if not in_uc(g, 1):
        some_dead_end(g)
        b = some(b for b in stable_assignments(g) if is_dead_end(b, g))
        m = first(i) | frozenset(
            renamed(l, c, i)
            for c in first(i)
            for l in some_model(propagate(f, seen_by(c, b, f, i)))
        )
        for c in first(i):
            with showing(satisfiable(propagate(f, seen_by(c, b, f, i)))):
                a_view(f, i, b, c)
                if not satisfiable(propagate(f, seen_by(c, b, f, i))):
                    stable_trap(f, seen_by(c, b, f, i))
        have(is_assignment(m), is_model, LITERALWISE, RENAMING, each_first)
        for e in propagate(g, b):
            with showing(not e.isdisjoint(m)):
                where_it_came_from(g, b, e)
                whole = some(w for w in g if w.isdisjoint(b) and e == w - negate(b))
                if whole == first(i):
                    have(len(e) >= 2, is_stable)
                else:
                    have(any(whole == in_copy(d, k, i) for d in f for k in first(i)), copies)
                    d, k = some((d, k) for d in f for k in first(i) if whole == in_copy(d, k, i))
                    u = seen_by(k, b, f, i)
                    a_view(f, i, b, k)
                    copy_holds_out(d, k, i, u, b)
                    what_remains(f, u, d)
                    have(
                        not (d - negate(u)).isdisjoint(some_model(propagate(f, u))),
                        meets_each_clause,
                    )
                    l = some(l for l in d - negate(u) if l in some_model(propagate(f, u)))
                    have(renamed(l, k, i) in e and renamed(l, k, i) in m, in_copy, negate)
        have(is_model(m, propagate(g, b)), meets_each_clause)


@lemma
def each_everywhere(u: Assignment, i: int) -> bool:
    """The members of `everywhere`."""
    b = everywhere(u, i)
    return is_assignment(b) and first(i) <= b and all(-x not in b for x in first(i))


@proof(each_everywhere)
def _each_everywhere() -> None:
    use(everywhere, RENAMING, each_first, LITERALWISE)


@lemma
def in_each_copy(u: Literals, i: int, l: Literal, c: Literal) -> bool:
    """It does to each copy what U does."""
    whenever(lambda: (everywhere(u, i), renamed(l, c, i)))
    premise(c in first(i))
    b, x = everywhere(u, i), renamed(l, c, i)
    return (x in b) == (l in u) and (-x in b) == (-l in u)


@proof(in_each_copy)
def _in_each_copy() -> None:
    use(everywhere, RENAMING)


@lemma
def stable_copies(f: Clauses, i: int, u: Literals, b: Literals) -> bool:
    """An assignment is stable if it is so for each copy, and for the last clause."""
    premise(is_stable(u, f) and holds_out(first(i), b))
    premise(b == everywhere(u, i) or (b == EMPTY and u == EMPTY))
    return is_stable(b, copies(f, i))


@proof(stable_copies)
def _stable_copies(f: Clauses, i: int, u: Literals, b: Literals) -> None:
    for c in first(i):
        for d in f:
            use(in_each_copy)
            copy_holds_out(d, c, i, u, b)
    stable_by_clauses(f, u)
    have(all(holds_out(e, b) for e in copies(f, i)), copies)
    stable_by_clauses(copies(f, i), b)


def is_path(v: Literals, f: Clauses) -> bool:
    """The literals of V can be decided in any order, with nothing forced, and leave no model."""
    return (
        is_dead_end(v, f)
        and v != EMPTY
        and all(is_stable(u, f) for u in subsets(v))
        and all(any(-l in d and d.isdisjoint(v) for d in f) for l in v)
    )


@lemma
def still_no_model(f: Clauses, i: int, v: Assignment) -> bool:
    """A model of the copies gives one of the first."""
    premise(i >= 1 and not satisfiable(propagate(f, v)))
    return not satisfiable(propagate(copies(f, i), everywhere(v, i)))


@proof(still_no_model)
def _still_no_model(f: Clauses, i: int, v: Assignment) -> None:
    g, b, c = copies(f, i), everywhere(v, i), variable(1)
    have(c in first(i), NUMBERS)
    if satisfiable(propagate(g, b)):
        m = some_model(propagate(g, b))
        u = seen_by(c, m, f, i)
        have(is_assignment(u), seen_by, a_renaming, is_model, LITERALWISE)
        for d in f:
            with showing(not d.isdisjoint(v) or not (d - negate(v)).isdisjoint(u)):
                if d.isdisjoint(v):
                    have(in_copy(d, c, i) in g, copies)
                    have(in_copy(d, c, i).isdisjoint(b), in_copy, in_each_copy)
                    what_remains(g, b, in_copy(d, c, i))
                    have(not (in_copy(d, c, i) - negate(b)).isdisjoint(m), meets_each_clause)
                    have(
                        all(l in choosable(f) for l in d),
                        choosable_literal,
                        variables,
                        atoms,
                        literals,
                    )
                    have(
                        any(renamed(l, c, i) in m and -renamed(l, c, i) not in b for l in d),
                        in_copy,
                        negate,
                    )
                    have(not (d - negate(v)).isdisjoint(u), seen_by, in_each_copy, negate)
        have(is_model(u, propagate(f, v)), meets_each_clause, where_it_came_from)


def in_copies(l: Literal, some_copies: Variables, i: int) -> Assignment:
    """One literal, in several copies."""
    return frozenset(renamed(l, c, i) for c in some_copies)


@lemma
def one_in_each(l: Literal, s: Literals, i: int) -> bool:
    """There are as many as there are copies."""
    premise(s <= first(i))
    return len(in_copies(l, s, i)) == len(s)


@proof(one_in_each)
def _one_in_each(l: Literal, s: Literals, i: int) -> None:
    induction(len(s))
    use(in_copies, copies_are_apart)
    if s == EMPTY:
        have(in_copies(l, s, i) == EMPTY)
    else:
        c = some(c for c in s)
        one_in_each(l, s - {c}, i)
        have(in_copies(l, s - {c}, i) == in_copies(l, s, i) - {renamed(l, c, i)})


@lemma
def on_the_path(f: Clauses, i: int, v: Literals, u: Literals) -> bool:
    """Nothing is forced along the path."""
    premise(i >= 1 and is_path(v, f) and u <= v)
    g = propagate(copies(f, i), everywhere(u, i))
    return is_assignment(u) and reduced(g, 1) == g and EMPTY not in g


@proof(on_the_path)
def _on_the_path(f: Clauses, i: int, v: Literals, u: Literals) -> None:
    have(u in subsets(v))
    have(is_assignment(u) and is_stable(u, f), is_path, is_dead_end, LITERALWISE)
    each_everywhere(u, i)
    have(variable(1) in first(i), NUMBERS)
    have(holds_out(first(i), everywhere(u, i)), holds_out)
    stable_copies(f, i, u, everywhere(u, i))
    stable_is_reduced(copies(f, i), everywhere(u, i))
    at_rest(copies(f, i), everywhere(u, i))


@lemma
def along_the_path(f: Clauses, i: int, v: Literals, u: Literals, first_round: bool) -> bool:
    """SLUR(i) may take each literal of the path in all copies at once, and then gives up."""
    premise(i >= 1 and is_path(v, f) and u <= v and (u != v or not first_round))
    return tuple_can_give_up(propagate(copies(f, i), everywhere(u, i)), i, first_round)


@proof(along_the_path)
def _along_the_path(f: Clauses, i: int, v: Literals, u: Literals, first_round: bool) -> None:
    induction(len(v - u))
    g, b = copies(f, i), everywhere(u, i)
    on_the_path(f, i, v, u)
    if u == v:
        have(not satisfiable(propagate(f, v)), is_path, is_dead_end)
        still_no_model(f, i, v)
        tuple_is_doomed(propagate(g, b), i)
    else:
        l = some(l for l in v if l not in u)
        s = in_copies(l, first(i), i)
        have(v - (u | {l}) == v - u - {l} and l in v - u)
        along_the_path(f, i, v, u | {l}, False)
        on_the_path(f, i, v, u | {l})
        each_everywhere(u | {l}, i)
        have(b | s == everywhere(u | {l}, i), everywhere, in_copies)
        have(is_assignment(s), LITERALWISE)
        propagate_twice(g, b, s)
        so_many(i)
        one_in_each(l, first(i), i)
        have(any(-l in d and d.isdisjoint(v) for d in f), is_path)
        d = some(d for d in f if -l in d and d.isdisjoint(v))
        for c in first(i):
            with showing(renamed(l, c, i) in choosable(propagate(g, b))):
                e = in_copy(d, c, i)
                have(e in g, copies)
                have(e.isdisjoint(b), in_copy, in_each_copy)
                what_remains(g, b, e)
                have(-renamed(l, c, i) in e - negate(b), in_copy, in_each_copy, a_renaming, negate)
                use(choosable_literal, variables, atoms, literals)
        have(s <= choosable(propagate(g, b)), in_copies)
        one_round_earlier(propagate(g, b), s, i, first_round)


@lemma
def copies_trap(f: Clauses, i: int, v: Literals) -> bool:
    """The first round takes n_1 to n_i, unless n_1 is a unit clause."""
    premise(i >= 1 and is_path(v, f))
    return not in_tuple(copies(f, i), i)


@proof(copies_trap)
def _copies_trap(f: Clauses, i: int, v: Literals) -> None:
    g, s, x = copies(f, i), first(i), variable(1)
    so_many(i)
    have(x in s and s in g and everywhere(EMPTY, i) == s, NUMBERS, copies, everywhere)
    have(is_assignment(s), is_variables, LITERALWISE)
    have(EMPTY in subsets(v))
    have(v != EMPTY and is_stable(EMPTY, f), is_path)
    on_the_path(f, i, v, EMPTY)
    along_the_path(f, i, v, EMPTY, i == 1)
    if i == 1:
        at_most_one(s, x)
        have(g | units(s) == g, units)
        units_are_decisions(g, s, 1)
    else:
        two_members(s)
        have(holds_out(s, EMPTY), holds_out)
        stable_copies(f, i, EMPTY, EMPTY)
        propagate_nothing(g)
        stable_is_reduced(g, EMPTY)
        have(s <= choosable(g), choosable_literal, variables, atoms, literals)
        one_round_earlier(g, s, i, True)
    reveal(in_tuple)


@lemma
def matching_is_a_path(p: MatchingProblem, m: Literals) -> bool:
    """Selecting a matching is such a path."""
    premise(is_instance(p) and is_matching(m, p))
    return is_path(selecting(p, m), construction_25(p))


@proof(matching_is_a_path)
def _matching_is_a_path(p: MatchingProblem, m: Literals) -> None:
    use(each_place, is_matching)
    f, v = construction_25(p), selecting(p, m)
    matching_traps(p, m)
    for u in subsets(v):
        leaves_the_a(p, u)
    for j in m:
        with showing(
            d_clause(p, j).isdisjoint(v)
            and d_clause(p, j) in f
            and selectors(p, j) <= d_clause(p, j)
        ):
            parts_of_d(p, j)
            have(all(-l in v for l in selectors(p, j)), selecting)
            reveal(is_dead_end, LITERALWISE)
    have(p.q >= 1, is_instance)
    k = some(j for j in m)
    have(cell(p, triple(p, k)[1], k) in selectors(p, k), selectors, selector)
    have(v != EMPTY and all(any(-l in d and d.isdisjoint(v) for d in f) for l in v), selecting)
    reveal(is_path)
