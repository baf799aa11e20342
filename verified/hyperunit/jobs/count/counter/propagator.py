"""Unit propagation by two watched literals, over the given clauses and learnt ones.

A clause lies in the arena as its size, its glue and its literals; a given clause has glue 0. Its
first two literals are watched. The counter cannot jump back past a branch that it has not
finished, so a learnt clause may be unit unnoticed. That is harmless, as it is implied.
"""

from typing import Final, final

from librt.vecs import append, extend, vec
from mypy_extensions import i32, i64

from hyperunit.engine.state.vectors import filled
from hyperunit_reference.runtime.limits import checkpoint

TRUE: Final = 1
FALSE: Final = -1
NONE: Final = -1
NEVER: Final = 1
"""A literal that is always false. It pads a learnt unit to two literals."""

GLUE: Final = 1
HEADER: Final = 2

_WORK_PER_CHECKPOINT: Final = 1 << 16
_KEPT_GLUE: Final = 3


@final
class Propagator:
    """Starts at level 0, with the unit clauses assigned and not yet propagated."""

    def __init__(self, variables: i64, clauses: list[list[int]]) -> None:
        self.values = filled(0, 2 * variables + 2)
        self.levels = filled(0, variables + 1)
        self.reasons = filled(NONE, variables + 1)
        self.trail = filled(0, variables + 1)
        self.size: i64 = 0
        self.level: i64 = 0
        self.starts = filled(0, variables + 2)
        """By level: the size of the trail when the next level was opened."""
        self.arena = vec[i32]()
        self.work: i64 = 0
        self._propagated: i64 = 0
        self._next_checkpoint: i64 = 0
        self._watches = vec[vec[i32]]([vec[i32]() for _ in range(2 * variables + 2)])
        """By literal: pairs of another literal and a clause, which is inverted if it is binary."""
        self._watch_sizes = filled(0, 2 * variables + 2)
        self.assign(NEVER ^ 1, NONE)
        for clause in clauses:
            if len(clause) > 1:
                self.add(vec[i32](clause), 0)
            elif self.values[clause[0]] == 0:
                self.assign(clause[0], NONE)
        self._first_learnt: i64 = len(self.arena)

    def add(self, literals: vec[i32], glue: i32) -> i64:
        """Store a clause of two literals or more, and watch its first two."""
        clause: i64 = len(self.arena)
        self.arena = extend(append(append(self.arena, i32(len(literals))), glue), literals)
        self._watch_clause(clause)
        self.spend(len(literals))
        return clause

    def assign(self, literal: i32, reason: i64) -> None:
        """Make a literal true at the present level."""
        values, variable = self.values, i64(literal >> 1)
        values[i64(literal)] = TRUE
        values[i64(literal ^ 1)] = FALSE
        self.levels[variable] = i32(self.level)
        self.reasons[variable] = i32(reason)
        self.trail[self.size] = literal
        self.size += 1

    def decide(self, literal: i32) -> None:
        """Open a level with a literal that has no value."""
        self.starts[self.level] = i32(self.size)
        self.level += 1
        self.assign(literal, NONE)

    def backtrack(self, level: i64) -> None:
        """Undo every level above this one."""
        if level < self.level:
            values, trail, start = self.values, self.trail, i64(self.starts[level])
            for position in range(start, self.size):
                literal = i64(trail[position])
                values[literal] = values[literal ^ 1] = 0
            self.size = self._propagated = start
            self.level = level

    def propagate(self) -> i64:
        """Return a false clause, or `NONE` at the fixpoint."""
        while self._propagated < self.size:
            false = self.trail[self._propagated] ^ 1
            self._propagated += 1
            conflict = self._visit_watches(false)
            if conflict != NONE:
                return conflict
        return NONE

    def spend(self, work: i64) -> None:
        """Count steps that each take about as long as reading a literal."""
        self.work += work
        if self.work >= self._next_checkpoint:
            self._next_checkpoint = self.work + _WORK_PER_CHECKPOINT
            checkpoint()

    def forget(self) -> None:
        """Drop the half of the learnt clauses that has the highest glue, but for reasons."""
        old = self.arena
        limit = self._median_glue()
        arena = old[: self._first_learnt]
        clause = self._first_learnt
        while clause < len(old):
            end = clause + HEADER + i64(old[clause])
            implied = self._implied_by(clause)
            if implied != 0:
                self.reasons[implied] = i32(len(arena))
            if implied != 0 or old[clause + GLUE] < limit:
                arena = extend(arena, old[clause:end])
            clause = end
        self.arena = arena
        self._watch_sizes = filled(0, len(self.values))
        clause = 0
        while clause < len(arena):
            self._watch_clause(clause)
            clause += HEADER + i64(arena[clause])
        self.spend(len(old))

    def _median_glue(self) -> i32:
        arena = self.arena
        glues: list[int] = []
        clause = self._first_learnt
        while clause < len(arena):
            if arena[clause + GLUE] > _KEPT_GLUE:
                glues.append(arena[clause + GLUE])
            clause += HEADER + i64(arena[clause])
        return sorted(glues)[len(glues) // 2] if glues else _KEPT_GLUE + 1

    def _implied_by(self, clause: i64) -> i64:
        """The variable whose reason this clause is, or 0."""
        for place in range(clause + HEADER, clause + HEADER + 2):
            literal = i64(self.arena[place])
            if self.values[literal] == TRUE and i64(self.reasons[literal >> 1]) == clause:
                return literal >> 1
        return 0

    def _watch_clause(self, clause: i64) -> None:
        first, second = self.arena[clause + HEADER], self.arena[clause + HEADER + 1]
        entry = ~i32(clause) if self.arena[clause] == 2 else i32(clause)
        self._watch(i64(first), second, entry)
        self._watch(i64(second), first, entry)

    def _watch(self, literal: i64, other: i32, entry: i32) -> None:
        size = i64(self._watch_sizes[literal])
        self._watch_sizes[literal] = i32(size + 2)
        if size < len(self._watches[literal]):
            self._watches[literal][size] = other
            self._watches[literal][size + 1] = entry
        else:
            self._watches[literal] = append(append(self._watches[literal], other), entry)

    def _visit_watches(self, false: i32) -> i64:
        arena, values, watches = self.arena, self.values, self._watches[i64(false)]
        end = i64(self._watch_sizes[i64(false)])
        self.spend(1 + (end >> 1))
        read: i64 = 0
        write: i64 = 0
        conflict: i64 = NONE
        while read < end:
            other, entry = watches[read], watches[read + 1]
            watches[write], watches[write + 1] = other, entry
            read += 2
            write += 2
            if values[i64(other)] == TRUE or conflict != NONE:
                continue
            clause = i64(~entry)
            if entry >= 0:
                clause = i64(entry)
                first = clause + HEADER
                other = arena[first] ^ arena[first + 1] ^ false
                watches[write - 2] = other
                if values[i64(other)] == TRUE:
                    continue
                place, last = first + 2, first + i64(arena[clause])
                while place < last and values[i64(arena[place])] == FALSE:
                    place += 1
                self.work += place - first
                if place < last:
                    found = arena[place]
                    arena[first], arena[first + 1], arena[place] = other, found, false
                    self._watch(i64(found), other, entry)
                    write -= 2
                    continue
            if values[i64(other)] == FALSE:
                conflict = clause
            else:
                self.assign(other, clause)
        self._watch_sizes[i64(false)] = i32(write)
        return conflict
