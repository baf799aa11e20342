"""Which literal to decide next: the most active variable, in the phase that it last had."""

from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from hyperunit.engine.state.problem import Problem
from hyperunit.engine.state.store import DELETED, HEADER, TAG, Store
from hyperunit.engine.state.trail import Trail
from hyperunit.engine.state.vectors import filled, padded
from hyperunit_reference.runtime.limits import checkpoint

_ABSENT: Final = -1
_DECAY: Final = 0.95
_TOO_LARGE: Final = 1e100


class Order:
    """A binary heap by activity. It holds every included variable that has no value."""

    def __init__(self, variables: i64) -> None:
        self._activities = vec[float]([0.0] * (variables + 1))
        self._increment = 1.0
        self._heap = filled(0, variables)
        self._size: i64 = 0
        self._places = filled(_ABSENT, variables + 1)
        self._signs = filled(1, variables + 1)

    def grow(self, variables: i64) -> None:
        """Make room for this many variables in all."""
        while len(self._activities) <= variables:
            self._activities = append(self._activities, 0.0)
        self._heap = padded(self._heap, 0, variables)
        self._places = padded(self._places, _ABSENT, variables + 1)
        self._signs = padded(self._signs, 1, variables + 1)

    def prefer(self, literal: i32) -> None:
        """Make a literal the phase of its variable."""
        self._signs[i64(literal >> 1)] = literal & 1

    def randomise(self, problem: Problem) -> None:
        """Before any variable is included: let the seed break ties and pick the first phases."""
        for variable in range(i64(1), problem.variables + 1):
            # The seed has shuffled the numbers, and one bump outweighs any of these.
            self._activities[variable] = 1.0 / float(variable + 1)
            self._signs[variable] = problem.first_literal(i32(2 * variable)) & 1

    def include_clauses(self, store: Store) -> None:
        """Include the variables of every live clause."""
        arena = store.arena
        clause: i64 = 0
        while clause < len(arena):
            end = store.after(clause)
            if arena[clause + TAG] != DELETED:
                for place in range(clause + HEADER, end):
                    self.include(i64(arena[place] >> 1))
            if clause >> 16 != end >> 16:
                checkpoint()
            clause = end

    def include(self, variable: i64) -> None:
        """Put a variable on the heap, unless it is there."""
        if self._places[variable] == _ABSENT:
            self._size += 1
            self._lift(variable, self._size - 1)

    def bump(self, variable: i64) -> None:
        """Credit a variable with a part in the present conflict."""
        self._activities[variable] += self._increment
        place = i64(self._places[variable])
        if place > 0:
            self._lift(variable, place)

    def decay(self) -> None:
        """Make later conflicts count for more."""
        self._increment /= _DECAY
        if self._increment > _TOO_LARGE:
            self._increment /= _TOO_LARGE
            for variable in range(i64(len(self._activities))):
                self._activities[variable] /= _TOO_LARGE

    def backtrack(self, trail: Trail, level: i64) -> None:
        """Undo the trail above a level, and take its variables back with their phases."""
        if level >= trail.level:
            return
        literals, signs, places = trail.literals, self._signs, self._places
        for position in range(i64(trail.starts[level]), trail.size):
            literal = literals[position]
            variable = i64(literal >> 1)
            signs[variable] = literal & 1
            if places[variable] == _ABSENT:
                self.include(variable)
        trail.backtrack(level)

    def next_literal(self, trail: Trail) -> i32:
        """The literal to decide, or 0 if every included variable has a value."""
        while self._size > 0:
            variable = self._heap[0]
            if trail.values[2 * i64(variable)] == 0:
                return 2 * variable + self._signs[i64(variable)]
            self._drop_top()
        return 0

    def _lift(self, variable: i64, place: i64) -> None:
        heap, places, activities = self._heap, self._places, self._activities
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
        heap, places, activities = self._heap, self._places, self._activities
        top = heap[0]
        size = self._size = self._size - 1
        last = heap[size]
        activity = activities[i64(last)]
        place: i64 = 0
        child: i64 = 1
        while child < size:
            variable = heap[child]
            if child + 1 < size and activities[i64(heap[child + 1])] > activities[i64(variable)]:
                child += 1
                variable = heap[child]
            if activities[i64(variable)] <= activity:
                break
            heap[place] = variable
            places[i64(variable)] = i32(place)
            place, child = child, 2 * child + 1
        heap[place] = last
        places[i64(last)] = i32(place)
        places[i64(top)] = _ABSENT
