"""The file that a formula came from, where any DIMACS reader should find the same clauses in it."""

import os
import stat
import time
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Final

# A file's times move in ticks, so a change within the tick of the last one would not show.
_TICK_NS: Final = 50_000_000
_COARSE_TICK_NS: Final = 2_000_000_000


@dataclass(frozen=True)
class PlainFile:
    """A regular file, and what shows that it has not changed."""

    path: Path
    stamp: tuple[int, ...]

    @staticmethod
    def at(path: str | os.PathLike[str]) -> "PlainFile | None":
        """The file, if it is regular, has settled, and starts as uncompressed ASCII DIMACS does."""
        try:
            status = Path(path).stat()
            tick = _TICK_NS if status.st_ctime_ns % 10**9 else _COARSE_TICK_NS
            if not stat.S_ISREG(status.st_mode) or time.time_ns() - status.st_ctime_ns < tick:
                return None
            file = PlainFile(Path(path).resolve(), _stamp(status))
            with file.path.open("rb") as stream:
                head = stream.read(4)
        except (OSError, ValueError):
            return None
        return file if head.startswith((b"c", b"p")) and b"\0" not in head else None

    def opened(self) -> IO[bytes] | None:
        """The file from its start, or None if it is not what it was."""
        try:
            return self.path.open("rb") if self.is_unchanged() else None
        except OSError:
            return None

    def is_unchanged(self) -> bool:
        """Whether the path still names the same content."""
        try:
            return _stamp(self.path.stat()) == self.stamp
        except OSError:
            return False


def _stamp(status: os.stat_result) -> tuple[int, ...]:
    return status.st_dev, status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns
