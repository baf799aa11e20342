"""Walks back through the reasons: the hints of a lemma, and the decisions behind a literal."""

from typing import final

from librt.vecs import append, extend, vec
from mypy_extensions import i32, i64

from hyperunit.engine.state.propagator import Propagator
from hyperunit.engine.state.store import HEADER, ID, NONE, SIZE
from hyperunit.engine.state.vectors import padded


@final
class Antecedents:
    """Its marks are all 0 between two walks. A walk costs only the clauses that it meets."""

    def __init__(self, propagator: Propagator) -> None:
        self._propagator = propagator
        self._marks = vec[i32]()
        self._stack = vec[i32]()
        self._met = vec[i32]()
        """What the last walk has listed, each literal after its causes."""
        self.grow(propagator.problem.variables)

    def grow(self, variables: i64) -> None:
        """Make room for this many variables in all."""
        self._marks = padded(self._marks, 0, variables + 1)
        self._met = padded(self._met, 0, variables + 1)
        self._stack = padded(self._stack, 0, 2 * variables + 2)

    def hints(
        self, lemma: vec[i32], conflict: i64, binaries: vec[i32], unit_ids: vec[i32]
    ) -> vec[i32]:
        """The ids that lead from the lemma's negation to the conflict, each after its causes.

        The binary clauses hold the lemma's first literal. They come first, in the place of the
        reasons of their other literals.
        """
        arena, trail = self._propagator.store.arena, self._propagator.trail
        levels, reasons = trail.levels, trail.reasons
        border, first = lemma[:] if len(binaries) > 0 else lemma, vec[i32]()
        for binary in binaries:
            place = i64(binary) + HEADER
            border = append(border, arena[place] ^ arena[place + 1] ^ lemma[0])
            first = append(first, arena[i64(binary) + ID])
        count, met = self._walk(conflict, border), self._met
        for index in range(count):
            variable = i64(met[index] >> 1)
            if levels[variable] == 0:
                met[index] = unit_ids[variable]
            else:
                met[index] = arena[i64(reasons[variable]) + ID]
        met[count] = arena[conflict + ID]
        return extend(first, met[: count + 1]) if len(first) > 0 else met[: count + 1]

    def negated_decisions(self, clause: i64, forced: i32) -> vec[i32]:
        """The clause that denies the decisions behind a conflict, or a reason that forces `forced`.

        It has `forced` too, unless that is 0.
        """
        trail = self._propagator.trail
        lemma = vec[i32]() if forced == 0 else vec[i32]([forced])
        for index in range(self._walk(clause, lemma)):
            false = self._met[index]
            variable = i64(false >> 1)
            if trail.reasons[variable] == NONE and trail.levels[variable] > 0:
                lemma = append(lemma, false)
        return lemma

    def _walk(self, clause: i64, border: vec[i32]) -> i64:
        """List and count the false literals behind a clause, up to the border and to level 0."""
        arena, trail = self._propagator.store.arena, self._propagator.trail
        levels, reasons, marks, stack = trail.levels, trail.reasons, self._marks, self._stack
        for literal in border:
            marks[i64(literal >> 1)] = 1
        met = self._met
        count: i64 = 0
        place, end = clause + HEADER, clause + HEADER + i64(arena[clause + SIZE])
        depth: i64 = 0
        while place < end or depth > 0:
            if place == end:
                depth -= 2
                place, end = i64(stack[depth]), i64(stack[depth + 1])
                met[count] = arena[place]
                count += 1
            elif marks[i64(arena[place] >> 1)] == 0:
                variable = i64(arena[place] >> 1)
                marks[variable] = 1
                clause = i64(reasons[variable])
                if clause != NONE and levels[variable] > 0:
                    stack[depth], stack[depth + 1] = i32(place), i32(end)
                    depth += 2
                    place, end = clause + HEADER, clause + HEADER + i64(arena[clause + SIZE])
                    continue
                met[count] = arena[place]
                count += 1
            place += 1
        for literal in border:
            marks[i64(literal >> 1)] = 0
        for index in range(count):
            marks[i64(met[index] >> 1)] = 0
        return count
