"""The power set, from which the definitions that range over all clauses are built."""

from itertools import combinations
from typing import TypeVar

from hyperunit_reference.runtime.limits import paced

T = TypeVar("T")


def subsets(items: frozenset[T]) -> frozenset[frozenset[T]]:
    """Every subset of the items."""
    sizes = range(len(items) + 1)
    return frozenset(frozenset(part) for n in sizes for part in paced(combinations(items, n)))
