"""The contracts of General Unicorn-SAT, checked at every step on what the step touched."""

from typing import final

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit.engine.checks.conditions import Conditions
from hyperunit.engine.kusper.comparison import Comparison
from hyperunit.engine.kusper.residual import Residual
from hyperunit.engine.kusper.resolvents import Implicate, Resolvents
from hyperunit.engine.state.store import NONE
from hyperunit.engine.state.trail import FALSE, TRUE
from hyperunit.engine.state.vectors import filled


@final
class _Level:
    """B, a clause that follows from X and of which M leaves at most B, and the size of M."""

    def __init__(self, clause: vec[i32], implicate: Implicate, size: i64) -> None:
        self.clause = clause
        self.implicate = implicate
        self.size = size


@final
class GeneralContracts:
    """It keeps levels of its own. `_current` has the B that was last chosen or resolved."""

    def __init__(self, residual: Residual, conditions: Conditions) -> None:
        self._residual = residual
        self._comparison = Comparison(residual)
        self._ledger = self._comparison.ledger
        self._resolvents = Resolvents(residual.lists)
        self._levels: list[_Level] = []
        self._current = _Level(vec[i32](), Implicate(vec[i32](), 0), 0)
        self._padding: i64 = residual.lists.problem.variables + 1
        self._last_length = self._padding
        """The length of the last B at the level that opens next."""
        self._marks = filled(0, len(self._ledger.values))
        self._is_formula = conditions.named("X is a formula")
        self._inv1 = conditions.named("Inv1")
        self._search_shrinks = conditions.named("(|B₁|, …, |Bᵢ|) decreases")
        self._minimal = conditions.named("Aux: S ≠ ∅ ∧ B ∈ MinC(S)")
        self._inv2 = conditions.named("Inv2")
        self._clause_shrinks = conditions.named("Bᵢ shrinks")
        self._level_falls = conditions.named("i decreases")
        self._expansion = conditions.named("S[L(B)] ≡ {∅}", "Expansion Rule")
        self._resolve = conditions.named("A and B resolve")
        self._lemma = conditions.named("Lemma 8.7")
        self._satisfied = conditions.named("M(X, Z)")
        self._refuted = conditions.named("no Z ⇒ X ≡ {∅}")

    def check_input(self) -> None:
        """Before anything is assigned."""
        self._comparison.check_start(self._is_formula, self._inv1)

    def check_entry(self) -> None:
        """After the assumptions."""
        self._check_propagation(True)

    def check_choice(self, clause: i64) -> None:
        """B has been chosen."""
        wrong = NONE if self._comparison.is_minimal(clause) else clause
        self._minimal.expect_none(wrong, "is not one of the shortest that are left")
        self._choose(clause)

    def check_conflict(self) -> None:
        """B is the empty clause."""
        self._minimal.expect(self._ledger.by_length[0] > 0, "S does not hold the empty clause")
        if self._ledger.by_length[0] > 0:
            self._choose(self._ledger.last_empty)

    def check_opening(self) -> None:
        """L(B) has been propagated."""
        level, trail = self._current, self._residual.trail
        self._levels.append(level)
        self._check_propagation(
            trail.size == level.size + len(level.clause) and trail.level == len(self._levels)
        )
        self._search_shrinks.expect(len(level.clause) < self._last_length, "B did not shrink")
        self._last_length = self._padding

    def check_backtrack(self, resolvent: vec[i32]) -> None:
        """The last level has closed, and this is its next B."""
        ledger, level, failure = self._ledger, self._levels.pop(), self._current.implicate
        self._expansion.expect(self._is_false(failure), "nothing shows that L(B) has no model")
        pivot = self._kept_literal(level.clause)
        self._resolve.expect(pivot != 0, "L(B) does not keep exactly one literal of B")
        size = ledger.size
        ledger.shorten(level.size)
        implicate = self._resolvents.resolve(level.implicate, failure, pivot)
        self._lemma.expect(
            implicate.reference > 0 and self._covers(resolvent, implicate.literals, True),
            "the checker does not derive the resolvent",
        )
        if self._covers(level.clause, resolvent, False):
            self._comparison.check_step(self._inv2, level.size, size)
        else:
            self._inv2.expect(False, "the resolvent does not subsume the B before it")
        self._clause_shrinks.expect(len(resolvent) < len(level.clause), "it is no shorter")
        self._level_falls.expect(self._residual.trail.level == len(self._levels), "i is wrong")
        self._current = _Level(resolvent, implicate, level.size)
        self._last_length = len(level.clause)
        if self._resolvents.is_crowded():
            self._resolvents.keep_only([implicate, *[each.implicate for each in self._levels]])

    def check_model(self) -> None:
        """The search has found a model."""
        self._satisfied.expect(self._ledger.clauses == 0, "a clause is not true")

    def check_refutation(self) -> None:
        """The search, or the assumptions, have left no model."""
        ledger, problem = self._ledger, self._residual.lists.problem
        refuted = ledger.by_length[0] > 0 or self._is_false(self._current.implicate)
        for assumption in problem.assumptions:
            refuted = refuted or ledger.value(problem.code(assumption)) == FALSE
        self._refuted.expect(refuted and not self._levels, "the empty clause was not derived")

    def _choose(self, clause: i64) -> None:
        literals = self._comparison.unassigned(clause)
        self._current = _Level(literals, self._resolvents.given(clause), self._ledger.size)

    def _check_propagation(self, has_the_size: bool) -> None:
        size = self._ledger.size
        if not self._comparison.follow():
            self._inv1.expect(False, "a variable was given a second value")
        elif not has_the_size or (self._levels and self._kept_literal(self._current.clause) == 0):
            self._inv1.expect(False, "the level's literals are no lucky negation of B")
        else:
            self._comparison.check_step(self._inv1, size, self._ledger.size)

    def _kept_literal(self, clause: vec[i32]) -> i32:
        """The one true literal of a clause whose others are false, or else 0."""
        kept: i32 = 0
        for literal in clause:
            if self._ledger.value(literal) == TRUE and kept == 0:
                kept = literal
            elif self._ledger.value(literal) != FALSE:
                return 0
        return kept

    def _is_false(self, implicate: Implicate) -> bool:
        return implicate.reference > 0 and self._covers(vec[i32](), implicate.literals, True)

    def _covers(self, clause: vec[i32], literals: vec[i32], or_false: bool) -> bool:
        """Whether each literal is in the clause, or, if that will do, is false."""
        marks, values, covered = self._marks, self._ledger.values, True
        for literal in clause:
            marks[i64(literal)] = 1
        for literal in literals:
            if not (or_false and values[i64(literal)] == FALSE) and marks[i64(literal)] == 0:
                covered = False
        for literal in clause:
            marks[i64(literal)] = 0
        return covered
