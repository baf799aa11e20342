"""Local search in the manner of probSAT (Balint and Schöning, 2012). It only suggests phases."""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from hyperunit.engine.cdcl.budget import Budget
from hyperunit.engine.state.pace import Pace
from hyperunit.engine.state.store import HEADER, TAG, Store
from hyperunit.engine.state.trail import TRUE, Trail
from hyperunit.engine.state.vectors import filled

_MOST_BREAKS: Final = 31
_SCALE: Final = 1 << 20
_BASES: Final = [3.0, 3.7, 5.1, 5.4]
"""For clauses of four to seven literals: each clause that a flip breaks makes it so much rarer."""


@final
class Walk:
    """Flips a variable of a false clause, and prefers one that makes few other clauses false.

    It sees the irredundant clauses under the trail, and changes the signs that it is given.
    """

    def __init__(self, store: Store, trail: Trail, signs: vec[i32], seed: i64) -> None:
        self.flips: i64 = 0
        self._steps: i64 = 0
        """The clauses that the present flip has looked at."""
        self._signs = signs
        self._random: i64 = (seed * 0x61C8_8647 | 1) & 0xFFFF_FFFF
        self._literals = vec[i32]()
        self._starts = vec[i32]([0])
        """Where each clause starts in `_literals`, and where the last ends."""
        self._copy(store, trail)
        count: i64 = len(self._starts) - 1
        self._firsts = filled(0, len(trail.values) + 1)
        self._holders = filled(0, len(self._literals))
        """The clauses that hold literal l stand from `_firsts[l]` to `_firsts[l + 1]`."""
        self._true_counts = filled(0, count)
        self._false = filled(0, count)
        self._false_count: i64 = 0
        self._places = filled(0, count)
        """For each false clause: its place in `_false`."""
        self._index()
        self._weights = _weights(float(len(self._literals)) / float(max(count, 1)))
        self._sums = filled(0, len(signs))

    def run(self, effort: i64, budget: Budget) -> i64:
        """Leave the signs at the best assignment that is met, and count its false clauses."""
        fewest, pace = self._false_count, Pace()
        changed = filled(0, len(self._signs))
        """For each variable: 1 if it is listed as flipped since the best, and 2 if it differs."""
        listed = filled(0, len(self._signs))
        count: i64 = 0
        while self._false_count > 0 and effort > 0 and not budget.halted:
            literal = self._choose(i64(self._false[self._below(self._false_count)]))
            self._flip(literal)
            steps, self._steps = self._steps, 0
            effort -= steps
            pace.step(steps)
            variable = literal >> 1
            if changed[variable] == 0:
                listed[count] = i32(variable)
                count += 1
            changed[variable] = (changed[variable] | 1) ^ 2
            if self._false_count < fewest:
                fewest = self._false_count
                while count > 0:
                    count -= 1
                    changed[i64(listed[count])] = 0
        for index in range(count):
            self._signs[i64(listed[index])] ^= changed[i64(listed[index])] >> 1
        return fewest

    def _below(self, bound: i64) -> i64:
        """A random number, from Marsaglia's xorshift."""
        state = self._random
        state ^= state << 13 & 0xFFFF_FFFF
        state ^= state >> 17
        self._random = state = state ^ (state << 5 & 0xFFFF_FFFF)
        return state * bound >> 32

    def _choose(self, clause: i64) -> i64:
        literals, firsts, holders = self._literals, self._firsts, self._holders
        true_counts, sums = self._true_counts, self._sums
        start = i64(self._starts[clause])
        size = min(i64(self._starts[clause + 1]) - start, i64(1000))
        total: i32 = 0
        for index in range(size):
            true = i64(literals[start + index] ^ 1)
            breaks: i64 = 0
            for place in range(i64(firsts[true]), i64(firsts[true + 1])):
                breaks += i64(true_counts[i64(holders[place])] == 1)
            self._steps += 1 + i64(firsts[true + 1] - firsts[true])
            total += self._weights[min(breaks, i64(_MOST_BREAKS))]
            sums[index] = total
        point, index = i32(self._below(i64(total))), i64(0)
        while sums[index] <= point:
            index += 1
        return i64(literals[start + index])

    def _flip(self, literal: i64) -> None:
        """Make a false literal true."""
        firsts, holders, true_counts = self._firsts, self._holders, self._true_counts
        false, places, count = self._false, self._places, self._false_count
        self.flips += 1
        self._signs[literal >> 1] ^= 1
        for place in range(i64(firsts[literal]), i64(firsts[literal + 1])):
            clause = i64(holders[place])
            true_counts[clause] += 1
            if true_counts[clause] == 1:
                count -= 1
                false[i64(places[clause])] = false[count]
                places[i64(false[count])] = places[clause]
        for place in range(i64(firsts[literal ^ 1]), i64(firsts[(literal ^ 1) + 1])):
            clause = i64(holders[place])
            true_counts[clause] -= 1
            if true_counts[clause] == 0:
                false[count], places[clause] = i32(clause), i32(count)
                count += 1
        self._false_count = count
        self._steps += i64(firsts[(literal | 1) + 1] - firsts[literal & ~1])

    def _copy(self, store: Store, trail: Trail) -> None:
        arena, values, pace = store.arena, trail.values, Pace()
        clause: i64 = 0
        while clause < len(arena):
            place, end = clause + HEADER, store.after(clause)
            while place < end and values[i64(arena[place])] != TRUE:
                place += 1
            if place == end and arena[clause + TAG] == 0:
                for place in range(clause + HEADER, end):
                    if values[i64(arena[place])] == 0:
                        self._literals = append(self._literals, arena[place])
                self._starts = append(self._starts, i32(len(self._literals)))
            pace.step(end - clause)
            clause = end

    def _index(self) -> None:
        firsts, pace = self._firsts, Pace()
        for literal in self._literals:
            firsts[i64(literal)] += 1
        for place in range(i64(1), i64(len(firsts))):
            firsts[place] += firsts[place - 1]
        for clause in range(i64(len(self._true_counts))):
            for place in range(i64(self._starts[clause]), i64(self._starts[clause + 1])):
                literal = self._literals[place]
                firsts[i64(literal)] -= 1
                self._holders[i64(firsts[i64(literal)])] = i32(clause)
                if self._signs[i64(literal >> 1)] == literal & 1:
                    self._true_counts[clause] += 1
            if self._true_counts[clause] == 0:
                self._false[self._false_count] = i32(clause)
                self._places[clause] = i32(self._false_count)
                self._false_count += 1
            pace.step(4)


def _weights(average_size: float) -> vec[i32]:
    """For each number of clauses that a flip breaks, how likely it is to be chosen."""
    if average_size < 3.5:
        chances = [(1.0 + breaks / 0.9) ** -2.06 for breaks in range(_MOST_BREAKS + 1)]
    else:
        base = _BASES[min(round(average_size), 7) - 4]
        chances = [base**-breaks for breaks in range(_MOST_BREAKS + 1)]
    return vec[i32]([1 + int(_SCALE * chance) for chance in chances])
