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
from hyperunit.engine.state.propagator import UNFINISHED, Core
from hyperunit.engine.state.store import NONE
from hyperunit_reference.runtime.contracts import confirm, contracts_on
from hyperunit_reference.runtime.giving_up import GiveUp
from hyperunit_reference.runtime.run import tally

_FIRST_BUDGET: Final = 16


def slur(problem: Problem, log: ProofLog | None) -> vec[i32] | None:
    """A model, or None if unit propagation refutes the formula. Gives up rather than backtrack."""
    core = Core(problem)
    stuck = _Descent(core).run()
    if stuck != 0:
        raise GiveUp(f"both values of variable {problem.name(stuck)} lead to a conflict")
    return _answer(core, log)


def two_cnf(problem: Problem, log: ProofLog | None) -> vec[i32] | None:
    """A model of a formula whose clauses have at most two literals, or None."""
    if contracts_on():
        number = not_binary(problem)
        confirm("F is a 2-CNF", f"clause {number} has three literals" if number else None)
    core = Core(problem)
    stuck = _Descent(core).run()
    if stuck == 0:
        return _answer(core, log)
    # A fixpoint leaves each binary clause true or untouched, so no decision had a part in this.
    if contracts_on():
        both = _fails_alone(core, stuck) and _fails_alone(core, stuck ^ 1)
        confirm("both values fail at level 0", None if both else f"variable {problem.name(stuck)}")
    if log is not None:
        elaborator = Elaborator(problem, log)
        elaborator.lemma(vec[i32]([stuck]))
        elaborator.finish()
    return None


def _fails_alone(core: Core, literal: i32) -> bool:
    core.trail.backtrack(0)
    core.decide(literal)
    return core.propagate() != NONE


def _answer(core: Core, log: ProofLog | None) -> vec[i32] | None:
    if core.root_conflict == NONE:
        core.check_model()
        return core.trail.true_literals()
    core.check_state(at_fixpoint=False)
    if log is not None:
        Roots(core, log).refute()
    return None


class _Descent:
    def __init__(self, core: Core) -> None:
        self.core = core
        self._decisions: i64 = 0
        self._conflicts: i64 = 0
        self._backtracks: i64 = 0

    def run(self) -> i32:
        """Return the positive literal of a variable whose values both fail, or 0 at an answer."""
        core, pace = self.core, Pace()
        try:
            if core.propagate() != NONE:
                self._conflicts += 1
                return 0
            for literal in range(i64(2), 2 * core.problem.variables + 2, 2):
                if core.trail.values[literal] == 0 and not self._settle(i32(literal)):
                    return i32(literal)
                pace.step(1)
            return 0
        finally:
            tally("decisions", self._decisions)
            tally("conflicts", self._conflicts)
            tally("backtracks", self._backtracks)
            tally("propagations", core.propagations)
            tally("work", core.work)

    def _settle(self, literal: i32) -> bool:
        """Keep the value whose look-ahead is first to end without a conflict."""
        budget: i64 = _FIRST_BUDGET
        while True:
            self.core.decide(literal)
            outcome = self.core.propagate_within(budget)
            if self._keeps(outcome):
                return True
            literal ^= 1
            if outcome != UNFINISHED:
                self.core.decide(literal)
                return self._keeps(self.core.propagate())
            budget *= 2

    def _keeps(self, outcome: i64) -> bool:
        if outcome != UNFINISHED:
            self._decisions += 1
        if outcome >= 0:
            self._conflicts += 1
            self._backtracks += 1
        if outcome != NONE:
            self.core.trail.backtrack(self.core.trail.level - 1)
        return outcome == NONE
