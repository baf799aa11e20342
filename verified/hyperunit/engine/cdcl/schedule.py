"""When the search pauses for another technique, and how much work that may do."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Final, Literal, final

from mypy_extensions import i64

Haste = Literal["none", "all", "all but elimination"]

_haste: Final[ContextVar[Haste]] = ContextVar("haste", default="none")


@contextmanager
def forced_early(haste: Haste) -> Iterator[None]:
    """Have new solvers use their techniques from the start, so that small formulas test them.

    Elimination alone decides most small formulas, so it can be left out.
    """
    token = _haste.set(haste)
    try:
        yield
    finally:
        _haste.reset(token)


def present_haste() -> Haste:
    """What `forced_early` has set."""
    return _haste.get()


@final
class Turns:
    """The turns of one technique. Each wait is `step` conflicts longer than the last.

    A turn also waits until the search has done enough work to pay for a pass over the formula.
    """

    def __init__(self, first: i64, step: i64, work_per_word: i64) -> None:
        self._is_early = is_early = present_haste() != "none"
        self.count: i64 = 0
        self._due: i64 = 0 if is_early else first
        self._step: i64 = 1 if is_early else step
        self._work_per_word: i64 = work_per_word
        self._debt: i64 = 0
        self._last_work: i64 = 0

    def is_due(self, conflicts: i64, work: i64, words: i64) -> bool:
        """`words` is the size of the formula."""
        price = max(self._work_per_word * words, self._debt)
        return conflicts >= self._due and (self._is_early or work - self._last_work >= price)

    def share(self, work: i64, percent: i64) -> i64:
        """So much of the work since the last turn."""
        return (work - self._last_work) * percent // 100

    def taken(self, conflicts: i64, work: i64, debt: i64 = 0) -> None:
        """Count a turn that has just ended. The search must work off the debt before the next."""
        self._debt = debt
        self.count += 1
        self._due = conflicts + self.count * self._step
        self._last_work = work
