"""SLUR with interleaved look-aheads (Vlček, Algorithm 3), which also decides 2-CNF.

The two values of a variable take turns under a doubling budget, so the work that is undone is
within a constant factor of the work that is kept.
"""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit.engine.checks.conditions import Conditions
from hyperunit.engine.proof.elaborator import Elaborator
from hyperunit.engine.proof.log import ProofLog
from hyperunit.engine.proof.roots import Roots
from hyperunit.engine.shapes import not_binary
from hyperunit.engine.state.problem import Problem
from hyperunit.engine.state.propagator import UNFINISHED, Propagator
from hyperunit.engine.state.store import NONE
from hyperunit.engine.vlcek.slur_contracts import SlurContracts
from hyperunit_reference.runtime.contracts import confirm, contracts_on
from hyperunit_reference.runtime.giving_up import GiveUp
from hyperunit_reference.runtime.limits import checkpoint, report_progress
from hyperunit_reference.runtime.run import tally

_FIRST_BUDGET: Final = 16
_NO_BUDGET: Final = 1 << 60
_VARIABLES_PER_REPORT: Final = 1 << 14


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
        return propagator.trail.true_literals()
    if log is not None:
        Roots(propagator, log).refute()
    return None


class _Descent:
    def __init__(self, propagator: Propagator) -> None:
        self.propagator = propagator
        self._conditions = Conditions()
        self._contracts = SlurContracts(propagator, self._conditions) if contracts_on() else None
        self._decisions: i64 = 0
        self._conflicts: i64 = 0
        self._backtracks: i64 = 0

    def run(self) -> i32:
        """Return the positive literal of a variable whose values both fail, or 0 at an answer."""
        propagator = self.propagator
        try:
            stuck = self._descend()
            if stuck == 0 and self._contracts is not None:
                self._contracts.check_answer(propagator.root_conflict == NONE)
            return stuck
        finally:
            self._conditions.hand_over()
            tally("decisions", self._decisions)
            tally("conflicts", self._conflicts)
            tally("backtracks", self._backtracks)
            tally("propagations", propagator.propagations)
            tally("work", propagator.work)

    def _descend(self) -> i32:
        propagator, contracts, problem = self.propagator, self._contracts, self.propagator.problem
        conflict = propagator.propagate()
        if contracts is not None:
            contracts.check_start(conflict)
        if conflict != NONE:
            self._conflicts += 1
            return 0
        for literal in range(i64(2), 2 * problem.variables + 2, 2):
            if (literal >> 1) % _VARIABLES_PER_REPORT == 0:
                report_progress(f"{propagator.trail.size:,} of {problem.variables:,} variables set")
                checkpoint()
            if propagator.trail.values[literal] == 0:
                if contracts is not None:
                    contracts.check_choice(i32(literal))
                if not self._settle(problem.first_literal(i32(literal))):
                    return i32(literal)
                if contracts is not None:
                    contracts.check_round()
        return 0

    def _settle(self, literal: i32) -> bool:
        """Keep the value whose look-ahead is first to end without a conflict."""
        budget: i64 = _FIRST_BUDGET
        while True:
            outcome = self._look_ahead(literal, budget)
            if outcome == NONE:
                return True
            literal ^= 1
            if outcome != UNFINISHED:
                return self._look_ahead(literal, _NO_BUDGET) == NONE
            budget *= 2

    def _look_ahead(self, literal: i32, budget: i64) -> i64:
        """Returns what the propagator does. All but a fixpoint is undone."""
        propagator, contracts = self.propagator, self._contracts
        propagator.decide(literal)
        outcome = propagator.propagate_within(budget)
        if contracts is not None:
            contracts.check_look_ahead(literal, outcome)
        if outcome != UNFINISHED:
            self._decisions += 1
        if outcome >= 0:
            self._conflicts += 1
            self._backtracks += 1
        if outcome != NONE:
            propagator.trail.backtrack(propagator.trail.level - 1)
            if contracts is not None:
                contracts.check_undoing()
        return outcome
