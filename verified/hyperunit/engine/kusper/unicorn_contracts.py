"""The contracts of Unicorn-SAT, checked in every round on the clauses that the round touched."""

from typing import final

from mypy_extensions import i32, i64

from hyperunit.engine.checks.conditions import Conditions
from hyperunit.engine.kusper.comparison import Comparison
from hyperunit.engine.kusper.residual import Residual
from hyperunit.engine.state.store import NONE


@final
class UnicornContracts:
    """With assumptions, the paper's X is what they leave of the formula."""

    def __init__(self, residual: Residual, conditions: Conditions) -> None:
        self._residual = residual
        self._comparison = Comparison(residual)
        self._is_formula = conditions.named("X is a formula")
        self._starts_as_x = conditions.named("X[∅] = X")
        self._starts_without_empty = conditions.named("∅ ∉ X")
        self._starts_free = conditions.named("RfS(X)")
        self._minimal = conditions.named("B ∈ MinC(S)")
        self._no_empty = conditions.named("∅ ∉ S[L(B)]", "∅ ∉ S")
        self._stays_free = conditions.named("RfS(S[L(B)])", "RfS(S)")
        self._same = conditions.named("X[I ∪ L(B)] = S", "X[I] = S")
        self._consistent = conditions.named("I is an assignment")
        self._shorter = conditions.named("|S| decreases")
        self._fewer_variables = conditions.named("|V{S}| decreases")
        self._satisfied = conditions.named("X[I] = ∅", "M(X, Z)")

    def check_input(self, resolving: i64) -> None:
        """Before anything is assigned. `resolving` is a clause that resolves, or `NONE`."""
        self._comparison.check_start(self._is_formula, self._starts_as_x)
        self._starts_free.expect_none(resolving, "resolves with a later one")

    def check_entry(self) -> None:
        """After the assumptions, and before the first round."""
        self._follow()
        self._starts_without_empty.expect_none(self._empty_clause(), "is empty")
        self._check_state(0)

    def check_choice(self, clause: i64) -> None:
        """B has been chosen."""
        wrong = NONE if self._comparison.is_minimal(clause) else clause
        self._minimal.expect_none(wrong, "is not one of the shortest that are left")
        lists, trail = self._residual.lists, self._residual.trail
        for place in range(lists.first(clause), lists.end(clause)):
            if trail.value(lists.store.arena[place]) == 0:
                self._comparison.ledger.prefetch(lists.store.arena[place])

    def check_round(self) -> None:
        """L(B) has been propagated."""
        ledger, trail = self._comparison.ledger, self._residual.trail
        size, length = ledger.size, ledger.length
        removes_a_variable = size < trail.size and ledger.occurs(trail.literals[size])
        self._follow()
        self._check_state(size)
        self._shorter.expect(ledger.length < length, "the round removed no literal")
        self._fewer_variables.expect(removes_a_variable, "the round removed no variable")

    def check_result(self) -> None:
        """The loop has ended."""
        self._satisfied.expect(self._comparison.ledger.clauses == 0, "a clause is not true")

    def _follow(self) -> None:
        self._consistent.expect(self._comparison.follow(), "a variable was given a second value")

    def _empty_clause(self) -> i64:
        ledger = self._comparison.ledger
        return NONE if ledger.by_length[0] == 0 else ledger.last_empty

    def _check_state(self, first: i64) -> None:
        ledger, resolving = self._comparison.ledger, i64(NONE)
        self._no_empty.expect_none(self._empty_clause(), "has become empty")
        for position in range(first, ledger.size):
            if resolving == NONE:
                resolving = self._resolving_since(ledger.literals[position])
        self._stays_free.expect_none(resolving, "now resolves with another")
        self._comparison.check_step(self._same, first, ledger.size)

    def _resolving_since(self, true: i32) -> i64:
        """A clause of S that resolves now that this literal is true, or `NONE`.

        Two clauses can only come to resolve by losing a variable in which they differed, while
        both stay in S. One of the two then holds the true literal.
        """
        lists, lengths = self._residual.lists, self._residual.lengths
        for place in range(i64(lists.starts[i64(true)]), i64(lists.starts[i64(true) + 1])):
            clause = i64(lists.clauses[place])
            if lengths[clause] >= 0 and self._resolves(clause, i64(true ^ 1)):
                return clause
        return NONE

    def _resolves(self, clause: i64, false: i64) -> bool:
        lists, comparison = self._residual.lists, self._comparison
        negations = {int(literal ^ 1) for literal in comparison.unassigned(clause)}
        for place in range(i64(lists.starts[false]), i64(lists.starts[false + 1])):
            other = i64(lists.clauses[place])
            clashes = negations.intersection(comparison.unassigned(other))
            if self._residual.lengths[other] >= 0 and len(clashes) == 1:
                return True
        return False
