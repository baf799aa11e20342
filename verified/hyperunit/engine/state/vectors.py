"""Vectors of a given length, and reading ahead in them."""

from typing import Final

from librt.vecs import append, extend, vec
from mypy_extensions import i32, i64, u8

from hyperunit_reference.runtime.limits import checkpoint

AHEAD: Final = 64
"""How many items to prefetch at a time."""

_BLOCK: Final = 1 << 12


def filled(value: i32, size: i64) -> vec[i32]:
    """`size` copies of a value."""
    return padded(vec[i32](capacity=size), value, size)


def padded(vector: vec[i32], value: i32, size: i64) -> vec[i32]:
    """The vector, with copies of a value appended until it has `size` items."""
    if len(vector) + _BLOCK <= size:
        block = vec[i32]([value] * _BLOCK)
        while len(vector) + _BLOCK <= size:
            vector = extend(vector, block)
            if len(vector) & 0xFFFFF < _BLOCK:
                checkpoint()
    while len(vector) < size:
        vector = append(vector, value)
    return vector


def prefetch(table: vec[i32], index: i64) -> None:
    """Compiled, it starts to bring an item into the cache. Any index will do."""


def prefetch_wide(table: vec[i64], index: i64) -> None:
    """The same for items of 64 bits."""


def prefetch_narrow(table: vec[u8], index: i64) -> None:
    """The same for items of 8 bits."""


def prefetch_each(table: vec[i32], places: vec[i32], first: i64, end: i64) -> None:
    """Prefetch `table[place]` for each of `places[first:end]`, so that the misses overlap."""
    for index in range(first, end if end < len(places) else i64(len(places))):
        prefetch(table, i64(places[index]))
