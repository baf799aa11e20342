"""Which learnt clauses to keep, and the collection of the rest.

A clause's glue (LBD) is the number of levels among its literals. A learnt clause's tag holds its
glue, below that whether it has been vivified, and in its two lowest bits how many more reductions
it will outlast without being used.
"""

import math
from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit.engine.cdcl.lemmas import Lemmas
from hyperunit.engine.cdcl.schedule import present_haste
from hyperunit.engine.state.propagator import Propagator
from hyperunit.engine.state.store import DELETED, HEADER, SIZE, TAG
from hyperunit.engine.state.trail import TRUE
from hyperunit.engine.state.vectors import filled, padded
from hyperunit_reference.runtime.limits import checkpoint

VIVIFIED: Final = 4

_LIVES: Final = 3
_GLUE_KEPT: Final = 3
_GLUE_FAVOURED: Final = 6
_GLUE_MOST: Final = 255
_LITERALS_PER_GLUE: Final = 3
_WORST_RANK: Final = 1023
_FIRST_REDUCTION: Final = 300
_INTERVAL: Final = 4
"""Reductions are this many times the square root of the number of conflicts apart."""
_WORK_PER_WORD: Final = 6
_PERCENT_DROPPED: Final = 75


def learnt_tag(glue: i64) -> i32:
    """The tag of a learnt clause that has just been of use."""
    return i32(glue << 3 | (2 if glue <= _GLUE_FAVOURED else 1))


def glue_of(tag: i32) -> i64:
    """It is 0 for an irredundant clause."""
    return i64(tag >> 3)


