"""S = X[I], hyper-unit propagation (Kusper, Definition 2.1), kept as the live length of clauses."""

from typing import final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from hyperunit.engine.state.occurrences import PACE, Occurrences
from hyperunit.engine.state.store import NONE
from hyperunit.engine.state.trail import FALSE, Trail
from hyperunit.engine.state.vectors import filled, prefetch, prefetch_each
from hyperunit_reference.runtime.limits import checkpoint


@final
class Residual:
    """What the trail leaves of a formula. Assigning a variable costs its occurrences."""

    def __init__(self, lists: Occurrences) -> None:
        self.lists = lists
        self.trail = Trail(lists.problem.variables)
        self.lengths = filled(-1, lists.problem.clause_count)
        """For each clause of S: how many of its literals have no value. Negative for the rest."""
        self.size: i64 = 0
        """The number of clauses in S."""
        self.empty: i64 = 0
        """How many of them are empty."""
        self.changes = filled(0, len(lists.clauses) + 1)
        """In order: c when clause c lost a literal, and ~c when it left S."""
        self.change_count: i64 = 0
        self.work: i64 = 0
        """Literals read, occurrences visited and changes undone."""
        self._measure()

    def assume(self) -> bool:
        """Apply the assumptions. False if they clash, or bring S its first empty clause."""
        problem, had_empty = self.lists.problem, self.empty > 0
        for count, assumption in enumerate(problem.assumptions):
            literal = problem.code(assumption)
            if self.trail.value(literal) == FALSE:
                return False
            if self.trail.value(literal) == 0:
                self._assign(literal)
            if count & PACE == PACE:
                checkpoint()
        return had_empty or self.empty == 0

    def unassigned(self, first: i64, end: i64) -> vec[i32]:
        """The literals without a value between two places in the store."""
        literals = vec[i32]()
        for place in range(first, end):
            if self.trail.value(self.lists.store.arena[place]) == 0:
                literals = append(literals, self.lists.store.arena[place])
        return literals

    def next_unassigned(self, first: i64, end: i64) -> i64:
        """The place of the first of those literals, or `end`."""
        arena, values, place = self.lists.store.arena, self.trail.values, first
        while place < end and values[i64(arena[place])] != 0:
            place += 1
        self.work += place - first
        return place

    def prefetch(self, first: i64, end: i64) -> None:
        """Ask for all that assigning the literals between two places will touch.

        Each loop follows one link for all of them, so that its cache misses overlap.
        """
        lists, trail, lengths = self.lists, self.trail, self.lengths
        arena, starts, clauses, values = (
            lists.store.arena,
            lists.starts,
            lists.clauses,
            trail.values,
        )
        for place in range(first, end):
            positive = i64(arena[place]) & ~1
            prefetch(values, positive)
            prefetch(trail.levels, positive >> 1)
            prefetch(trail.reasons, positive >> 1)
            prefetch(clauses, i64(starts[positive]))
            prefetch(clauses, i64(starts[positive + 2]) - 1)
        for place in range(first, end):
            positive = i64(arena[place]) & ~1
            if values[positive] == 0:
                prefetch_each(lengths, clauses, i64(starts[positive]), i64(starts[positive + 2]))

    def propagate_lucky_negation(self, kept: i64, end: i64) -> None:
        """Make the literal at `kept` true, and those after it that have no value false."""
        arena = self.lists.store.arena
        self._assign(arena[kept])
        for place in range(kept + 1, end):
            if self.trail.value(arena[place]) == 0:
                self._assign(arena[place] ^ 1)
            if place & PACE == PACE:
                checkpoint()
        self.work += end - kept

    def close_level(self, change_count: i64) -> None:
        """Undo the trail's last level, which opened at this count. `changes` keeps its entries."""
        lengths = self.lengths
        for position in range(self.change_count - 1, change_count - 1, -1):
            clause = i64(self.changes[position])
            if clause < 0:
                lengths[~clause] = ~lengths[~clause]
                self.size += 1
            else:
                if lengths[clause] == 0:
                    self.empty -= 1
                lengths[clause] += 1
            if position & PACE == PACE:
                checkpoint()
        self.work += self.change_count - change_count
        self.change_count = change_count
        self.trail.backtrack(self.trail.level - 1)

    def _assign(self, literal: i32) -> None:
        self.trail.assign(literal, NONE)
        self._visit(i64(literal), True)
        self._visit(i64(literal ^ 1), False)

    def _visit(self, literal: i64, is_true: bool) -> None:
        """Whether a clause is still in S is hard to predict, so it is a factor, not a branch."""
        clauses, lengths, changes = self.lists.clauses, self.lengths, self.changes
        first, end = i64(self.lists.starts[literal]), i64(self.lists.starts[literal + 1])
        count = self.change_count
        for place in range(first, end):
            clause = i64(clauses[place])
            length = lengths[clause]
            present = i32(length >= 0)
            lengths[clause] = length ^ -present if is_true else length - present
            changes[count] = i32(~clause if is_true else clause)
            count += i64(present)
            if length == 1 and not is_true:
                self.empty += 1
            if place & PACE == PACE:
                checkpoint()
        if is_true:
            self.size -= count - self.change_count
        self.change_count = count
        self.work += end - first

    def _measure(self) -> None:
        lists = self.lists
        for clause in range(lists.problem.clause_count):
            if not lists.is_tautology(clause):
                self.lengths[clause] = i32(lists.end(clause) - lists.first(clause))
                self.size += 1
                if self.lengths[clause] == 0:
                    self.empty += 1
            if clause & PACE == PACE:
                checkpoint()
