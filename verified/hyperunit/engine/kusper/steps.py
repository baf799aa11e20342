"""The steps of Kusper's algorithms: events if someone listens, and else only counts."""

from typing import final

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit.engine.kusper.residual import Residual
from hyperunit.engine.state.occurrences import PACE
from hyperunit_reference.runtime.events import Backtrack, Conflict, Satisfied, SubModel
from hyperunit_reference.runtime.limits import checkpoint, report_progress
from hyperunit_reference.runtime.run import emit, is_listened_to, tally


@final
class KusperSteps:
    """A clause is given as two places in the store: it is the unassigned literals between them."""

    def __init__(self, residual: Residual) -> None:
        self._residual = residual
        self._listened_to = is_listened_to()
        self._propagations: i64 = 0
        self._conflicts: i64 = 0
        self._backtracks: i64 = 0
        self._next_checkpoint: i64 = 0

    def sub_model(self, kept: i64, end: i64) -> None:
        """The lucky negation that keeps the clause's first literal is about to be propagated."""
        self._propagations += 1
        residual = self._residual
        if self._listened_to:
            clause = self._names(residual.unassigned(kept, end))
            first = int(residual.lists.problem.name(residual.lists.store.arena[kept]))
            emit(SubModel(None, clause, frozenset([l if l == first else -l for l in clause])))
        if residual.work >= self._next_checkpoint:
            self._next_checkpoint = residual.work + PACE
            report_progress(f"{self._propagations:,} propagations, {residual.size:,} clauses left")
            checkpoint()

    def conflict(self) -> None:
        """S holds the empty clause."""
        self._conflicts += 1
        if self._listened_to:
            emit(Conflict(None))

    def backtrack(self, first: i64, end: i64) -> None:
        """A level has closed, and this clause is the resolvent."""
        self._backtracks += 1
        if self._listened_to:
            emit(Backtrack(self._names(self._residual.unassigned(first, end))))

    def satisfied(self) -> None:
        """Nothing is left of S."""
        if self._listened_to:
            emit(Satisfied())

    def hand_over(self) -> None:
        """Add the counts to the run's statistics, but for those that the events have made."""
        tally("work", self._residual.work)
        if not self._listened_to:
            _tally_any("propagations", self._propagations)
            _tally_any("conflicts", self._conflicts)
            _tally_any("backtracks", self._backtracks)

    def _names(self, codes: vec[i32]) -> frozenset[int]:
        problem = self._residual.lists.problem
        return frozenset([int(problem.name(code)) for code in codes])


def _tally_any(counter: str, amount: int) -> None:
    if amount:
        tally(counter, amount)
