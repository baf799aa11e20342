"""The formula of Lemma 43: its guards are equivalent, so one decision makes them all false."""

from hyperunit_proofs.claims.vlcek.families.complete import (
    dead_ends,
    its_clauses,
    its_models,
    level_of_all,
    no_units,
    under_an_assignment,
)
from hyperunit_proofs.claims.vlcek.families.guards import between, ends_a_round, guards_and_rounds
from hyperunit_proofs.claims.vlcek.families.numbers import (
    NUMBERS,
    each_first,
    each_of_a_link,
    falsehood_spreads,
    so_many,
)
from hyperunit_proofs.language import (
    Literals,
    have,
    lemma,
    premise,
    proof,
    reveal,
    showing,
    some,
    use,
)
from hyperunit_proofs.lemmas.models import restricted
from hyperunit_proofs.lemmas.propagation import (
    LITERALWISE,
    PROPAGATE,
    continues,
    propagate_nothing,
    variables_of_a_clause,
)
from hyperunit_proofs.lemmas.vlcek.decisions import a_decision, choosable_literal
from hyperunit_proofs.lemmas.vlcek.hardness import uc_starts
from hyperunit_proofs.lemmas.vlcek.stable import (
    each_stable,
    holds_out,
    stable_by_clauses,
    two_members,
)
from hyperunit_proofs.lemmas.vlcek.star import star_is_safe
from hyperunit_proofs.lemmas.vlcek.tuples import (
    a_round,
    as_many_variables,
    each_tuple,
    one_round_earlier,
    tuple_is_doomed,
    tuple_is_safe,
)
from hyperunit_proofs.lemmas.vlcek.unitprop import (
    comes_to_rest,
    is_dead_end,
    not_refuted_below,
    some_dead_end,
    stable_is_reduced,
)
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Assignment,
    Literal,
    Variables,
    atoms,
    is_assignment,
    is_model,
    is_variables,
    literals,
    negate,
    propagate,
    variables,
)
from hyperunit_reference.vlcek.assignments import choosable, total_assignments
from hyperunit_reference.vlcek.completeness import is_stable, stable_assignments
from hyperunit_reference.vlcek.families import (
    cycle,
    first,
    lemma_43,
    link,
    links,
    variable,
    widened,
)
from hyperunit_reference.vlcek.generalised import reduced
from hyperunit_reference.vlcek.hardness import in_uc
from hyperunit_reference.vlcek.lookahead.classes import (
    in_star,
    in_tuple,
    star_can_give_up,
    step,
    tuple_can_give_up,
    tuples,
)


def pair(n: int) -> Variables:
    """The variables a and b, which follow the n guards."""
    return first(n + 2) - first(n)


@lemma
def cycle_clauses(n: int, c: Literals) -> bool:
    """Each clause of the cycle is an implication between two guards."""
    premise(n >= 2 and c in cycle(n))
    return any(x != y and c == {x, -y} for x in first(n) for y in first(n))


@proof(cycle_clauses)
def _cycle_clauses(n: int, c: Literals) -> None:
    use(NUMBERS, cycle, links, link)
    if c in links(n - 1):
        i = some(i for i in first(n - 1) if c == link(i))
        have(variable(i) in first(n) and variable(i + 1) in first(n))
    else:
        have(variable(n) in first(n) and variable(1) in first(n))


@lemma
def all_false(n: int, b: Assignment, x: Literal) -> bool:
    """A stable assignment that makes one guard false makes all false."""
    premise(n >= 2 and is_stable(b, lemma_43(n)) and x in first(n) and -x in b)
    return all(-y in b for y in first(n))


@proof(all_false)
def _all_false(n: int, b: Assignment, x: Literal) -> None:
    use(NUMBERS)
    have(all(holds_out(c, b) for c in cycle(n)), stable_by_clauses, lemma_43)
    for k in first(n - 1):
        have(link(k) in cycle(n), cycle, links)
        have(-k not in b or -variable(k + 1) in b, holds_out, each_of_a_link, LITERALWISE)
    falsehood_spreads(b, n - 1, x, n)
    have(frozenset({variable(n), -variable(1)}) in cycle(n), cycle)
    have(-variable(1) in b, holds_out, LITERALWISE)
    for y in first(n):
        falsehood_spreads(b, n - 1, 1, y)


