"""The contracts of unit propagation, checked after each one on the literals that it assigned.

The watches never write S down. It is taken to be what the propagator's values leave of the formula.
"""

from typing import final

from mypy_extensions import i32, i64

from hyperunit.engine.checks.conditions import Conditions
from hyperunit.engine.checks.ledger import Ledger
from hyperunit.engine.state.occurrences import Occurrences
from hyperunit.engine.state.pace import Pace
from hyperunit.engine.state.propagator import Propagator
from hyperunit.engine.state.store import HEADER, NONE
from hyperunit.engine.state.trail import FALSE, TRUE
from hyperunit.engine.state.vectors import AHEAD, prefetch


@final
class PropagationContracts:
    """It reads clauses from a store of its own, which has the same references as the engine's."""

    def __init__(self, propagator: Propagator, conditions: Conditions) -> None:
        self.ledger = Ledger(Occurrences(propagator.problem))
        self.in_conflict = False
        """The ledger's literals make a clause false."""
        self._trail = propagator.trail
        self._store = self.ledger.lists.store
        self._pace = Pace()
        self._same = conditions.named("S = Γ[τ]")
        self._own_variable = conditions.named("V{τ} ⊆ V{Γ}")
        self._forced = conditions.named("Γ ⊨ τ")
        self._new_variable = conditions.named("|V{S}| decreases")
        self._result = conditions.named("UP(Γ) = Γ[τ]")
        self._complete = conditions.named("UP(Γ) has no unit clause")

    def take_decision(self, literal: i32) -> bool:
        """Follow a decision. False if it is not the trail's next literal, or had a value."""
        ledger, trail = self.ledger, self._trail
        is_next = ledger.size < trail.size and trail.literals[ledger.size] == literal
        return is_next and ledger.add(literal)

    def check_propagation(self, outcome: i64) -> None:
        """The propagator has returned a false clause, `NONE` at a fixpoint, or `UNFINISHED`."""
        ledger, trail = self.ledger, self._trail
        for position in range(ledger.size, trail.size):
            if position % AHEAD == 0 and position + AHEAD <= trail.size:
                self._prefetch(position)
            self._check_unit(trail.literals[position])
        self.in_conflict = outcome >= 0 and self._others_are_false(outcome, 0)
        if outcome >= 0:
            self._result.expect(self.in_conflict, "the clause of the conflict is not false")
        elif outcome == NONE:
            ledger.count()
            self._result.expect(ledger.by_length[0] == 0, "a false clause was missed")
            self._complete.expect(ledger.by_length[1] == 0, "a unit clause was missed")

    def check_undoing(self, size: i64) -> None:
        """The trail has gone back to where it had this size."""
        ledger, trail = self.ledger, self._trail
        undone = trail.size == size
        for position in range(size, ledger.size):
            literal = ledger.literals[position]
            undone = undone and trail.value(literal) == 0 and trail.value(literal ^ 1) == 0
        self._same.expect(undone, "a backtrack did not restore the values")
        ledger.shorten(size)
        self.in_conflict = False

    def is_model(self) -> bool:
        """Whether the trail makes every clause and assumption true."""
        ledger, problem = self.ledger, self.ledger.lists.problem
        ledger.count()
        satisfied = ledger.clauses == 0 and ledger.size == self._trail.size
        for assumption in problem.assumptions:
            satisfied = satisfied and ledger.value(problem.code(assumption)) == TRUE
        return satisfied

    def _prefetch(self, first: i64) -> None:
        """Ask for the reasons and values of the next literals, so that cache misses overlap."""
        trail, arena, values = self._trail, self._store.arena, self.ledger.values
        for position in range(first, first + AHEAD):
            literal = i64(trail.literals[position])
            prefetch(arena, i64(trail.reasons[literal >> 1]) + HEADER)
            prefetch(values, literal)
            prefetch(trail.values, literal)

    def _check_unit(self, literal: i32) -> None:
        ledger, trail = self.ledger, self._trail
        reason = i64(trail.reasons[i64(literal >> 1)])
        self._own_variable.expect(self._holds(reason, literal), "a literal is not in its reason")
        self._forced.expect(self._others_are_false(reason, literal), "a reason was no unit clause")
        self._new_variable.expect(ledger.add(literal), "a variable was given a second value")
        self._same.expect(
            trail.value(literal) == TRUE and trail.value(literal ^ 1) == FALSE,
            "the values are not those of the trail",
        )

    def _holds(self, clause: i64, literal: i32) -> bool:
        found = False
        if clause != NONE:
            for place in range(clause + HEADER, self._store.after(clause)):
                found |= self._store.arena[place] == literal
        return found

    def _others_are_false(self, clause: i64, literal: i32) -> bool:
        if clause == NONE:
            return False
        arena, values, end = self._store.arena, self.ledger.values, self._store.after(clause)
        others: i32 = 0
        for place in range(clause + HEADER, end):
            others += i32(arena[place] != literal) & i32(values[i64(arena[place])] != FALSE)
        self._pace.step(end - clause)
        return others == 0
