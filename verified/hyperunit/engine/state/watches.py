"""Watch lists, all in one pool.

Invariant: a live clause of two or more literals is on the lists of its first two literals, once
each, and on no other. Deleting a clause or moving the store breaks this; `rebuild` restores it.

An entry is two numbers: another literal of the clause, which blocks the visit while it is true,
and the clause's reference. For a binary clause that is `~reference`, and the store is not read.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit.engine.state.store import DELETED, HEADER, SIZE, TAG, Store
from hyperunit.engine.state.vectors import filled, padded
from hyperunit_reference.runtime.limits import checkpoint

START: Final = 0
END: Final = 1
LIMIT: Final = 2
BOUNDS: Final = 3


@final
class Watches:
    """The list of literal l is `pool[START:END]`, by the three `bounds` from `BOUNDS * l` on."""

    def __init__(self, store: Store, variables: i64) -> None:
        self.bounds = filled(0, BOUNDS * (2 * variables + 2))
        self.pool = vec[i32]()
        self.rebuild(store)

    def grow(self, variables: i64) -> None:
        """Make room for this many variables in all."""
        self.bounds = padded(self.bounds, 0, BOUNDS * (2 * variables + 2))

    def rebuild(self, store: Store) -> None:
        """Watch the first two literals of each live clause. A long list gets room to grow."""
        arena, bounds = store.arena, self.bounds
        for place in range(i64(len(bounds))):
            bounds[place] = 0
        clause: i64 = 0
        while clause < len(arena):
            if arena[clause + SIZE] >= 2 and arena[clause + TAG] != DELETED:
                bounds[BOUNDS * i64(arena[clause + HEADER]) + LIMIT] += 2
                bounds[BOUNDS * i64(arena[clause + HEADER + 1]) + LIMIT] += 2
            clause = store.after(clause)
        total: i32 = 0
        for place in range(i64(0), i64(len(bounds)), BOUNDS):
            bounds[place + START] = bounds[place + END] = total
            total += bounds[place + LIMIT] + (bounds[place + LIMIT] >> 3 << 2)
            bounds[place + LIMIT] = total
        self.pool = filled(0, i64(total))
        clause = 0
        count: i64 = 0
        while clause < len(arena):
            if arena[clause + SIZE] >= 2 and arena[clause + TAG] != DELETED:
                self.watch(store, clause)
            clause = store.after(clause)
            count += 1
            if count & 0x3FFF == 0:
                checkpoint()

    def watch(self, store: Store, clause: i64) -> None:
        """Put a clause on the lists of its first two literals."""
        first, second = store.arena[clause + HEADER], store.arena[clause + HEADER + 1]
        entry = i32(~clause if store.arena[clause + SIZE] == 2 else clause)
        self.push(first, second, entry)
        self.push(second, first, entry)

    def push(self, literal: i32, blocker: i32, entry: i32) -> None:
        """Append to one list. This may replace `pool`, but moves no other list."""
        place = BOUNDS * i64(literal)
        if self.bounds[place + END] == self.bounds[place + LIMIT]:
            self._move_to_the_end(place)
        end = i64(self.bounds[place + END])
        self.pool[end] = blocker
        self.pool[end + 1] = entry
        self.bounds[place + END] = i32(end + 2)

    def _move_to_the_end(self, place: i64) -> None:
        old = i64(self.bounds[place + START])
        size = i64(self.bounds[place + END]) - old
        new: i64 = len(self.pool)
        pool = padded(self.pool, 0, new + 2 * size + 2)
        for offset in range(size):
            pool[new + offset] = pool[old + offset]
        self.pool = pool
        self.bounds[place + START] = i32(new)
        self.bounds[place + END] = i32(new + size)
        self.bounds[place + LIMIT] = i32(len(pool))
