"""Compares an algorithm's S with the ledger's X[I], on the clauses that a step touched."""

from typing import final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from hyperunit.engine.checks.conditions import Condition
from hyperunit.engine.checks.filing import misfiled
from hyperunit.engine.checks.ledger import Ledger
from hyperunit.engine.kusper.residual import Residual
from hyperunit.engine.state.pace import Pace
from hyperunit.engine.state.store import NONE


@final
class Comparison:
    """A step is the ledger's literals between two sizes, which it made true or undid."""

    def __init__(self, residual: Residual) -> None:
        self.residual = residual
        self.ledger = Ledger(residual.lists)
        self._pace = Pace()

    def follow(self) -> bool:
        """Count the trail's new literals. False if one of them had a value already."""
        ledger, trail = self.ledger, self.residual.trail
        for position in range(ledger.size, trail.size):
            if not ledger.add(trail.literals[position]):
                return False
        ledger.count()
        return True

    def check_start(self, is_formula: Condition, same: Condition) -> None:
        """X has no tautology, and S is X."""
        is_formula.expect_none(self.ledger.tautology, "holds a variable twice")
        wrong = misfiled(self.residual.lists)
        for clause in range(i64(len(self.residual.lengths))):
            if max(i64(self.residual.lengths[clause]), i64(-1)) != self.ledger.length_of(clause):
                wrong = clause
            self._pace.step(1)
        self._conclude(same, wrong)

    def check_step(self, same: Condition, first: i64, end: i64) -> None:
        """S is still X[I]."""
        self._conclude(same, self.ledger.first_difference(self.residual.lengths, first, end))

    def is_minimal(self, clause: i64) -> bool:
        """Whether a clause is one of the shortest of X[I]."""
        length = self.ledger.length_of(clause)
        return length >= 0 and not self.ledger.has_shorter(length)

    def unassigned(self, clause: i64) -> vec[i32]:
        """The literals of a clause that I leaves open."""
        lists = self.residual.lists
        literals = vec[i32]()
        for place in range(lists.first(clause), lists.end(clause)):
            if self.ledger.value(lists.store.arena[place]) == 0:
                literals = append(literals, lists.store.arena[place])
        return literals

    def _conclude(self, same: Condition, wrong: i64) -> None:
        residual, ledger = self.residual, self.ledger
        if wrong != NONE:
            same.expect_none(wrong, "is not what X[I] leaves of it")
        else:
            same.expect(
                residual.size == ledger.clauses
                and residual.empty == i64(ledger.by_length[0])
                and residual.trail.size == ledger.size,
                "the count of clauses, of empty clauses or of true literals is wrong",
            )
