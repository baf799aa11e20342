"""The state invariant of the propagator. Each part takes time linear in the size of the state."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit.engine.state.pace import Pace
from hyperunit.engine.state.store import DELETED, HEADER, ID, NONE, SIZE, TAG, Store
from hyperunit.engine.state.trail import FALSE, TRUE, Trail
from hyperunit.engine.state.vectors import filled
from hyperunit.engine.state.watches import BLOCKER, BOUNDS, END, START, Watches, clause_of
from hyperunit_reference.runtime.contracts import confirm
from hyperunit_reference.runtime.limits import checkpoint

_NOW_AND_THEN: Final = 0xFFFF


def check_trail(store: Store, trail: Trail) -> None:
    """The values are those of the trail, and each reason was unit when it was used."""
    confirm("the trail is justified", _trail_fault(store, trail))


def check_watches(store: Store, watches: Watches) -> None:
    """Each live clause is watched by its first two literals, and nothing else is watched."""
    confirm("two watches a clause", _watch_fault(store, watches))


def check_fixpoint(store: Store, trail: Trail) -> None:
    """No live clause is false or unit."""
    confirm("propagation is complete", _fixpoint_fault(store, trail))


def check_model(store: Store, trail: Trail) -> None:
    """Each live clause has a true literal."""
    confirm("every clause is true", _model_fault(store, trail))


def _trail_fault(store: Store, trail: Trail) -> str | None:
    arena, values = store.arena, trail.values
    replayed = filled(0, len(values))
    level: i64 = 0
    for position in range(trail.size):
        if position & _NOW_AND_THEN == 0:
            checkpoint()
        while level < trail.level and i64(trail.starts[level]) <= position:
            level += 1
        literal = i64(trail.literals[position])
        if replayed[literal] != 0 or i64(trail.levels[literal >> 1]) != level:
            return f"position {position} repeats a variable or has the wrong level"
        reason = i64(trail.reasons[literal >> 1])
        if reason != NONE and not _forces(store, reason, i32(literal), replayed):
            return f"clause {arena[reason + ID]} does not force position {position}"
        replayed[literal], replayed[literal ^ 1] = TRUE, FALSE
    for literal in range(i64(len(values))):
        if values[literal] != replayed[literal]:
            return f"the value of variable {literal >> 1} is not on the trail"
    return None


def _forces(store: Store, clause: i64, literal: i32, values: vec[i32]) -> bool:
    found = False
    for place in range(clause + HEADER, store.after(clause)):
        if store.arena[place] == literal:
            found = True
        elif values[i64(store.arena[place])] != FALSE:
            return False
    return found and store.arena[clause + TAG] != DELETED


def _watch_fault(store: Store, watches: Watches) -> str | None:
    arena, pool, bounds = store.arena, watches.pool, watches.bounds
    sides = filled(0, len(arena) // HEADER + 1)  # Two references are at least a header apart.
    entries: i64 = 0
    for literal in range(i64(len(bounds)) // BOUNDS):
        start, end = i64(bounds[BOUNDS * literal + START]), i64(bounds[BOUNDS * literal + END])
        for place in range(start, end):
            entries += 1
            if entries & _NOW_AND_THEN == 0:
                checkpoint()
            watch = pool[place]
            clause = clause_of(watch)
            side: i64 = 0 if i64(arena[clause + HEADER]) == literal else 1
            if (
                i64(arena[clause + HEADER + side]) != literal
                or (watch < 0) != (arena[clause + SIZE] == 2)
                or not _has(store, clause, i32(watch & BLOCKER))
            ):
                return f"clause {arena[clause + ID]} has a wrong watch or blocker"
            sides[clause // HEADER] |= i32(1 << side)
    clause = 0
    while clause < len(arena):
        if arena[clause + SIZE] >= 2 and arena[clause + TAG] != DELETED:
            if sides[clause // HEADER] != 3:
                return f"clause {arena[clause + ID]} lacks a watch"
            entries -= 2
        clause = store.after(clause)
    return None if entries == 0 else "a clause is watched twice, or after its deletion"


def _has(store: Store, clause: i64, literal: i32) -> bool:
    place, end = clause + HEADER, store.after(clause)
    while place < end and store.arena[place] != literal:
        place += 1
    return place < end


def _fixpoint_fault(store: Store, trail: Trail) -> str | None:
    arena, values = store.arena, trail.values
    clause: i64 = 0
    count: i64 = 0
    while clause < len(arena):
        place, end = clause + HEADER, store.after(clause)
        support: i32 = 0  # A true literal counts two, and one with no value counts one.
        while place < end and support < 2:
            support += values[i64(arena[place])] + 1
            place += 1
        if support < 2 and arena[clause + TAG] != DELETED:
            return f"clause {arena[clause + ID]} is false or unit"
        clause = end
        count += 1
        if count & _NOW_AND_THEN == 0:
            checkpoint()
    return None


def _model_fault(store: Store, trail: Trail) -> str | None:
    arena, values, pace = store.arena, trail.values, Pace()
    clause: i64 = 0
    while clause < len(arena):
        place, end = clause + HEADER, store.after(clause)
        while place < end and values[i64(arena[place])] != TRUE:
            place += 1
        if place == end and arena[clause + TAG] != DELETED:
            return f"clause {arena[clause + ID]} has no true literal"
        pace.step(end - clause)
        clause = end
    return None
