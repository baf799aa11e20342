"""The model checker.

It accepts exactly when the literals are consistent, and each clause has one of them or is a
tautology. Then every way to give the other variables a value is a model.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from .prefetching import prefetch_flag

ACCEPTED: Final = -1
INCONSISTENT: Final = -2

_MOST_TABULATED: Final = 1 << 28
_AHEAD: Final = 32


def check_model(flat: vec[i32], literals: vec[i32]) -> i64:
    """`ACCEPTED`, `INCONSISTENT`, or the position at which the first false clause starts.

    In `flat`, a 0 or the end closes each clause.
    """
    size: i64 = len(literals)
    true = LiteralSet(2 * size if size < _MOST_TABULATED else _MOST_TABULATED)
    for index in range(size):
        literal = i64(literals[index])
        if literal == 0 or true.has(-literal):
            return INCONSISTENT
        true.add(literal)
    start: i64 = 0
    while start < len(flat):
        end, satisfied = start, False
        while end < len(flat) and flat[end] != 0:
            if end < len(flat) - _AHEAD:
                prefetch_flag(true.table, true.reach + i64(flat[end + _AHEAD]))
            # With no branch on what they find, these reads overlap.
            is_true = true.has(i64(flat[end]))
            satisfied = satisfied or is_true
            end += 1
        if not satisfied and not _is_tautology(flat, start, end):
            return start
        if end == len(flat):
            break
        start = end + 1
    return ACCEPTED


def _is_tautology(flat: vec[i32], start: i64, end: i64) -> bool:
    seen: set[int] = set()
    for position in range(start, end):
        literal = int(flat[position])
        if -literal in seen:
            return True
        seen.add(literal)
    return False


@final
class LiteralSet:
    """A set with a table for the literals from `-reach` to `reach`, which makes those quick."""

    def __init__(self, reach: i64) -> None:
        self.reach: i64 = reach
        self.table: vec[bool] = vec[bool]([False] * int(2 * reach + 1))
        self.others: set[int] = set()

    def add(self, literal: i64) -> None:
        """Put a literal in."""
        if -self.reach <= literal and literal <= self.reach:
            self.table[self.reach + literal] = True
        else:
            self.others.add(int(literal))

    def has(self, literal: i64) -> bool:
        """Whether a literal is in."""
        if -self.reach <= literal and literal <= self.reach:
            return self.table[self.reach + literal]
        return int(literal) in self.others
