"""DPLL (Vlček, Algorithm 2). It branches on the least variable of the first open clause."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit.engine.checks.conditions import Conditions
from hyperunit.engine.proof.elaborator import Elaborator
from hyperunit.engine.proof.log import ProofLog
from hyperunit.engine.state.problem import Problem
from hyperunit.engine.state.propagator import Propagator
from hyperunit.engine.state.store import HEADER, NONE
from hyperunit.engine.state.vectors import filled
from hyperunit.engine.vlcek.dpll_contracts import DpllContracts
from hyperunit_reference.runtime.contracts import contracts_on
from hyperunit_reference.runtime.limits import report_progress
from hyperunit_reference.runtime.run import tally

_CONFLICTS_PER_REPORT: Final = 1 << 14


def dpll(problem: Problem, log: ProofLog | None) -> vec[i32] | None:
    """A model, or None if there is none."""
    propagator = Propagator(problem)
    elaborator = None if log is None else Elaborator(problem, log)
    conditions = Conditions()
    contracts = DpllContracts(propagator, conditions) if contracts_on() else None
    search = _Search(propagator, elaborator, contracts)
    try:
        if contracts is not None:
            contracts.check_input()
        satisfiable = search.run()
        if contracts is not None:
            contracts.check_answer(satisfiable)
    finally:
        conditions.hand_over()
        tally("decisions", search.decisions)
        tally("conflicts", search.conflicts)
        tally("backtracks", search.decisions - propagator.trail.level)
        tally("propagations", propagator.propagations)
        tally("work", propagator.work)
    if satisfiable:
        return propagator.trail.true_literals()
    if elaborator is not None:
        elaborator.finish()
    return None


class _Search:
    def __init__(
        self, propagator: Propagator, elaborator: Elaborator | None, contracts: DpllContracts | None
    ) -> None:
        self.propagator = propagator
        self.elaborator = elaborator
        self.contracts = contracts
        self.decisions: i64 = 0
        self.conflicts: i64 = 0
        self._clauses = filled(0, propagator.problem.variables + 1)
        """For each level: the clause that it branches on. All earlier ones were true before it."""
        self._second = filled(0, propagator.problem.variables + 1)
        """For each level: 1 once its first branch has failed."""

    def run(self) -> bool:
        """Search until every clause is true, or the whole tree is closed."""
        propagator, trail = self.propagator, self.propagator.trail
        while True:
            conflict = propagator.propagate()
            if self.contracts is not None:
                self.contracts.check_propagation(conflict)
            if conflict != NONE:
                self.conflicts += 1
                if self.conflicts % _CONFLICTS_PER_REPORT == 0:
                    report_progress(f"{self.conflicts:,} conflicts")
                if not self._turn():
                    return False
                continue
            clause = propagator.next_open(i64(self._clauses[trail.level]))
            if clause == NONE:
                return True
            self._clauses[trail.level + 1] = i32(clause)
            self._open(propagator.problem.first_literal(self._least_free(clause)), 0)

    def _least_free(self, clause: i64) -> i32:
        store = self.propagator.store
        least: i32 = 0
        for place in range(clause + HEADER, store.after(clause)):
            literal = store.arena[place]
            if self.propagator.trail.value(literal) == 0 and (least == 0 or literal < least):
                least = literal
        self.propagator.work += store.after(clause) - clause - HEADER
        return least

    def _open(self, literal: i32, second: i32) -> None:
        self.decisions += 1
        self.propagator.decide(literal)
        self._second[self.propagator.trail.level] = second
        if self.contracts is not None:
            self.contracts.check_branch(literal)
        if self.elaborator is not None:
            self.elaborator.open(vec[i32]([literal]))

    def _turn(self) -> bool:
        """Close levels until one has a second branch left, and open that."""
        trail = self.propagator.trail
        while trail.level > 0:
            level = trail.level
            decision = trail.literals[i64(trail.starts[level - 1])]
            trail.backtrack(level - 1)
            if self.contracts is not None:
                self.contracts.check_backtrack()
            if self.elaborator is not None:
                self.elaborator.close()
            if self._second[level] == 0:
                self._open(decision ^ 1, 1)
                return True
        return False
