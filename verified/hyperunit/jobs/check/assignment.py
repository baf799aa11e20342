"""Evaluates a formula under a claimed model. Written for mypyc."""

from collections.abc import Iterable
from typing import Final

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit.formats.certificates.errors import RejectedError
from hyperunit.jobs.check.store import shown_clause
from hyperunit.jobs.check.table import Table
from hyperunit_reference.runtime.limits import checkpoint

_PACE: Final = 0xFFF


class Assignment:
    """A consistent set of literals. It need not give every variable a value."""

    def __init__(self, literals: Iterable[int]) -> None:
        self._signs = Table()
        for count, literal in enumerate(literals):
            if count & _PACE == 0:
                checkpoint()
            sign: i32 = 1 if literal > 0 else -1
            known = self._signs.get(abs(literal))
            if known == -sign:
                raise RejectedError(f"the model holds both {abs(literal)} and {-abs(literal)}")
            if known == 0:
                self._signs.put(abs(literal), sign)

    def holds(self, literal: i64) -> bool:
        """Whether the literal is in the set."""
        return self._signs.get(literal) > 0 if literal > 0 else self._signs.get(-literal) < 0

    def require_satisfied(self, flat: vec[i32]) -> None:
        """Raise `RejectedError` at the first clause that some completion makes false."""
        number: i64 = 1
        start: i64 = 0
        satisfied = False
        for position in range(i64(len(flat))):
            if position & _PACE == 0:
                checkpoint()
            if flat[position] != 0:
                satisfied = satisfied or self.holds(i64(flat[position]))
            elif satisfied or _is_tautology(flat[start:position]):
                number, start, satisfied = number + 1, position + 1, False
            else:
                shown = shown_clause(list(flat[start:position]))
                raise RejectedError(f"clause {number} {shown} has no true literal in the model")


def _is_tautology(clause: vec[i32]) -> bool:
    seen = Table()
    for position in range(i64(len(clause))):
        if position & _PACE == 0:
            checkpoint()
        variable = i64(abs(clause[position]))
        sign: i32 = 1 if clause[position] > 0 else -1
        known = seen.get(variable)
        if known == -sign:
            return True
        if known == 0:
            seen.put(variable, sign)
    return False
