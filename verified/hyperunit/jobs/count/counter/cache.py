"""The counts of components that were met before, in bounded memory."""

from typing import Final, final

_MOST_BYTES: Final = 1 << 30
_BYTES_PER_ENTRY: Final = 128


@final
class Cache:
    """Two generations. When the newer is full the older is dropped, so what is in use survives.

    A key describes the component in full and is no hash of it, so a hit is never wrong.
    """

    def __init__(self, most_bytes: int = _MOST_BYTES) -> None:
        self._capacity = self._room = most_bytes // 2
        self._newer: dict[bytes, int] = {}
        self._older: dict[bytes, int] = {}

    def get(self, key: bytes) -> int | None:
        """The component's count, if it is still known."""
        count = self._newer.get(key)
        if count is None and self._older:
            count = self._older.pop(key, None)
            if count is not None:
                self.put(key, count)
        return count

    def put(self, key: bytes, count: int) -> None:
        """Remember a count."""
        size = _BYTES_PER_ENTRY + len(key) + count.bit_length() // 8
        if size > self._room:
            self._newer, self._older, self._room = {}, self._newer, self._capacity
        self._newer[key] = count
        self._room -= size
