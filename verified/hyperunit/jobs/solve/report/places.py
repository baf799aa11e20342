"""Where in the reference source a run is. It is read from the stack, so it follows every edit."""

import sys
from collections import deque
from collections.abc import Iterator
from types import FrameType
from typing import Final, NamedTuple

from hyperunit.jobs.solve.report.listing import Listing, listing_at
from hyperunit_reference.runtime.values import spelt

_MOST_CALLS: Final = 6
_VALUE_WIDTH: Final = 160


class Place(NamedTuple):
    """A line of a listing, which is named by its position."""

    listing: int
    line: int


class Places:
    """The listings that one run passes through."""

    def __init__(self) -> None:
        self.listings: list[Listing] = []
        self._outermost: FrameType | None = None

    def at(self, file: str, line: int) -> Place | None:
        """None if the source cannot be read."""
        listing = listing_at(file, line)
        if listing is None:
            return None
        if listing not in self.listings:
            self.listings.append(listing)
        return Place(self.listings.index(listing), line)

    def here(self) -> list[Place]:
        """The calls in progress, outermost first. Of a recursion, only the innermost is kept."""
        frames = list(_reference_frames())
        self._outermost = self._outermost or (frames[-1] if frames else None)
        innermost = {frame.f_code: frame for frame in reversed(frames)}
        kept = [frame for frame in frames if innermost[frame.f_code] is frame][:_MOST_CALLS]
        return self._places(kept[::-1])

    def last(self) -> list[Place]:
        """The line at which the algorithm returned or raised. A frame remembers it."""
        return self._places([self._outermost] if self._outermost else [])

    def _places(self, frames: list[FrameType]) -> list[Place]:
        places = (self.at(frame.f_code.co_filename, frame.f_lineno) for frame in frames)
        return [place for place in places if place is not None]


def variables_here() -> dict[str, str]:
    """The numbers, sets and sequences in the innermost function, in the papers' notation."""
    frame = next(_reference_frames(), None)
    return {
        name: spelt(list(value) if isinstance(value, deque) else value, _VALUE_WIDTH)
        for name, value in sorted(frame.f_locals.items() if frame else ())
        if name.isidentifier() and isinstance(value, int | frozenset | set | tuple | deque)
    }


def _reference_frames() -> Iterator[FrameType]:
    frame: FrameType | None = sys._getframe()
    while frame is not None:
        package, _, module = frame.f_globals.get("__name__", "").partition(".")
        if package == "hyperunit_reference" and not module.startswith("runtime."):
            yield frame
        frame = frame.f_back
