"""Fits a proof's literals, which may have 18 digits, to the checker's. Written for mypyc."""

from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from hyperunit.base.cnf import MAX_VARIABLE
from hyperunit.engine.proof.certifier import shown_clause

_LARGEST_KEPT: Final[i64] = MAX_VARIABLE


class Narrowing:
    """A variable that no formula can have gets the next free number above those that one can."""

    def __init__(self) -> None:
        self._numbers: dict[int, int] = {}
        self._variables: list[int] = []

    def narrowed(self, literals: vec[i64]) -> vec[i32]:
        """The literals as the checker takes them."""
        narrow = vec[i32](capacity=len(literals))
        for literal in literals:
            if -_LARGEST_KEPT <= literal <= _LARGEST_KEPT:
                narrow = append(narrow, i32(literal))
            else:
                number = self._number(abs(int(literal)))
                narrow = append(narrow, number if literal > 0 else -number)
        return narrow

    def written(self, literal: int) -> int:
        """A literal as the proof has it."""
        if abs(literal) <= MAX_VARIABLE:
            return literal
        variable = self._variables[abs(literal) - MAX_VARIABLE - 1]
        return variable if literal > 0 else -variable

    def shown(self, literals: vec[i32]) -> str:
        """A clause as the proof has it, for a message."""
        return shown_clause([self.written(literal) for literal in literals])

    def _number(self, variable: int) -> i32:
        if variable not in self._numbers:
            self._variables.append(variable)
            self._numbers[variable] = MAX_VARIABLE + len(self._variables)
        return self._numbers[variable]
