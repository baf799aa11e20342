"""Finds a clause by its literals, for DRAT's deletions. Written for mypyc."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit.engine.state.vectors import filled
from hyperunit.jobs.check.drat.propagation import Propagation
from hyperunit.jobs.check.drat.store import ABSENT, HEADER, NONE, SIZE, STATE, Store

_FIRST_BUCKETS: Final = 16
_MASK: Final = 0x7FFF_FFFF


@final
class Lookup:
    """A hash table whose chains run through the clauses' states. The order of literals is free."""

    def __init__(self, store: Store, propagation: Propagation) -> None:
        self._store = store
        self._propagation = propagation
        self._heads = filled(NONE, _FIRST_BUCKETS)
        self._count: i64 = 0

    def add(self, clause: i64) -> None:
        """Enter a clause of two literals or more."""
        self._count += 1
        if self._count > len(self._heads):
            self._grow()
        self._link(clause)

    def delete(self, literals: vec[i32]) -> i64:
        """Make one copy absent, and return it. `NONE` if it is unknown, unit, or a reason."""
        store = self._store
        codes = store.distinct(literals)
        bucket = self._bucket(codes, 0, len(codes))
        previous: i64 = NONE
        clause = i64(self._heads[bucket])
        while clause != NONE:
            following = store.arena[clause + STATE]
            if self._matches(clause, len(codes)) and not self._propagation.is_reason(clause):
                if previous == NONE:
                    self._heads[bucket] = following
                else:
                    store.arena[previous + STATE] = following
                store.arena[clause + STATE] = ABSENT
                self._count -= 1
                return clause
            store.pace.step(1)
            previous, clause = clause, i64(following)
        return NONE

    def _matches(self, clause: i64, size: i64) -> bool:
        store = self._store
        if i64(store.arena[clause + SIZE]) != size:
            return False
        position, end = clause + HEADER, store.end(clause)
        while position < end and store.is_among_distinct(i64(store.arena[position])):
            position += 1
        return position == end

    def _bucket(self, codes: vec[i32], start: i64, end: i64) -> i64:
        total: i64 = 0
        for position in range(start, end):
            spread = (i64(codes[position]) * 0x3779_B1F3) & _MASK
            total += ((spread ^ (spread >> 15)) * 0x2C1B_3C6D >> 16) & _MASK
        self._store.pace.step(end - start)
        return total & (len(self._heads) - 1)

    def _link(self, clause: i64) -> None:
        store = self._store
        bucket = self._bucket(store.arena, clause + HEADER, store.end(clause))
        store.arena[clause + STATE] = self._heads[bucket]
        self._heads[bucket] = i32(clause)

    def _grow(self) -> None:
        heads = self._heads
        self._heads = filled(NONE, 4 * len(heads))
        for head in heads:
            clause = i64(head)
            while clause != NONE:
                following = i64(self._store.arena[clause + STATE])
                self._link(clause)
                clause = following
