"""Functions that stand for operations of the logic. Their source is not read: axioms describe them.

These spell out what Python does in place, so that the axioms about it can be run.
"""

from typing import Final, TypeVar

from hyperunit_reference.logic.clauses import Literal
from hyperunit_reference.logic.semantics import satisfiable, some_model

T = TypeVar("T")
K = TypeVar("K")


def update(t: tuple[T, ...], k: int, x: T) -> tuple[T, ...]:
    """After `t[k] = x`."""
    items = list(t)
    items[k] = x
    return tuple(items)


def without(t: tuple[T, ...], k: int) -> tuple[T, ...]:
    """After `del t[k]`."""
    items = list(t)
    del items[k]
    return tuple(items)


def inserted(t: tuple[T, ...], k: int, x: T) -> tuple[T, ...]:
    """After `t.insert(k, x)`."""
    items = list(t)
    items.insert(k, x)
    return tuple(items)


def put(d: dict[K, T], key: K, x: T) -> dict[K, T]:
    """After `d[key] = x`."""
    return {**d, key: x}


def dropped(d: dict[K, T], key: K) -> dict[K, T]:
    """After `d.pop(key, None)`."""
    return {other: x for other, x in d.items() if other != key}


def literal(n: int) -> Literal:
    """An integer that is not 0, as a literal."""
    return n


CHANGES: Final = (update, without, inserted, put, dropped)
"""Each is the operation of its own name."""

UNREAD: Final = (satisfiable, some_model)
"""They ask Z3 when they run."""
