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
from hyperunit.jobs.check.drat.watches import END, FIELDS, LIMIT, START, Watches

TRUE: Final = 1
FALSE: Final = -1

_NEEDED_LIST: Final = 1
_NEVER: Final = 1 << 40
_BLOCK: Final = 64
_WORK_PER_STEP: Final = 1 << 12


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
        self._watches = Watches()
        self._left: i64 = 0
        """How much of a list of other clauses waits until the needed ones have had their turn."""
        self._unblocked = vec[i64]([0] * _BLOCK)
        self._touched: i64 = 0
        """Only keeps the C compiler from dropping the reads that bring clauses into the cache."""
        self._work: i64 = 0

    def make_room(self) -> None:
        """Grow with the store's variables."""
        while len(self.values) < self.store.code_count():
            self.values = append(append(self.values, 0), 0)
            self.trail = append(self.trail, 0)
            self.reasons = append(self.reasons, NONE)
            self.positions = append(self.positions, 0)
            for _ in range(4):
                self._watches.add_list()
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
        self._watches.clear()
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
        self._left = 0
        while conflict == NONE and other < self.assigned:
            if needed < self.assigned:
                conflict = self._visit(i64(trail[needed]) ^ 1, _NEEDED_LIST, 0)
                needed += 1
            else:
                left, self._left = self._left, 0
                conflict = self._visit(i64(trail[other]) ^ 1, 0, left)
                if self._left == 0:
                    other += 1
            if self._work > _WORK_PER_STEP:
                self.store.pace.step(self._work)
                self._work = 0
        return conflict

    def _visit(self, false: i64, tier: i64, left: i64) -> i64:
        """Go back through a list of a false literal, or through what is `left` of it.

        A list of other clauses pauses at each unit.
        """
        place = FIELDS * (2 * false + tier)
        start, stop = self._watches.bounds[place + START], self._watches.bounds[place + END]
        if start == stop:
            return NONE
        arena, values, unblocked = self.store.arena, self.values, self._unblocked
        pool, bounds = self._watches.pool, self._watches.bounds
        if left != 0:
            stop = start + left
        while stop > start:
            # This loop has no branch to mispredict, and its reads of clauses overlap.
            count: i64 = 0
            touched: i64 = 0
            block = stop - _BLOCK
            if block < start:
                block = start
            self._work += stop - block
            while stop > block:
                stop -= 2
                unless_true = (i64(values[i64(pool[stop + 1])]) - TRUE) >> 1
                touched += i64(arena[i64(pool[stop]) & unless_true])
                unblocked[count] = stop
                count -= unless_true
            self._touched = touched
            for turn in range(count):
                entry = unblocked[turn]
                clause = i64(pool[entry])
                state = arena[clause + STATE]
                if state >= 0 or (state == NEEDED and tier == _NEEDED_LIST):
                    first = clause + HEADER
                    other = arena[first] ^ arena[first + 1] ^ i32(false)
                    pool[entry + 1] = other
                    if values[i64(other)] == TRUE:
                        continue
                    position, end = first + 2, first + i64(arena[clause + SIZE])
                    while position < end and values[i64(arena[position])] == FALSE:
                        position += 1
                    if position == end:
                        if values[i64(other)] == FALSE:
                            return clause
                        arena[first], arena[first + 1] = other, i32(false)
                        self.assign(i64(other), clause)
                        if tier == 0:
                            self._left = entry - start
                            return NONE
                        continue
                    found = arena[position]
                    arena[first], arena[first + 1], arena[position] = other, found, i32(false)
                    target = FIELDS * (2 * i64(found) + tier)
                    if bounds[target + END] == bounds[target + LIMIT]:
                        self._watches.grow(target)
                        pool = self._watches.pool
                    free = bounds[target + END]
                    pool[free], pool[free + 1], bounds[target + END] = i32(clause), other, free + 2
                last = bounds[place + END] - 2
                pool[entry], pool[entry + 1], bounds[place + END] = pool[last], pool[last + 1], last
        return NONE

    def _falsified_at(self, code: i64) -> i64:
        if self.values[code] == FALSE:
            return i64(self.positions[code >> 1])
        return _NEVER

    def _watch_first_two(self, clause: i64, tier: i64) -> None:
        first, second = self.store.arena[clause + HEADER], self.store.arena[clause + HEADER + 1]
        self._watches.add(2 * i64(first) + tier, i32(clause), second)
        self._watches.add(2 * i64(second) + tier, i32(clause), first)
