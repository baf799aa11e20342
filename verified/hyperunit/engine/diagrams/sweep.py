"""Runs unit propagation on every assignment of a ZDD, and shares the work on common beginnings."""

from typing import final

from librt.vecs import append, pop, vec
from mypy_extensions import i32, i64

from hyperunit.engine.diagrams.manager import HELD, ONE, ZERO, Diagrams
from hyperunit.engine.state.pace import Pace
from hyperunit.engine.state.problem import Problem
from hyperunit.engine.state.propagator import Propagator
from hyperunit.engine.state.store import NONE
from hyperunit.engine.state.trail import FALSE


@final
class Sweep:
    """Finds the members with no conflict. A held literal is not assumed, but must be false."""

    def __init__(self, problem: Problem, diagrams: Diagrams, family: i32) -> None:
        self.finished = False
        self._propagator = Propagator(problem)
        self._diagrams = diagrams
        self._node = family
        self._path = vec[i32]()
        """The nodes whose literals are assumed, one for each level."""
        self._steps: i64 = 0
        self._pace = Pace()

    def work(self) -> i64:
        """The steps so far."""
        return self._propagator.work + self._steps

    def advance(self, budget: i64) -> vec[i32] | None:
        """The next such member. None at the end, or after about this much more work."""
        diagrams, trail = self._diagrams, self._propagator.trail
        limit = self.work() + budget
        while self.work() < limit:
            self._steps += 1
            self._pace.step(1)
            node = self._node
            if node == ONE:
                self._node = ZERO
                return self._assumed()
            if node == ZERO:
                if len(self._path) == 0:
                    self.finished = True
                    return None
                self._path, node = pop(self._path)
                trail.backtrack(len(self._path))
                self._node = diagrams.low(node)
                continue
            literal = diagrams.label(node) & (HELD - 1)
            self._node = diagrams.low(node)
            if trail.value(literal) != FALSE:
                if diagrams.label(node) >= HELD:
                    return append(self._assumed(), literal)
                self._assume(node, literal)
        return None

    def _assume(self, node: i32, literal: i32) -> None:
        trail = self._propagator.trail
        self._path = append(self._path, node)
        trail.open_level()
        if trail.value(literal) == 0:
            trail.assign(literal, NONE)
        self._node = self._diagrams.high(node) if self._propagator.propagate() == NONE else ZERO

    def _assumed(self) -> vec[i32]:
        return vec[i32]([self._diagrams.label(node) for node in self._path])
