"""Dictionaries. Nothing is known of the order of their keys."""

from typing import Final, TypeVar

from hyperunit_proofs.language import whenever

from ..primitives import dropped, put

T = TypeVar("T")
K = TypeVar("K")


def no_keys(d: dict[K, T]) -> bool:
    whenever(lambda: frozenset(d))
    return (frozenset(d) == frozenset()) == (d == {})


def extensionality(d: dict[K, T], e: dict[K, T]) -> bool:
    whenever(lambda: d == e)
    return d == e or frozenset(d) != frozenset(e) or any(d[key] != e[key] for key in d)


def stored(d: dict[K, T], key: K, x: T) -> bool:
    whenever(lambda: put(d, key, x))
    return frozenset(put(d, key, x)) == frozenset(d) | {key} and put(d, key, x)[key] == x


def not_stored(d: dict[K, T], key: K, x: T, other: K) -> bool:
    whenever(lambda: put(d, key, x)[other])
    whenever(lambda: (put(d, key, x), d[other]))
    return other == key or other not in d or put(d, key, x)[other] == d[other]


def deleted(d: dict[K, T], key: K) -> bool:
    whenever(lambda: dropped(d, key))
    return frozenset(dropped(d, key)) == frozenset(d) - {key}


def not_deleted(d: dict[K, T], key: K, other: K) -> bool:
    whenever(lambda: dropped(d, key)[other])
    whenever(lambda: (dropped(d, key), d[other]))
    return other == key or other not in d or dropped(d, key)[other] == d[other]


def merged_keys(d: dict[K, T], e: dict[K, T]) -> bool:
    whenever(lambda: d | e)
    return frozenset(d | e) == frozenset(d) | frozenset(e)


def merged_value(d: dict[K, T], e: dict[K, T], key: K) -> bool:
    whenever(lambda: (d | e)[key])
    return (d | e)[key] == e[key] if key in e else key not in d or (d | e)[key] == d[key]


BASIC: Final = (
    *(no_keys, extensionality, stored, not_stored, deleted, not_deleted),
    *(merged_keys, merged_value),
)
