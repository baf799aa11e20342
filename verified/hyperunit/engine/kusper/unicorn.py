"""Unicorn-SAT (Kusper, Algorithm 5.1), in time linear in the length of the formula.

Each variable is assigned at most once, so each occurrence is visited at most once. A clause enters
a bucket once, and once more for each literal that it loses. The least length falls by at most one
with each such loss, which bounds the search for the first bucket that is not empty.
"""

from typing import final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from hyperunit.engine.checks.conditions import Conditions
from hyperunit.engine.kusper.residual import Residual
from hyperunit.engine.kusper.resolution_free import resolving_pair
from hyperunit.engine.kusper.steps import KusperSteps
from hyperunit.engine.kusper.unicorn_contracts import UnicornContracts
from hyperunit.engine.proof.elaborator import Elaborator
from hyperunit.engine.proof.log import ProofLog
from hyperunit.engine.state.occurrences import PACE, Occurrences
from hyperunit.engine.state.problem import Problem
from hyperunit.engine.state.store import NONE
from hyperunit.engine.state.vectors import filled, prefetch
from hyperunit_reference.runtime.contracts import contracts_on
from hyperunit_reference.runtime.giving_up import GiveUp
from hyperunit_reference.runtime.limits import checkpoint


def unicorn(problem: Problem, log: ProofLog | None) -> vec[i32] | None:
    """Find a model of a resolution-free formula, or None if X[A] holds the empty clause."""
    pair = resolving_pair(problem, -1) if contracts_on() and problem.occurrences is None else None
    known, problem.occurrences = problem.occurrences, None
    lists = known if isinstance(known, Occurrences) else Occurrences(problem)
    if problem.seeded:
        lists.sort_literals()  # A lucky negation keeps the first literal, so the seed now picks it.
    residual, conditions = Residual(lists), Conditions()
    steps = KusperSteps(residual)
    contracts = UnicornContracts(residual, conditions) if contracts_on() else None
    try:
        if contracts is not None:
            contracts.check_input(NONE if pair is None else pair[0] - 1)
        if not residual.assume() or residual.empty > 0:
            if log is not None:
                Elaborator(problem, log).finish()
            return None
        _satisfy(residual, steps, contracts)
        return residual.trail.true_literals()
    finally:
        steps.hand_over()
        conditions.hand_over()


def _satisfy(residual: Residual, steps: KusperSteps, contracts: UnicornContracts | None) -> None:
    lists, buckets = residual.lists, _Buckets(residual)
    if contracts is not None:
        contracts.check_entry()
    while residual.size > 0 and residual.empty == 0:
        clause = buckets.take_minimal()
        end = lists.end(clause)
        residual.prefetch(lists.first(clause), end)
        if contracts is not None:
            contracts.check_choice(clause)
        kept = residual.next_unassigned(lists.first(clause), end)
        steps.sub_model(kept, end)
        residual.propagate_lucky_negation(kept, end)
        if contracts is not None:
            contracts.check_round()
    if residual.empty > 0:
        raise GiveUp("a lucky negation made a clause false, so the formula is not resolution-free")
    if contracts is not None:
        contracts.check_result()
    steps.satisfied()


@final
class _Buckets:
    """A stack of clauses for each length. An entry is stale once its clause has another length."""

    def __init__(self, residual: Residual) -> None:
        self._residual = residual
        self._tops = filled(NONE, residual.lists.problem.variables + 1)
        self._entries = vec[i32](capacity=4 * residual.size)
        """Pairs: a clause, and the place of the entry below it."""
        self._least: i64 = 0
        self._changes_seen: i64 = residual.change_count
        problem = residual.lists.problem
        if problem.seeded:
            for number in problem.shuffled(vec[i32](list(range(len(residual.lengths))))):
                self._push(i64(number))
        else:
            for clause in range(i64(len(residual.lengths)) - 1, -1, -1):
                self._push(clause)

    def take_minimal(self) -> i64:
        """A shortest clause of S, which must not be the empty formula."""
        residual = self._residual
        for position in range(self._changes_seen, residual.change_count):
            if residual.changes[position] >= 0:
                clause = i64(residual.changes[position])
                prefetch(residual.lists.references, clause)
                self._push(clause)
        self._changes_seen = residual.change_count
        while True:
            self._count_step()
            top = i64(self._tops[self._least])
            if top == NONE:
                self._least += 1
                continue
            clause = i64(self._entries[top])
            self._tops[self._least] = self._entries[top + 1]
            if i64(residual.lengths[clause]) == self._least:
                return clause

    def _push(self, clause: i64) -> None:
        self._count_step()
        length = i64(self._residual.lengths[clause])
        if length >= 0:
            top: i64 = len(self._entries)
            self._entries = append(append(self._entries, i32(clause)), self._tops[length])
            self._tops[length] = i32(top)
            if length < self._least:
                self._least = length

    def _count_step(self) -> None:
        self._residual.work += 1
        if self._residual.work & PACE == PACE:
            checkpoint()
