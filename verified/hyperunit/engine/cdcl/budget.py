"""When a solver leaves a hard question open."""

from typing import Final, final

from mypy_extensions import i64

UNLIMITED: Final = 1 << 60


class OverBudgetError(Exception):
    """The budget is spent. The solver keeps what it has learnt, and can be asked again."""


@final
class Budget:
    """The counts, since the solver was made, at which it stops searching."""

    def __init__(self) -> None:
        self.conflicts: i64 = UNLIMITED
        self.decisions: i64 = UNLIMITED
        self.propagations: i64 = UNLIMITED
        self.work: i64 = UNLIMITED
        """This one is looked at only after a conflict, so an easy question is always answered."""
        self.halted = False
        """Another thread or a signal handler may set this, to stop the search soon."""
