"""Loops over the clauses as the user wrote them."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit.engine.state.vectors import prefetch

_SHORT: Final = 7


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


def clause_around(flat: vec[i32], place: i64) -> tuple[i64, i64]:
    """Where the clause with this place starts, and where its 0 is."""
    start = end = place
    while start > 0 and flat[start - 1] != 0:
        start -= 1
    while flat[end] != 0:
        end += 1
    return start, end


def clause_number(flat: vec[i32], start: i64) -> i64:
    """The number, counted from 1, of the clause that starts here."""
    number: i64 = 1
    for place in range(start):
        number += i64(flat[place] == 0)
    return number


def prefetch_clause(flat: vec[i32], start: i64) -> None:
    """Ask for the clause that starts here. Even a short one may lie in two lines of the cache."""
    prefetch(flat, start)
    prefetch(flat, start + _SHORT)
