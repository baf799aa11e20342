"""All partial assignments to some variables, which are also all clauses over them."""

from collections.abc import Iterator
from itertools import combinations, product

from hyperunit_reference.logic.clauses import (
    Assignment,
    Formula,
    Literal,
    Variables,
    is_assignment,
    negate,
    variables,
)
from hyperunit_reference.logic.subsets import subsets
from hyperunit_reference.runtime.limits import paced


def assignments(v: Variables) -> frozenset[Assignment]:
    """The 3ⁿ partial assignments to V, for definitions to range over."""
    return frozenset(a for a in paced(subsets(v | negate(v))) if is_assignment(a))


def shortest_first(v: Variables) -> Iterator[Assignment]:
    """The same assignments one at a time, for searches that stop at a shortest witness."""
    for size in range(len(v) + 1):
        for chosen in combinations(sorted(v), size):
            yield from map(frozenset, paced(product(*((x, -x) for x in chosen))))


def choosable(f: Formula) -> frozenset[Literal]:
    """Both literals of each variable of F, even a sign that does not occur."""
    return variables(f) | negate(variables(f))


def total_assignments(v: Variables) -> frozenset[Assignment]:
    """The 2ⁿ assignments to all of V, which are also the clauses that hold all of V."""
    return frozenset((v - false) | negate(false) for false in paced(subsets(v)))
