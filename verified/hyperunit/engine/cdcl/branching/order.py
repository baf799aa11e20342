"""Which literal to decide next.

A question starts on the queue, which costs little for each assignment. If it proves hard, it goes
on with the heap, which needs fewer conflicts.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit.engine.cdcl.branching.heap import Heap
from hyperunit.engine.cdcl.branching.phases import Phases
from hyperunit.engine.cdcl.branching.queue import Queue
from hyperunit.engine.state.pace import Pace
from hyperunit.engine.state.problem import Problem
from hyperunit.engine.state.store import DELETED, HEADER, TAG, Store
from hyperunit.engine.state.trail import Trail
from hyperunit.engine.state.vectors import filled, padded

_FOCUSED_DECAY: Final = 0.9
_STABLE_DECAY: Final = 0.975


@final
class Order:
    """It decides the variables that have been included, and no others."""

    def __init__(self, problem: Problem, store: Store) -> None:
        variables = problem.variables
        self.phases = Phases(variables)
        self.is_stable = False
        """A stable search follows the target phases, and remembers conflicts for longer."""
        self._on_heap = False
        self._heap, self._queue = Heap(variables), Queue(variables)
        self._included = filled(0, variables + 1)
        occurs = _occurring(store, variables)
        for variable in range(i64(1), variables + 1):
            if problem.seeded:  # The seed has shuffled the numbers, which break the ties.
                self.phases.prefer(problem.first_literal(i32(2 * variable)))
            if occurs[variable] != 0:
                self.include(variable)

    def grow(self, variables: i64) -> None:
        """Make room for this many variables in all."""
        self.phases.grow(variables)
        self._heap.grow(variables)
        self._queue.grow(variables)
        self._included = padded(self._included, 0, variables + 1)

    def include(self, variable: i64) -> None:
        """Have a variable decided from now on."""
        if self._included[variable] == 0:
            self._included[variable] = 1
            self._queue.insert(variable)
            if self._on_heap:
                self._heap.insert(variable)

    def exclude(self, variables: vec[i32]) -> None:
        """Decide these variables no more."""
        for variable in variables:
            if self._included[i64(variable)] != 0:
                self._included[i64(variable)] = 0
                self._queue.remove(i64(variable))
        self._refill()

    def use_heap(self) -> None:
        """Follow the heap from now on."""
        if not self._on_heap:
            self._on_heap = True
            self._refill()

    def use_queue(self) -> None:
        """Follow the queue from now on."""
        if self._on_heap:
            self._on_heap = False
            self._refill()

    def bump(self, variables: vec[i32], count: i64) -> None:
        """Credit the first so many variables with a part in the present conflict."""
        if self._on_heap:
            self._heap.bump(variables, count, _STABLE_DECAY if self.is_stable else _FOCUSED_DECAY)
        else:
            self._queue.bump(variables, count)

    def backtrack(self, trail: Trail, level: i64) -> None:
        """Undo the trail above a level, and take its variables back with their phases."""
        if level >= trail.level:
            return
        literals, saved, included = trail.literals, self.phases.saved, self._included
        start = i64(trail.starts[level])
        for position in range(start, trail.size):
            saved[i64(literals[position] >> 1)] = literals[position] & 1
        if self._on_heap:
            self._heap.take_back(literals, start, trail.size, included)
        else:
            self._queue.take_back(literals, start, trail.size, included)
        trail.backtrack(level)

    def next_literal(self, trail: Trail) -> i32:
        """The literal to decide, or 0 if every included variable has a value."""
        variable = self._first_free(trail)
        sign = self.phases.target[variable] if self.is_stable else self.phases.saved[variable]
        return 0 if variable == 0 else i32(2 * variable) + sign

    def reused_level(self, trail: Trail, level: i64) -> i64:
        """After a restart to this level: the level up to which the same decisions would come."""
        following = self._first_free(trail)
        while level < trail.level:
            decided = i64(trail.literals[i64(trail.starts[level])] >> 1)
            if self._on_heap:
                if self._heap.activities[decided] <= self._heap.activities[following]:
                    break
            elif self._queue.stamps[decided] <= self._queue.stamps[following]:
                break
            level += 1
        return level

    def _first_free(self, trail: Trail) -> i64:
        return self._heap.first_free(trail) if self._on_heap else self._queue.first_free(trail)

    def _refill(self) -> None:
        """Only the structure in use is kept up to date."""
        if self._on_heap:
            self._heap.clear()
            for variable in range(i64(len(self._included))):
                if self._included[variable] != 0:
                    self._heap.insert(variable)
        else:
            self._queue.rewind()


def _occurring(store: Store, variables: i64) -> vec[i32]:
    arena, occurs, pace = store.arena, filled(0, variables + 1), Pace()
    clause: i64 = 0
    while clause < len(arena):
        end = store.after(clause)
        if arena[clause + TAG] != DELETED:
            for place in range(clause + HEADER, end):
                occurs[i64(arena[place] >> 1)] = 1
        pace.step(end - clause)
        clause = end
    return occurs
