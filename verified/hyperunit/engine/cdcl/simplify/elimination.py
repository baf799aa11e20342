"""Bounded variable elimination (Eén and Biere, 2005).

A variable is resolved away if that adds no clauses. If some of its clauses define it as a
conjunction, only the resolvents between those and the others are needed.
"""

from typing import Final, final

from librt.vecs import append, extend, vec
from mypy_extensions import i32, i64

from hyperunit.engine.cdcl.simplify.formula import Formula
from hyperunit.engine.cdcl.simplify.subsumption import Subsumption
from hyperunit.engine.state.store import HEADER, NONE, SIZE
from hyperunit.engine.state.vectors import filled

_MOST_PAIRS: Final = 4000
_LONGEST_RESOLVENT: Final = 40
_TAUTOLOGY: Final = -1


@final
class Elimination:
    """One pass, for as long as the formula allows steps."""

    def __init__(self, formula: Formula, subsumption: Subsumption) -> None:
        self.eliminated: i64 = 0
        self._formula, self._subsumption = formula, subsumption
        self._gate = vec[i32]()
        """The clauses that define the variable in hand, if any do."""
        self._pairs = filled(0, 2 * _MOST_PAIRS)

    def run(self) -> None:
        """Try the variables, the cheapest first, and again those whose clauses have changed."""
        formula = self._formula
        while formula.spend(len(formula.touched)):
            candidates = self._candidates()
            if not candidates:
                return
            for key in candidates:
                variable = i32(key & 0x7FFF_FFFF)
                formula.touched[i64(variable)] = 0
                if formula.spend(1) and self._try(2 * variable):
                    self.eliminated += 1
                    formula.settle()
                    self._subsumption.catch_up()

    def _candidates(self) -> list[int]:
        formula, keys = self._formula, list[int]()
        for variable in range(i64(1), i64(len(formula.touched))):
            if formula.touched[variable] != 0 and self._is_candidate(i32(2 * variable)):
                keys.append(self._cost(i32(2 * variable)) << 31 | variable)
        keys.sort()
        return keys

    def _cost(self, literal: i32) -> i64:
        counts = self._formula.counts
        return i64(counts[i64(literal)]) * i64(counts[i64(literal ^ 1)])

    def _is_candidate(self, literal: i32) -> bool:
        formula = self._formula
        occurs = formula.counts[i64(literal)] + formula.counts[i64(literal ^ 1)] > 0
        return (
            occurs and self._cost(literal) <= _MOST_PAIRS and formula.eliminated.may_take(literal)
        )

    def _try(self, literal: i32) -> bool:
        if not self._is_candidate(literal):
            return False
        formula = self._formula
        positive, negative = formula.holding(literal), formula.holding(literal ^ 1)
        self._gate = self._conjunction(literal)
        if len(self._gate) == 0:
            self._gate = self._conjunction(literal ^ 1)
        count = self._choose_pairs(literal, positive, negative)
        if count < 0:
            return False
        for index in range(count):
            self._resolve(literal, i64(self._pairs[2 * index]), i64(self._pairs[2 * index + 1]))
        formula.eliminate(literal >> 1, extend(positive[:], negative))
        return True

    def _conjunction(self, output: i32) -> vec[i32]:
        """Clauses that make this literal the conjunction of some others, or none."""
        formula = self._formula
        arena, marks = formula.store.arena, formula.marks
        binaries, gate = formula.holding(output ^ 1), vec[i32]()
        self._mark_partners(binaries, output ^ 1, True)
        for clause in formula.holding(output):
            place, end = i64(clause) + HEADER, formula.store.after(i64(clause))
            while place < end and (arena[place] == output or marks[i64(arena[place] ^ 1)] != 0):
                place += 1
            if place == end:
                gate = append(gate, clause)
                for place in range(i64(clause) + HEADER, end):
                    if arena[place] != output:
                        gate = append(gate, marks[i64(arena[place] ^ 1)] - 1)
                break
        self._mark_partners(binaries, output ^ 1, False)
        return gate

    def _mark_partners(self, clauses: vec[i32], literal: i32, marking: bool) -> None:
        """Mark the other literal of each binary clause with that clause's reference, plus 1."""
        arena, marks = self._formula.store.arena, self._formula.marks
        self._formula.effort -= len(clauses)
        for clause in clauses:
            if arena[i64(clause) + SIZE] == 2:
                other = arena[i64(clause) + HEADER] ^ arena[i64(clause) + HEADER + 1] ^ literal
                marks[i64(other)] = clause + 1 if marking else 0

    def _is_in_gate(self, clause: i32) -> bool:
        for member in self._gate:  # noqa: SIM110
            if member == clause:
                return True
        return False

    def _choose_pairs(self, literal: i32, positive: vec[i32], negative: vec[i32]) -> i64:
        """List the pairs whose resolvents are needed, and count them; `NONE` if too many."""
        most = len(positive) + len(negative)
        count: i64 = 0
        for first in positive:
            defines = self._is_in_gate(first)
            self._mark(i64(first), literal, 1)
            for second in negative:
                if len(self._gate) == 0 or defines != self._is_in_gate(second):
                    size = self._resolvent_size(i64(first), i64(second))
                    if size > _LONGEST_RESOLVENT or (size != _TAUTOLOGY and count == most):
                        self._mark(i64(first), literal, 0)
                        return NONE
                    if size != _TAUTOLOGY:
                        self._pairs[2 * count], self._pairs[2 * count + 1] = first, second
                        count += 1
            self._mark(i64(first), literal, 0)
        return count

    def _mark(self, clause: i64, pivot: i32, mark: i32) -> None:
        arena, marks = self._formula.store.arena, self._formula.marks
        for place in range(clause + HEADER, clause + HEADER + i64(arena[clause + SIZE])):
            marks[i64(arena[place])] = mark
        marks[i64(pivot)] = 0
        self._formula.effort -= i64(arena[clause + SIZE])

    def _resolvent_size(self, marked: i64, clause: i64) -> i64:
        arena, marks = self._formula.store.arena, self._formula.marks
        size = i64(arena[marked + SIZE]) - 2
        self._formula.effort -= i64(arena[clause + SIZE])
        for place in range(clause + HEADER, clause + HEADER + i64(arena[clause + SIZE])):
            if marks[i64(arena[place] ^ 1)] != 0:
                return _TAUTOLOGY
            size += 1 - i64(marks[i64(arena[place])])
        return size

    def _resolve(self, pivot: i32, first: i64, second: i64) -> None:
        formula, resolvent = self._formula, vec[i32](capacity=8)
        for literal in extend(formula.store.literals(first), formula.store.literals(second)):
            if literal >> 1 != pivot >> 1 and formula.marks[i64(literal)] == 0:
                formula.marks[i64(literal)] = 1
                resolvent = append(resolvent, literal)
        for literal in resolvent:
            formula.marks[i64(literal)] = 0
        formula.derive(resolvent, first, second)
