"""The BDD of a formula's models over its inputs, from a search that branches on those alone."""

from typing import Final, final

from librt.vecs import append, pop, vec
from mypy_extensions import i32, i64

from hyperunit.engine.cdcl.budget import OverBudgetError
from hyperunit.engine.cdcl.queries import Queries
from hyperunit.engine.diagrams.manager import AND, ONE, PENDING, ZERO, Diagrams
from hyperunit.engine.state.problem import Problem
from hyperunit.engine.state.propagator import Propagator
from hyperunit.engine.state.store import HEADER, ID, NONE
from hyperunit.engine.state.trail import TRUE
from hyperunit.engine.state.vectors import filled

_CACHE_BYTES: Final = 1 << 27
_BYTES_PER_ENTRY: Final = 120
_UNLIMITED: Final = 1 << 60


@final
class Projection:
    """For a problem without unit clauses, whose inputs are 1 to `inputs`.

    The first branch of a node follows the solver's last model, so only the second needs a call.
    What is left of the formula at a node is the key under which its BDD is kept.
    """

    def __init__(self, problem: Problem, inputs: i64, diagrams: Diagrams) -> None:
        self._inputs = inputs
        self._diagrams = diagrams
        self._propagator = Propagator(problem)
        self._queries = Queries(problem)
        self._solver = self._queries.solver
        self._model = filled(0, inputs + 1)
        """For each input, its literal in the last model."""
        self._decisions = vec[i32]()
        self._firsts = filled(PENDING, inputs + 1)
        """For each open node, the BDD of its first branch."""
        self._keys: list[bytes] = []
        self._cache: dict[bytes, int] = {}
        self._cache_bytes: i64 = 0
        self._variable: i64 = 0
        """The first input in what `_residual` last saw, or more than any input."""
        self._has_model = False

    def work(self) -> i64:
        """The steps so far."""
        return self._propagator.work + self._solver.propagator.work + 8 * self._diagrams.work

    def advance(self, budget: i64) -> i32:
        """The BDD, or `PENDING` after about this much more work."""
        limit = self.work() + budget
        # A call that is cut short starts again from its assumptions, so the budgets must grow.
        self._solver.budget.work = self._solver.propagator.work + budget + (self.work() >> 3)
        while self.work() < limit:
            try:
                result = self._enter()
            except OverBudgetError:
                break
            while result != PENDING:
                if len(self._decisions) == 0:
                    return result
                result = self._leave(result)
        return PENDING

    def _enter(self) -> i32:
        """The BDD of what is left after propagation, or `PENDING` after opening a node for it."""
        if self._propagator.propagate() != NONE:
            return ZERO
        key = self._residual()
        known = self._cache.get(key)
        if known is not None:
            return known
        if not self._has_model and not self._find_model():
            return self._keep(key, ZERO)
        if self._variable > self._inputs:
            return self._keep(key, ONE)
        self._has_model = True
        self._firsts[len(self._decisions)] = PENDING
        self._keys.append(key)
        self._decide(self._model[self._variable] or i32(2 * self._variable + 1))
        return PENDING

    def _find_model(self) -> bool:
        model = self._queries.solve(self._decisions)
        if model is None:
            return False
        for literal in model:
            if i64(literal >> 1) <= self._inputs:
                self._model[i64(literal >> 1)] = literal
        return True

    def _leave(self, result: i32) -> i32:
        """End a branch. The BDD of its node, or `PENDING` after starting the other branch."""
        if result != ZERO:
            result = self._diagrams.apply(AND, self._forced(), result, _UNLIMITED)
        self._decisions, literal = pop(self._decisions)
        depth: i64 = len(self._decisions)
        self._propagator.trail.backtrack(depth)
        first = self._firsts[depth]
        if first == PENDING:
            self._firsts[depth] = result
            self._has_model = False
            self._decide(literal ^ 1)
            return PENDING
        if literal & 1:
            first, result = result, first
        return self._keep(self._keys.pop(), self._diagrams.function(literal >> 1, first, result))

    def _decide(self, literal: i32) -> None:
        self._decisions = append(self._decisions, literal)
        self._propagator.decide(literal)

    def _forced(self) -> i32:
        """The BDD of the input literals that the last decision forced."""
        trail = self._propagator.trail
        decided = i64(self._decisions[len(self._decisions) - 1] >> 1)
        cube: i32 = ONE
        for variable in range(self._inputs, decided, -1):
            value = trail.values[2 * variable]
            if value != 0 and i64(trail.levels[variable]) == trail.level:
                if value == TRUE:
                    cube = self._diagrams.function(i32(variable), ZERO, cube)
                else:
                    cube = self._diagrams.function(i32(variable), cube, ZERO)
        return cube

    def _residual(self) -> bytes:
        """One bit for each clause that is not true, and one for each free variable in those."""
        propagator = self._propagator
        arena, values = propagator.store.arena, propagator.trail.values
        variables = propagator.problem.variables
        bits = filled(0, ((variables + propagator.problem.clause_count) >> 4) + 1)
        least = self._inputs + 1
        clause = propagator.next_open(0)
        while clause != NONE:
            bit = variables + i64(arena[clause + ID])
            bits[bit >> 4] |= i32(1 << (bit & 15))
            end = propagator.store.after(clause)
            for place in range(clause + HEADER, end):
                variable = i64(arena[place] >> 1)
                if values[2 * variable] == 0:
                    bits[variable >> 4] |= i32(1 << (variable & 15))
                    if variable < least:
                        least = variable
            clause = propagator.next_open(end)
        self._variable = least
        return bytes(memoryview(bits))

    def _keep(self, key: bytes, result: i32) -> i32:
        if self._cache_bytes > _CACHE_BYTES:
            self._cache.clear()
            self._cache_bytes = 0
        self._cache_bytes += len(key) + _BYTES_PER_ENTRY
        self._cache[key] = result
        return result
