"""What a fuzzing campaign or a replay hands back."""

from dataclasses import dataclass
from typing import Literal

from hyperunit.base.display import attributes, displayed

Ending = Literal["completed", "stop-after", "timeout", "interrupted"]


@displayed(attributes("kind", "clauses", "file"))
@dataclass(frozen=True)
class Failure:
    """One finding: the smallest formula that is known to show a fault."""

    kind: str
    clauses: tuple[tuple[int, ...], ...]
    variables: int
    file: str | None
    expected: str
    observed: str
    who: str
    """The solver, or which of our algorithms and engines."""
    replay: str | None
    """A shell command that runs the file again."""
    count: int = 1
    """The cases that failed alike."""
    first_case: int = 0
    """The number of the first of them, from 0."""
    shrunk: bool = False
    """Whether a shrink came to its end."""
    script: str | None = None
    """For an incremental solver: the calls, as Python that fails while the fault is there."""


@displayed(attributes("ok", "cases", "ending", "failures"))
@dataclass(frozen=True)
class FuzzResult:
    """How many cases were run, and what they showed."""

    cases: int
    failures: tuple[Failure, ...]
    satisfiable: int
    unsatisfiable: int
    """With `satisfiable`, the cases that Z3 decided."""
    unknown: int
    """The cases on which a solver answered UNKNOWN, which is no fault."""
    variants: int
    """The renamed, flipped and shuffled copies that were run besides the cases."""
    seed: int
    seconds: float
    ending: Ending

    def __bool__(self) -> bool:
        """The same as `ok`."""
        return self.ok

    @property
    def ok(self) -> bool:
        """Whether all that was asked for was run, and showed no fault."""
        return not self.failures and self.ending == "completed"


class FuzzInterrupted(KeyboardInterrupt):
    """Ctrl-C during `fuzz`. Its `result` holds what had been found."""

    def __init__(self, result: FuzzResult) -> None:
        super().__init__()
        self.result = result
