"""The contracts of DPLL, checked for each call of the recursive procedure that it stands for."""

from typing import final

from mypy_extensions import i32, i64

from hyperunit.engine.checks.conditions import Conditions
from hyperunit.engine.state.propagator import Propagator
from hyperunit.engine.state.store import NONE
from hyperunit.engine.state.vectors import filled
from hyperunit.engine.vlcek.propagation_contracts import PropagationContracts


@final
class DpllContracts:
    """A call has no model if it ends in a false clause, or if both its branches have none."""

    def __init__(self, propagator: Propagator, conditions: Conditions) -> None:
        self._propagation = PropagationContracts(propagator, conditions)
        self._ledger = self._propagation.ledger
        self._level: i64 = 0
        self._starts = filled(0, propagator.problem.variables + 1)
        """For each level: the size of the trail when its last branch opened."""
        self._failed = filled(0, propagator.problem.variables + 2)
        """For each level: the decision of a branch below it that has no model, or 0."""
        self._has_no_model = False
        self._is_formula = conditions.named("F is a formula")
        self._smaller = conditions.named("(|V{F}|, F has no unit clause) decreases")
        self._refuted = conditions.named("no Z ⇒ F has no model")
        self._satisfied = conditions.named("M(F, Z)")
        self._own_variables = conditions.named("V{Z} ⊆ V{F}")

    def check_input(self) -> None:
        """Before the search."""
        self._is_formula.expect_none(self._ledger.tautology, "holds a variable twice")

    def check_propagation(self, conflict: i64) -> None:
        """A call has propagated its unit clauses."""
        self._propagation.check_propagation(conflict)
        self._has_no_model = self._propagation.in_conflict

    def check_branch(self, literal: i32) -> None:
        """A branch has opened with this decision."""
        self._starts[self._level] = i32(self._ledger.size)
        self._level += 1
        self._failed[self._level] = 0
        self._has_no_model = False
        self._smaller.expect(
            self._propagation.take_decision(literal) and self._ledger.occurs(literal),
            "the branch is on no variable of F",
        )

    def check_backtrack(self) -> None:
        """The last branch has been undone, for having no model."""
        self._refuted.expect(self._has_no_model, "a branch was closed that may have a model")
        self._level -= 1
        size = i64(self._starts[self._level])
        decision = self._ledger.literals[size]
        self._propagation.check_undoing(size)
        self._has_no_model = self._failed[self._level] == decision ^ 1
        self._failed[self._level] = decision

    def check_answer(self, satisfiable: bool) -> None:
        """The search has ended, with a model on the trail or with none."""
        if satisfiable:
            self._check_model()
        else:
            self._refuted.expect(self._level == 0 and self._has_no_model, "a branch is still open")

    def _check_model(self) -> None:
        ledger, lists = self._ledger, self._ledger.lists
        self._satisfied.expect(self._propagation.is_model(), "a clause is not true")
        assumed = {int(lists.problem.code(literal)) for literal in lists.problem.assumptions}
        stranger: i64 = NONE
        for position in range(ledger.size):
            literal = i64(ledger.literals[position])
            unused = lists.starts[literal & ~1] == lists.starts[(literal | 1) + 1]
            if unused and literal not in assumed:
                stranger = literal
        self._own_variables.expect(stranger == NONE, "a variable of no clause has a value")
