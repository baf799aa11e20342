"""The two jobs that a worker does. Each comes back within seconds, done or not."""

import time
from collections.abc import Callable
from copy import copy
from dataclasses import dataclass, replace
from typing import Final

from hyperunit.jobs.fuzz.examining import Likeness, Outcome, likeness
from hyperunit.jobs.fuzz.judging import Fault
from hyperunit.jobs.fuzz.modes.dispatch import Examine, case_for, examiner
from hyperunit.jobs.fuzz.shrinker import Shrink
from hyperunit.jobs.fuzz.targets.kinds import Target
from hyperunit_proofs.cases.formulas.case import Case

_TURN_SECONDS: Final = 2.0
_VARIANT_EVERY: Final = 4
_LEAST_PATIENCE: Final = 0.25
_SLOWER_BY: Final = 4


@dataclass(frozen=True)
class Plan:
    """All that decides what a case is, and what becomes of it."""

    target: Target
    seed: int
    only: str | None


def search(plan: Plan, indices: range, known: frozenset[Likeness], seconds: float) -> list[Outcome]:
    """The outcomes of the first few cases, one at least. A new fault is brought back at once."""
    outcomes: list[Outcome] = []
    with examiner(plan.target, plan.only) as examine:
        is_over = _timer(min(seconds, _TURN_SECONDS))
        for index in indices:
            case = case_for(plan.target, plan.seed, index, plan.only)
            outcomes.append(examine(case, index % _VARIANT_EVERY == 0))
            if is_over() or any(likeness(fault) not in known for _, fault in outcomes[-1].faults):
                break
    return outcomes


def shrink_further(plan: Plan, before: Shrink) -> Shrink:
    """Give a shrink one turn. Once a hang has been met, the solver gets little time to answer."""
    shrink, is_hang = copy(before), before.fault.kind == "time-out"
    hurried = (is_hang or before.hangs > 0) and not before.patient
    target = replace(plan.target, seconds=_patience(plan.target)) if hurried else plan.target
    turn = _TURN_SECONDS + (plan.target.seconds if is_hang else 0)
    with examiner(target, plan.only) as examine:
        shrink.advance(lambda case: _faults(examine, case), _timer(turn))
    if is_hang and hurried and shrink.case != before.case:
        return _confirmed(plan, shrink) or replace(before, patient=True)
    return shrink


def _confirmed(plan: Plan, shrink: Shrink) -> Shrink | None:
    """The shrink, if its formula also outlasts the full time for a case."""
    with examiner(plan.target, plan.only) as examine:
        for fault in _faults(examine, shrink.case):
            if likeness(fault) == likeness(shrink.fault):
                return replace(shrink, fault=fault)
    return None


def _patience(target: Target) -> float:
    """Several times what the solver needs to start, as timed on a trivial formula."""
    with examiner(target, None) as examine:
        start = time.monotonic()
        examine(Case(((1,),), 1), False)
        needed = time.monotonic() - start
    usual = 0 if needed >= target.seconds else _SLOWER_BY * needed
    return min(target.seconds, max(_LEAST_PATIENCE, usual))


def _faults(examine: Examine, case: Case) -> list[Fault]:
    return [fault for shown_by, fault in examine(case, False).faults if shown_by == case]


def _timer(seconds: float) -> Callable[[], bool]:
    end = time.monotonic() + seconds
    return lambda: time.monotonic() >= end
