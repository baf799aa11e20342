"""From the ids of a proof to the checker's references. A mistake here can only reject a proof."""

from typing import Final, final

from librt.vecs import extend, vec
from mypy_extensions import i32, i64

from hyperunit.engine.state.vectors import filled, padded

_FEWEST_BITS: Final = 6
_LOW_BITS: Final = 0x7FFF_FFFF
_GOLDEN: Final = 0x61C8_8647


@final
class References:
    """The first ids index an array. The others are hashed, so their memory follows the live ones.

    The reference of an id that is not in use is 0.
    """

    def __init__(self) -> None:
        self._direct = filled(0, 1)
        self._bits: i64 = _FEWEST_BITS
        self._keys = vec[i64]([0] * (1 << _FEWEST_BITS))
        self._hashed = filled(0, 1 << _FEWEST_BITS)
        self._occupied: i64 = 0
        """The slots that have a key. One that has no reference is freed by `_rehash`."""

    def reserve(self, last: i64) -> None:
        """Put the ids up to this one in the array, unless some id is hashed already."""
        if self._occupied == 0:
            self._direct = padded(self._direct, 0, last + 1)

    def size(self) -> i64:
        """How many places `all` has."""
        return len(self._direct) + len(self._hashed)

    def get(self, identifier: i64) -> i32:
        """The reference of a positive id."""
        if identifier < len(self._direct):
            return self._direct[identifier]
        return self._hashed[self._slot(identifier)]

    def of_each(self, identifiers: vec[i32], unknown: i32) -> vec[i32]:
        """The reference of each id, or `unknown`. With no calls, the cache misses overlap."""
        direct, keys, hashed, shift = self._direct, self._keys, self._hashed, 32 - self._bits
        located = identifiers[:]
        for index in range(i64(len(located))):
            identifier = max(i64(located[index]), i64(0))
            if identifier < len(direct):
                reference = direct[identifier]
            else:
                slot = (identifier * _GOLDEN & 0xFFFF_FFFF) >> shift
                while keys[slot] != identifier and keys[slot] != 0:
                    slot = (slot + 1) & (len(keys) - 1)
                reference = hashed[slot]
            located[index] = reference if reference != 0 else unknown
        return located

    def put(self, identifier: i64, reference: i32) -> None:
        """Set the reference of a positive id."""
        if identifier < len(self._direct):
            self._direct[identifier] = reference
            return
        slot = self._slot(identifier)
        self._hashed[slot] = reference
        if self._keys[slot] == 0:
            self._keys[slot] = identifier
            self._occupied += 1
            if 2 * self._occupied > len(self._keys):
                self._rehash()

    def all(self) -> vec[i32]:
        """Every reference, among zeros."""
        return extend(extend(vec[i32](capacity=self.size()), self._direct), self._hashed)

    def replace_all(self, references: vec[i32]) -> None:
        """Take new references, in the order of `all`."""
        direct: i64 = len(self._direct)
        self._direct, self._hashed = references[:direct], references[direct:]

    def _slot(self, identifier: i64) -> i64:
        keys = self._keys
        folded = (identifier ^ (identifier >> 31)) & _LOW_BITS
        slot = (folded * _GOLDEN & 0xFFFF_FFFF) >> (32 - self._bits)
        while keys[slot] != identifier and keys[slot] != 0:
            slot = (slot + 1) & (len(keys) - 1)
        return slot

    def _rehash(self) -> None:
        keys, hashed = self._keys, self._hashed
        self._occupied = 0
        for reference in hashed:
            if reference != 0:
                self._occupied += 1
        self._bits = _FEWEST_BITS
        while 1 << self._bits < 3 * self._occupied:
            self._bits += 1
        self._keys = vec[i64]([0] * (1 << self._bits))
        self._hashed = filled(0, 1 << self._bits)
        for old in range(i64(len(keys))):
            if hashed[old] != 0:
                slot = self._slot(keys[old])
                self._keys[slot], self._hashed[slot] = keys[old], hashed[old]
