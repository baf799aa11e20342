"""Makes a failing formula smaller while its fault remains.

A shrink can be paused after any question and go on in another process. Its budget counts
questions and literals, not seconds, so its result does not depend on where it was paused.
"""

import random
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Final

from hyperunit.jobs.fuzz.case import Case
from hyperunit.jobs.fuzz.examining import likeness
from hyperunit.jobs.fuzz.formulas.cases import is_within
from hyperunit.jobs.fuzz.judging import Fault
from hyperunit.jobs.fuzz.shrinking.edits import Pass, nudged, passes, size

BUDGET: Final = 4000
"""In questions about a small formula."""
HANG_COST: Final = 100
TINY: Final = 2
"""With this many clauses, a formula is not worth a second attempt."""

_LITERALS_PER_QUESTION: Final = 1000
_EFFORT_PER_CLAUSE: Final = 100
_MOST_EFFORT: Final = 1000
_NUDGES_PER_ROUND: Final = 40

Faults = Callable[[Case], list[Fault]]


@dataclass
class Shrink:
    """The smallest formula so far with its fault, and what to try on it next."""

    case: Case
    fault: Fault
    only: str | None = None
    budget: int = BUDGET
    done: bool = False
    hangs: int = 0
    patient: bool = False
    """Whether a brief wait has proved too brief to tell a hang."""
    _passes: list[Pass] = field(default_factory=list)
    _position: int = 0
    _changed: bool = True
    _nudges: int = 0
    _budget_at_gain: int = BUDGET

    def advance(self, faults: Faults, should_pause: Callable[[], bool]) -> None:
        """Go on until the shrink is done, or is told to pause."""
        while not self.done and not should_pause():
            if self.budget <= 0:
                self._finish(faults)
            elif self._passes:
                self._run_pass(faults, should_pause)
            elif self._nudges:
                self._nudge(faults)
            elif self._changed:
                self._passes, self._changed = passes(self.case), False
            elif self._is_worth_nudging():
                self._nudges = _NUDGES_PER_ROUND
            else:
                self.done = True

    def _run_pass(self, faults: Faults, should_pause: Callable[[], bool]) -> None:
        edits, present = self._passes[0](self.case), size(self.case)
        while self._position < len(edits):
            if self.budget <= 0 or should_pause():
                return
            candidate = edits[self._position]()
            if size(candidate) < present and self._adopts(candidate, faults):
                return
            self._position += 1
        self._passes, self._position = self._passes[1:], 0

    def _is_worth_nudging(self) -> bool:
        clauses = len(self.case.clauses)
        effort = min(_EFFORT_PER_CLAUSE * (clauses - TINY), _MOST_EFFORT)
        return self._budget_at_gain - self.budget < effort

    def _nudge(self, faults: Faults) -> None:
        self._nudges -= 1
        candidate = nudged(self.case, random.Random(self.budget))
        if candidate == self.case or not self._is_allowed(candidate):
            self.budget -= 1
        else:
            self._adopts(candidate, faults)

    def _is_allowed(self, candidate: Case) -> bool:
        return self.only is None or is_within(candidate, self.only)

    def _finish(self, faults: Faults) -> None:
        """With the budget spent, renumbering still gets its one question."""
        candidate = passes(self.case)[-1](self.case)[0]()
        if size(candidate) < size(self.case):
            self._adopts(candidate, faults)
        self.done = True

    def _adopts(self, candidate: Case, faults: Faults) -> bool:
        if not self._is_allowed(candidate):
            return False
        found = faults(candidate)
        self.budget -= 1 + sum(map(len, candidate.clauses)) // _LITERALS_PER_QUESTION
        if any(fault.kind == "time-out" for fault in found):
            self.hangs += 1
            self.budget -= HANG_COST
        for fault in found:
            if likeness(fault) == likeness(self.fault):
                if len(candidate.clauses) < len(self.case.clauses):
                    self._budget_at_gain = self.budget
                self.case, self.fault, self._changed = candidate, fault, True
                return True
        return False
