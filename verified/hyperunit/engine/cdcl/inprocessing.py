"""The techniques that take turns with the search, and the clean-up that follows them."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit.engine.cdcl.branching.order import Order
from hyperunit.engine.cdcl.branching.walk import Walk
from hyperunit.engine.cdcl.budget import Budget
from hyperunit.engine.cdcl.lemmas import Lemmas
from hyperunit.engine.cdcl.reduction import Reduction
from hyperunit.engine.cdcl.schedule import Turns, present_haste
from hyperunit.engine.cdcl.simplify.simplifier import Simplifier
from hyperunit.engine.cdcl.simplify.vivification import Vivification
from hyperunit.engine.state.propagator import Propagator
from hyperunit_reference.runtime.run import tally

_LEAST_EFFORT: Final = 1000
_SIMPLIFYING_PERCENT: Final = 10
_WORK_PER_STEP: Final = 5
_VIVIFYING_PERCENT: Final = 8
_LEAST_WALKING_PERCENT: Final = 2
_FIRST_WALKING_PERCENT: Final = 100
_MOST_WALKING_PERCENT: Final = 400
_WALKING_PERCENT_PER_FALSE: Final = 10


@final
class Inprocessing:
    """`run` takes one turn, at the fixpoint of level 0."""

    def __init__(
        self,
        propagator: Propagator,
        lemmas: Lemmas,
        order: Order,
        reduction: Reduction,
        budget: Budget,
    ) -> None:
        self._propagator, self._lemmas, self._budget = propagator, lemmas, budget
        self._order, self._reduction = order, reduction
        self._simplifier = Simplifier(propagator, lemmas, budget)
        self.eliminated = self._simplifier.eliminated
        self._haste = present_haste()
        self._simplifying = Turns(first=100, step=2000, work_per_word=2)
        self._vivifying = Turns(first=2000, step=300, work_per_word=10)
        self._rephasing = Turns(first=1000, step=1000, work_per_word=10)
        self._walking_percent: i64 = _FIRST_WALKING_PERCENT
        self._fewest_false: i64 = 1 << 60

    def is_due(self, conflicts: i64) -> bool:
        """Whether some technique has its turn."""
        work, words = self._propagator.work, self._words()
        return (
            self._simplifying.is_due(conflicts, work, words)
            or self._vivifying.is_due(conflicts, work, words)
            or self._rephasing.is_due(conflicts, work, words)
        )

    def has_simplified(self) -> bool:
        """Whether the first round of simplification is over."""
        return self._simplifying.count > 0

    def run(self, conflicts: i64, assumptions: vec[i32]) -> None:
        """The variables of the assumptions stay in the formula from now on."""
        work, words = self._propagator.work, self._words()
        if self._simplifying.is_due(conflicts, work, words):
            for literal in assumptions:
                self.eliminated.freeze(literal)
            steps = self._simplify(self._simplifying.share(work, _SIMPLIFYING_PERCENT))
            debt = _WORK_PER_STEP * steps if self._simplifying.count > 0 else 0
            self._simplifying.taken(conflicts, self._propagator.work, debt)
        elif self._vivifying.is_due(conflicts, work, words):
            effort = _LEAST_EFFORT + self._vivifying.share(work, _VIVIFYING_PERCENT)
            Vivification(self._propagator, self._lemmas, self._budget).run(effort)
            self._reduction.collect()
            self._vivifying.taken(conflicts, self._propagator.work)
        elif self._rephasing.is_due(conflicts, work, words):
            self._rephase()
            self._rephasing.taken(conflicts, self._propagator.work)

    def _words(self) -> i64:
        return len(self._propagator.store.arena) + len(self._propagator.trail.values)

    def _simplify(self, effort: i64) -> i64:
        """The first round is for equivalences alone, which elimination would hide."""
        is_late = self._simplifying.count > 0 and self._haste != "all but elimination"
        steps = self._simplifier.simplify(is_late or self._haste == "all", effort)
        self._order.exclude(self.eliminated.still_out())
        self._reduction.collect()
        return steps

    def _rephase(self) -> None:
        """In turn: a walk from the target, the target, and the first phases or their opposites."""
        phases, turn = self._order.phases, self._rephasing.count
        if turn % 3 == 2:
            phases.save_first(i32(~turn & 1))
        else:
            phases.save_target()
        if turn % 3 == 0 or self._walking_percent > _LEAST_WALKING_PERCENT:
            self._walk()
        phases.aim_at_saved()

    def _walk(self) -> None:
        """Walking gets more of the time while it comes closer to a model, and less otherwise.

        A formula with no model can come within a few clauses of one, so those earn little.
        """
        propagator, turns = self._propagator, self._rephasing
        walk = Walk(propagator.store, propagator.trail, self._order.phases.saved, turns.count)
        effort = _LEAST_EFFORT + turns.share(propagator.work, self._walking_percent)
        false = walk.run(effort, self._budget)
        if false < self._fewest_false:
            self._fewest_false = false
            most = min(_WALKING_PERCENT_PER_FALSE * false, i64(_MOST_WALKING_PERCENT))
            self._walking_percent = min(2 * self._walking_percent, most + _LEAST_WALKING_PERCENT)
        else:
            self._walking_percent = max(self._walking_percent // 4, _LEAST_WALKING_PERCENT)
        tally("flips", walk.flips)
