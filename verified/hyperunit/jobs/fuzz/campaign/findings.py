"""Counts outcomes, merges alike faults, and picks the few cases that are worth shrinking."""

from collections import Counter, deque
from dataclasses import dataclass, field, replace
from typing import Final

from hyperunit.jobs.fuzz.examining import Likeness, Outcome, likeness
from hyperunit.jobs.fuzz.judging import Fault
from hyperunit.jobs.fuzz.result import Ending, Failure, FuzzResult
from hyperunit.jobs.fuzz.saving import Folder
from hyperunit.jobs.fuzz.shrinker import Shrink
from hyperunit_proofs.cases.formulas.case import Case
from hyperunit_proofs.cases.formulas.edits import Size, size
from hyperunit_proofs.cases.shrinker import TINY

_FIRST_FEW: Final = 3
"""So many cases of a finding are shrunk whatever their size. A later one must be far smaller."""


@dataclass
class Group:
    """Alike faults: the smallest so far, and the shrinks that are still to run, in order."""

    failure: Failure
    count: int = 0
    fewest_clauses: int = 0
    best: Size | None = None
    """Of the shrinks that have ended."""
    shrinks: deque[Shrink] = field(default_factory=deque)


@dataclass
class Tally:
    """The counts of a run."""

    verdicts: Counter[bool | None] = field(default_factory=Counter)
    unknown: int = 0
    variants: int = 0

    def add(self, outcome: Outcome) -> None:
        """Count one case."""
        self.verdicts[outcome.satisfiable] += 1
        self.unknown += outcome.unknown
        self.variants += outcome.variants

    def result(
        self, failures: list[Failure], seed: int, seconds: float, ending: Ending
    ) -> FuzzResult:
        """The counts, with the findings."""
        cases, yes, no = self.verdicts.total(), self.verdicts[True], self.verdicts[False]
        return FuzzResult(
            cases, tuple(failures), yes, no, self.unknown, self.variants, seed, seconds, ending
        )


class Findings:
    """What it holds depends only on the order of the faults, never on when a shrink returns."""

    def __init__(self, folder: Folder, only: str | None) -> None:
        self.groups: dict[Likeness, Group] = {}
        self._folder, self._only = folder, only

    def add(self, index: int, case: Case, fault: Fault) -> None:
        """Count a fault. The first of its kind is saved at once, as it stands."""
        key, clauses = likeness(fault), len(case.clauses)
        if key not in self.groups:
            failure = replace(self._folder.save(case, fault), first_case=index)
            self.groups[key] = Group(failure, fewest_clauses=clauses)
        group = self.groups[key]
        group.count += 1
        first_few = 1 if fault.kind == "time-out" else _FIRST_FEW
        promising = group.count <= first_few or 2 * clauses < group.fewest_clauses
        if promising and not _is_settled(group):
            group.shrinks.append(Shrink(case, fault, self._only))
            group.fewest_clauses = min(group.fewest_clauses, clauses)

    def advance(self, shrink: Shrink) -> None:
        """Take back the first shrink of a group after its turn, and save what it has gained."""
        group = self.groups[likeness(shrink.fault)]
        group.shrinks[0] = shrink
        earlier = group.failure
        if group.best is None or size(shrink.case) < group.best:
            saved = self._folder.save(shrink.case, shrink.fault)
            group.failure = replace(saved, first_case=earlier.first_case, shrunk=shrink.done)
            if earlier.file != saved.file:
                self._folder.withdraw(earlier)
            if shrink.done:
                group.best = size(shrink.case)
        if shrink.done:
            group.shrinks.popleft()
        if _is_settled(group):
            group.shrinks.clear()

    def failures(self) -> list[Failure]:
        """One for each group, in the order in which they were found."""
        return [replace(group.failure, count=group.count) for group in self.groups.values()]


def _is_settled(group: Group) -> bool:
    return group.best is not None and group.best[0] <= TINY
