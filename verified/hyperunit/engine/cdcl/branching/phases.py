"""Which value to try first: saved and target phases, and rephasing (Biere and Fleury, 2020)."""

from typing import final

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit.engine.state.trail import Trail
from hyperunit.engine.state.vectors import padded


@final
class Phases:
    """Each vector holds a sign for each variable: 1 for its negative literal."""

    def __init__(self, variables: i64) -> None:
        self.saved = vec[i32]()
        """The last value of each variable."""
        self.target = vec[i32]()
        """The values on the longest trail without a conflict since the last rephasing."""
        self._first = vec[i32]()
        self._target_size: i64 = 0
        self.grow(variables)

    def grow(self, variables: i64) -> None:
        """Make room for this many variables in all."""
        self.saved = padded(self.saved, 1, variables + 1)
        self.target = padded(self.target, 1, variables + 1)
        self._first = padded(self._first, 1, variables + 1)

    def prefer(self, literal: i32) -> None:
        """Make a literal the phase of its variable, and the one to start afresh from."""
        variable = i64(literal >> 1)
        self.saved[variable] = self.target[variable] = self._first[variable] = literal & 1

    def note_conflict(self, trail: Trail) -> None:
        """Take the levels below the conflict as the target, if they are longer than it."""
        size = i64(trail.starts[trail.level - 1])
        if size > self._target_size:
            self._target_size = size
            literals, target = trail.literals, self.target
            for position in range(size):
                target[i64(literals[position] >> 1)] = literals[position] & 1

    def save_target(self) -> None:
        """Go back to the target."""
        self.saved = self.target[:]

    def save_first(self, flip: i32) -> None:
        """Go back to the first phases, or with a flip of 1 to their opposites."""
        for variable in range(i64(len(self.saved))):
            self.saved[variable] = self._first[variable] ^ flip

    def aim_at_saved(self) -> None:
        """Forget the target."""
        self.target = self.saved[:]
        self._target_size = 0
