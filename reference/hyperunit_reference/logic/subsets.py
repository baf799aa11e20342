"""The power set, from which the definitions that range over all clauses are built."""

from itertools import chain, combinations
from typing import Final, TypeVar

from hyperunit_reference.runtime.limits import paced

T = TypeVar("T")

_FEW: Final = 10
"""The subsets of so many items come too quickly to need checkpoints."""


def subsets(items: frozenset[T]) -> frozenset[frozenset[T]]:
    """Every subset of the items."""
    parts = chain.from_iterable(combinations(items, n) for n in range(len(items) + 1))
    return frozenset(map(frozenset, parts if len(items) <= _FEW else paced(parts)))
