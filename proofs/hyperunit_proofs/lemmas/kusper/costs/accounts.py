"""The three bounds on the cost of General Unicorn-SAT, as invariants of its two loops.

Each says that what has been spent, and the most that is still to come, stay within the bound.
"""

from typing import Final, NamedTuple

from hyperunit_proofs.language import Clauses, Literals, before, have, lemma, premise, proof, reveal
from hyperunit_proofs.lemmas.kusper.costs.literals import (
    for_a_clause,
    grows,
    last_literals_owed,
    literals_for,
    literals_owed,
    most_literals,
    pays_for_its_literals,
)
from hyperunit_proofs.lemmas.kusper.costs.propagations import (
    a_fresh_clause,
    always_cc,
    attempts,
    fits,
    is_cc,
    left,
    nothing_negative,
    one_attempt,
    one_level_more,
    owed,
    what_a_level_leaves,
)
from hyperunit_proofs.lemmas.kusper.costs.splitting_tree import (
    a_level_fits,
    is_cut_from,
    largest_tree,
    last_reserve,
    outside,
    outside_in_bounds,
    reserved,
)
from hyperunit_proofs.lemmas.lengths import one_literal_a_variable
from hyperunit_proofs.lemmas.propagation import (
    propagate_keeps_formulas,
    propagate_nothing,
    variables_of_a_clause,
)
from hyperunit_reference.kusper.invariants import Level, Levels, is_open, leads_to
from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Assignment,
    Clause,
    Formula,
    is_clause,
    is_formula,
    negate,
    propagate,
    resolvent,
    variables,
)


class Spent(NamedTuple):
    """What a run has counted so far."""

    propagations: int
    literals: int


def is_affordable(x: Formula, spent: Spent) -> bool:
    """The three bounds."""
    return (
        fits(x, spent.propagations)
        and spent.propagations <= largest_tree(x)
        and spent.literals <= most_literals(len(variables(x)))
    )


def leaves_room(
    x: Formula, levels: Levels, spent: Spent, count: int, nodes: int, size: int
) -> bool:
    """The bounds allow for the open levels, and for so much more under each of the three."""
    return (
        all(is_cut_from(x, level.m, level.b) for level in levels)
        and fits(x, spent.propagations + owed(x, levels) + count)
        and spent.propagations + reserved(x, levels) + nodes <= largest_tree(x)
        and spent.literals + literals_owed(x, levels) + size <= most_literals(len(variables(x)))
    )


def can_search(x: Formula, levels: Levels, m: Assignment, spent: Spent) -> bool:
    """There is room for a whole search of X[M]."""
    n, nodes = left(x, m), largest_tree(propagate(x, m))
    return leaves_room(x, levels, spent, 2 ** max(n, 0) - 1, nodes, most_literals(n))


def can_try(x: Formula, levels: Levels, m: Assignment, b: Clause, spent: Spent) -> bool:
    """There is room to try B, and each of its resolvents, on X[M]."""
    n, nodes = left(x, m), outside(propagate(x, m), b)
    return is_cut_from(x, m, b) and leaves_room(
        x, levels, spent, attempts(n, len(b)), nodes, literals_for(n, len(b))
    )


ACCOUNTS: Final = (is_affordable, leaves_room, can_search, can_try, fits)


@lemma
def at_the_start(x: Clauses, levels: Levels) -> bool:
    """The bounds are those of a whole search."""
    premise(len(levels) == 0)
    return can_search(x, levels, EMPTY, Spent(0, 0))


@proof(at_the_start)
def _at_the_start(x: Clauses) -> None:
    reveal(ACCOUNTS, left, owed, reserved, literals_owed)
    propagate_nothing(x)


@lemma
def after_a_choice(x: Formula, levels: Levels, m: Assignment, b: Literals, spent: Spent) -> bool:
    """Any clause of X[M] may be tried."""
    premise(can_search(x, levels, m, spent) and b in propagate(x, m))
    return can_try(x, levels, m, b, spent)


