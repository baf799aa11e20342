"""The resolution refutation that a run of Horn-SAT implies (Exercise 3)."""

from collections.abc import Callable
from dataclasses import dataclass

from hyperunit_reference.logic.clauses import (
    EMPTY,
    Assignment,
    Clause,
    Formula,
    resolvable,
    resolvent,
)
from hyperunit_reference.mitchell.horn import positives
from hyperunit_reference.notation import ordered
from hyperunit_reference.runtime.choosers import Chooser
from hyperunit_reference.runtime.contracts import contracted, ensure
from hyperunit_reference.runtime.events import Conflict, Event, Resolvent, Unit
from hyperunit_reference.runtime.run import emit, listening


@dataclass(frozen=True)
class Refutation:
    """Resolution steps that end in the empty clause. There are none if the input holds it."""

    steps: tuple[Resolvent, ...]


def is_refutation(refutation: Refutation, s: Formula) -> bool:
    """Each step resolves clauses of S or earlier resolvents, and the empty clause is reached."""
    known = set(s)
    for step in refutation.steps:
        if not (known.issuperset(step.parents) and resolvable(*step.parents)):
            return False
        known.add(resolvent(*step.parents) | step.clause)
    return EMPTY in known


@contracted("Mitchell, Exercise 3")
def model_or_refutation(
    horn_sat: Callable[[Formula, Chooser], Assignment | None], x: Formula, choose: Chooser
) -> Assignment | Refutation:
    """Run either version of Horn-SAT. If there is no model, resolve along the rules that fired."""
    ensure("Z refutes Γ", lambda z: not isinstance(z, Refutation) or is_refutation(z, x))
    events: list[Event] = []
    with listening(events.append):
        model = horn_sat(x, choose)
    if model is not None:
        return model
    steps = []
    for c in _needed([e.clause for e in events if isinstance(e, Unit | Conflict) and e.clause]):
        for l in ordered(c - positives(c)):
            unit = frozenset({-l})
            steps.append(Resolvent(resolvent(c, unit), (c, unit)))
            emit(steps[-1])
            c = steps[-1].clause
    return Refutation(tuple(steps))


def _needed(used: list[Clause]) -> list[Clause]:
    """The violated clause, which is the last, and the fired clauses that it depends on."""
    needed: list[Clause] = []
    wanted: set[int] = set()
    for c in reversed(used):
        if positives(c) <= wanted:
            needed.append(c)
            wanted.update(-l for l in c if l < 0)
    return needed[::-1]
