"""Occurrence lists: for each literal, the clauses that hold it."""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from hyperunit.engine.state.problem import Problem
from hyperunit.engine.state.store import DELETED, HEADER, TAG, Store
from hyperunit.engine.state.vectors import filled, prefetch, prefetch_each
from hyperunit_reference.runtime.limits import checkpoint

PACE: Final = 0x3FFF
"""A loop calls `checkpoint` when these bits of its counter are all set."""

BATCH: Final = 4
"""A pass over the clauses prefetches for this many at a time."""

_CELLS_AHEAD: Final = 64


@final
class Occurrences:
    """The list of literal l is `clauses[starts[l] : starts[l + 1]]`, in ascending order.

    A clause is known here by its index, from 0, among the clauses as written. Tautologies and
    assumptions are on no list. No algorithm changes the lists, so several can share them.
    """

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.store = Store(problem)
        self.references = vec[i32]()
        """For each clause, and for the end of the last: its place in the store."""
        self.starts = filled(0, 2 * problem.variables + 3)
        self.clauses = vec[i32]()
        self._count()
        self._fill()

    def first(self, clause: i64) -> i64:
        """The place of a clause's first literal in the store."""
        return i64(self.references[clause]) + HEADER

    def end(self, clause: i64) -> i64:
        """The place after its last literal."""
        return i64(self.references[clause + 1])

    def is_tautology(self, clause: i64) -> bool:
        """Whether the clause holds a literal and its negation."""
        reference = i64(self.references[clause])
        return self.store.arena[reference + TAG] == DELETED

    def prefetch_starts(self, clause: i64, stop: i64) -> None:
        """Ask for where the lists of these clauses' variables start. Headers do no harm."""
        first, end = i64(self.references[clause]), i64(self.references[stop])
        prefetch_each(self.starts, self.store.arena, first, end)

    def _prefetch_entries(self, clause: i64, stop: i64) -> None:
        """Ask for the entry before `starts[l]`, for each literal l of these clauses."""
        arena, starts, clauses = self.store.arena, self.starts, self.clauses
        for each in range(clause, stop):
            for place in range(self.first(each), self.end(each)):
                prefetch(clauses, i64(starts[i64(arena[place])]) - 1)

    def sort_literals(self) -> None:
        """Put the literals of each clause in ascending order, in linear time."""
        arena, starts, clauses = self.store.arena, self.starts, self.clauses
        written = filled(0, self.problem.clause_count)
        literal: i64 = 0
        for place in range(i64(len(clauses))):
            while i64(starts[literal + 1]) <= place:
                literal += 1
            clause = i64(clauses[place])
            arena[self.first(clause) + i64(written[clause])] = i32(literal)
            written[clause] += 1
            if place & PACE == PACE:
                checkpoint()

    def _count(self) -> None:
        """Find the clauses, and leave in `starts` the end of each list."""
        store, arena, starts = self.store, self.store.arena, self.starts
        references = vec[i32](capacity=self.problem.clause_count + 1)
        reference: i64 = 0
        fetched: i64 = 0
        for clause in range(self.problem.clause_count):
            if fetched < reference + _CELLS_AHEAD:
                prefetch_each(starts, arena, fetched, fetched + _CELLS_AHEAD)
                fetched = max(fetched + _CELLS_AHEAD, reference)
            references = append(references, i32(reference))
            end = store.after(reference)
            if arena[reference + TAG] != DELETED:
                for place in range(reference + HEADER, end):
                    starts[i64(arena[place])] += 1
            reference = end
            if clause & PACE == PACE:
                checkpoint()
        self.references = append(references, i32(reference))
        for literal in range(i64(1), i64(len(starts))):
            starts[literal] += starts[literal - 1]
            if literal & PACE == PACE:
                checkpoint()

    def _fill(self) -> None:
        """Fill each list from its end, which moves `starts` to its start."""
        arena, starts = self.store.arena, self.starts
        self.clauses = clauses = filled(0, i64(starts[len(starts) - 1]))
        for clause in range(self.problem.clause_count - 1, -1, -1):
            if clause % BATCH == 0 and clause >= 2 * BATCH:
                self.prefetch_starts(clause - 2 * BATCH, clause - BATCH)
                self._prefetch_entries(clause - BATCH, clause)
            if not self.is_tautology(clause):
                for place in range(self.first(clause), self.end(clause)):
                    literal = i64(arena[place])
                    start = starts[literal] - 1
                    starts[literal] = start
                    clauses[i64(start)] = i32(clause)
            if clause & PACE == PACE:
                checkpoint()
