"""Lists of watches that share one vector, so that none needs a reference. Written for mypyc."""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from hyperunit.engine.state.vectors import padded

# What `Watches.bounds` has for each list: positions in `pool`.
START: Final = 0
END: Final = 1
LIMIT: Final = 2
FIELDS: Final = 3

_FIRST_ROOM: Final = 4


@final
class Watches:
    """An entry is a clause and a blocker. A list that is full moves to the end of the pool."""

    def __init__(self) -> None:
        self.pool = vec[i32]()
        self.bounds = vec[i64]()
        self._used: i64 = 0

    def add_list(self) -> None:
        """Append an empty list."""
        self.bounds = append(append(append(self.bounds, 0), 0), 0)

    def clear(self) -> None:
        """Empty every list."""
        for position in range(i64(len(self.bounds))):
            self.bounds[position] = 0
        self._used = 0

    def add(self, which: i64, clause: i32, blocker: i32) -> None:
        """Append an entry to a list."""
        place = FIELDS * which
        if self.bounds[place + END] == self.bounds[place + LIMIT]:
            self.grow(place)
        pool, bounds = self.pool, self.bounds
        end = bounds[place + END]
        pool[end], pool[end + 1] = clause, blocker
        bounds[place + END] = end + 2

    def grow(self, place: i64) -> None:
        """Give more room to the list whose bounds are here. `pool` may then be another vector."""
        bounds, start = self.bounds, self._used
        size = bounds[place + END] - bounds[place + START]
        self._used += 2 * size + _FIRST_ROOM
        if self._used > len(self.pool):
            self.pool = padded(self.pool, 0, self._used + self._used // 8)
        pool = self.pool
        for offset in range(size):
            pool[start + offset] = pool[bounds[place + START] + offset]
        bounds[place + START], bounds[place + END] = start, start + size
        bounds[place + LIMIT] = self._used
