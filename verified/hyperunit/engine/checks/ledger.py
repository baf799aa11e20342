"""X[I], worked out a second time from the literals of I alone.

It reads none of an algorithm's counters, watches or values. A literal costs its occurrences, both
when it is counted and when it is taken back.
"""

from typing import Final, final

from mypy_extensions import i32, i64

from hyperunit.engine.state.occurrences import PACE, Occurrences
from hyperunit.engine.state.pace import Pace
from hyperunit.engine.state.store import NONE
from hyperunit.engine.state.trail import FALSE, TRUE
from hyperunit.engine.state.vectors import AHEAD, filled
from hyperunit_reference.runtime.limits import checkpoint

# Each clause has two counts, side by side.
_NOT_FALSE: Final = 0
_TRUE: Final = 1


@final
class Ledger:
    """I is `literals[:size]`. The counts are those of the literals that `count` has reached."""

    def __init__(self, lists: Occurrences) -> None:
        variables = lists.problem.variables
        self.lists = lists
        self.values = filled(0, 2 * variables + 2)
        self.literals = filled(0, variables)
        self.size: i64 = 0
        self.clauses: i64 = 0
        """The number of clauses in X[I]."""
        self.length: i64 = 0
        """The number of literals in them."""
        self.by_length = filled(0, variables + 2)
        """How many of them have each length."""
        self.last_empty: i64 = NONE
        """The clause that last became empty."""
        self.tautology: i64 = NONE
        """A clause that the lists count in X, though it holds a variable twice."""
        self.misfiled: i64 = NONE
        """A clause that is not on just the lists of its literals."""
        self._counts = filled(0, 2 * lists.problem.clause_count)
        self._counted: i64 = 0
        self._pace = Pace()
        self._prefetched: i32 = 0
        self._read_clauses()

    def value(self, literal: i32) -> i32:
        """`TRUE`, `FALSE` or 0."""
        return self.values[i64(literal)]

    def length_of(self, clause: i64) -> i64:
        """The length of a clause in X[I], or -1 if it is not there."""
        satisfied = i64(self._counts[2 * clause + _TRUE] != 0)
        return i64(self._counts[2 * clause + _NOT_FALSE]) | -satisfied

    def has_shorter(self, length: i64) -> bool:
        """Whether X[I] has a clause of fewer literals."""
        shortest: i64 = 0
        while shortest < length and self.by_length[shortest] == 0:
            shortest += 1
        return shortest < length

    def occurs(self, literal: i32) -> bool:
        """Whether a clause of X[I] holds the variable of this literal, which has no value."""
        starts, positive = self.lists.starts, i64(literal) & ~1
        for place in range(i64(starts[positive]), i64(starts[positive + 2])):
            if self.length_of(i64(self.lists.clauses[place])) >= 0:
                return True
        return False

    def add(self, literal: i32) -> bool:
        """Put a literal in I, unless its variable is there already."""
        if self.value(literal) != 0:
            return False
        self.values[i64(literal)], self.values[i64(literal ^ 1)] = TRUE, FALSE
        self.literals[self.size] = literal
        self.size += 1
        return True

    def count(self) -> None:
        """Bring the counts up to date with I."""
        while self._counted < self.size:
            if self._counted % AHEAD == 0 and self._counted + AHEAD <= self.size:
                self._prefetch()
            self._apply(i64(self.literals[self._counted]), 1)
            self._counted += 1

    def shorten(self, size: i64) -> None:
        """Keep only the first literals of I. `literals` still shows the others."""
        while self.size > size:
            self.size -= 1
            literal = i64(self.literals[self.size])
            self.values[literal], self.values[literal ^ 1] = 0, 0
            if self.size < self._counted:
                self._counted = self.size
                self._apply(literal, -1)

    def _prefetch(self) -> None:
        """Read the first and last counts of the next literals, so that cache misses overlap."""
        starts, clauses, counts = self.lists.starts, self.lists.clauses, self._counts
        mixed: i32 = 0
        for position in range(self._counted, self._counted + AHEAD):
            positive = i64(self.literals[position]) & ~1
            first, end = i64(starts[positive]), i64(starts[positive + 2])
            if first < end:
                mixed ^= counts[2 * i64(clauses[first])] ^ counts[2 * i64(clauses[end - 1])]
        self._prefetched = mixed  # Else the C compiler drops the reads.

    def _apply(self, literal: i64, step: i32) -> None:
        """Count a literal as true, or with a step of -1 take that back.

        Whether a clause is in X[I] is hard to predict, so it is a factor here, not a branch.
        """
        starts, clauses = self.lists.starts, self.lists.clauses
        counts, by_length = self._counts, self.by_length
        gone: i64 = 0
        lost: i64 = 0
        for place in range(i64(starts[literal]), i64(starts[literal + 1])):
            entry = 2 * i64(clauses[place])
            true = counts[entry + _TRUE]
            counts[entry + _TRUE] = true + step
            change = i32(true == 0) - i32(true + step == 0)
            length = i64(counts[entry + _NOT_FALSE])
            by_length[length] -= change
            gone += i64(change)
            lost += i64(change) * length
        for place in range(i64(starts[literal ^ 1]), i64(starts[(literal ^ 1) + 1])):
            entry = 2 * i64(clauses[place])
            old = counts[entry + _NOT_FALSE]
            counts[entry + _NOT_FALSE] = old - step
            present = i32(counts[entry + _TRUE] == 0)
            by_length[i64(old)] -= present
            by_length[i64(old - step)] += present
            lost += i64(present * step)
            if old == step:
                self.last_empty = entry >> 1
        self.clauses -= gone
        self.length -= lost
        self._pace.step(1 + i64(starts[(literal | 1) + 1] - starts[literal & ~1]))

    def _read_clauses(self) -> None:
        """Count X, and check against its clauses the lists on which all later counts rest."""
        lists, arena = self.lists, self.lists.store.arena
        cursors = lists.starts[:]
        last_holders = filled(NONE, len(self.values) >> 1)
        for clause in range(lists.problem.clause_count):
            if clause & PACE == PACE:
                checkpoint()
            if lists.is_tautology(clause):
                self._counts[2 * clause + _TRUE] = 1
                continue
            first, end = lists.first(clause), lists.end(clause)
            for place in range(first, end):
                literal = i64(arena[place])
                cursor = i64(cursors[literal])
                cursors[literal] += 1
                if cursor >= len(lists.clauses) or i64(lists.clauses[cursor]) != clause:
                    self.misfiled = clause
                if i64(last_holders[literal >> 1]) == clause:
                    self.tautology = clause
                    return
                last_holders[literal >> 1] = i32(clause)
            self._counts[2 * clause + _NOT_FALSE] = i32(end - first)
            self.by_length[end - first] += 1
            self.clauses += 1
            self.length += end - first
            if first == end:
                self.last_empty = clause
        for literal in range(i64(len(self.values))):
            if cursors[literal] < lists.starts[literal + 1]:
                self.misfiled = i64(lists.clauses[i64(cursors[literal])])
