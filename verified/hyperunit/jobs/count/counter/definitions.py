"""Finds variables that counted ones determine, such as the outputs of gates.

Such a variable has one value at most for each assignment to the counted ones. So it makes no
difference to the count whether it is counted or hidden.
"""

from collections.abc import Iterable
from typing import Final, final

from mypy_extensions import i64

from hyperunit.engine.state.pace import Pace
from hyperunit.jobs.count.counter.formula import LONG_CLAUSE, Formula

_MOST_SPLITS: Final = 64
_MOST_CLAUSES: Final = 1000
_MOST_WORK: Final = 20_000_000


@final
class Definitions:
    """It looks only at a variable's own clauses, and may miss a definition."""

    def __init__(self, formula: Formula) -> None:
        self._counted = formula.counted
        self._pace = Pace()
        self._work: i64 = 0

    def determine(self, variable: int, clauses: Iterable[Iterable[int]]) -> bool:
        """If both its values fitted, its clauses would all be true without it."""
        if self._work > _MOST_WORK:
            return False
        rests = [[code for code in clause if code >> 1 != variable] for clause in clauses]
        stack = [[rest for rest in rests if all(self._counted[code >> 1] != 0 for code in rest)]]
        self._spend(len(rests))
        splits = 0
        while stack:  # A small DPLL, which gives up soon.
            left = stack.pop()
            self._spend(4 * len(left))
            if not left or splits > _MOST_SPLITS:
                return False
            shortest = min(left, key=len)
            if len(shortest) > 1:
                splits += 1
                stack.append(_assuming(shortest[0] ^ 1, left))
            if shortest:
                stack.append(_assuming(shortest[0], left))
        return True

    def _spend(self, work: i64) -> None:
        self._work += work
        self._pace.step(work)


def _assuming(literal: int, clauses: list[list[int]]) -> list[list[int]]:
    false = literal ^ 1
    return [[code for code in c if code != false] for c in clauses if literal not in c]


def count_determined(formula: Formula) -> None:
    """Count each hidden variable that counted ones determine, so that it can be branched on."""
    counted, definitions, pace = formula.counted, Definitions(formula), Pace()
    holding: dict[int, list[list[int]]] = {}
    for clause in formula.clauses:
        pace.step(len(clause))
        for code in clause if len(clause) <= LONG_CLAUSE else []:
            if counted[code >> 1] == 0:
                holding.setdefault(code >> 1, []).append(clause)
    queue = list(holding)
    waiting = set(queue)
    for variable in queue:
        waiting.remove(variable)
        clauses = holding[variable]
        if len(clauses) <= _MOST_CLAUSES and definitions.determine(variable, clauses):
            counted[variable] = 1
            hidden = {code >> 1 for c in clauses for code in c if counted[code >> 1] == 0}
            queue.extend(sorted(hidden - waiting))
            waiting |= hidden
