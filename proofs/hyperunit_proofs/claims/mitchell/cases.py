"""Formulas on which Mitchell's statements are run."""

from collections.abc import Iterator
from itertools import combinations, product
from random import Random

from hyperunit_proofs.claim import Arguments
from hyperunit_proofs.claims.formulas import as_formula
from hyperunit_reference import families
from hyperunit_reference.logic.clauses import Formula


def horn_case(rng: Random) -> Arguments:
    """A Horn formula, as the argument x. Some have a tautology, which the paper allows."""
    clauses = families.horn(rng.randint(3, 6), rng.randint(1, 10), 3, rng)
    return {"x": as_formula([*clauses, *rng.choice([[], [], [[1, -1]], [[2, -2, -3]]])])}


def short_clauses(rng: Random) -> Formula:
    """A formula in which unit clauses are common."""
    return as_formula(families.xu_random(rng.randint(3, 6), rng.randint(1, 8), 3, rng))


def every_formula(variables: int, most_clauses: int) -> Iterator[Formula]:
    """All formulas up to a size, with the empty formula and the empty clause."""
    choices = product(*([0, v, -v] for v in range(1, variables + 1)))
    clauses = [frozenset(choice) - {0} for choice in choices]
    for size in range(most_clauses + 1):
        yield from map(frozenset, combinations(clauses, size))
