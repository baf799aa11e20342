"""Watch lists, all in one pool.

Invariant: a live clause of two or more literals is on the lists of its first two literals, once
each, and on no other. Deleting a clause or moving the store breaks this; `rebuild` restores it.

A watch is one word. Its low half is another literal of the clause, which blocks the visit while it
is true, and its high half is the clause's reference. For a binary clause that is `~reference`, so
the word is negative, and the store is not read.
"""

from typing import Final, final

from librt.vecs import extend, vec
from mypy_extensions import i32, i64

from hyperunit.engine.state.pace import Pace
from hyperunit.engine.state.store import DELETED, HEADER, SIZE, TAG, Store
from hyperunit.engine.state.vectors import filled, padded
from hyperunit_reference.runtime.limits import checkpoint

START: Final = 0
END: Final = 1
LIMIT: Final = 2
BOUNDS: Final = 3

BLOCKER: Final = 0xFFFF_FFFF
"""The mask of a watch's low half."""

_LARGEST_BLOCK: Final = 1 << 12


def clause_of(watch: i64) -> i64:
    """The reference in a watch."""
    return ~(watch >> 32) if watch < 0 else watch >> 32


@final
class Watches:
    """The list of literal l is `pool[START:END]`, by the three `bounds` from `BOUNDS * l` on."""

    def __init__(self, store: Store, variables: i64) -> None:
        self.bounds = filled(0, BOUNDS * (2 * variables + 2))
        self.pool = vec[i64]()
        self._top: i64 = 0
        """No list reaches beyond this place in the pool."""
        self.rebuild(store)

    def grow(self, variables: i64) -> None:
        """Make room for this many variables in all."""
        self.bounds = padded(self.bounds, 0, BOUNDS * (2 * variables + 2))

    def rebuild(self, store: Store) -> None:
        """Watch the first two literals of each live clause. Binary clauses come first in a list."""
        self._lay_out(store)
        arena, bounds, pool, pace = store.arena, self.bounds, self.pool, Pace()
        clause: i64 = 0
        while clause < len(arena):
            size = i64(arena[clause + SIZE])
            if size >= 2 and arena[clause + TAG] != DELETED:
                for side in range(i64(2)):
                    own = BOUNDS * i64(arena[clause + HEADER + side])
                    blocker = i64(arena[clause + HEADER + 1 - side])
                    if size == 2:
                        bounds[own + START] -= 1
                        pool[i64(bounds[own + START])] = ~clause << 32 | blocker
                    else:
                        pool[i64(bounds[own + END])] = clause << 32 | blocker
                        bounds[own + END] += 1
            pace.step(HEADER)
            clause += HEADER + size

    def watch(self, store: Store, clause: i64) -> None:
        """Put a clause on the lists of its first two literals."""
        first, second = i64(store.arena[clause + HEADER]), i64(store.arena[clause + HEADER + 1])
        high = (~clause if store.arena[clause + SIZE] == 2 else clause) << 32
        self.push(first, high | second)
        self.push(second, high | first)

    def push(self, literal: i64, watch: i64) -> None:
        """Append to one list. This may replace `pool`, but moves no other list."""
        own = BOUNDS * literal
        if self.bounds[own + END] == self.bounds[own + LIMIT]:
            self._move_to_the_top(own)
        self.pool[i64(self.bounds[own + END])] = watch
        self.bounds[own + END] += 1

    def _lay_out(self, store: Store) -> None:
        """Make each list empty, with room for its binary clauses before it and the others after."""
        arena, bounds = store.arena, self.bounds
        for place in range(i64(len(bounds))):
            bounds[place] = 0
        clause: i64 = 0
        while clause < len(arena):
            size = i64(arena[clause + SIZE])
            if size >= 2 and arena[clause + TAG] != DELETED:
                counter: i64 = START if size == 2 else END
                bounds[BOUNDS * i64(arena[clause + HEADER]) + counter] += 1
                bounds[BOUNDS * i64(arena[clause + HEADER + 1]) + counter] += 1
            clause += HEADER + size
        top: i32 = 0
        for own in range(i64(0), i64(len(bounds)), BOUNDS):
            binary, longer = bounds[own + START], bounds[own + END]
            bounds[own + START] = bounds[own + END] = top + binary
            top += binary + longer + (longer >> 1)
            bounds[own + LIMIT] = top
        self._raise_top(i64(top))

    def _move_to_the_top(self, own: i64) -> None:
        old, new = i64(self.bounds[own + START]), self._top
        size = i64(self.bounds[own + END]) - old
        self._raise_top(new + 2 * size + 1)
        pool = self.pool
        for offset in range(size):
            pool[new + offset] = pool[old + offset]
        self.bounds[own + START] = i32(new)
        self.bounds[own + END] = i32(new + size)
        self.bounds[own + LIMIT] = i32(self._top)

    def _raise_top(self, top: i64) -> None:
        self._top = top
        if len(self.pool) < top:
            block = vec[i64]([0] * min(top, i64(_LARGEST_BLOCK)))
            if len(self.pool) == 0:
                self.pool = vec[i64](capacity=top + len(block))
            while len(self.pool) < top:
                self.pool = extend(self.pool, block)
                if len(self.pool) >> 20 != (len(self.pool) - len(block)) >> 20:
                    checkpoint()
