"""Backward subsumption and strengthening, as in SatELite (Eén and Biere, 2005)."""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from hyperunit.engine.cdcl.simplify.formula import SIGNATURE, Formula
from hyperunit.engine.state.store import HEADER, SIZE

_MOST_OCCURRENCES: Final = 1000


@final
class Subsumption:
    """Tries each clause once against the others, the new ones as they come."""

    def __init__(self, formula: Formula) -> None:
        self.subsumed: i64 = 0
        self.strengthened: i64 = 0
        self._formula = formula
        self._next: i64 = 0

    def catch_up(self) -> None:
        """Try the clauses that have not been tried."""
        formula = self._formula
        while self._next < len(formula.store.arena) and formula.spend(1):
            clause, self._next = self._next, formula.store.after(self._next)
            if formula.is_live(clause):
                self._try(clause)
                formula.settle()

    def _try(self, clause: i64) -> None:
        formula = self._formula
        arena, counts, marks = formula.store.arena, formula.counts, formula.marks
        size, signature = arena[clause + SIZE], arena[clause + SIGNATURE]
        first, end = clause + HEADER, clause + HEADER + i64(size)
        rarest: i32 = 0
        fewest: i32 = _MOST_OCCURRENCES
        for place in range(first, end):
            literal = i64(arena[place])
            if counts[literal] + counts[literal ^ 1] < fewest:
                rarest, fewest = arena[place], counts[literal] + counts[literal ^ 1]
        if rarest == 0:
            return
        formula.spend(i64(fewest + size))
        for place in range(first, end):
            marks[i64(arena[place])] = 1
        for sign in range(i32(2)):
            for reference in formula.holding(rarest ^ sign):
                other = i64(reference)
                if signature & ~formula.store.arena[other + SIGNATURE] == 0 and other != clause:
                    self._compare(clause, other)
        for place in range(first, end):
            marks[i64(arena[place])] = 0

    def _compare(self, clause: i64, other: i64) -> None:
        """The literals of the first clause are marked."""
        formula = self._formula
        arena, marks = formula.store.arena, formula.marks
        first, end = other + HEADER, formula.store.after(other)
        missing = arena[clause + SIZE]
        clash: i32 = 0
        formula.effort -= end - first
        for place in range(first, end):
            if marks[i64(arena[place])] != 0:
                missing -= 1
            elif marks[i64(arena[place] ^ 1)] != 0 and clash == 0:
                missing, clash = missing - 1, arena[place]
        if missing > 0:
            return
        if clash == 0:
            self.subsumed += 1
        else:
            self.strengthened += 1
            rest = vec[i32](capacity=end - first)
            for place in range(first, end):
                if arena[place] != clash:
                    rest = append(rest, arena[place])
            formula.derive(rest, clause, other)
        formula.delete(other)
