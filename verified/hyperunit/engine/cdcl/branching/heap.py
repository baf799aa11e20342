"""Variables by their activity in recent conflicts (VSIDS), in a binary heap."""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from hyperunit.engine.state.trail import Trail
from hyperunit.engine.state.vectors import padded

_ABSENT: Final = -1
_TOO_LARGE: Final = 1e100


@final
class Heap:
    """A variable that has a value may or may not be on it."""

    def __init__(self, variables: i64) -> None:
        self.activities = vec[float]()
        self._increment = 1.0
        self._heap = vec[i32]()
        self._size: i64 = 0
        self._places = vec[i32]()
        self.grow(variables)

    def grow(self, variables: i64) -> None:
        """Make room for this many variables in all."""
        while len(self.activities) <= variables:
            self.activities = append(self.activities, 0.0)
        self._heap = padded(self._heap, 0, variables)
        self._places = padded(self._places, _ABSENT, variables + 1)

    def clear(self) -> None:
        """Take every variable off. The activities stay."""
        for place in range(self._size):
            self._places[i64(self._heap[place])] = _ABSENT
        self._size = 0

    def insert(self, variable: i64) -> None:
        """Put a variable on the heap, unless it is there."""
        if self._places[variable] == _ABSENT:
            self._size += 1
            self._lift(variable, self._size - 1)

    def take_back(self, literals: vec[i32], start: i64, end: i64, included: vec[i32]) -> None:
        """Insert the included variables of `literals[start:end]`."""
        places = self._places
        for position in range(start, end):
            variable = i64(literals[position] >> 1)
            if places[variable] == _ABSENT and included[variable] != 0:
                self._size += 1
                self._lift(variable, self._size - 1)

    def bump(self, variables: vec[i32], count: i64, decay: float) -> None:
        """Raise the activity of the first so many, and make later conflicts count for more."""
        activities, places, heap = self.activities, self._places, self._heap
        increment = self._increment
        for index in range(count):
            variable = i64(variables[index])
            activities[variable] += increment
            place = i64(places[variable])
            if place > 0 and activities[i64(heap[(place - 1) >> 1])] < activities[variable]:
                self._lift(variable, place)
        self._increment /= decay
        if self._increment > _TOO_LARGE:
            self._increment /= _TOO_LARGE
            for variable in range(i64(len(activities))):
                activities[variable] /= _TOO_LARGE

    def first_free(self, trail: Trail) -> i64:
        """The most active variable that has no value, or 0."""
        while self._size > 0:
            variable = i64(self._heap[0])
            if trail.values[2 * variable] == 0:
                return variable
            self._drop_top()
        return 0

    def _lift(self, variable: i64, place: i64) -> None:
        heap, places, activities = self._heap, self._places, self.activities
        activity = activities[variable]
        while place > 0:
            parent = heap[(place - 1) >> 1]
            if activities[i64(parent)] >= activity:
                break
            heap[place] = parent
            places[i64(parent)] = i32(place)
            place = (place - 1) >> 1
        heap[place] = i32(variable)
        places[variable] = i32(place)

    def _drop_top(self) -> None:
        heap, places, activities = self._heap, self._places, self.activities
        top = heap[0]
        size = self._size = self._size - 1
        last = heap[size]
        activity = activities[i64(last)]
        place: i64 = 0
        child: i64 = 1
        while child < size:
            # A branch here would be guessed wrong half of the time. Just beyond the heap stands
            # `last` itself, which ends the descent.
            child += i64(activities[i64(heap[child + 1])] > activities[i64(heap[child])])
            variable = heap[child]
            if activities[i64(variable)] <= activity:
                break
            heap[place] = variable
            places[i64(variable)] = i32(place)
            place, child = child, 2 * child + 1
        heap[place] = last
        places[i64(last)] = i32(place)
        places[i64(top)] = _ABSENT
