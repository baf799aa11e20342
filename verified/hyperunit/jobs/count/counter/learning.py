"""From a conflict to the clause of its first unique implication point."""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from hyperunit.engine.state.vectors import filled
from hyperunit.jobs.count.counter.propagator import HEADER, NEVER, NONE, Propagator

_DECAY: Final = 0.95
_TOO_LARGE: Final = 1e100
_DEEPEST: Final = 20


@final
class Learning:
    """It also keeps each variable's activity: its part in the recent conflicts."""

    def __init__(self, propagator: Propagator) -> None:
        size: i64 = len(propagator.levels)
        self._propagator = propagator
        self.activities = vec[float]([0.0] * size)
        self.increment = 1.0
        """What the latest conflict added to an activity."""
        self.conflicts: i64 = 0
        self._seen = vec[i64]([0] * size)
        """By variable: the last conflict in whose clause it is, or is implied; negated if not."""
        self._level_seen = vec[i64]([0] * (size + 1))
        self._lower = filled(0, size)
        self._lower_size: i64 = 0

    def learn(self, conflict: i64) -> i64:
        """Add the clause. Its first literal is of the present level, and its second is the next."""
        propagator = self._propagator
        self.conflicts += 1
        literals = append(vec[i32](capacity=8), self._resolve(conflict))
        for index in range(self._lower_size):
            self._level_seen[self._level(self._lower[index])] = self.conflicts
        for index in range(self._lower_size):
            literal = self._lower[index]
            if not self._is_implied(i64(literal >> 1), _DEEPEST):
                literals = append(literals, literal)
                if self._level(literal) > self._level(literals[1]):
                    literals[len(literals) - 1], literals[1] = literals[1], literal
        if len(literals) == 1:
            literals = append(literals, NEVER)
        self._decay()
        return propagator.add(literals, self._glue(literals))

    def _resolve(self, clause: i64) -> i32:
        """Collect the literals of lower levels, and return the one of the present level."""
        propagator, seen, now = self._propagator, self._seen, self.conflicts
        arena, levels, trail = propagator.arena, propagator.levels, propagator.trail
        self._lower_size = 0
        unresolved: i64 = 0
        position = propagator.size
        while True:
            for place in range(clause + HEADER, clause + HEADER + i64(arena[clause])):
                variable = i64(arena[place] >> 1)
                if seen[variable] != now and levels[variable] > 0:
                    seen[variable] = now
                    self.activities[variable] += self.increment
                    if i64(levels[variable]) == propagator.level:
                        unresolved += 1
                    else:
                        self._lower[self._lower_size] = arena[place]
                        self._lower_size += 1
            position -= 1
            while seen[i64(trail[position] >> 1)] != now:
                position -= 1
            unresolved -= 1
            if unresolved == 0:
                return trail[position] ^ 1
            clause = i64(propagator.reasons[i64(trail[position] >> 1)])

    def _is_implied(self, variable: i64, depth: i64) -> bool:
        """Whether the clause's other literals imply this variable's value."""
        propagator, seen, now = self._propagator, self._seen, self.conflicts
        arena, reason = propagator.arena, i64(propagator.reasons[variable])
        if reason == NONE or depth == 0:
            return False
        for place in range(reason + HEADER, reason + HEADER + i64(arena[reason])):
            other = i64(arena[place] >> 1)
            level = i64(propagator.levels[other])
            if other == variable or seen[other] == now or level == 0:
                continue
            if seen[other] == -now or self._level_seen[level] != now:
                return False
            if not self._is_implied(other, depth - 1):
                seen[other] = -now
                return False
            seen[other] = now
        return True

    def _glue(self, literals: vec[i32]) -> i32:
        glue: i32 = 0
        for literal in literals:
            if self._level_seen[self._level(literal)] != -self.conflicts:
                self._level_seen[self._level(literal)] = -self.conflicts
                glue += 1
        return glue

    def _level(self, literal: i32) -> i64:
        return i64(self._propagator.levels[i64(literal >> 1)])

    def _decay(self) -> None:
        self.increment /= _DECAY
        if self.increment > _TOO_LARGE:
            self.increment /= _TOO_LARGE
            for variable in range(i64(len(self.activities))):
                self.activities[variable] /= _TOO_LARGE
