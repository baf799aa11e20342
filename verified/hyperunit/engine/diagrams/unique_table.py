"""A hash table that numbers triples of integers, in about 24 bytes each."""

from typing import final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from hyperunit.engine.state.pace import Pace
from hyperunit.engine.state.vectors import filled


@final
class Triples:
    """Triple t is `words[3 * t : 3 * t + 3]`. Its members must be from 0 to 2³⁰."""

    def __init__(self) -> None:
        self.words = vec[i32]()
        self.count: i64 = 0
        self._slots = filled(-1, 64)

    def number(self, first: i32, second: i32, third: i32) -> i32:
        """The triple's number. A new one gets the next."""
        if 2 * self.count >= len(self._slots):
            self._grow()
        place = self._place(self._slots, first, second, third)
        if self._slots[place] < 0:
            self.words = append(append(append(self.words, first), second), third)
            self._slots[place] = i32(self.count)
            self.count += 1
        return self._slots[place]

    def _place(self, slots: vec[i32], first: i32, second: i32, third: i32) -> i64:
        words = self.words
        mask: i64 = len(slots) - 1
        mixed = i64(first) * 1000000007 + i64(second) * 1540483477 + i64(third) * 2034824023
        place = (mixed ^ (mixed >> 23)) & mask
        while slots[place] >= 0:
            at = 3 * i64(slots[place])
            if words[at] == first and words[at + 1] == second and words[at + 2] == third:
                break
            place = (place + 1) & mask
        return place

    def _grow(self) -> None:
        words, slots, pace = self.words, filled(-1, 2 * len(self._slots)), Pace()
        for triple in range(self.count):
            at = 3 * triple
            slots[self._place(slots, words[at], words[at + 1], words[at + 2])] = i32(triple)
            pace.step(4)
        self._slots = slots
