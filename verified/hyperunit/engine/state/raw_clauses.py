"""Loops over the clauses as the user wrote them."""

from librt.vecs import vec
from mypy_extensions import i32, i64


def clause_at(flat: vec[i32], number: i64) -> vec[i32]:
    """The clause with this number, counted from 1."""
    start: i64 = 0
    while number > 1:
        if flat[start] == 0:
            number -= 1
        start += 1
    end = start
    while flat[end] != 0:
        end += 1
    return flat[start:end]
