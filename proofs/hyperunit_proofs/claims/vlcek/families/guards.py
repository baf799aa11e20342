"""SLUR*(k) gives up on G_d exactly if a round can end with the last of its d guards."""

from hyperunit_proofs.claims.vlcek.families.complete import (
    fewer_by,
    its_clauses,
    its_depth,
    its_hardness,
    its_levels,
    its_models,
    no_units,
    one_variable_less,
    under_an_assignment,
)
from hyperunit_proofs.claims.vlcek.families.numbers import each_first, so_many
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
from hyperunit_proofs.lemmas.propagation import LITERALWISE, PROPAGATE
from hyperunit_proofs.lemmas.vlcek.decisions import choosable_literal
from hyperunit_proofs.lemmas.vlcek.hardness import is_trap, some_trap, uc_starts
from hyperunit_proofs.lemmas.vlcek.runs import slur_is_uc
from hyperunit_proofs.lemmas.vlcek.star import (
    failing_search_refutes,
    star_is_doomed,
    star_is_safe,
    tuple_within_star,
)
from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Formula,
    Variables,
    atoms,
    is_assignment,
    is_formula,
    is_variables,
    negate,
    propagate,
    variables,
)
from hyperunit_reference.vlcek.assignments import assignments, choosable
from hyperunit_reference.vlcek.depth import in_canon
from hyperunit_reference.vlcek.families import example_9, first, widened
from hyperunit_reference.vlcek.generalised import reduced
from hyperunit_reference.vlcek.hardness import in_uc
from hyperunit_reference.vlcek.lookahead.classes import (
    in_slur,
    in_star,
    in_tuple,
    search_can_fail,
    star_can_give_up,
    step,
)


def guarded(d: int) -> Formula:
    """G_d: the four 2-clauses on two variables, each widened by the same d further variables.

    The only way to lose all models without a conflict is to make those false, in d decisions.
    """
    return widened(first(d + 2) - first(2), first(2))


@lemma
def one_round_less(n: int, k: int) -> bool:
    """A round more or less does not change the remainder."""
    premise(k >= 1 and n >= 0)
    return (n + k) % k == n % k and (n >= k or n % k == n)


@proof(one_round_less)
def _one_round_less() -> None:
    reveal()


def ends_a_round(d: int, k: int, left: int) -> bool:
    """A round ends after d decisions, if one ends after `left` and then after every k."""
    return d >= left and (d - left) % k == 0


@lemma
def one_decision_on(d: int, k: int, left: int) -> bool:
    """The count goes down as a run does."""
    premise(k >= 1 and d >= 0 and left >= 0)
    then = left == 0 if d == 0 else ends_a_round(d - 1, k, (k if left == 0 else left) - 1)
    return ends_a_round(d, k, left) == then


@proof(one_decision_on)
def _one_decision_on(d: int, k: int) -> None:
    one_round_less(d, k)
    if d >= k:
        one_round_less(d - k, k)
    reveal(ends_a_round)


@lemma
def guards_and_rounds(g: Variables, v: Variables, k: int, left: int) -> bool:
    """Only a run that makes each guard false in turn can give up."""
    premise(g.isdisjoint(v))
    premise(len(v) == 2 and k >= 1 and left >= 0)
    return star_can_give_up(widened(g, v), k, left) == ends_a_round(len(g), k, left)


