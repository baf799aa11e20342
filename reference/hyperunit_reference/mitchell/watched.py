"""Positive unit propagation in linear time, with one watched literal a clause (Section 3)."""

from dataclasses import dataclass

from hyperunit_reference.logic.clauses import (
    NO_CLAUSES,
    Assignment,
    Clause,
    Formula,
    Literal,
    Variables,
    atoms,
    is_model,
    variables,
)
from hyperunit_reference.logic.semantics import forces, satisfiable
from hyperunit_reference.mitchell.horn import (
    conclude,
    false_clauses,
    is_horn,
    non_negative_clauses,
    positives,
)
from hyperunit_reference.notation import ordered
from hyperunit_reference.runtime.choosers import Chooser
from hyperunit_reference.runtime.contracts import (
    contracted,
    decreases,
    ensure,
    invariant,
    loop,
    require,
)
from hyperunit_reference.runtime.events import Unit
from hyperunit_reference.runtime.limits import paced
from hyperunit_reference.runtime.run import emit, tally


@dataclass
class Watches:
    """The watched-literal data structure, with the atoms that it has found."""

    rules: Formula
    """Γ⁺."""
    negatives: dict[Clause, tuple[Literal, ...]]
    """The negative literals of each clause, from left to right. The positive one comes last."""
    position: dict[Clause, int]
    """The watched position. It is -1 at first, and past the negatives once the rule has fired."""
    lists: dict[Literal, set[Clause]]
    """For an atom P, the clauses that watch ¬P."""
    units: set[Literal]
    """Γ⁺⁺."""
    queue: list[Literal]
    """Γ⁺⁺, in the order in which its atoms are propagated."""


def move_right(w: Watches, c: Clause) -> None:
    """Watch the next literal of C that is not known to be false. If it is the last, fire."""
    negatives, k = w.negatives[c], w.position[c] + 1
    tally("literal visits")
    while k < len(negatives) and -negatives[k] in w.units:
        k += 1
        tally("literal visits")
    w.position[c] = k
    if k < len(negatives):
        w.lists.setdefault(-negatives[k], set()).add(c)
        return
    r = min(positives(c))
    if r not in w.units:
        emit(Unit(None, frozenset({r}), c))
        w.units.add(r)
        w.queue.append(r)


def move_each(w: Watches, due: Formula) -> None:
    """Move the watches of these clauses, in any order."""
    for c in paced(due):
        move_right(w, c)


def passed_are_false(w: Watches) -> bool:
    """Each literal left of a watch negates an atom of Γ⁺⁺."""
    # The paper has Γ⁺ where it needs Γ⁺⁺ (mitchell:watch-invariant).
    return all(-w.negatives[c][k] in w.units for c in w.rules for k in range(w.position[c]))


def is_kept(w: Watches, c: Clause) -> bool:
    """C has fired, or is on the list of the atom that it watches."""
    k, negatives = w.position[c], w.negatives[c]
    return k == len(negatives) or (
        k >= 0 and -negatives[k] in w.lists and c in w.lists[-negatives[k]]
    )


def none_lost(w: Watches, head: int) -> bool:
    """Each rule has fired, or is on the list of an atom that is still to be propagated."""
    return all(is_kept(w, c) for c in w.rules) and all(
        w.queue[k] not in w.lists for k in range(head)
    )


@contracted("Mitchell, Section 3")
def watched_units(x: Formula, choose: Chooser) -> Variables:
    """Γ⁺⁺, as a set of atoms."""
    require("Γ is Horn", lambda: is_horn(x))
    ensure("Γ⁺⁺ ⊆ V{Γ}", lambda z: z <= variables(x))
    ensure("Γ ⊨ Γ⁺⁺", lambda z: forces(x, z))
    ensure("τ ⊨ Γ⁺", lambda z: false_clauses(non_negative_clauses(x), z) == NO_CLAUSES)

    rules = non_negative_clauses(x)
    w = Watches(rules, {}, {}, {}, set(), [])
    for c in paced(rules):
        w.negatives[c] = tuple(ordered(c - positives(c)))
        w.position[c] = -1
    # The clauses may come in any order. One choice, of where to start, keeps the time linear.
    first = NO_CLAUSES if rules == NO_CLAUSES else frozenset({choose(rules)})
    move_each(w, first)
    move_each(w, rules - first)
    head, n = 0, len(variables(rules))
    rounds = loop(
        invariant("left of a watch is false", lambda: passed_are_false(w)),
        invariant("no watch is lost", lambda: w.units == frozenset(w.queue) and none_lost(w, head)),
        decreases("atoms to propagate", lambda: n - head),
    )
    while rounds(head < len(w.queue)):
        p = w.queue[head]
        head += 1
        if p in w.lists:
            watching = frozenset(w.lists[p])
            del w.lists[p]
            move_each(w, watching)
    return frozenset(w.units)


@contracted("Mitchell, Section 3")
def horn_watched(x: Formula, choose: Chooser) -> Assignment | None:
    """The unique minimal model of a Horn formula, or None if it has no model."""
    require("Γ is Horn", lambda: is_horn(x))
    ensure("τ ⊨ Γ", lambda z: z is None or (is_model(z, x) and atoms(z) == variables(x)))
    ensure("τ is minimal", lambda z: z is None or forces(x, positives(z)))
    ensure("no τ ⇒ Γ has no model", lambda z: z is not None or not satisfiable(x))
    return conclude(x, watched_units(x, choose), choose)