@lemma
def cycle_is_gone(n: int, b: Literals) -> bool:
    """Guards that are all false, or all true, satisfy the cycle."""
    premise(n >= 2 and (all(-y in b for y in first(n)) or first(n) <= b))
    return propagate(lemma_43(n), b) == propagate(widened(first(n), pair(n)), b)


@proof(cycle_is_gone)
def _cycle_is_gone(n: int, b: Literals) -> None:
    for c in cycle(n):
        with showing(not c.isdisjoint(b)):
            cycle_clauses(n, c)
            x, y = some((x, y) for x in first(n) for y in first(n) if c == {x, -y})
            have(x in c and -y in c)
    use(lemma_43, pair, PROPAGATE)


@lemma
def the_one_dead_end(n: int, b: Literals) -> bool:
    """A dead end makes all guards false, and leaves all four clauses on a and b."""
    premise(n >= 2 and is_dead_end(b, lemma_43(n)))
    return (
        all(-y in b for y in first(n))
        and propagate(lemma_43(n), b) == widened(EMPTY, pair(n))
        and pair(n).isdisjoint(atoms(b))
    )


@proof(the_one_dead_end)
def _the_one_dead_end(n: int, b: Literals) -> None:
    reveal(is_dead_end, pair)
    f, g, v = lemma_43(n), first(n), pair(n)
    between(n, n + 2)
    if all(-y not in b for y in g):
        cycle_is_gone(n, g)
        have(is_assignment(g) and g.isdisjoint(negate(b)), is_variables, LITERALWISE)
        under_an_assignment(g, v, g)
        have(not g.isdisjoint(g))
        have(is_model(g, f), is_model)
        restricted(g, f, b)
    x = some(y for y in g if -y in b)
    all_false(n, b, x)
    cycle_is_gone(n, b)
    dead_ends(g, v, b)
    stable_is_reduced(f, b)
    level_of_all(v - atoms(b), 1)
    have(v - atoms(b) <= v)
    have(v - atoms(b) == v)


@lemma
def safe_after_a_or_b(n: int, s: Assignment) -> bool:
    """Once a or b has a value, what is left is in UC_1."""
    premise(n >= 2 and not pair(n).isdisjoint(atoms(s)))
    return in_uc(propagate(lemma_43(n), s), 1)


@proof(safe_after_a_or_b)
def _safe_after_a_or_b(n: int, s: Assignment) -> None:
    f = lemma_43(n)
    g = propagate(f, s)
    if not in_uc(g, 1):
        some_dead_end(g)
        b = some(b for b in stable_assignments(g) if is_dead_end(b, g))
        each_stable(g, b)
        reveal(is_dead_end)
        continues(f, s, b)
        have(is_dead_end(s | b, f), is_stable)
        the_one_dead_end(n, s | b)


@lemma
def at_the_start(n: int) -> bool:
    """The formula has n + 2 variables, no unit clause, and a model."""
    premise(n >= 2)
    f = lemma_43(n)
    return variables(f) == first(n) | pair(n) and len(variables(f)) == n + 2 and reduced(f, 1) == f


@proof(at_the_start)
def _at_the_start(n: int) -> None:
    reveal(pair)
    f, g, v = lemma_43(n), first(n), pair(n)
    between(n, n + 2)
    its_clauses(g, v)
    for c in f:
        with showing(len(c) >= 2 and atoms(c) <= g | v):
            if c in cycle(n):
                cycle_clauses(n, c)
                x, y = some((x, y) for x in g for y in g if c == {x, -y})
                have(x in c and -y in c and x > 0 and y > 0, is_variables)
                two_members(c)
                have(atoms(c) <= g | v, atoms)
            else:
                have(g <= c and atoms(c) == g | v, lemma_43)
    have(variables(f) <= g | v, variables, atoms, literals)
    d = some(c for c in widened(g, v))
    have(d in f, lemma_43)
    variables_of_a_clause(f, d)
    have(variables(f) == g | v)
    have(g | v == first(n + 2), each_first)
    so_many(n + 2)
    propagate_nothing(f)
    have(is_stable(EMPTY, f), is_stable)
    stable_is_reduced(f, EMPTY)


@lemma
def trapped_at_its_level(n: int) -> bool:
    """SLUR(n) may take just the guards, and make them false."""
    premise(n >= 2)
    return not in_tuple(lemma_43(n), n)


