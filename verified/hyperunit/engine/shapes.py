"""Recognition of the easy classes in linear time. Tautologies and repeated literals are ignored."""

from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from hyperunit.engine.state.occurrences import PACE, Occurrences
from hyperunit.engine.state.pace import Pace
from hyperunit.engine.state.problem import Problem
from hyperunit.engine.state.raw_clauses import clause_around, clause_number
from hyperunit.engine.state.store import DELETED, HEADER, ID, NONE, TAG
from hyperunit.engine.state.trail import FALSE, TRUE, Trail
from hyperunit_reference.runtime.contracts import confirm, contracts_on
from hyperunit_reference.runtime.limits import checkpoint
from hyperunit_reference.runtime.run import tally

_UNFINISHED: Final = -2
_UNLIMITED: Final = 1 << 60
_FIRST_BUDGET: Final = 16
_SMALLEST_PREFIX: Final = 512
_PREFIX_GROWTH: Final = 16


def not_horn(problem: Problem) -> int:
    """The number, from 1, of the first clause with two positive literals, or 0."""
    if problem.is_known_horn:
        return 0
    flat, pace = problem.flat, Pace()
    positives: i32 = 0
    position: i64 = 0
    while position < len(flat):
        # Signs and ends are hard to predict, so they are factors here, not branches.
        positives = (positives + i32(flat[position] > 0)) & -i32(flat[position] != 0)
        if positives > 1:
            start, position = clause_around(flat, position)
            if _has_two_heads(flat, start, position):
                return clause_number(flat, start)
            positives = 0
            pace.step(position - start)
        if position & PACE == PACE:
            checkpoint()
        position += 1
    problem.is_known_horn = True
    return 0


def _has_two_heads(flat: vec[i32], start: i64, end: i64) -> bool:
    head: i32 = 0
    for position in range(start, end):
        if flat[position] > 0 and flat[position] != head:
            if head != 0:
                return not _is_tautology(flat, start, end)
            head = flat[position]
    return False


def not_binary(problem: Problem) -> int:
    """The number, from 1, of the first clause with three literals, or 0."""
    flat, pace = problem.flat, Pace()
    number: i64 = 0
    position: i64 = 0
    while position < len(flat):
        start = position
        other: i32 = 0
        third = False
        while flat[position] != 0:
            if flat[position] != flat[start] and flat[position] != other:
                third = other != 0
                other = flat[position]
            position += 1
        number += 1
        if third and not _is_tautology(flat, start, position):
            return number
        position += 1
        pace.step(position - start)
    return 0


def horn_renaming(problem: Problem) -> vec[i32] | None:
    """Variables, in the engine's numbers, whose flipping makes the formula Horn, or None."""
    # What has a renaming keeps it without its last clauses, so a prefix can say no early.
    length: i64 = _SMALLEST_PREFIX
    while length * _PREFIX_GROWTH <= len(problem.flat):
        if not _Renamer(_prefix(problem.flat, length)).run():
            return None
        length *= _PREFIX_GROWTH
    renamer = _Renamer(problem)
    if not renamer.run():
        return None
    if contracts_on():
        confirm("the renamed formula is Horn", renamer.fault())
    flipped = vec[i32]()
    for literal in renamer.trail.true_literals():
        if literal & 1 != 0:
            flipped = append(flipped, literal >> 1)
    return flipped


def _prefix(flat: vec[i32], length: i64) -> Problem:
    """The clauses that end within this many numbers."""
    count: i64 = 0
    end: i64 = 0
    for position in range(length):
        if flat[position] == 0:
            count += 1
            end = position + 1
    return Problem(flat[:end], count, ())


def _is_tautology(flat: vec[i32], start: i64, end: i64) -> bool:
    seen: set[int] = set()
    for position in range(start, end):
        if -flat[position] in seen:
            return True
        seen.add(flat[position])
    return False


class _Renamer:
    """Calls a literal true if it is positive after the renaming: at most one in each clause.

    That is a 2-CNF, solved as in `slur.two_cnf` without writing out its quadratically many clauses.
    """

    def __init__(self, problem: Problem) -> None:
        self.occurrences = Occurrences(problem)
        self.trail = Trail(problem.variables)
        self.work: i64 = len(problem.flat)
        self._pace = Pace()

    def run(self) -> bool:
        """Give a value to each variable, or return False."""
        try:
            for literal in range(i64(2), i64(len(self.trail.values)), 2):
                if self.trail.values[literal] == 0 and not self._settle(i32(literal)):
                    return False
                self._pace.step(1)
            return True
        finally:
            tally("renaming work", self.work)

    def fault(self) -> str | None:
        """A clause with two literals that are not false."""
        store = self.occurrences.store
        clause: i64 = 0
        while clause < len(store.arena):
            positives: i64 = 0
            end = store.after(clause)
            for place in range(clause + HEADER, end):
                if self.trail.value(store.arena[place]) != FALSE:
                    positives += 1
            if positives > 1 and store.arena[clause + TAG] != DELETED:
                return f"clause {store.arena[clause + ID]} has two positive literals"
            self._pace.step(end - clause)
            clause = end
        return None

    def _settle(self, literal: i32) -> bool:
        budget: i64 = _FIRST_BUDGET
        while True:
            level = self.trail.level
            outcome = self._spread(literal, budget)
            if outcome == TRUE:
                return True
            self.trail.backtrack(level)
            literal ^= 1
            if outcome == FALSE:
                return self._spread(literal, _UNLIMITED) == TRUE
            budget *= 2

    def _spread(self, decision: i32, budget: i64) -> i64:
        """Draw the consequences: `TRUE` if they are consistent, `FALSE` or `_UNFINISHED`."""
        trail, occurrences = self.trail, self.occurrences
        arena, starts = occurrences.store.arena, occurrences.starts
        limit = self.work + budget
        trail.open_level()
        trail.assign(decision, NONE)
        while trail.propagated < trail.size:
            true = trail.literals[trail.propagated]
            trail.propagated += 1
            for entry in range(i64(starts[i64(true)]), i64(starts[i64(true) + 1])):
                clause = i64(occurrences.clauses[entry])
                first, end = occurrences.first(clause), occurrences.end(clause)
                if self.work + end - first > limit:
                    return _UNFINISHED
                self.work += end - first
                self._pace.step(end - first)
                for place in range(first, end):
                    other = arena[place]
                    if other != true and trail.value(other) != FALSE:
                        if trail.value(other) == TRUE:
                            return FALSE
                        trail.assign(other ^ 1, NONE)
        return TRUE