@proof(after_a_choice)
def _after_a_choice(x: Formula, m: Assignment, b: Literals) -> None:
    reveal(ACCOUNTS, left)
    propagate_keeps_formulas(x, m)
    have(is_clause(b) and b <= b, is_formula)
    have(is_cut_from(x, m, b), is_cut_from)
    a_fresh_clause(x, m, b)
    outside_in_bounds(propagate(x, m), b)
    variables_of_a_clause(propagate(x, m), b)
    one_literal_a_variable(b)
    for_a_clause(left(x, m), len(b))


@lemma
def with_nothing_to_try(x: Clauses, levels: Levels, m: Literals, spent: Spent) -> bool:
    """The empty clause takes nothing."""
    premise(can_try(x, levels, m, EMPTY, spent))
    return leaves_room(x, levels, spent, 0, 0, 0)


@proof(with_nothing_to_try)
def _with_nothing_to_try(x: Clauses, m: Literals) -> None:
    reveal(can_try, attempts, left)
    have(is_clause(EMPTY), is_clause)
    outside_in_bounds(propagate(x, m), EMPTY)
    for_a_clause(left(x, m), 0)


@lemma
def after_a_backtrack(x: Formula, levels: Levels, spent: Spent) -> bool:
    """What the last level was owed pays for its resolvent."""
    premise(len(levels) > 0 and is_open(x, levels[-1]) and leaves_room(x, levels, spent, 0, 0, 0))
    m, _, b, a = levels[-1]
    return can_try(x, levels[:-1], m, resolvent(b, negate(a)), spent)


@proof(after_a_backtrack)
def _after_a_backtrack(x: Formula, levels: Levels) -> None:
    reveal(ACCOUNTS)
    with before("return"):
        what_a_level_leaves(x, levels[-1])
    a_level_fits(x, levels[-1])
    one_level_more(x, levels)
    last_reserve(x, levels)
    last_literals_owed(x, levels)


@lemma
def after_a_propagation(x: Formula, levels: Levels, level: Level, spent: Spent) -> bool:
    """A clause's share pays for a propagation, and for a whole search below it."""
    m, _, b, a = level
    premise(is_open(x, level) and can_try(x, levels, m, b, spent))
    now = Spent(spent.propagations + 1, spent.literals + len(a))
    return can_search(x, (*levels, level), m | a, now)


@proof(after_a_propagation)
def _after_a_propagation(
    x: Formula, levels: Levels, level: Level, m: Literals, b: Literals, a: Literals
) -> None:
    reveal(ACCOUNTS)
    have(len(b) >= 1, is_open)
    what_a_level_leaves(x, level)
    one_attempt(left(x, m), len(b), left(x, m | a))
    a_level_fits(x, level)
    pays_for_its_literals(x, level)
    one_level_more(x, (*levels, level))
    last_reserve(x, (*levels, level))
    last_literals_owed(x, (*levels, level))


@lemma
def when_refuted(x: Clauses, levels: Levels, spent: Spent) -> bool:
    """With no level open, nothing is owed."""
    premise(len(levels) == 0 and leaves_room(x, levels, spent, 0, 0, 0))
    return is_affordable(x, spent)


@proof(when_refuted)
def _when_refuted() -> None:
    reveal(ACCOUNTS, owed, reserved, literals_owed)


@lemma
def when_satisfied(x: Formula, levels: Levels, m: Assignment, spent: Spent) -> bool:
    """What is owed is not spent. This does not happen on CC."""
    premise(leads_to(x, levels, m) and can_search(x, levels, m, spent))
    premise(propagate(x, m) == NO_CLAUSES)
    return is_affordable(x, spent)


@proof(when_satisfied)
def _when_satisfied(x: Formula, levels: Levels, m: Assignment) -> None:
    reveal(ACCOUNTS, left)
    if is_cc(x):
        always_cc(x, m)
    nothing_negative(x, levels, m)
    for level in levels:
        have(is_open(x, level), leads_to)
        a_level_fits(x, level)
        pays_for_its_literals(x, level)
    have(reserved(x, levels) >= 0, reserved)
    have(literals_owed(x, levels) >= 0, literals_owed)
    grows(0, left(x, m))
