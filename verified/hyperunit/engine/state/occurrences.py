"""Occurrence lists: for each literal, the clauses that hold it."""

from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from hyperunit.engine.state.problem import Problem
from hyperunit.engine.state.store import DELETED, HEADER, TAG, Store
from hyperunit.engine.state.vectors import filled
from hyperunit_reference.runtime.limits import checkpoint

PACE: Final = 0x3FFF
"""A loop calls `checkpoint` when these bits of its counter are all set."""

_PREFETCHED: Final = 64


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
        self._prefetched: i32 = 0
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
        return self.store.arena[i64(self.references[clause]) + TAG] == DELETED

    def prefetch(self, first: i64, end: i64, table: vec[i32]) -> None:
        """Bring into the cache the lists of the variables between two places in the store.

        With them come the entries in `table` of their first and last clauses. These reads overlap,
        since no branch hangs on them. Where the data is needed, each would wait for the last.
        The places must not be in a tautology.
        """
        arena, starts, clauses = self.store.arena, self.starts, self.clauses
        mixed: i32 = 0
        for place in range(first, end if end - first < _PREFETCHED else first + _PREFETCHED):
            variable = i64(arena[place]) & ~1
            mixed ^= table[i64(clauses[i64(starts[variable])])]
            mixed ^= table[i64(clauses[i64(starts[variable + 2]) - 1])]
        self._prefetched = mixed  # Else the C compiler drops the reads.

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
        for clause in range(self.problem.clause_count):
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
        clauses = filled(0, i64(starts[len(starts) - 1]))
        for clause in range(self.problem.clause_count - 1, -1, -1):
            if not self.is_tautology(clause):
                for place in range(self.first(clause), self.end(clause)):
                    literal = i64(arena[place])
                    start = starts[literal] - 1
                    starts[literal] = start
                    clauses[i64(start)] = i32(clause)
            if clause & PACE == PACE:
                checkpoint()
        self.clauses = clauses
