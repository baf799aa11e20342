"""The checks on a loop whose invariants and measures stand first in its body."""

from collections.abc import Iterable, Iterator, KeysView, Mapping, Set
from typing import Any, TypeVar

from hyperunit_reference.runtime import checks
from hyperunit_reference.runtime.checks import Invariant, Measure, Size
from hyperunit_reference.runtime.limits import checkpoint

T = TypeVar("T")

_ITEMS = type({}.items())  # type: ignore[var-annotated]


class Rounds:
    """One execution of one loop."""

    def __init__(self) -> None:
        self._run = checks.current_run()
        self._sizes: dict[int, Size | None] = {}
        self._conditions: tuple[Invariant | Measure, ...] = ()
        self._finished: list[Any] = []
        self._items: Iterable[Any] = ()
        self.index = 0
        """Of a `range` or an `enumerate`: that of the round in hand, or one past the last."""

    def check(self, *conditions: Invariant | Measure, may_be_negative: bool = True) -> bool:
        """Check the conditions at the head of the loop."""
        checkpoint()
        run, self._conditions = self._run, conditions
        for position, condition in enumerate(conditions):
            if isinstance(condition, Invariant):
                checks.check(run, "invariant", condition.name, condition.predicate)
            else:
                self._sizes[position] = checks.check_measure(
                    run, condition, self._sizes.get(position), may_be_negative=may_be_negative
                )
        return True

    def reach(self, *conditions: Invariant | Measure) -> bool:
        """The same, for conditions that are stated anew at each head."""
        self._run.calls[-1].unclaimed -= len(conditions)
        return self.check(*conditions)

    def begin(self, guard: object = True) -> bool:
        """Whether a round begins. A measure may be negative only if none does."""
        if not guard:
            return False
        for position, size in self._sizes.items():
            if size is not None and checks.is_negative(size):
                name, measure = self._conditions[position]
                name = name and f"{name} decreases"
                raise checks.violation(self._run, "measure", name, measure, {"its value": size})
        return True

    def over(self, items: Iterable[T]) -> Iterator[T]:
        """The same items, with `index` and `visited` kept up to date."""
        self._items = items
        self.index, step = (items.start, items.step) if isinstance(items, range) else (0, 1)
        for item in items:
            yield item
            self._finished.append(item)
            self.index += step

    def over_reversed(self, items: range) -> Iterator[int]:
        """For `reversed(range(...))`."""
        return self.over(items[::-1])

    def over_enumerate(self, iterable: Iterable[T], start: int = 0) -> Iterator[tuple[int, T]]:
        """For `enumerate(...)`. What is visited is the items, without their indices."""
        self._items, self.index = iterable, start
        for item in iterable:
            yield self.index, item
            self._finished.append(item)
            self.index += 1

    def visited(self) -> frozenset[Any] | tuple[Any, ...]:
        """What the loop has finished with: of a dictionary or its items, the keys."""
        if isinstance(self._items, _ITEMS):
            return frozenset(key for key, _ in self._finished)
        is_set = isinstance(self._items, Set | Mapping | KeysView)
        return frozenset(self._finished) if is_set else tuple(self._finished)
