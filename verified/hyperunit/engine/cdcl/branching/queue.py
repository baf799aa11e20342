"""Variables by how recently they took part in a conflict (move to front; Biere and Fröhlich)."""

from typing import final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from hyperunit.engine.state.trail import Trail
from hyperunit.engine.state.vectors import padded


@final
class Queue:
    """A doubly linked ring through variable 0. Stamps fall from the front to the back.

    Every variable in front of the cursor has a value.
    """

    def __init__(self, variables: i64) -> None:
        self.stamps = vec[i64]([-(1 << 60)])
        self._cursor: i64 = 0
        self._older = vec[i32]()
        self._newer = vec[i32]()
        self._newest: i64 = 0
        self._oldest: i64 = 0
        self._sorted = vec[i64]()
        self.grow(variables)

    def grow(self, variables: i64) -> None:
        """Make room for this many variables in all."""
        while len(self.stamps) <= variables:
            self.stamps, self._sorted = append(self.stamps, 0), append(self._sorted, 0)
        self._older = padded(self._older, 0, variables + 1)
        self._newer = padded(self._newer, 0, variables + 1)

    def insert(self, variable: i64) -> None:
        """Put a variable that is not in the queue at its back."""
        back = self._newer[0]
        self._older[i64(back)] = self._newer[0] = i32(variable)
        self._older[variable], self._newer[variable] = 0, back
        self._oldest -= 1
        self.stamps[variable] = self._oldest
        if self._cursor == 0:
            self._cursor = variable

    def remove(self, variable: i64) -> None:
        """Take a variable out. `rewind` must follow."""
        older, newer = self._older[variable], self._newer[variable]
        self._newer[i64(older)], self._older[i64(newer)] = newer, older

    def rewind(self) -> None:
        """Put the cursor at the front."""
        self._cursor = i64(self._older[0])

    def take_back(self, literals: vec[i32], start: i64, end: i64, included: vec[i32]) -> None:
        """Move the cursor up to the included variables of `literals[start:end]`."""
        stamps, cursor = self.stamps, self._cursor
        for position in range(start, end):
            variable = i64(literals[position] >> 1)
            if stamps[variable] > stamps[cursor] and included[variable] != 0:
                cursor = variable
        self._cursor = cursor

    def bump(self, variables: vec[i32], count: i64) -> None:
        """Move the first so many to the front, in their present order. They have values."""
        stamps, order, older, newer = self.stamps, self._sorted, self._older, self._newer
        for index in range(count):
            order[index] = i64(variables[index])
        gap: i64 = 1
        while 3 * gap < count:
            gap = 3 * gap + 1
        while gap > 0:  # Shell's sort.
            for index in range(gap, count):
                variable, place = order[index], index
                stamp = stamps[variable]
                while place >= gap and stamps[order[place - gap]] > stamp:
                    order[place] = order[place - gap]
                    place -= gap
                order[place] = variable
            gap //= 3
        for index in range(count):
            variable = order[index]
            before, after = older[variable], newer[variable]
            if variable == self._cursor:
                self._cursor = i64(before)
            newer[i64(before)], older[i64(after)] = after, before
            front = older[0]
            newer[i64(front)] = older[0] = i32(variable)
            older[variable], newer[variable] = front, 0
            stamps[variable] = self._newest + index
        self._newest += count

    def first_free(self, trail: Trail) -> i64:
        """The foremost variable that has no value, or 0."""
        values, older, variable = trail.values, self._older, self._cursor
        while values[2 * variable] != 0:
            variable = i64(older[variable])
        self._cursor = variable
        return variable
