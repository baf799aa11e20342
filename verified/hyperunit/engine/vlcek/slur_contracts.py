"""The contracts of SLUR, checked after each look-ahead on the literals that it assigned."""

from typing import final

from mypy_extensions import i32, i64

from hyperunit.engine.checks.conditions import Conditions
from hyperunit.engine.state.propagator import Propagator
from hyperunit.engine.state.store import NONE
from hyperunit.engine.vlcek.propagation_contracts import PropagationContracts


@final
class SlurContracts:
    """The engine also gives values to the variables that F has lost.

    Those are no rounds of the algorithm, so all that is checked of them is that nothing follows.
    """

    def __init__(self, propagator: Propagator, conditions: Conditions) -> None:
        self._trail = propagator.trail
        self._propagation = PropagationContracts(propagator, conditions)
        self._ledger = self._propagation.ledger
        self._size: i64 = 0
        """The size of v."""
        self._length: i64 = 0
        """The length of F."""
        self._is_round = False
        self._is_formula = conditions.named("X is a formula", "F has no tautology")
        self._own_variable = conditions.named("l is over a variable of F")
        self._decided = conditions.named("l ∈ w")
        self._own_variables = conditions.named("V{w} ⊆ V{F}")
        self._same = conditions.named("F' = F[w]", "F = X[v]")
        self._no_empty = conditions.named("∅ ∉ F")
        self._smaller = conditions.named("|V{F}| decreases")
        self._satisfied = conditions.named("v is a model of X")
        self._refuted = conditions.named("no v ⇒ X has no model")

    def check_start(self, conflict: i64) -> None:
        """The unit clauses of X have been propagated."""
        self._is_formula.expect_none(self._ledger.tautology, "holds a variable twice")
        self._propagation.check_propagation(conflict)
        self._size, self._length = self._ledger.size, self._ledger.length

    def check_choice(self, literal: i32) -> None:
        """A variable has been chosen, before either look-ahead."""
        has_value = self._ledger.value(literal) != 0
        self._is_round = has_value or self._ledger.occurs(literal)
        if self._is_round:
            self._own_variable.expect(not has_value, "the variable has a value already")

    def check_look_ahead(self, literal: i32, outcome: i64) -> None:
        """It has ended as `Propagator.propagate_within` does, and has not been undone."""
        self._decided.expect(self._propagation.take_decision(literal), "w does not start with l")
        self._propagation.check_propagation(outcome)
        # Each literal after l was in a unit clause of F.
        self._own_variables.expect(
            self._is_round or self._ledger.size == self._size + 1,
            "something followed from a variable that F has lost",
        )

    def check_undoing(self) -> None:
        """A look-ahead has been undone."""
        self._propagation.check_undoing(self._size)

    def check_round(self) -> None:
        """A look-ahead has been kept."""
        ledger, trail = self._ledger, self._trail
        ledger.count()
        if self._is_round:
            self._same.expect(
                trail.size == ledger.size == trail.propagated, "F is not all that v leaves of X"
            )
            empty = NONE if ledger.by_length[0] == 0 else ledger.last_empty
            self._no_empty.expect_none(empty, "is empty")
            self._smaller.expect(ledger.length < self._length, "the round removed no variable")
        self._size, self._length = ledger.size, ledger.length

    def check_answer(self, satisfiable: bool) -> None:
        """The answer is the trail, or that X has no model."""
        if satisfiable:
            self._satisfied.expect(self._propagation.is_model(), "a clause is not true")
        else:
            refuted = self._propagation.in_conflict and self._trail.level == 0
            self._refuted.expect(refuted, "unit propagation does not refute X")
