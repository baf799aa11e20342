"""An incremental solver that can leave a hard question open."""

from mypy_extensions import i64

from hyperunit.engine.cdcl.solver import Solver
from hyperunit.engine.state.problem import Problem


class OverBudgetError(Exception):
    """The work passed the limit. The solver keeps what it has learnt, and can be asked again."""


class BudgetedSolver(Solver):
    """`solve` raises `OverBudgetError` at the first conflict with its work above `limit`."""

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem, None)
        self.limit: i64 = 1 << 60

    def _resolve(self, conflict: i64) -> None:
        super()._resolve(conflict)
        if self.propagator.work > self.limit:
            raise OverBudgetError
