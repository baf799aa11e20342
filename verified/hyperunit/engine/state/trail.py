"""The assignment, in the order in which it was made."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit.engine.state.vectors import filled, padded

TRUE: Final = 1
FALSE: Final = -1


@final
class Trail:
    """`literals[:size]` are true. Level k + 1 starts at `starts[k]`; level 0 has no decision."""

    def __init__(self, variables: i64) -> None:
        self.values = filled(0, 2 * variables + 2)
        """For each literal: `TRUE`, `FALSE` or 0."""
        self.levels = filled(0, variables + 1)
        self.reasons = filled(0, variables + 1)
        """For each variable with a value: the clause that forced it, or `NONE`."""
        self.literals = filled(0, variables)
        self.size: i64 = 0
        self.starts = filled(0, variables + 1)
        self.level: i64 = 0
        self.propagated: i64 = 0
        """How many of the literals have had their consequences drawn."""

    def grow(self, variables: i64) -> None:
        """Make room for this many variables in all."""
        self.values = padded(self.values, 0, 2 * variables + 2)
        self.levels = padded(self.levels, 0, variables + 1)
        self.reasons = padded(self.reasons, 0, variables + 1)
        self.literals = padded(self.literals, 0, variables)
        self.starts = padded(self.starts, 0, variables + 1)

    def value(self, literal: i32) -> i32:
        """`TRUE`, `FALSE` or 0."""
        return self.values[i64(literal)]

    def assign(self, literal: i32, reason: i64) -> None:
        """Make a literal that has no value true, at the current level."""
        self.values[i64(literal)] = TRUE
        self.values[i64(literal ^ 1)] = FALSE
        self.levels[i64(literal >> 1)] = i32(self.level)
        self.reasons[i64(literal >> 1)] = i32(reason)
        self.literals[self.size] = literal
        self.size += 1

    def open_level(self) -> None:
        """Start a level. At most one more than there are variables may be open."""
        self.starts[self.level] = i32(self.size)
        self.level += 1

    def backtrack(self, level: i64) -> None:
        """Undo every level above this one."""
        if level >= self.level:
            return
        values, literals = self.values, self.literals
        start = i64(self.starts[level])
        for position in range(start, self.size):
            values[i64(literals[position])] = 0
            values[i64(literals[position] ^ 1)] = 0
        self.size = start
        self.level = level
        if self.propagated > start:
            self.propagated = start

    def true_literals(self) -> vec[i32]:
        """A copy of the assignment."""
        return self.literals[: self.size]
