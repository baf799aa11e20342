"""Many questions about one problem, in the engine's codes. The proved checkers take each answer."""

from typing import final

from librt.vecs import append, extend, vec
from mypy_extensions import i32

from hyperunit.engine.cdcl.solver import Solver
from hyperunit.engine.proof.certifier import model_fault
from hyperunit.engine.proof.log import ProofLog
from hyperunit.engine.state.problem import Problem
from hyperunit_reference.errors import CrossCheckError


@final
class Queries:
    """It is of no use after any exception but `OverBudgetError`."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._log = ProofLog(problem)
        self._added = vec[i32]()
        self.solver = Solver(problem, self._log)
        """For its budget and its counts."""
        self.failed = vec[i32]()
        """After `solve` has found no model: some of its assumptions that leave none."""

    def add_clause(self, codes: vec[i32]) -> None:
        """Add a clause for good."""
        literals = self._problem.names(codes)
        self._added = append(extend(self._added, literals), 0)
        self._log.give(self.solver.propagator.store.last_id + 1, literals)
        self.solver.add_clause(codes)

    def solve(self, assumptions: vec[i32]) -> vec[i32] | None:
        """The true literals of a model in which the assumptions hold, or None.

        Raises `CrossCheckError` if a checker refuses the answer.
        """
        problem = self._problem
        codes = self.solver.solve(assumptions)
        if codes is None:
            self.failed = self.solver.failed
            blamed = set(self.failed) <= set(assumptions)
            if not blamed or not self._log.refutes(
                problem.names(self.failed), self.solver.failed_id
            ):
                raise CrossCheckError("the checker rejects our proof that there is no model")
            return None
        model, assumed = problem.names(codes), (*problem.assumptions, *problem.names(assumptions))
        if fault := model_fault(problem.flat, model, assumed) or model_fault(self._added, model):
            raise CrossCheckError(f"the checker rejects our model: {fault}")
        return codes
