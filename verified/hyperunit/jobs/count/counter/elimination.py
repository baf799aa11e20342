"""Eliminates variables by resolution, where that leaves the count as it is.

Resolving a variable away gives the clauses for "it has some value". That is the very meaning of a
hidden variable. It also serves for a counted one that other counted variables determine, as that
may just as well be hidden.
"""

from typing import Final, final

from mypy_extensions import i64

from hyperunit.engine.state.pace import Pace
from hyperunit.jobs.count.counter.definitions import Definitions
from hyperunit.jobs.count.counter.formula import LONG_CLAUSE, Formula

_MOST_PAIRS: Final = 400
_MOST_OCCURRENCES: Final = 200
_LONGEST_RESOLVENT: Final = 12
_MOST_WORK: Final = 20_000_000

Clause = frozenset[int]


@final
class Elimination:
    """The clauses as sets, with none subsumed by one that was added later."""

    def __init__(self, formula: Formula) -> None:
        self._formula = formula
        self._holding: list[set[Clause]] = [set() for _ in range(2 * formula.variables + 2)]
        self._touched: set[int] = set()
        self._pace = Pace()
        self._work: i64 = 0
        self._definitions = Definitions(formula)
        for clause in sorted(formula.clauses, key=len, reverse=True):
            self._add(frozenset(clause))

    def run(self) -> None:
        """Eliminate while the clauses get no more, cheapest first, and update the formula."""
        holding = self._holding
        while self._touched and self._work < _MOST_WORK:
            costs = [(len(holding[2 * v]) * len(holding[2 * v + 1]), v) for v in self._touched]
            self._touched = set()
            for _, variable in sorted(costs):
                if self._work < _MOST_WORK:
                    self._try(variable)
        clauses = {clause for holders in holding for clause in holders}
        self._formula.clauses = sorted([sorted(clause) for clause in clauses])

    def _try(self, variable: int) -> None:
        formula = self._formula
        holding = self._holding
        positive, negative = list(holding[2 * variable]), list(holding[2 * variable + 1])
        pairs, size = len(positive) * len(negative), len(positive) + len(negative)
        if formula.weighted[variable] != 0 or pairs > _MOST_PAIRS:
            return
        if not 0 < size <= _MOST_OCCURRENCES:
            return
        is_counted = formula.counted[variable] != 0
        is_long = any(len(clause) > LONG_CLAUSE for clause in positive + negative)
        if is_long and (is_counted or pairs > 0):  # A hidden, pure variable just drops its clauses.
            return
        if is_counted and not self._definitions.determine(variable, positive + negative):
            return
        resolvents = self._resolvents(variable, positive, negative)
        if resolvents is not None:
            for clause in positive + negative:
                self._remove(clause)
            for clause in resolvents:
                self._add(clause)
            formula.counted[variable] = 0

    def _resolvents(
        self, variable: int, positive: list[Clause], negative: list[Clause]
    ) -> list[Clause] | None:
        """Those that no other subsumes, or None if they are too many or too long."""
        most = len(positive) + len(negative)
        pivots = frozenset([2 * variable, 2 * variable + 1])
        found: list[Clause] = []
        for one in positive:
            opposite = frozenset([code ^ 1 for code in one - pivots])
            self._spend(len(negative) * len(one))
            for other in negative:
                if opposite.isdisjoint(other):
                    found.append((one | other) - pivots)
        kept: list[Clause] = []
        for resolvent in sorted(found, key=len):
            self._spend(len(kept))
            if not any(shorter <= resolvent for shorter in kept):
                if len(kept) == most or len(resolvent) > _LONGEST_RESOLVENT:
                    return None
                kept.append(resolvent)
        return kept

    def _add(self, clause: Clause) -> None:
        holding = self._holding
        rarest = next(iter(clause))
        for code in clause:
            if len(holding[code]) < len(holding[rarest]):
                rarest = code
        self._spend(len(clause))
        if len(holding[rarest]) <= _MOST_OCCURRENCES:
            self._pace.step(len(holding[rarest]))
            for longer in [other for other in holding[rarest] if clause < other]:
                self._remove(longer)
        for code in clause:
            holding[code].add(clause)
            self._touched.add(code >> 1)

    def _remove(self, clause: Clause) -> None:
        for code in clause:
            self._holding[code].discard(clause)
            self._touched.add(code >> 1)

    def _spend(self, work: i64) -> None:
        self._work += work
        self._pace.step(work)
