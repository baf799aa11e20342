"""SLUR with interleaved look-aheads (Vlček, Algorithm 3), which also decides 2-CNF.

The two values of a variable take turns under a doubling budget, so the work that is undone is
within a constant factor of the work that is kept.
"""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit.engine.proof.elaborator import Elaborator
from hyperunit.engine.proof.log import ProofLog
from hyperunit.engine.proof.roots import Roots
from hyperunit.engine.shapes import not_binary
from hyperunit.engine.state.pace import Pace
from hyperunit.engine.state.problem import Problem
from hyperunit.engine.state.propagator import UNFINISHED, Propagator
from hyperunit.engine.state.store import NONE
from hyperunit_reference.runtime.contracts import confirm, contracts_on
from hyperunit_reference.runtime.giving_up import GiveUp
from hyperunit_reference.runtime.run import tally

_FIRST_BUDGET: Final = 16


def slur(problem: Problem, log: ProofLog | None) -> vec[i32] | None:
    """A model, or None if unit propagation refutes the formula. Gives up rather than backtrack."""
    propagator = Propagator(problem)
    stuck = _Descent(propagator).run()
    if stuck != 0:
        raise GiveUp(f"both values of variable {problem.name(stuck)} lead to a conflict")
    return _answer(propagator, log)


def two_cnf(problem: Problem, log: ProofLog | None) -> vec[i32] | None:
    """A model of a formula whose clauses have at most two literals, or None."""
    if contracts_on():
        number = not_binary(problem)
        confirm("F is a 2-CNF", f"clause {number} has three literals" if number else None)
    propagator = Propagator(problem)
    stuck = _Descent(propagator).run()
    if stuck == 0:
        return _answer(propagator, log)
    # A fixpoint leaves each binary clause true or untouched, so no decision had a part in this.
    if contracts_on():
        both = _fails_alone(propagator, stuck) and _fails_alone(propagator, stuck ^ 1)
        confirm("both values fail at level 0", None if both else f"variable {problem.name(stuck)}")
    if log is not None:
        elaborator = Elaborator(problem, log)
        elaborator.lemma(vec[i32]([stuck]))
        elaborator.finish()
    return None


def _fails_alone(propagator: Propagator, literal: i32) -> bool:
    propagator.trail.backtrack(0)
    propagator.decide(literal)
    return propagator.propagate() != NONE


def _answer(propagator: Propagator, log: ProofLog | None) -> vec[i32] | None:
    if propagator.root_conflict == NONE:
        propagator.check_model()
        return propagator.trail.true_literals()
    propagator.check_state(at_fixpoint=False)
    if log is not None:
        Roots(propagator, log).refute()
    return None


class _Descent:
    def __init__(self, propagator: Propagator) -> None:
        self.propagator = propagator
        self._decisions: i64 = 0
        self._conflicts: i64 = 0
        self._backtracks: i64 = 0

    def run(self) -> i32:
        """Return the positive literal of a variable whose values both fail, or 0 at an answer."""
        propagator, pace = self.propagator, Pace()
        try:
            if propagator.propagate() != NONE:
                self._conflicts += 1
                return 0
            for literal in range(i64(2), 2 * propagator.problem.variables + 2, 2):
                free = propagator.trail.values[literal] == 0
                if free and not self._settle(propagator.problem.first_literal(i32(literal))):
                    return i32(literal)
                pace.step(1)
            return 0
        finally:
            tally("decisions", self._decisions)
            tally("conflicts", self._conflicts)
            tally("backtracks", self._backtracks)
            tally("propagations", propagator.propagations)
            tally("work", propagator.work)

    def _settle(self, literal: i32) -> bool:
        """Keep the value whose look-ahead is first to end without a conflict."""
        budget: i64 = _FIRST_BUDGET
        while True:
            self.propagator.decide(literal)
            outcome = self.propagator.propagate_within(budget)
            if self._keeps(outcome):
                return True
            literal ^= 1
            if outcome != UNFINISHED:
                self.propagator.decide(literal)
                return self._keeps(self.propagator.propagate())
            budget *= 2

    def _keeps(self, outcome: i64) -> bool:
        if outcome != UNFINISHED:
            self._decisions += 1
        if outcome >= 0:
            self._conflicts += 1
            self._backtracks += 1
        if outcome != NONE:
            self.propagator.trail.backtrack(self.propagator.trail.level - 1)
        return outcome == NONE
