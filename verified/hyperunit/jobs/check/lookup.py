"""Finds a clause by its literals, for DRAT's deletions. Written for mypyc."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit.jobs.check.store import CODES, DELETED, LINK, Store

_FIRST_BUCKETS: Final = 16
_MASK: Final = 0x7FFF_FFFF


class Lookup:
    """A hash table whose chains run through the clauses' links. The order of literals is free."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self._heads: vec[i32] = vec[i32]([0] * _FIRST_BUCKETS)
        self._count: i64 = 0

    def add(self, clause: i64) -> None:
        """Enter a clause."""
        self._count += 1
        if self._count > len(self._heads):
            self._grow()
        self._link(clause)

    def delete(self, literals: vec[i64], reasons: vec[i32]) -> bool:
        """Mark one copy as deleted. False if it is absent, unit, or the reason for a literal."""
        store = self._store
        codes = {store.code(literal) for literal in literals}
        if len(codes) < 2:
            return False
        total: i64 = 0
        for code in codes:
            total += _mixed(code)
        bucket = total & (len(self._heads) - 1)
        previous: i64 = 0
        clause = i64(self._heads[bucket])
        while clause != 0:
            following = store.arena[clause + LINK]
            if self._equals(clause, codes) and not self._is_reason(clause, reasons):
                if previous == 0:
                    self._heads[bucket] = following
                else:
                    store.arena[previous + LINK] = following
                store.arena[clause + LINK] = DELETED
                self._count -= 1
                return True
            store.spend(1)
            previous, clause = clause, i64(following)
        return False

    def _is_reason(self, clause: i64, reasons: vec[i32]) -> bool:
        first = i64(self._store.arena[clause + CODES])
        return self._store.values[first] != 0 and i64(reasons[first]) == clause

    def _equals(self, clause: i64, codes: set[i64]) -> bool:
        arena = self._store.arena
        if i64(arena[clause]) != len(codes):
            return False
        positions = range(clause + CODES, self._store.end(clause))
        return all(i64(arena[position]) in codes for position in positions)

    def _link(self, clause: i64) -> None:
        store = self._store
        total: i64 = 0
        for position in range(clause + CODES, store.end(clause)):
            total += _mixed(i64(store.arena[position]))
        store.spend(i64(store.arena[clause]))
        bucket = total & (len(self._heads) - 1)
        store.arena[clause + LINK] = self._heads[bucket]
        self._heads[bucket] = i32(clause)

    def _grow(self) -> None:
        heads = self._heads
        self._heads = vec[i32]([0] * (4 * len(heads)))
        for head in heads:
            clause = i64(head)
            while clause != 0:
                following = i64(self._store.arena[clause + LINK])
                self._link(clause)
                clause = following


def _mixed(code: i64) -> i64:
    spread = (code * 0x3779_B1F3) & _MASK
    return ((spread ^ (spread >> 15)) * 0x2C1B_3C6D >> 16) & _MASK
