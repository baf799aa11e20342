"""Assigns the inputs in a random order, with unit propagation, in the hope of a dead end."""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from hyperunit.engine.state.pace import Pace
from hyperunit.engine.state.problem import Problem
from hyperunit.engine.state.propagator import Propagator
from hyperunit.engine.state.store import NONE

_MODULUS: Final = (1 << 31) - 1
_MULTIPLIER: Final = 48271


@final
class Probes:
    """For a problem without unit clauses, whose inputs are 1 to `inputs`. The seed is fixed."""

    def __init__(self, problem: Problem, inputs: i64) -> None:
        self.stuck = False
        """Whether the last probe ended in a conflict."""
        self._propagator = Propagator(problem)
        self._order = vec[i32]([i32(variable) for variable in range(1, int(inputs) + 1)])
        self._state: i64 = 1
        self._count: i64 = 0
        self._pace = Pace()

    def work(self) -> i64:
        """The steps so far."""
        return self._propagator.work + self._count * len(self._order)

    def probe(self, look_ahead: bool) -> vec[i32]:
        """The decisions of one more probe, which ends at a conflict or when all inputs have values.

        With `look_ahead`, a decision that fails is reversed. If that fails too, the probe ends
        without either. Each literal in turn is the first decision, so no failed literal is missed.
        """
        propagator, order = self._propagator, self._order
        propagator.trail.backtrack(0)
        decisions = vec[i32]()
        eighths_true = 4 if self._below(2) == 0 else 1 + self._below(7)
        literal = i32(2 + self._count % (2 * len(order)))
        self._count += 1
        self.stuck = True
        for place in range(i64(len(order) + 1)):
            if propagator.trail.value(literal) == 0:
                if self._fails(literal):
                    if not look_ahead:
                        return append(decisions, literal)
                    propagator.trail.backtrack(len(decisions))
                    literal ^= 1
                    if self._fails(literal):
                        return decisions
                decisions = append(decisions, literal)
            if place < len(order):
                other = place + self._below(len(order) - place)
                order[place], order[other] = order[other], order[place]
                literal = 2 * order[place] + (0 if self._below(8) < eighths_true else 1)
        self.stuck = False
        return decisions

    def forced_input(self) -> i32:
        """A random input literal that a probe which is not stuck has propagated, or 0."""
        trail = self._propagator.trail
        for variable in self._order:
            if trail.reasons[i64(variable)] != NONE:
                return 2 * variable + (0 if trail.value(2 * variable) > 0 else 1)
        return 0

    def _fails(self, literal: i32) -> bool:
        self._propagator.decide(literal)
        return self._propagator.propagate() != NONE

    def _below(self, bound: i64) -> i64:
        self._pace.step(1)
        self._state = self._state * _MULTIPLIER % _MODULUS
        return self._state % bound
