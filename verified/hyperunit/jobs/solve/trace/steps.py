"""Turns the stream of events into the rows of a step table."""

from dataclasses import dataclass
from typing import Final

from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Assignment,
    Clause,
    Formula,
    variables,
)
from hyperunit_reference.runtime.events import (
    Backtrack,
    Count,
    Decision,
    Event,
    Learnt,
    Pure,
    Satisfied,
    SubModel,
    Unit,
)

MOST_STEPS: Final = 2000
_MOST_COUNT_VARIABLES: Final = 1000
"""Python refuses to print a much longer number."""


@dataclass(frozen=True, kw_only=True)
class Step:
    """One row of a trace. In Kusper's letters the fields are i, S_i, B_i, L(B_i) and M."""

    kind: str
    level: int
    formula: Formula | None = None
    clause: Clause | None = None
    literals: Assignment | None = None
    assignment: Assignment = EMPTY
    count: int | None = None
    """For a step of kind `count`: how many assignments the formula rules out."""
    parents: tuple[Clause, Clause] | None = None
    """For a step of kind `resolvent`: the two clauses that were resolved."""


class Tracer:
    """A listener that keeps the first steps of a run."""

    def __init__(self) -> None:
        self.steps: list[Step] = []
        self._assignments = [EMPTY]
        self._is_kusper = False

    def __call__(self, event: Event) -> None:
        if len(self.steps) < MOST_STEPS:
            self.steps.append(self._step(event))
        elif len(self.steps) == MOST_STEPS:
            self.steps.append(Step(kind="cut", level=len(self._assignments)))

    def _step(self, event: Event) -> Step:
        # Kusper's i is the level that comes next. Elsewhere a level is a number of decisions.
        self._is_kusper |= isinstance(event, SubModel)
        looks_ahead = self._is_kusper or isinstance(event, Decision | Backtrack)
        level = len(self._assignments) - (not looks_ahead)
        if isinstance(event, SubModel | Decision):
            self._assignments.append(self._assignments[-1] | event.literals)
        elif isinstance(event, Unit | Pure):
            self._assignments[-1] |= event.literals
        elif isinstance(event, Learnt):
            del self._assignments[event.level + 1 :]
        elif isinstance(event, Backtrack):
            self._assignments.pop()
            level -= 1
        return Step(
            kind=event.kind,
            level=level,
            formula=NO_CLAUSES if isinstance(event, Satisfied) else getattr(event, "formula", None),
            clause=getattr(event, "clause", None),
            literals=getattr(event, "literals", None),
            assignment=self._assignments[-1],
            count=event.total if isinstance(event, Count) and _is_printable(event) else None,
            parents=getattr(event, "parents", None),
        )


def _is_printable(count: Count) -> bool:
    return len(variables(count.formula)) <= _MOST_COUNT_VARIABLES
