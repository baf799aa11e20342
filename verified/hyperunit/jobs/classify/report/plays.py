"""Chooses how each witness is played out, and cuts a long one short."""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import Final, NamedTuple

from hyperunit.jobs.classify.report.shapes import counting_steps, flipping_steps, resolving_steps
from hyperunit.jobs.classify.report.steps import Step, brief, implied_steps, missed_steps
from hyperunit.jobs.classify.result import Verdict
from hyperunit_reference.errors import OutOfTimeError
from hyperunit_reference.logic.clauses import Clause
from hyperunit_reference.notation import ordered
from hyperunit_reference.runtime.limits import time_limit
from hyperunit_reference.vlcek.witnesses import (
    DeadEnd,
    MissingImplicate,
    NotPrime,
    OffendingClause,
    OffendingClauses,
    Unpropagated,
    Unrefuted,
)

MOST_STEPS: Final = 200
_MOST_CLAUSES: Final = 40
"""Of a larger formula, only the clauses that take part are shown."""

_LEGENDS: Final = {
    "horn": ("positive",),
    "2-cnf": ("counted",),
    "resolution-free": ("one side of the clash", "the other side"),
    "renamable-horn": ("ends up positive", "ends up negative"),
}

Reader = Callable[[], Sequence[Clause]]
"""Gives the formula's clauses, which takes time if they are many."""


class Play(NamedTuple):
    """The steps of one witness."""

    steps: list[Step]
    clauses: list[Clause]
    whole: bool
    """`clauses` is the whole formula."""
    legend: tuple[str, ...]
    """What it means that a literal is on the trail, and that its negation is."""


def play(family: str, verdict: Verdict, read: Reader, seconds: float) -> Play:
    """The last step is the verdict's explanation."""
    steps: list[Step] = []
    formula: Sequence[Clause] = ()
    try:
        with time_limit(seconds):
            formula = () if family in _LEGENDS else read()
            for step in islice(_steps(family, verdict, formula), MOST_STEPS + 1):
                steps.append(step)  # Those before a time-out are kept.
        cut = f"The steps are cut at {MOST_STEPS}. " if len(steps) > MOST_STEPS else ""
    except OutOfTimeError:
        cut = "Time ran out before the rest was played out. "
    steps = steps[:MOST_STEPS]
    whole = 0 < len(formula) <= _MOST_CLAUSES
    shown = formula if whole else dict.fromkeys(c for step in steps for c in step.clauses)
    last = steps[-1].trail if steps and family in _LEGENDS else ()
    steps.append(Step(cut + verdict.explanation, last))
    return Play(steps, list(shown), whole, _LEGENDS.get(family, ("true", "false")))


def _steps(family: str, verdict: Verdict, formula: Sequence[Clause]) -> Iterator[Step]:
    match verdict.witness:
        case Unpropagated(assignment, missed):
            yield from missed_steps(formula, assignment, missed, verdict.level)
        case Unrefuted(assignment) | DeadEnd(assignment):
            yield from missed_steps(formula, assignment, None, verdict.level)
        case NotPrime(clause, implicate):
            yield Step(f"Shorten {brief(clause)} to {brief(implicate)}.", (), (clause,))
            yield from implied_steps(formula, implicate)
        case MissingImplicate(clause):
            yield from implied_steps(formula, clause)
        case OffendingClause(clause) if family == "irredundant":
            yield Step(f"Set the clause {brief(clause)} aside.", (), (clause,))
            yield from implied_steps([other for other in formula if other != clause], clause)
        case OffendingClause(clause):
            yield Step(f"Take the clause {brief(clause)}.", (), (clause,))
            if family == "horn":
                positive = sorted(literal for literal in clause if literal > 0)
                yield from counting_steps(clause, positive[:2], "positive literal")
            else:
                yield from counting_steps(clause, ordered(clause)[:3], "literal")
        case OffendingClauses(clauses):
            listed = ordered(clauses)
            yield Step(f"Take these {len(listed):,} clauses.", (), tuple(listed))
            resolves = family == "resolution-free"
            yield from resolving_steps(*listed) if resolves else flipping_steps(listed)
