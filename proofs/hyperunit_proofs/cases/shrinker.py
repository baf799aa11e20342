"""Makes a failing case smaller while its failure remains.

A shrink can be paused after any question and go on in another process. Its budget counts
questions, not seconds, so its result does not depend on where it was paused.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass, field
from random import Random
from typing import Final, Generic, TypeVar

T = TypeVar("T")

BUDGET: Final = 4000
"""In questions about a small case."""
TINY: Final = 2
"""With this many parts, such as clauses, a case is not worth a second attempt."""

_EFFORT_PER_PART: Final = 100
_MOST_EFFORT: Final = 1000
_NUDGES_PER_ROUND: Final = 40

Pass = Callable[[T], Sequence[Callable[[], T]]]
"""Lists the edits to try on a case, in order."""


@dataclass
class Shrinker(ABC, Generic[T]):
    """The smallest failing case so far, and what to try on it next."""

    case: T
    _: KW_ONLY
    budget: int = BUDGET
    done: bool = False
    _passes: list[Pass[T]] = field(default_factory=list)
    _position: int = 0
    _changed: bool = True
    _nudges: int = 0
    _budget_at_gain: int = BUDGET

    @abstractmethod
    def size(self, case: T) -> tuple[int, ...]:
        """Smaller is simpler. The first number counts the case's parts."""

    @abstractmethod
    def passes(self) -> list[Pass[T]]:
        """One round of edits, coarse before fine."""

    def nudged(self, rng: Random) -> T | None:
        """A random neighbour that is no larger, which may lead out of a dead end."""
        return None

    def last_edit(self) -> T:
        """What still gets its one question when the budget is spent."""
        return self.case

    def run(self, fails: Callable[[T], bool], should_pause: Callable[[], bool] = bool) -> None:
        """Go on until the shrink is done, or is told to pause. `fails` charges the budget."""
        while not self.done and not should_pause():
            if self.budget <= 0:
                self._try_smaller(self.last_edit(), fails)
                self.done = True
            elif self._passes:
                self._run_pass(fails, should_pause)
            elif self._nudges:
                self._nudge(fails)
            elif self._changed:
                self._passes, self._changed = self.passes(), False
            elif self._is_worth_nudging():
                self._nudges = _NUDGES_PER_ROUND
            else:
                self.done = True

    def _run_pass(self, fails: Callable[[T], bool], should_pause: Callable[[], bool]) -> None:
        edits = self._passes[0](self.case)
        while self._position < len(edits):
            if self.budget <= 0 or should_pause():
                return
            if self._try_smaller(edits[self._position](), fails):
                return
            self._position += 1
        self._passes, self._position = self._passes[1:], 0

    def _is_worth_nudging(self) -> bool:
        effort = min(_EFFORT_PER_PART * (self.size(self.case)[0] - TINY), _MOST_EFFORT)
        return self._budget_at_gain - self.budget < effort

    def _nudge(self, fails: Callable[[T], bool]) -> None:
        self._nudges -= 1
        if (candidate := self.nudged(Random(self.budget))) is None:
            self.budget -= 1
        else:
            self._try(candidate, fails)

    def _try_smaller(self, candidate: T, fails: Callable[[T], bool]) -> bool:
        return self.size(candidate) < self.size(self.case) and self._try(candidate, fails)

    def _try(self, candidate: T, fails: Callable[[T], bool]) -> bool:
        if not fails(candidate):
            return False
        if self.size(candidate)[0] < self.size(self.case)[0]:
            self._budget_at_gain = self.budget
        self.case, self._changed = candidate, True
        return True