@proof(guards_and_rounds)
def _guards_and_rounds(g: Variables, v: Variables, k: int, left: int) -> None:
    induction(len(g))
    f, then = widened(g, v), (k if left == 0 else left) - 1
    one_decision_on(len(g), k, left)
    its_clauses(g, v)
    its_models(g, v)
    no_units(g, v)
    for l in choosable(f):
        with showing(
            star_can_give_up(step(f, l, 1), k, then)
            == (-l in g and ends_a_round(len(g) - 1, k, then))
        ):
            reveal(step)
            s, rest = frozenset({l}), propagate(f, frozenset({l}))
            choosable_literal(f, l)
            have(abs(l) in v or l in g or -l in g)
            have((l not in g or l > 0) and (-l not in g or l < 0), is_variables)
            if abs(l) in v:
                one_variable_less(g, v, l)
                its_hardness(g, v - {abs(l)}, 1)
            else:
                have(is_assignment(s) and negate(s) == {-l} and v - atoms(s) == v, LITERALWISE)
                under_an_assignment(g, v, s)
            if l in g:
                no_clauses_are_uc(rest)
            if -l in g:
                have(g.isdisjoint(s))
                no_units(g - {-l}, v)
                guards_and_rounds(g - {-l}, v, k, then)
            else:
                uc_starts(rest, 1)
                star_is_safe(reduced(rest, 1), k, then)
    if g == EMPTY:
        if left == 0:
            have(not search_can_fail(f, 0), search_can_fail)
            star_is_doomed(f, k, 0)
    else:
        x = some(x for x in g)
        have(-x in choosable(f), choosable, negate)
        if search_can_fail(f, k):
            failing_search_refutes(f, k)
    reveal(star_can_give_up)


@lemma
def no_clauses_are_uc(f: Clauses) -> bool:
    """The empty formula is in UC_1."""
    premise(f == NO_CLAUSES)
    return in_uc(f, 1)


@proof(no_clauses_are_uc)
def _no_clauses_are_uc(f: Clauses) -> None:
    if not in_uc(f, 1):
        some_trap(f, 1)
        s = some(s for s in assignments(variables(f)) if is_trap(propagate(f, s), 1))
        have(propagate(f, s) == NO_CLAUSES, PROPAGATE)
        have(in_uc(f, 1), is_trap, plain_cases)


@lemma
def between(m: int, n: int) -> bool:
    """The variables after m, up to n."""
    premise(0 <= m <= n)
    rest = first(n) - first(m)
    return (
        len(rest) == n - m and len(first(m)) == m and is_variables(rest) and is_variables(first(m))
    )


@proof(between)
def _between(m: int, n: int) -> None:
    so_many(m)
    so_many(n)
    use(each_first, is_variables)
    fewer_by(first(n), first(m))


@lemma
def guarded_classes(d: int, k: int) -> bool:
    """G_d is in CANON(2) and UC_2, and in SLUR*(k) unless its guards are whole rounds."""
    premise(d >= 0 and k >= 1)
    f = guarded(d)
    return (
        in_canon(f, 2)
        and in_uc(f, 2)
        and is_formula(f)
        and in_star(f, k) != (d >= k and d % k == 0)
    )


@proof(guarded_classes)
def _guarded_classes(d: int, k: int) -> None:
    g, v = first(d + 2) - first(2), first(2)
    between(2, d + 2)
    its_clauses(g, v)
    its_depth(g, v)
    its_hardness(g, v, 2)
    no_units(g, v)
    guards_and_rounds(g, v, k, k)
    if d >= k:
        one_round_less(d - k, k)
    reveal(guarded, in_star, ends_a_round)


@lemma
def trapped_by_its_guards(d: int) -> bool:
    """G_d is outside SLUR*(d), and so outside SLUR(d)."""
    premise(d >= 1)
    f = guarded(d)
    return in_canon(f, 2) and in_uc(f, 2) and not in_star(f, d) and not in_tuple(f, d)


@proof(trapped_by_its_guards)
def _trapped_by_its_guards(d: int) -> None:
    guarded_classes(d, d)
    one_round_less(0, d)
    tuple_within_star(guarded(d), d)


@lemma
def four_clauses(k: int) -> bool:
    """G_0, the four 2-clauses, is in SLUR(k) and SLUR*(k), and not in SLUR."""
    premise(k >= 1)
    f = example_9(2)
    return guarded(0) == f and in_tuple(f, k) and in_star(f, k) and not in_slur(f)


@proof(four_clauses)
def _four_clauses(k: int) -> None:
    so_many(2)
    its_levels(first(2), k)
    its_levels(first(2), 1)
    have(first(2) - first(2) == EMPTY and is_variables(EMPTY), is_variables)
    its_models(EMPTY, first(2))
    use(guarded, example_9, slur_is_uc)
