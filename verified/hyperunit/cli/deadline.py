"""Keeps printing within `--timeout`, however long the output is and however slow its reader."""

import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout, suppress
from math import inf
from tempfile import SpooledTemporaryFile
from typing import IO, Final, NoReturn

from hyperunit.cli.waiting import alarm
from hyperunit_reference.errors import OutOfTimeError
from hyperunit_reference.runtime.limits import Limit

_GRACE_SECONDS: Final = 1.0
"""What was found in time, or the news that nothing was, may take this long to reach its reader."""

_SHORT_OUTPUT: Final = 1 << 20
_HELD_IN_MEMORY: Final = 1 << 24


class CutOffError(Exception):
    """Time ran out when a part of the output had gone to its reader."""


class _Draft(io.StringIO):
    """Passes text on to a file. A short output is let through even after the limit."""

    def __init__(self, held: IO[str], limit: Limit) -> None:
        super().__init__()
        self._held, self._limit, self._size = held, limit, 0

    def write(self, text: str, /) -> int:
        self._size += len(text)
        if self._size > _SHORT_OUTPUT and self._limit.seconds_left() <= 0:
            raise OutOfTimeError("the time limit was reached while printing")
        return self._held.write(text)


@contextmanager
def printing(limit: Limit) -> Iterator[None]:
    """Hold the enclosed output back until it is whole, so that a time-out prints none of it."""
    if limit.seconds_left() == inf:
        yield
        return
    with SpooledTemporaryFile(
        _HELD_IN_MEMORY, "w+", encoding="utf-8", errors="surrogatepass", newline=""
    ) as held:
        with redirect_stdout(_Draft(held, limit)):
            yield
        held.seek(0)
        with delivering(limit):
            while piece := held.read(_SHORT_OUTPUT):
                sys.stdout.write(piece)


@contextmanager
def delivering(limit: Limit) -> Iterator[None]:
    """Raise `CutOffError` if the enclosed output is still under way a little after the limit."""
    with alarm(max(limit.seconds_left(), 0) + _GRACE_SECONDS, _cut_off):
        yield
        sys.stdout.flush()


def discard_output() -> None:
    """What is still in the buffer of standard output must not hold up the exit, or fail again."""
    with suppress(io.UnsupportedOperation), open(os.devnull, "wb") as nowhere:  # noqa: PTH123
        os.dup2(nowhere.fileno(), sys.stdout.fileno())


def _cut_off() -> NoReturn:
    discard_output()
    raise CutOffError("the time limit was reached while printing, so the output is cut off")
