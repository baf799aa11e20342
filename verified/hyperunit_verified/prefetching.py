"""Hints that start to bring an item into the cache, so that cache misses overlap.

They do nothing in Python, and any index will do. `setup.py` puts the instruction into their C.
"""

from librt.vecs import vec
from mypy_extensions import i32, i64


def prefetch(table: vec[i32], index: i64) -> None:
    """Ask for `table[index]`."""


def prefetch_flag(table: vec[bool], index: i64) -> None:
    """The same for a table of flags."""
