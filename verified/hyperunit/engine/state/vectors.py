"""Vectors of a given length, and reading ahead in them."""

from typing import Final

from librt.vecs import append, extend, vec
from mypy_extensions import i32, i64

from hyperunit_reference.runtime.limits import checkpoint

AHEAD: Final = 64
"""How many items `fetch` reads."""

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


def fetch(table: vec[i32], places: vec[i32], first: i64) -> i32:
    """Read the table at the places from `first` on, so that these cache misses overlap.

    Store the result, or else the C compiler drops the reads.
    """
    mixed: i32 = 0
    for index in range(first, first + AHEAD if first + AHEAD < len(places) else i64(len(places))):
        mixed ^= table[i64(places[index])]
    return mixed