@proof(trapped_at_its_level)
def _trapped_at_its_level(n: int) -> None:
    reveal(pair)
    f, g, v, s = lemma_43(n), first(n), pair(n), negate(first(n))
    between(n, n + 2)
    at_the_start(n)
    have(
        is_assignment(s) and atoms(s) == g and g.isdisjoint(s) and all(-y in s for y in g),
        is_variables,
        LITERALWISE,
    )
    have(g - negate(s) == EMPTY and v - atoms(s) == v and s <= choosable(f), negate, choosable)
    cycle_is_gone(n, s)
    under_an_assignment(g, v, s)
    no_units(EMPTY, v)
    its_models(EMPTY, v)
    tuple_is_doomed(widened(EMPTY, v), n)
    as_many_variables(s)
    one_round_earlier(f, s, n, True)
    reveal(in_tuple)


@lemma
def safe_one_level_up(n: int) -> bool:
    """Each tuple of SLUR(n + 1) has a or b."""
    premise(n >= 2)
    return in_tuple(lemma_43(n), n + 1)


@proof(safe_one_level_up)
def _safe_one_level_up(n: int) -> None:
    f = lemma_43(n)
    at_the_start(n)
    so_many(n)
    for a in tuples(f, n + 1):
        for s in total_assignments(a):
            with showing(not tuple_can_give_up(reduced(propagate(f, s), 1), n + 1, False)):
                a_round(f, n + 1, a, s)
                each_tuple(f, n + 1, a)
                have(not a <= first(n))
                safe_after_a_or_b(n, s)
                uc_starts(propagate(f, s), 1)
                tuple_is_safe(reduced(propagate(f, s), 1), n + 1, False)
    reveal(in_tuple, tuple_can_give_up)


@lemma
def safe_after_one_step(n: int, l: Literal, k: int) -> bool:
    """One decision leads into UC_1, or to the dead end with a decision to spare."""
    premise(n >= 2 and k >= 2 and l in choosable(lemma_43(n)))
    return not star_can_give_up(step(lemma_43(n), l, 1), k, k - 1)


@proof(safe_after_one_step)
def _safe_after_one_step(n: int, l: Literal, k: int) -> None:
    reveal(step)
    f, s = lemma_43(n), frozenset({l})
    g = step(f, l, 1)
    at_the_start(n)
    between(n, n + 2)
    a_decision(f, l)
    choosable_literal(f, l)
    have(atoms(s) == {abs(l)}, atoms)
    if in_uc(propagate(f, s), 1):
        uc_starts(propagate(f, s), 1)
        star_is_safe(g, k, k - 1)
    else:
        if abs(l) in pair(n):
            safe_after_a_or_b(n, s)
        some_dead_end(propagate(f, s))
        b = some(b for b in stable_assignments(propagate(f, s)) if is_dead_end(b, propagate(f, s)))
        each_stable(propagate(f, s), b)
        reveal(is_dead_end, pair)
        continues(f, s, b)
        have(is_dead_end(s | b, f), is_stable)
        the_one_dead_end(n, s | b)
        have(-l in first(n), LITERALWISE)
        not_refuted_below(f, s, s | b)
        comes_to_rest(f, s)
        e = some(e for e in stable_assignments(f) if s <= e and g == propagate(f, e))
        have(is_assignment(e) and is_stable(e, f) and l in e, each_stable, is_assignment)
        all_false(n, e, -l)
        cycle_is_gone(n, e)
        under_an_assignment(first(n), pair(n), e)
        have(first(n).isdisjoint(e) and first(n) - negate(e) == EMPTY, LITERALWISE)
        its_models(EMPTY, pair(n) - atoms(e))
        the_one_dead_end(n, e)
        guards_and_rounds(EMPTY, pair(n), k, k - 1)
        have(not star_can_give_up(g, k, k - 1), ends_a_round)


@lemma
def safe_for_star(n: int, k: int) -> bool:
    """So SLUR*(k) never gives up on it for k ≥ 2."""
    premise(n >= 2 and k >= 2)
    return in_star(lemma_43(n), k)


@proof(safe_for_star)
def _safe_for_star(n: int, k: int) -> None:
    at_the_start(n)
    for l in choosable(lemma_43(n)):
        safe_after_one_step(n, l, k)
    reveal(in_star, star_can_give_up)
