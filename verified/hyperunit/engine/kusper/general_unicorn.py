"""General Unicorn-SAT (Kusper, Algorithm 9.1), with the choices of the paper's examples.

The resolvent of B and the negation of L(B) is B without the literal that L(B) kept. It subsumes
the resolvents before it, and the next lucky negation satisfies them all. So none is stored: a
level only moves on to the next literal of its clause.
"""

from typing import final

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit.engine.checks.conditions import Conditions
from hyperunit.engine.kusper.general_contracts import GeneralContracts
from hyperunit.engine.kusper.residual import Residual
from hyperunit.engine.kusper.steps import KusperSteps
from hyperunit.engine.kusper.tournament import Tournament
from hyperunit.engine.proof.elaborator import Elaborator
from hyperunit.engine.proof.log import ProofLog
from hyperunit.engine.state.occurrences import Occurrences
from hyperunit.engine.state.problem import Problem
from hyperunit.engine.state.vectors import filled
from hyperunit_reference.runtime.contracts import contracts_on


def general_unicorn(problem: Problem, log: ProofLog | None) -> vec[i32] | None:
    """Find a model of any formula, or None if there is none."""
    lists = Occurrences(problem)
    lists.sort_literals()
    residual = Residual(lists)
    steps = KusperSteps(residual)
    elaborator = None if log is None else Elaborator(problem, log)
    conditions = Conditions()
    contracts = GeneralContracts(residual, conditions) if contracts_on() else None
    try:
        if contracts is not None:
            contracts.check_input()
        possible = residual.assume()
        if contracts is not None:
            contracts.check_entry()
        if possible and _Search(residual, steps, elaborator, contracts).run():
            return residual.trail.true_literals()
        if contracts is not None:
            contracts.check_refutation()
        if elaborator is not None:
            elaborator.finish()
        return None
    finally:
        steps.hand_over()
        conditions.hand_over()


@final
class _Search:
    """B of level k is the literals from `_kept[k]` to `_ends[k]` that lower levels leave open."""

    def __init__(
        self,
        residual: Residual,
        steps: KusperSteps,
        elaborator: Elaborator | None,
        contracts: GeneralContracts | None,
    ) -> None:
        self._residual = residual
        self._steps = steps
        self._elaborator = elaborator
        self._tournament = Tournament(residual)
        self._contracts = contracts
        most_levels = residual.lists.problem.variables
        self._kept = filled(0, most_levels)
        self._ends = filled(0, most_levels)
        self._change_counts = filled(0, most_levels)

    def run(self) -> bool:
        """Whether S has a model. If so, the trail is one."""
        residual, lists, contracts = self._residual, self._residual.lists, self._contracts
        while residual.size > 0:
            if residual.empty == 0:
                clause = self._tournament.winner()
                if contracts is not None:
                    contracts.check_choice(clause)
                end = lists.end(clause)
                self._open(residual.next_unassigned(lists.first(clause), end), end)
            else:
                self._steps.conflict()
                if contracts is not None:
                    contracts.check_conflict()
                if not self._backtrack():
                    return False
        if contracts is not None:
            contracts.check_model()
        self._steps.satisfied()
        return True

    def _backtrack(self) -> bool:
        """Close levels until one has a resolvent that is not empty, and try that."""
        residual = self._residual
        while residual.trail.level > 0:
            level = residual.trail.level - 1
            self._close(i64(self._change_counts[level]))
            end = i64(self._ends[level])
            kept = residual.next_unassigned(i64(self._kept[level]) + 1, end)
            self._steps.backtrack(kept, end)
            if self._contracts is not None:
                self._contracts.check_backtrack(kept, end)
            if kept < end:
                self._open(kept, end)
                return True
        return False

    def _open(self, kept: i64, end: i64) -> None:
        residual, trail = self._residual, self._residual.trail
        size, change_count = trail.size, residual.change_count
        self._kept[trail.level] = i32(kept)
        self._ends[trail.level] = i32(end)
        self._change_counts[trail.level] = i32(change_count)
        self._steps.sub_model(kept, end)
        trail.open_level()
        residual.propagate_lucky_negation(kept, end)
        if self._contracts is not None:
            self._contracts.check_opening()
        # A level that fails at once is undone before the tournament is asked again.
        if residual.empty == 0:
            self._tournament.notice(residual.changes, change_count, residual.change_count)
        if self._elaborator is not None:
            self._elaborator.open(trail.literals[size : trail.size])

    def _close(self, change_count: i64) -> None:
        residual = self._residual
        if residual.empty == 0:
            self._tournament.notice(residual.changes, change_count, residual.change_count)
        residual.close_level(change_count)
        if self._elaborator is not None:
            self._elaborator.close()
