"""Shrinks a formula on which a solver fails. A long formula or a hang costs more of the budget."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from random import Random
from typing import Final

from hyperunit.jobs.fuzz.examining import likeness
from hyperunit.jobs.fuzz.formulas.cases import is_within
from hyperunit.jobs.fuzz.judging import Fault
from hyperunit_proofs.cases.formulas import edits
from hyperunit_proofs.cases.formulas.case import Case
from hyperunit_proofs.cases.shrinker import Pass, Shrinker

HANG_COST: Final = 100

_LITERALS_PER_QUESTION: Final = 1000

Faults = Callable[[Case], list[Fault]]


@dataclass
class Shrink(Shrinker[Case]):
    """The smallest formula so far, with its fault."""

    fault: Fault
    only: str | None = None
    hangs: int = 0
    patient: bool = False
    """Whether a brief wait has proved too brief to tell a hang."""

    def advance(self, faults: Faults, should_pause: Callable[[], bool]) -> None:
        """Go on until the shrink is done, or is told to pause."""
        self.run(partial(self._keeps_the_fault, faults), should_pause)

    def size(self, case: Case) -> edits.Size:
        return edits.size(case)

    def passes(self) -> list[Pass[Case]]:
        return [*edits.passes(self.case)]

    def nudged(self, rng: Random) -> Case | None:
        candidate = edits.nudged(self.case, rng)
        return candidate if candidate != self.case and self._is_allowed(candidate) else None

    def last_edit(self) -> Case:
        """Renumbering."""
        return edits.passes(self.case)[-1](self.case)[0]()

    def _is_allowed(self, candidate: Case) -> bool:
        return self.only is None or is_within(candidate, self.only)

    def _keeps_the_fault(self, faults: Faults, candidate: Case) -> bool:
        if not self._is_allowed(candidate):
            return False
        found = faults(candidate)
        self.budget -= 1 + sum(map(len, candidate.clauses)) // _LITERALS_PER_QUESTION
        if any(fault.kind == "time-out" for fault in found):
            self.hangs += 1
            self.budget -= HANG_COST
        for fault in found:
            if likeness(fault) == likeness(self.fault):
                self.fault = fault
                return True
        return False
