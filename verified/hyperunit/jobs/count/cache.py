"""The counts of components that were met before, in bounded memory."""

from typing import Final

from hyperunit_reference.logic.clauses import Formula, length

_MOST_LITERALS: Final = 2_000_000


class Cache:
    """Two generations. When the newer is full the older is dropped, so what is in use survives.

    A key is the component itself and not a hash of it, so a hit is never wrong.
    """

    def __init__(self, most_literals: int = _MOST_LITERALS) -> None:
        self._capacity = self._room = most_literals // 2
        self._newer: dict[Formula, int] = {}
        self._older: dict[Formula, int] = {}

    def get(self, component: Formula) -> int | None:
        """The component's count, if it is still known."""
        if component in self._newer:
            return self._newer[component]
        count = self._older.pop(component, None)
        if count is not None:
            self.put(component, count)
        return count

    def put(self, component: Formula, count: int) -> None:
        """Remember a count."""
        size = length(component)
        if size > self._capacity:
            return
        if size > self._room:
            self._newer, self._older, self._room = {}, self._newer, self._capacity
        self._newer[component] = count
        self._room -= size
