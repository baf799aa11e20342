"""S = X[I], hyper-unit propagation (Kusper, Definition 2.1), kept as the live length of clauses."""

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from hyperunit.engine.state.occurrences import PACE, Occurrences
from hyperunit.engine.state.store import NONE
from hyperunit.engine.state.trail import FALSE, Trail
from hyperunit.engine.state.vectors import filled
from hyperunit_reference.runtime.limits import checkpoint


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
        self.changes = filled(0, len(lists.clauses))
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
        place = first
        while place < end and self.trail.value(self.lists.store.arena[place]) != 0:
            place += 1
        self.work += place - first
        return place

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
        first, end = i64(self.lists.starts[literal]), i64(self.lists.starts[literal + 1])
        self.work += end - first
        for place in range(first, end):
            clause = self.lists.clauses[place]
            length = self.lengths[i64(clause)]
            if length >= 0:
                self.lengths[i64(clause)] = ~length if is_true else length - 1
                self.changes[self.change_count] = ~clause if is_true else clause
                self.change_count += 1
                if is_true:
                    self.size -= 1
                elif length == 1:
                    self.empty += 1
            if place & PACE == PACE:
                checkpoint()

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
