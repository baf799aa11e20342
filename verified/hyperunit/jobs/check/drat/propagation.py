"""Unit propagation that prefers the clauses which are needed already. Written for mypyc.

Each literal has two lists of watches: one for needed clauses, and one for the rest. An entry is a
clause and a blocker, which is another of its literals. An entry whose clause has become absent, or
has moved to the other list, is dropped when it is next met.
"""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from hyperunit.jobs.check.drat.store import (
    ABSENT,
    FIRST_CLAUSE,
    HEADER,
    NEEDED,
    NONE,
    SIZE,
    STATE,
    Store,
)

TRUE: Final = 1
FALSE: Final = -1

_NEEDED_LIST: Final = 1
_NEVER: Final = 1 << 40


@final
class Propagation:
    """`trail[:assigned]` holds the true codes. A clause that is a reason has its literal first."""

    def __init__(self, store: Store) -> None:
        self.store = store
        self.values = vec[i32]()
        self.trail = vec[i32]()
        self.assigned: i64 = 0
        self.reasons = vec[i32]()
        """By variable: the clause that forced it, or `NONE` if it was assumed."""
        self.positions = vec[i32]()
        """By variable: its place in the trail."""
        self._watches = vec[vec[i32]]()
        self._sizes = vec[i32]()
        """How much of each list is in use."""
        self._paused_at: i64 = 0
        """Where to go on in a list of other clauses, once the needed ones have had their turn."""

    def make_room(self) -> None:
        """Grow with the store's variables."""
        while len(self.values) < self.store.code_count():
            self.values = append(append(self.values, 0), 0)
            self.trail = append(self.trail, 0)
            self.reasons = append(self.reasons, NONE)
            self.positions = append(self.positions, 0)
            for _ in range(4):
                self._watches = append(self._watches, vec[i32]())
                self._sizes = append(self._sizes, 0)
            self.store.pace.step(8)

    def assign(self, code: i64, reason: i64) -> None:
        """Make an unassigned literal true."""
        self.values[code], self.values[code ^ 1] = TRUE, FALSE
        self.reasons[code >> 1], self.positions[code >> 1] = i32(reason), i32(self.assigned)
        self.trail[self.assigned] = i32(code)
        self.assigned += 1

    def backtrack(self, assigned: i64) -> None:
        """Keep only so many assignments."""
        trail, values = self.trail, self.values
        for position in range(assigned, self.assigned):
            code = i64(trail[position])
            values[code], values[code ^ 1] = 0, 0
        self.assigned = assigned

    def is_reason(self, clause: i64) -> bool:
        """Whether a clause that is not empty has forced a literal."""
        first = i64(self.store.arena[clause + HEADER])
        return self.values[first] == TRUE and i64(self.reasons[first >> 1]) == clause

    def add(self, clause: i64) -> i64:
        """Take a new clause at a fixpoint, and propagate. Returns a false clause, or `NONE`."""
        self.attach(clause)
        arena, first = self.store.arena, clause + HEADER
        size = arena[clause + SIZE]
        if size == 0 or self.values[i64(arena[first])] == FALSE:
            return clause
        unit = size == 1 or self.values[i64(arena[first + 1])] == FALSE
        if not unit or self.values[i64(arena[first])] == TRUE:
            return NONE
        self.assign(i64(arena[first]), clause)
        return self.propagate(self.assigned - 1)

    def attach(self, clause: i64) -> None:
        """Watch the two literals that become false last, which still serves after a backtrack."""
        store = self.store
        arena, end = store.arena, store.end(clause)
        if arena[clause + SIZE] < 2:
            return
        for watched in range(clause + HEADER, clause + HEADER + 2):
            latest = self._falsified_at(i64(arena[watched]))
            position = watched + 1
            while latest != _NEVER and position < end:
                if self._falsified_at(i64(arena[position])) > latest:
                    latest = self._falsified_at(i64(arena[position]))
                    arena[watched], arena[position] = arena[position], arena[watched]
                position += 1
        store.pace.step(end - clause)
        self._watch_first_two(clause, 0)

    def attach_anew(self) -> None:
        """Drop every watch, and attach the clauses that are present."""
        store = self.store
        for index in range(i64(len(self._sizes))):
            self._sizes[index] = 0
        clause: i64 = FIRST_CLAUSE
        while clause < len(store.arena):
            if store.arena[clause + STATE] != ABSENT:
                self.attach(clause)
            clause = store.end(clause)

    def need(self, clause: i64) -> None:
        """Move a clause among the needed ones."""
        self.store.arena[clause + STATE] = NEEDED
        if self.store.arena[clause + SIZE] >= 2:
            self._watch_first_two(clause, _NEEDED_LIST)

    def propagate(self, start: i64) -> i64:
        """Propagate the trail from a position on. Returns a false clause, or `NONE`."""
        trail = self.trail
        needed = other = start
        conflict: i64 = NONE
        self._paused_at = 0
        while conflict == NONE and other < self.assigned:
            if needed < self.assigned:
                conflict = self._visit(i64(trail[needed]) ^ 1, _NEEDED_LIST, 0)
                needed += 1
            else:
                conflict = self._visit(i64(trail[other]) ^ 1, 0, self._paused_at)
                if self._paused_at == 0:
                    other += 1
        return conflict

    def _visit(self, false: i64, tier: i64, index: i64) -> i64:
        """Go through a list of a false literal. One of other clauses pauses at each unit."""
        which = 2 * false + tier
        size = i64(self._sizes[which])
        if tier == 0:
            self._paused_at = 0
        if index >= size:
            return NONE
        self.store.pace.step(size - index if tier != 0 or index == 0 else 1)
        arena, values, watches = self.store.arena, self.values, self._watches[which]
        conflict: i64 = NONE
        while index < size:
            if values[i64(watches[index + 1])] == TRUE:
                index += 2
                continue
            clause = i64(watches[index])
            state = arena[clause + STATE]
            if state >= 0 or (state == NEEDED and tier == _NEEDED_LIST):
                first = clause + HEADER
                other = arena[first] ^ arena[first + 1] ^ i32(false)
                watches[index + 1] = other
                if values[i64(other)] == TRUE:
                    index += 2
                    continue
                position, end = first + 2, first + i64(arena[clause + SIZE])
                while position < end and values[i64(arena[position])] == FALSE:
                    position += 1
                if position == end:
                    if values[i64(other)] == FALSE:
                        conflict = clause
                        break
                    arena[first], arena[first + 1] = other, i32(false)
                    self.assign(i64(other), clause)
                    index += 2
                    if tier == 0:
                        self._paused_at = index
                        break
                    continue
                found = arena[position]
                arena[first], arena[first + 1], arena[position] = other, found, i32(false)
                self._watch(2 * i64(found) + tier, i32(clause), other)
            size -= 2
            watches[index], watches[index + 1] = watches[size], watches[size + 1]
        self._sizes[which] = i32(size)
        return conflict

    def _falsified_at(self, code: i64) -> i64:
        return i64(self.positions[code >> 1]) if self.values[code] == FALSE else _NEVER

    def _watch_first_two(self, clause: i64, tier: i64) -> None:
        first, second = self.store.arena[clause + HEADER], self.store.arena[clause + HEADER + 1]
        self._watch(2 * i64(first) + tier, i32(clause), second)
        self._watch(2 * i64(second) + tier, i32(clause), first)

    def _watch(self, which: i64, clause: i32, blocker: i32) -> None:
        size, watches = i64(self._sizes[which]), self._watches[which]
        if size < len(watches):
            watches[size], watches[size + 1] = clause, blocker
        else:
            self._watches[which] = append(append(watches, clause), blocker)
        self._sizes[which] = i32(size + 2)
