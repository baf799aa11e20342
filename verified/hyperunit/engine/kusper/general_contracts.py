"""The contracts of General Unicorn-SAT, checked at every step on what the step touched."""

from typing import final

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit.engine.checks.conditions import Conditions
from hyperunit.engine.kusper.comparison import Comparison
from hyperunit.engine.kusper.residual import Residual
from hyperunit.engine.kusper.resolvents import Resolvents
from hyperunit.engine.state.store import NONE
from hyperunit.engine.state.trail import FALSE, TRUE
from hyperunit.engine.state.vectors import filled, padded


@final
class _Level:
    """B, a clause that follows from X and of which M leaves at most B, and the size of M."""

    def __init__(self) -> None:
        self.first: i64 = 0
        self.end: i64 = 0
        """B is between these places on the stack of literals."""
        self.implicate: i64 = 0
        self.size: i64 = 0


@final
class GeneralContracts:
    """It keeps levels of its own. That above the open ones has the last B, chosen or resolved."""

    def __init__(self, residual: Residual, conditions: Conditions) -> None:
        self._residual = residual
        self._comparison = Comparison(residual)
        self._ledger = self._comparison.ledger
        self._resolvents = Resolvents(residual.lists)
        self._levels = [_Level()]
        """Those that have closed are kept for reuse."""
        self._open: i64 = 0
        self._stack = vec[i32]()
        self._padding: i64 = residual.lists.problem.variables + 1
        self._last_length = self._padding
        """The length of the last B at the level that opens next."""
        self._marks = filled(0, len(self._ledger.values))
        """1 for each literal of the resolvent in hand."""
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
        self._check_propagation(True, self._levels[0])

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
        level, trail = self._levels[self._open], self._residual.trail
        self._open += 1
        if self._open == len(self._levels):
            self._levels.append(_Level())
        above, length = self._levels[self._open], level.end - level.first
        above.first, above.end, above.implicate = level.end, level.end, level.implicate
        self._check_propagation(
            trail.size == level.size + length and trail.level == self._open, level
        )
        self._search_shrinks.expect(length < self._last_length, "B did not shrink")
        self._last_length = self._padding

    def check_backtrack(self, first: i64, end: i64) -> None:
        """The last level has closed. Its next B is what has no value between these places."""
        ledger, failure = self._ledger, self._levels[self._open].implicate
        self._open -= 1
        level = self._levels[self._open]
        self._expansion.expect(self._is_covered(failure), "nothing shows that L(B) has no model")
        pivot = self._kept_literal(level)
        self._resolve.expect(pivot != 0, "L(B) does not keep exactly one literal of B")
        size = ledger.size
        ledger.shorten(level.size)
        level.implicate = self._resolvents.resolve(level.implicate, failure, pivot)

        length = self._mark_resolvent(first, end)
        self._lemma.expect(
            self._is_covered(level.implicate), "the checker does not derive the resolvent"
        )
        self._last_length = level.end - level.first
        if self._keep_marked(level) == length:
            self._comparison.check_step(self._inv2, level.size, size)
        else:
            self._inv2.expect(False, "the resolvent does not subsume the B before it")
        self._clause_shrinks.expect(length < self._last_length, "it is no shorter")
        self._level_falls.expect(self._residual.trail.level == self._open, "i is wrong")
        if self._resolvents.is_crowded():
            self._free_resolvents()

    def check_model(self) -> None:
        """The search has found a model."""
        self._satisfied.expect(self._ledger.clauses == 0, "a clause is not true")

    def check_refutation(self) -> None:
        """The search, or the assumptions, have left no model."""
        ledger, problem = self._ledger, self._residual.lists.problem
        refuted = ledger.by_length[0] > 0 or self._is_covered(self._levels[self._open].implicate)
        for assumption in problem.assumptions:
            refuted = refuted or ledger.value(problem.code(assumption)) == FALSE
        self._refuted.expect(refuted and self._open == 0, "the empty clause was not derived")

    def _choose(self, clause: i64) -> None:
        level, lists = self._levels[self._open], self._residual.lists
        first, end = lists.first(clause), lists.end(clause)
        if len(self._stack) < level.first + end - first:
            self._stack = padded(self._stack, 0, level.first + end - first)
        arena, values, stack, top = lists.store.arena, self._ledger.values, self._stack, level.first
        for place in range(first, end):
            stack[top] = arena[place]
            top += i64(values[i64(arena[place])] == 0)
        level.end, level.size = top, self._ledger.size
        level.implicate = self._resolvents.given(clause)

    def _check_propagation(self, has_the_size: bool, level: _Level) -> None:
        size = self._ledger.size
        if not self._comparison.follow():
            self._inv1.expect(False, "a variable was given a second value")
        elif not has_the_size or (self._open > 0 and self._kept_literal(level) == 0):
            self._inv1.expect(False, "the level's literals are no lucky negation of B")
        else:
            self._comparison.check_step(self._inv1, size, self._ledger.size)

    def _kept_literal(self, level: _Level) -> i32:
        """The one true literal of a B whose others are false, or else 0."""
        stack, values = self._stack, self._ledger.values
        kept: i32 = 0
        for place in range(level.first, level.end):
            literal = stack[place]
            if values[i64(literal)] == TRUE and kept == 0:
                kept = literal
            elif values[i64(literal)] != FALSE:
                return 0
        return kept

    def _mark_resolvent(self, first: i64, end: i64) -> i64:
        """Mark the algorithm's resolvent, and return its length."""
        arena, values = self._residual.lists.store.arena, self._residual.trail.values
        marks, length = self._marks, i64(0)
        for place in range(first, end):
            literal = i64(arena[place])
            marks[literal] = i32(values[literal] == 0)
            length += i64(marks[literal])
        return length

    def _keep_marked(self, level: _Level) -> i64:
        """Cut B down to its marked literals, which lose their marks. Returns their number."""
        stack, marks, top = self._stack, self._marks, level.first
        for place in range(level.first, level.end):
            literal = stack[place]
            stack[top] = literal
            top += i64(marks[i64(literal)])
            marks[i64(literal)] = 0
        level.end = top
        return top - level.first

    def _is_covered(self, implicate: i64) -> bool:
        """Whether the checker holds the clause, and each of its literals is false or marked."""
        arena, marks, values = self._resolvents.checker.arena, self._marks, self._ledger.values
        others: i32 = 0
        for place in range(implicate + 1, self._resolvents.end(implicate)):
            literal = i64(arena[place])
            others += i32(values[literal] != FALSE) & i32(marks[literal] == 0)
        return implicate > 0 and others == 0

    def _free_resolvents(self) -> None:
        levels = self._levels[: self._open + 1]
        moved = self._resolvents.keep_only(vec[i32]([i32(level.implicate) for level in levels]))
        for position, level in enumerate(levels):
            level.implicate = i64(moved[position])
