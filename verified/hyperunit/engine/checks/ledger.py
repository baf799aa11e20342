"""X[I], worked out a second time from the literals of I alone.

It reads none of an algorithm's counters, watches or values. A literal costs its occurrences, both
when it is counted and when it is taken back.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit.engine.state.occurrences import PACE, Occurrences
from hyperunit.engine.state.pace import Pace
from hyperunit.engine.state.store import NONE
from hyperunit.engine.state.trail import FALSE, TRUE
from hyperunit.engine.state.vectors import AHEAD, filled, prefetch, prefetch_wide
from hyperunit_reference.runtime.limits import checkpoint

# A clause's count is its literals that are not false, less `1 << _TRUE_SHIFT` for each true one.
_TRUE_SHIFT: Final = 32

_SHORT: Final = 12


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
        self._counts = vec[i64]([0] * lists.problem.clause_count)
        self._counted: i64 = 0
        self._pace = Pace()
        self._read_clauses()

    def value(self, literal: i32) -> i32:
        """`TRUE`, `FALSE` or 0."""
        return self.values[i64(literal)]

    def length_of(self, clause: i64) -> i64:
        """The length of a clause in X[I], or -1 if it is not there."""
        count = self._counts[clause]
        return count | count >> 63

    def first_difference(self, lengths: vec[i32], first: i64, end: i64) -> i64:
        """A clause that `literals[first:end]` touch and `lengths` has wrong, or `NONE`.

        Any negative length stands for a clause that is not in X[I].
        """
        starts, clauses, counts = self.lists.starts, self.lists.clauses, self._counts
        for position in range(first, end):
            positive = i64(self.literals[position]) & ~1
            start, stop = i64(starts[positive]), i64(starts[positive + 2])
            for place in range(start, stop):
                clause = i64(clauses[place])
                count, length = counts[clause], i64(lengths[clause])
                if count | count >> 63 != length | length >> 63:
                    return clause
            self._pace.step(1 + stop - start)
        return NONE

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

    def prefetch(self, literal: i32) -> None:
        """Ask for what `add` and `count` will touch, if the literal or its negation comes next."""
        starts, clauses, counts = self.lists.starts, self.lists.clauses, self._counts
        positive = i64(literal) & ~1
        prefetch(self.values, positive)
        for place in range(i64(starts[positive]), i64(starts[positive + 2])):
            prefetch_wide(counts, i64(clauses[place]))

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
                self._prefetch_ahead()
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

    def _prefetch_ahead(self) -> None:
        """Each loop follows one link for the next literals, so that its cache misses overlap."""
        starts, clauses, literals = self.lists.starts, self.lists.clauses, self.literals
        for position in range(self._counted, self._counted + AHEAD):
            prefetch(clauses, i64(starts[i64(literals[position]) & ~1]))
        for position in range(self._counted, self._counted + AHEAD):
            self.prefetch(literals[position])

    def _apply(self, literal: i64, step: i64) -> None:
        """Count a literal as true, or with a step of -1 take that back.

        Whether a clause is in X[I] is hard to predict, so it is a factor here, not a branch.
        """
        starts, clauses = self.lists.starts, self.lists.clauses
        counts, by_length = self._counts, self.by_length
        gone: i64 = 0
        lost: i64 = 0
        for place in range(i64(starts[literal]), i64(starts[literal + 1])):
            clause = i64(clauses[place])
            old = counts[clause]
            counts[clause] = new = old - (step << _TRUE_SHIFT)
            change = (old >> 63) - (new >> 63)
            length = old - (old >> _TRUE_SHIFT << _TRUE_SHIFT)
            by_length[length] -= i32(change)
            gone += change
            lost += change * length
        for place in range(i64(starts[literal ^ 1]), i64(starts[(literal ^ 1) + 1])):
            clause = i64(clauses[place])
            old = counts[clause]
            counts[clause] = old - step
            present = 1 + (old >> 63)
            length = old - (old >> _TRUE_SHIFT << _TRUE_SHIFT)
            by_length[length] -= i32(present)
            by_length[length - step] += i32(present)
            lost += present * step
            if old == step:
                self.last_empty = clause
        self.clauses -= gone
        self.length -= lost
        self._pace.step(1 + i64(starts[(literal | 1) + 1] - starts[literal & ~1]))

    def _read_clauses(self) -> None:
        """Count X."""
        lists, counts, by_length = self.lists, self._counts, self.by_length
        for clause in range(lists.problem.clause_count):
            if clause & PACE == PACE:
                checkpoint()
            if lists.is_tautology(clause):
                counts[clause] = -(i64(1) << _TRUE_SHIFT)
                continue
            first, end = lists.first(clause), lists.end(clause)
            if _repeats_a_variable(lists.store.arena, first, end, self.values):
                self.tautology = clause
                return
            counts[clause] = end - first
            by_length[end - first] += 1
            self.clauses += 1
            self.length += end - first
            if first == end:
                self.last_empty = clause


def _repeats_a_variable(arena: vec[i32], first: i64, end: i64, marks: vec[i32]) -> bool:
    """`marks` is all 0, before and after. A short clause does without, as it misses the cache."""
    repeats = False
    if end - first <= _SHORT:
        for place in range(first + 1, end):
            for earlier in range(first, place):
                repeats |= arena[place] ^ arena[earlier] <= 1
        return repeats
    for place in range(first, end):
        repeats |= marks[i64(arena[place] | 1)] != 0
        marks[i64(arena[place] | 1)] = 1
    for place in range(first, end):
        marks[i64(arena[place] | 1)] = 0
    return repeats
