"""A map for variable numbers and clause ids, whose size does not depend on how large they are."""

from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

_SLACK: Final = 1024
_SLOTS_PER_PUT: Final = 8


class Table:
    """Maps positive keys to values other than 0: small keys in an array, the rest in a dict."""

    def __init__(self) -> None:
        self._dense: vec[i32] = vec[i32]()
        self._sparse: dict[int, int] = {}
        self._puts: i64 = 0

    def get(self, key: i64) -> i32:
        """The key's value, or 0."""
        if key < len(self._dense) and self._dense[key] != 0:
            return self._dense[key]
        return self._sparse.get(key, 0) if self._sparse else 0

    def fetch(self, keys: vec[i64], start: i64, count: i64, values: vec[i32]) -> None:
        """Copy some keys' values in a loop whose cache misses overlap. A large key gives 0."""
        dense = self._dense
        for offset in range(count):
            key = keys[start + offset]
            values[offset] = dense[key] if 0 < key < len(dense) else 0

    def put(self, key: i64, value: i32) -> None:
        """Enter a key that is absent."""
        self._puts += 1
        if key > _SLACK + _SLOTS_PER_PUT * self._puts:
            self._sparse[key] = value
            return
        while len(self._dense) <= key:
            self._dense = append(self._dense, 0)
        self._dense[key] = value

    def remove(self, key: i64) -> None:
        """Forget a key that is present."""
        if key < len(self._dense) and self._dense[key] != 0:
            self._dense[key] = 0
        else:
            del self._sparse[key]
