"""Finite sets."""

from typing import Final, TypeVar

from hyperunit_proofs.language import whenever
from hyperunit_reference.logic.subsets import subsets

T = TypeVar("T")


def singleton(x: T, y: T) -> bool:
    whenever(lambda: y in {x})
    return (y in {x}) == (x == y)


def singleton_has_its_item(x: T) -> bool:
    whenever(lambda: frozenset({x}))
    return x in {x}


def empty_set(x: T) -> bool:
    whenever(lambda: x in frozenset())  # noqa: RUF060
    return x not in frozenset()  # noqa: RUF060


def union(a: frozenset[T], b: frozenset[T], x: T) -> bool:
    whenever(lambda: x in a | b)
    whenever(lambda: (a | b, x in a))
    whenever(lambda: (a | b, x in b))
    return (x in a | b) == (x in a or x in b)


def intersection(a: frozenset[T], b: frozenset[T], x: T) -> bool:
    whenever(lambda: x in a & b)
    whenever(lambda: (a & b, x in a))
    return (x in a & b) == (x in a and x in b)


def difference(a: frozenset[T], b: frozenset[T], x: T) -> bool:
    whenever(lambda: x in a - b)
    whenever(lambda: (a - b, x in a))
    return (x in a - b) == (x in a and x not in b)


def subset(a: frozenset[T], b: frozenset[T]) -> bool:
    whenever(lambda: a <= b)
    return (a <= b) == all(x in b for x in a)


def disjoint(a: frozenset[T], b: frozenset[T]) -> bool:
    whenever(lambda: a.isdisjoint(b))
    return a.isdisjoint(b) == all(x not in b for x in a) == all(x not in a for x in b)


def extensionality(a: frozenset[T], b: frozenset[T]) -> bool:
    whenever(lambda: a == b)
    return a == b or not (a <= b and b <= a)


def size(a: frozenset[T]) -> bool:
    whenever(lambda: len(a))
    return len(a) >= 0 and (len(a) == 0) == (a == frozenset())


def size_without_a_member(a: frozenset[T], x: T) -> bool:
    whenever(lambda: len(a - {x}))
    return x not in a or len(a) == len(a - {x}) + 1


def a_proper_subset_is_smaller(a: frozenset[T], b: frozenset[T]) -> bool:
    whenever(lambda: (a <= b, len(a)))
    return not a <= b or len(a) < len(b) or a == b


def power_set(a: frozenset[T], b: frozenset[T]) -> bool:
    whenever(lambda: a in subsets(b))
    return (a in subsets(b)) == (a <= b)


def size_of_a_singleton(x: T) -> bool:
    whenever(lambda: frozenset({x}))
    return len({x}) == 1


def size_with_an_item(a: frozenset[T], x: T) -> bool:
    whenever(lambda: a | {x})
    return len(a | {x}) == len(a) + (0 if x in a else 1)


def size_of_a_union(a: frozenset[T], b: frozenset[T]) -> bool:
    whenever(lambda: len(a | b))
    whenever(lambda: len(a & b))
    return len(a | b) + len(a & b) == len(a) + len(b) and len(a & b) <= min(len(a), len(b))


def size_of_a_difference(a: frozenset[T], b: frozenset[T]) -> bool:
    whenever(lambda: len(a - b))
    return len(a - b) + len(a & b) == len(a)


def size_of_the_power_set(a: frozenset[T]) -> bool:
    whenever(lambda: len(subsets(a)))
    return bool(len(subsets(a)) == 2 ** len(a))


def sizes_compare(a: frozenset[T], b: frozenset[T]) -> bool:
    whenever(lambda: (len(a), len(b)))
    return len(a) <= len(b) or not a <= b


BASIC: Final = (
    *(singleton, singleton_has_its_item, empty_set, union, intersection, difference, subset),
    *(disjoint, extensionality, size, size_without_a_member, a_proper_subset_is_smaller, power_set),
)
EXTRA: Final = (
    *(size_of_a_singleton, size_with_an_item, size_of_a_union, size_of_a_difference),
    size_of_the_power_set,
)
DEEP: Final = (sizes_compare,)
