"""Questions about one assignment at a time, and a list of the primes that needs nothing else.

A nogood is an assignment to the inputs that no model extends. The minimal ones are the negations
of the prime implicates. Literals are in the engine's codes.
"""

from collections.abc import Iterator, Sequence
from typing import Final

from librt.vecs import vec
from mypy_extensions import i32

from hyperunit.engine.cdcl.budget import OverBudgetError
from hyperunit.engine.cdcl.queries import Queries
from hyperunit.engine.state.problem import Problem
from hyperunit.engine.state.propagator import Propagator
from hyperunit.engine.state.store import NONE
from hyperunit.engine.state.trail import FALSE
from hyperunit.engine.vlcek.generalised import refutes
from hyperunit_reference.runtime.limits import checkpoint

Nogood = tuple[int, ...]

_WORK_PER_CALL: Final = 500


class Oracle:
    """For a satisfiable problem without unit clauses, whose inputs are 1 to `inputs`."""

    def __init__(self, problem: Problem, inputs: int) -> None:
        self._inputs = inputs
        self._queries = Queries(problem)
        self._solver = self._queries.solver
        self._propagator = Propagator(problem)
        self._calls = 0

    def work(self) -> int:
        """The steps so far."""
        return self._propagator.work + self._solver.propagator.work + _WORK_PER_CALL * self._calls

    def minimal_within(self, assignment: Sequence[int], budget: int) -> Nogood | None:
        """As `minimal`, or None if that takes conflicts after this much work."""
        unlimited, self._solver.budget.work = (
            self._solver.budget.work,
            self._solver.propagator.work + budget,
        )
        try:
            return self.minimal(assignment)
        except OverBudgetError:
            return None
        finally:
            self._solver.budget.work = unlimited

    def minimal(self, assignment: Sequence[int]) -> Nogood | None:
        """A minimal nogood within the assignment, or None if a model extends it."""
        if self._model(assignment) is not None:
            return None
        needed: list[int] = []
        untried = list(self._queries.failed)
        while untried:
            literal = untried.pop()
            if self._model(needed + untried) is None:
                blamed = set(self._queries.failed)
                untried = [other for other in untried if other in blamed]
            else:
                needed.append(literal)
        return tuple(sorted(needed))

    def refutes(self, nogood: Nogood, level: int) -> bool:
        """Whether r_k, for k = `level` ≥ 1, finds a conflict."""
        most = self._propagator.problem.variables + 1
        return not self._assume(nogood) or refutes(self._propagator, min(level, most))

    def unpropagated(self, nogood: Nogood) -> int | None:
        """A literal of a minimal nogood that propagation from the others does not make false."""
        for literal in nogood:
            others = [other for other in nogood if other != literal]
            if self._assume(others) and self._propagator.trail.value(literal) != FALSE:
                return literal
        return None

    def nogoods(self) -> Iterator[Nogood | None]:
        """Every minimal nogood, with None for each step that found none.

        A second solver proposes assignments that hold no nogood so far, and lie in no model so
        far (as MARCO does). Its variable c says that the literal of code c is in the assignment.
        """
        codes = range(2, 2 * self._inputs + 2)
        flat = vec[i32]([word for code in codes[::2] for word in (-code, -code - 1, 0)])
        proposer = Queries(Problem(flat, self._inputs, ()))
        while (choice := proposer.solve(vec[i32]())) is not None:
            assignment = [chosen >> 1 for chosen in choice if not chosen & 1]
            if (model := self._model(assignment)) is not None:
                proposer.add_clause(vec[i32]([2 * (code ^ 1) for code in model if code in codes]))
                yield None
            elif (nogood := self.minimal(assignment)) is not None:
                proposer.add_clause(vec[i32]([2 * code + 1 for code in nogood]))
                yield nogood

    def _model(self, assignment: Sequence[int]) -> vec[i32] | None:
        checkpoint()
        self._calls += 1
        return self._queries.solve(vec[i32](assignment))

    def _assume(self, assignment: Sequence[int]) -> bool:
        """Propagate from this assignment alone. False at a conflict."""
        checkpoint()
        self._calls += 1
        trail = self._propagator.trail
        trail.backtrack(0)
        trail.open_level()
        for literal in assignment:
            trail.assign(literal, NONE)
        return self._propagator.propagate() == NONE
