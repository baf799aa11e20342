"""Positive unit propagation in linear time, with one watched literal a clause (Section 3)."""

from collections import defaultdict, deque
from dataclasses import dataclass

from hyperunit_reference.logic.clauses import Assignment, Clause, Formula, Literal
from hyperunit_reference.logic.notation import ordered
from hyperunit_reference.mitchell.horn import conclude, is_horn, non_negative_clauses, positives
from hyperunit_reference.runtime.choosers import Chooser
from hyperunit_reference.runtime.contracts import contracted, decreases, invariant, loop, require
from hyperunit_reference.runtime.events import Unit
from hyperunit_reference.runtime.limits import paced
from hyperunit_reference.runtime.run import emit, tally


@dataclass(eq=False)
class Watch:
    """A clause of Γ⁺ with its positive literal last, and the position that is watched."""

    clause: Clause
    literals: list[Literal]
    position: int = -1


@contracted("Mitchell, Section 3")
def horn_watched(x: Formula, choose: Chooser) -> Assignment | None:
    """The unique minimal model of a Horn formula, or None if it has no model."""
    require("Γ is Horn", lambda: is_horn(x))

    # The clauses may come in any order. One choice, of where to start, keeps the time linear.
    rules = ordered(non_negative_clauses(x))
    start = rules.index(choose(frozenset(rules))) if rules else 0
    watches = [
        Watch(c, [*ordered(c - positives(c)), *positives(c)])
        for c in paced(rules[start:] + rules[:start])
    ]
    watch_lists: defaultdict[Literal, list[Watch]] = defaultdict(list)
    units: set[Literal] = set()
    queue: deque[Literal] = deque()

    def move_right(watch: Watch) -> None:
        while watch.position + 1 < len(watch.literals):
            watch.position += 1
            tally("literal visits")
            l = watch.literals[watch.position]
            if l < 0 and -l not in units:
                watch_lists[-l].append(watch)
                return
        if l not in units:
            emit(Unit(None, frozenset({l}), watch.clause))
            units.add(l)
            queue.append(l)

    for watch in paced(watches):
        move_right(watch)
    rounds = loop(
        invariant("left of a watch is false", lambda: _passed_are_false(watches, units)),
        invariant("no watch is lost", lambda: _none_lost(watches, watch_lists, units, set(queue))),
        decreases("atoms to propagate", lambda: len(watches) - len(units) + len(queue)),
    )
    while rounds(len(queue) > 0):
        for watch in watch_lists.pop(queue.popleft(), []):
            move_right(watch)
    return conclude(x, frozenset(units), choose)


def _passed_are_false(watches: list[Watch], units: set[Literal]) -> bool:
    # The paper's invariant has Γ⁺ where it needs Γ⁺⁺ (mitchell:watch-invariant).
    return all(-l in units for watch in watches for l in watch.literals[: watch.position])


def _none_lost(
    watches: list[Watch], lists: dict[Literal, list[Watch]], units: set[Literal], queued: set[int]
) -> bool:
    """Each clause has fired, or is on the list of an atom that is still to be propagated."""
    listed = {(-atom, watch) for atom, watching in lists.items() for watch in watching}
    return all(
        l in units if l > 0 else (l, watch) in listed and (-l not in units or -l in queued)
        for watch in watches
        for l in [watch.literals[watch.position]]
    )
