"""An incremental solver in the user's literals, whose every answer passes the proved checkers."""

from typing import final

from librt.vecs import append, extend, vec
from mypy_extensions import i32, i64

from hyperunit.base.cnf import MAX_VARIABLE
from hyperunit.engine.cdcl.solver import Solver
from hyperunit.engine.proof.certifier import model_fault
from hyperunit.engine.proof.log import ProofLog
from hyperunit.engine.state.problem import Problem
from hyperunit.engine.state.vectors import filled
from hyperunit_reference.errors import CrossCheckError


@final
class Given:
    """All that the caller has added. A solver that an exception has spoilt is made anew from it."""

    def __init__(self) -> None:
        self.flat = vec[i32]()
        """The clauses as they were written, each closed by 0."""
        self.variables: i64 = 0
        """The largest that a clause, an assumption or a phase has named."""

    def add(self, flat: vec[i32]) -> None:
        """Append whole clauses."""
        self.mention(flat)
        self.flat = extend(self.flat, flat)

    def mention(self, literals: vec[i32]) -> None:
        """Count these literals' variables among the formula's."""
        for literal in literals:
            if i64(literal) > self.variables or -i64(literal) > self.variables:
                self.variables = i64(-literal if literal < 0 else literal)

    def since(self, position: i64) -> vec[i32]:
        """A copy of the end of `flat`."""
        return self.flat[position:]


@final
class CheckedSolver:
    """Follows a growing formula. It is of no use after any exception but `OverBudgetError`."""

    def __init__(self, given: Given) -> None:
        self._given = given
        self._taken: i64 = 0
        self._problem = Problem(vec[i32](), 0, ())
        self._log = ProofLog(self._problem)
        self.solver = Solver(self._problem, self._log)
        self.model = vec[i32]()
        """After a true answer: a literal for each variable that was ever named, in no order."""
        self.core = vec[i32]()
        """After a false answer: assumptions that leave no model."""

    def update(self) -> bool:
        """Take the clauses that are new. False if unit propagation refutes the formula."""
        given, solver = self._given, self.solver
        if self._taken < len(given.flat):
            flat = given.since(self._taken)
            self._taken = len(given.flat)
            self._admit(flat)
            start: i64 = 0
            for end in range(i64(len(flat))):
                if flat[end] == 0:
                    clause = flat[start:end]
                    self._log.give(solver.propagator.store.last_id + 1, clause)
                    solver.add_clause(self._coded(clause))
                    start = end + 1
        return solver.is_consistent()

    def solve(self, assumptions: vec[i32], judged_by: Given) -> bool:
        """Whether there is a model with the assumptions. It is checked against `judged_by`.

        Raises `CrossCheckError` if a checker refuses the answer.
        """
        solver = self.solver
        codes = solver.solve(self._prepared(assumptions))
        if codes is None:
            self.core = self._problem.names(solver.failed)
            if not set(self.core) <= set(assumptions):
                raise CrossCheckError("our core has a literal that was not assumed")
            if not self._log.refutes(self.core, solver.failed_id):
                raise CrossCheckError(f"the checker rejects our core {list(self.core)}")
            return False
        self.model = self._problem.names(codes)
        fault = model_fault(judged_by.flat, self.model, tuple(assumptions))
        if fault is not None:
            raise CrossCheckError(f"the checker rejects our model: {fault}")
        return True

    def propagate(self, assumptions: vec[i32], save_phases: bool) -> tuple[bool, list[int]]:
        """Whether propagation meets no conflict, and what it sets beyond level 0."""
        consistent, codes = self.solver.propagate(self._prepared(assumptions), save_phases)
        return consistent, list(self._problem.names(codes))

    def set_phases(self, literals: vec[i32]) -> None:
        """Have the search try these literals before their negations."""
        self.solver.set_phases(self._prepared(literals))

    def _prepared(self, literals: vec[i32]) -> vec[i32]:
        self.update()
        self._given.mention(literals)
        self._admit(literals)
        return self._coded(literals)

    def _admit(self, literals: vec[i32]) -> None:
        known = self._problem.variables
        self._problem.admit(literals)
        if self._problem.variables > known:
            self.solver.grow(known)

    def _coded(self, literals: vec[i32]) -> vec[i32]:
        codes = vec[i32](capacity=len(literals))
        for literal in literals:
            codes = append(codes, self._problem.code(literal))
        return codes


def plain_literals(values: object) -> vec[i32] | None:
    """The literals of a list or a tuple that holds only valid ones of type `int`; else None."""
    if isinstance(values, tuple):
        values = list(values)
    if not isinstance(values, list):
        return None
    literals = vec[i32](capacity=len(values) + 1)
    most: int = MAX_VARIABLE
    for value in values:
        if type(value) is not int:
            return None
        literal: int = value
        if literal == 0 or literal > most or literal < -most:
            return None
        literals = append(literals, literal)
    return literals


def completed(literals: vec[i32], variables: i64) -> list[int]:
    """A literal for each variable in order: one of these, or else the negative one."""
    true = filled(0, variables + 1)
    for literal in literals:
        if literal > 0:
            true[i64(literal)] = 1
    return [v if true[v] else -v for v in range(i64(1), variables + 1)]
