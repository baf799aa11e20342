"""Unit propagation over any subset of a fixed list of clauses.

The search for a small subset changes it between one propagation and the next, which watches do not
allow cheaply. So a set of clauses is an integer with a bit for each, and the number of literals
that are not false is kept for all clauses at once: plane k holds bit k of every count.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from hyperunit_reference.runtime.limits import checkpoint, paced

Clause = tuple[int, ...]


class Requirement(NamedTuple):
    """With every other literal of the clause false, propagation must derive `goal` or a conflict.

    A goal of 0 is no literal: all are false, and only a conflict will do.
    """

    clause: int
    goal: int


class Pool:
    """Clauses without repeated variables, known by their positions."""

    def __init__(self, clauses: Sequence[Clause]) -> None:
        self.clauses = clauses
        self.everything = (1 << len(clauses)) - 1
        self.work = 0
        """Literals assigned."""
        self._holding: defaultdict[int, int] = defaultdict(int)
        self._planes = [0] * max(map(len, clauses), default=0).bit_length()
        for index, clause in paced(enumerate(clauses)):
            for literal in clause:
                self._holding[literal] |= 1 << index
            for plane in members(len(clause)):
                self._planes[plane] |= 1 << index

    def attempt(self, requirement: Requirement, kept: int) -> tuple[int, ...] | int:
        """The kept clauses by which propagation meets the requirement.

        If it does not: the set of the clauses that are unit or false where it comes to rest. Any
        subset that meets the requirement has one of those.
        """
        checkpoint()
        holding, planes, unsatisfied = self._holding, self._planes.copy(), self.everything
        fresh = [
            -literal for literal in self.clauses[requirement.clause] if literal != requirement.goal
        ]
        reasons: dict[int, int | None] = dict.fromkeys(fresh)
        while True:
            self.work += len(fresh)
            for literal in fresh:
                unsatisfied ^= unsatisfied & holding[literal]
                _decrement(planes, holding[-literal])
            ready = unsatisfied
            for plane in planes[1:]:
                ready ^= ready & plane
            if not (usable := ready & kept):
                return ready
            index = next(members(usable & holding[requirement.goal] or usable))
            fresh = [literal for literal in self.clauses[index] if -literal not in reasons]
            if not fresh or fresh[0] == requirement.goal:
                return self._support(index, reasons)
            reasons[fresh[0]] = index

    def _support(self, last: int, reasons: dict[int, int | None]) -> tuple[int, ...]:
        used = [last]
        for index in used:
            for literal in self.clauses[index]:
                if (reason := reasons.pop(-literal, None)) is not None:
                    used.append(reason)
        return tuple(used)


def members(bits: int) -> Iterator[int]:
    """The positions of the set bits, lowest first."""
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest


def _decrement(planes: list[int], borrow: int) -> None:
    for place, plane in enumerate(planes):
        planes[place] = plane ^ borrow
        borrow &= planes[place]
        if not borrow:
            return
