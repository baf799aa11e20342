"""Conflict analysis: the first-UIP clause, less the literals that its others imply."""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from hyperunit.engine.cdcl.branching.order import Order
from hyperunit.engine.cdcl.reduction import Reduction
from hyperunit.engine.state.propagator import Propagator
from hyperunit.engine.state.store import HEADER, NONE, SIZE
from hyperunit.engine.state.trail import TRUE
from hyperunit.engine.state.vectors import padded
from hyperunit.engine.state.watches import BLOCKER, BOUNDS, END, START, clause_of

_IMPLIED: Final = 1
"""The variable's literal is in the clause, or is false whenever the clause is."""
_NEEDED: Final = 2
_KEPT: Final = 3

_MOST_BUMPED: Final = 10
"""For each variable that took part in the conflict."""


@final
class Analysis:
    """Its marks are all 0 between two conflicts."""

    def __init__(self, propagator: Propagator, order: Order, reduction: Reduction) -> None:
        self.binaries = vec[i32]()
        """The binary clauses that have each taken a literal out of the last learnt clause."""
        self._propagator = propagator
        self._order = order
        self._reduction = reduction
        self._marks = vec[i32]()
        self._marked = vec[i32]()
        self._marked_count: i64 = 0
        self._literals = vec[i32]()
        self._literals_at_level = vec[i32]()
        self._stack = vec[i32]()
        self.grow(propagator.problem.variables)

    def grow(self, variables: i64) -> None:
        """Make room for this many variables in all."""
        self._marks = padded(self._marks, 0, variables + 1)
        self._marked = padded(self._marked, 0, variables + 1)
        self._literals = padded(self._literals, 0, variables + 1)
        self._literals_at_level = padded(self._literals_at_level, 0, variables + 2)
        self._stack = padded(self._stack, 0, 2 * variables + 2)

    def learn(self, conflict: i64) -> vec[i32]:
        """An asserting clause: its literal of this level, then one of the next highest level."""
        size = self._resolve(conflict)
        seen = self._marked_count
        size = self._minimise(size)
        self._unmark(seen)
        size = self._resolve_binaries(size)
        self._mark_reasons(size)
        self._order.bump(self._marked, self._marked_count)
        self._unmark(0)
        literals, levels = self._literals, self._propagator.trail.levels
        for index in range(i64(2), size):
            if levels[i64(literals[index] >> 1)] > levels[i64(literals[1] >> 1)]:
                literals[1], literals[index] = literals[index], literals[1]
        return literals[:size]

    def _resolve_binaries(self, size: i64) -> i64:
        """Drop each literal whose negation makes a binary clause with the first literal."""
        watches, values = self._propagator.watches, self._propagator.trail.values
        marks, literals, pool = self._marks, self._literals, watches.pool
        for index in range(i64(1), size):
            marks[i64(literals[index] >> 1)] = _KEPT
        self.binaries = vec[i32]()
        own = BOUNDS * i64(literals[0])
        for place in range(i64(watches.bounds[own + START]), i64(watches.bounds[own + END])):
            other = pool[place] & BLOCKER
            if pool[place] < 0 and marks[other >> 1] == _KEPT and values[other] == TRUE:
                marks[other >> 1] = _IMPLIED
                self.binaries = append(self.binaries, i32(clause_of(pool[place])))
        kept: i64 = 1
        for index in range(i64(1), size):
            literal = literals[index]
            literals[kept] = literal
            kept += i64(marks[i64(literal >> 1)] == _KEPT)
        return kept

    def _mark_reasons(self, size: i64) -> None:
        """Mark the variables in the reasons of the clause's literals too, unless they are many."""
        arena, trail = self._propagator.store.arena, self._propagator.trail
        marks, marked, levels = self._marks, self._marked, trail.levels
        seen = count = self._marked_count
        for index in range(i64(1), size):
            clause = i64(trail.reasons[i64(self._literals[index] >> 1)])
            if clause != NONE and count < _MOST_BUMPED * seen:
                for place in range(clause + HEADER, clause + HEADER + i64(arena[clause + SIZE])):
                    variable = i64(arena[place] >> 1)
                    is_new = i32(marks[variable] == 0) & i32(levels[variable] > 0)
                    marks[variable] |= is_new
                    marked[count] = i32(variable)
                    count += i64(is_new)
        self._marked_count = count
        if count >= _MOST_BUMPED * seen:
            self._unmark(seen)

    def _unmark(self, kept: i64) -> None:
        """Clear all marks but the first so many."""
        marks, marked = self._marks, self._marked
        for index in range(kept, self._marked_count):
            marks[i64(marked[index])] = 0
        self._marked_count = kept

    def _resolve(self, clause: i64) -> i64:
        """Resolve until one literal of this level is left, and return the resolvent's size."""
        trail = self._propagator.trail
        arena, levels, assigned = self._propagator.store.arena, trail.levels, trail.literals
        marks, marked, literals = self._marks, self._marked, self._literals
        level, position = i32(trail.level), trail.size
        count: i64 = 0
        size: i64 = 1
        unresolved: i64 = 0
        while True:
            self._reduction.note_use(clause)
            for place in range(clause + HEADER, clause + HEADER + i64(arena[clause + SIZE])):
                variable = i64(arena[place] >> 1)
                # The processor cannot guess these conditions, so they are counted, not branched on.
                is_new = i64(marks[variable] == 0) & i64(levels[variable] > 0)
                is_open = is_new & i64(levels[variable] == level)
                marks[variable] |= i32(is_new)
                marked[count], literals[size] = i32(variable), arena[place]
                count += is_new
                unresolved += is_open
                size += is_new - is_open
            position -= 1
            while marks[i64(assigned[position] >> 1)] == 0:
                position -= 1
            unresolved -= 1
            if unresolved == 0:
                break
            clause = i64(trail.reasons[i64(assigned[position] >> 1)])
        literals[0] = assigned[position] ^ 1
        self._marked_count = count
        return size

    def _minimise(self, size: i64) -> i64:
        literals, levels, counts = (
            self._literals,
            self._propagator.trail.levels,
            self._literals_at_level,
        )
        for index in range(i64(1), size):
            counts[i64(levels[i64(literals[index] >> 1)])] += 1
        kept: i64 = 1
        for index in range(i64(1), size):
            variable = i64(literals[index] >> 1)
            # A literal can be implied only with the help of another of its own level.
            if counts[i64(levels[variable])] == 1 or not self._is_implied(variable):
                literals[kept], literals[index] = literals[index], literals[kept]
                kept += 1
        for index in range(i64(1), size):
            counts[i64(levels[i64(literals[index] >> 1)])] = 0
        return kept

    def _is_implied(self, root: i64) -> bool:
        """Whether every chain of reasons from this variable ends in the clause, or at level 0."""
        arena, trail = self._propagator.store.arena, self._propagator.trail
        levels, reasons, marks, stack = trail.levels, trail.reasons, self._marks, self._stack
        if reasons[root] == NONE:
            return False
        variable = root
        place = i64(reasons[root]) + HEADER
        depth: i64 = 0
        while True:
            clause = i64(reasons[variable])
            end = clause + HEADER + i64(arena[clause + SIZE])
            cause = variable
            while place < end:
                cause = i64(arena[place] >> 1)
                if marks[cause] != _IMPLIED and cause != variable and levels[cause] > 0:
                    break
                place += 1
            if place == end:
                if depth == 0:
                    return True
                self._mark(variable, _IMPLIED)
                depth -= 2
                variable, place = i64(stack[depth]), i64(stack[depth + 1])
            elif (
                marks[cause] == _NEEDED
                or reasons[cause] == NONE
                or self._literals_at_level[i64(levels[cause])] == 0
            ):
                while depth > 0:
                    self._mark(variable, _NEEDED)
                    depth -= 2
                    variable = i64(stack[depth])
                return False
            else:
                stack[depth], stack[depth + 1] = i32(variable), i32(place + 1)
                depth += 2
                variable, place = cause, i64(reasons[cause]) + HEADER

    def _mark(self, variable: i64, mark: i32) -> None:
        self._marks[variable] = mark
        self._marked[self._marked_count] = i32(variable)
        self._marked_count += 1
