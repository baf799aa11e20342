"""Conditions that are checked too often for each check to be reported as it is made."""

from typing import final

from mypy_extensions import i64

from hyperunit_reference.runtime.contracts import confirm
from hyperunit_reference.runtime.run import active_run


@final
class Condition:
    """One fact, under each name that the reference algorithm has for it."""

    def __init__(self, names: tuple[str, ...]) -> None:
        self.names = names
        self.checks: i64 = 0

    def expect(self, holds: bool, fault: str) -> None:
        """Make one check. `fault` says what is wrong if it fails."""
        if not holds:
            self._fail(fault)
        self.checks += 1

    def expect_none(self, clause: i64, fault: str) -> None:
        """Make one check, which fails if it found a clause, known by its index from 0."""
        if clause >= 0:
            self._fail(f"clause {clause + 1} {fault}")
        self.checks += 1

    def _fail(self, fault: str) -> None:
        for name in self.names:
            confirm(name, fault)


@final
class Conditions:
    """All that one run checks."""

    def __init__(self) -> None:
        self._conditions: list[Condition] = []

    def named(self, *names: str) -> Condition:
        """A condition that the run checks wherever it comes due."""
        self._conditions.append(Condition(names))
        return self._conditions[-1]

    def hand_over(self) -> None:
        """Add the counts to the run's. A count of 0 says that the condition never came due."""
        run = active_run.get()
        if run is not None:
            for condition in self._conditions:
                run.checks.update(dict.fromkeys(condition.names, condition.checks))