@final
class Reduction:
    """A reduction leaves the first clauses in place as far as they are irredundant."""

    def __init__(self, propagator: Propagator, lemmas: Lemmas) -> None:
        self._lemmas = lemmas
        self._propagator = propagator
        self._movable: i64 = len(propagator.store.arena)
        self._level_seen = filled(0, propagator.problem.variables + 2)
        self._stamp: i32 = 0
        self._next_conflicts: i64 = _FIRST_REDUCTION if present_haste() == "none" else 8
        self._last_work: i64 = 0
        self._last_roots: i64 = 0

    def grow(self, variables: i64) -> None:
        """Make room for this many variables in all."""
        self._level_seen = padded(self._level_seen, 0, variables + 2)

    def glue(self, literals: vec[i32], start: i64, end: i64) -> i64:
        """The glue of `literals[start:end]`, which all have values."""
        self._stamp = (self._stamp + 1) & 0x3FFFFFFF
        levels, seen, stamp = self._propagator.trail.levels, self._level_seen, self._stamp
        glue: i64 = 0
        for place in range(start, end):
            level = i64(levels[i64(literals[place] >> 1)])
            if seen[level] != stamp:
                seen[level] = stamp
                glue += 1
        return glue if glue < _GLUE_MOST else _GLUE_MOST

    def note_use(self, clause: i64) -> None:
        """Mark a clause that takes part in a conflict, and lower its glue if that has fallen.

        A clause that is marked already is left as it is, until the next reduction.
        """
        arena = self._propagator.store.arena
        glue = glue_of(arena[clause + TAG])
        if glue > _GLUE_KEPT and arena[clause + TAG] & ~VIVIFIED != learnt_tag(glue):
            now = self.glue(arena, clause + HEADER, clause + HEADER + i64(arena[clause + SIZE]))
            arena[clause + TAG] = learnt_tag(min(now, glue)) | arena[clause + TAG] & VIVIFIED

    def is_due(self, conflicts: i64) -> bool:
        """Whether enough has been learnt, and enough work done to pay for a pass over the store."""
        if conflicts < self._next_conflicts:
            return False
        propagator = self._propagator
        size = len(propagator.store.arena) + len(propagator.trail.values)
        return propagator.work - self._last_work > _WORK_PER_WORD * size

    def reduce(self, conflicts: i64) -> None:
        """Delete the least useful clauses. Propagation must be at its fixpoint."""
        propagator = self._propagator
        self._next_conflicts = conflicts + i64(int(float(_INTERVAL) * math.sqrt(float(conflicts))))
        self._last_work = propagator.work
        roots = (
            propagator.trail.size
            if propagator.trail.level == 0
            else i64(propagator.trail.starts[0])
        )
        if roots > self._last_roots:
            self._last_roots = roots
            self._delete_satisfied()
        self._delete_worst()
        checkpoint()
        self._collect()

    def collect(self) -> None:
        """Close every gap in the store, and rebuild the watches."""
        self._movable = 0
        self._collect()

    def _delete_satisfied(self) -> None:
        store, trail = self._propagator.store, self._propagator.trail
        arena, values, levels = store.arena, trail.values, trail.levels
        clause: i64 = 0
        while clause < len(arena):
            end = store.after(clause)
            for place in range(clause + HEADER, end):
                if values[i64(arena[place])] == TRUE and levels[i64(arena[place] >> 1)] == 0:
                    if self._forced_by(clause) == 0:
                        self._lemmas.delete(clause)
                    break
            if clause >> 16 != end >> 16:
                checkpoint()
            clause = end

    def _delete_worst(self) -> None:
        """Of the unused clauses, delete those of the highest rank, the oldest first."""
        store = self._propagator.store
        arena = store.arena
        doomed = filled(0, _WORST_RANK + 1)
        total: i32 = 0
        clause = self._movable
        while clause < len(arena):
            if self._is_dispensable(clause):
                doomed[self._rank(clause)] += 1
                total += 1
            clause = store.after(clause)
        spared = total - i32(i64(total) * _PERCENT_DROPPED // 100)
        for rank in range(i64(len(doomed))):
            share = doomed[rank] if doomed[rank] < spared else spared
            doomed[rank] -= share
            spared -= share
        clause = self._movable
        while clause < len(arena):
            tag = arena[clause + TAG]
            if self._is_dispensable(clause) and doomed[self._rank(clause)] > 0:
                doomed[self._rank(clause)] -= 1
                self._lemmas.delete(clause)
            elif tag != DELETED and tag & _LIVES != 0:
                arena[clause + TAG] = tag - 1
            clause = store.after(clause)

    def _rank(self, clause: i64) -> i64:
        """Both glue and size count against a clause."""
        arena = self._propagator.store.arena
        rank = _LITERALS_PER_GLUE * glue_of(arena[clause + TAG]) + i64(arena[clause + SIZE])
        return min(rank, i64(_WORST_RANK))

    def _is_dispensable(self, clause: i64) -> bool:
        tag = self._propagator.store.arena[clause + TAG]
        unused = glue_of(tag) > _GLUE_KEPT and tag & _LIVES == 0
        return unused and self._forced_by(clause) == 0

    def _forced_by(self, clause: i64) -> i64:
        """The variable whose reason this clause is, or 0."""
        arena, trail = self._propagator.store.arena, self._propagator.trail
        watched: i64 = 2 if arena[clause + SIZE] >= 2 else i64(arena[clause + SIZE])
        for place in range(clause + HEADER, clause + HEADER + watched):
            literal = i64(arena[place])
            if trail.values[literal] == TRUE and i64(trail.reasons[literal >> 1]) == clause:
                return literal >> 1
        return 0

    def _collect(self) -> None:
        """Close the gaps that deleted clauses leave, and tell the trail where its reasons went."""
        store = self._propagator.store
        arena = store.arena
        clause = write = self._movable
        is_irredundant = True
        while clause < len(arena):
            end = store.after(clause)
            if arena[clause + TAG] != DELETED:
                variable = self._forced_by(clause)
                if variable != 0:
                    self._propagator.trail.reasons[variable] = i32(write)
                if clause == self._propagator.root_conflict:
                    self._propagator.root_conflict = write
                is_irredundant = is_irredundant and arena[clause + TAG] == 0
                for place in range(clause, end):
                    arena[write] = arena[place]
                    write += 1
                if is_irredundant:
                    self._movable = write
            clause = end
        store.arena = arena[:write]
        self._propagator.watches.rebuild(store)
