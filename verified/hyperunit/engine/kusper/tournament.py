"""The minimal clause that the paper's convention picks: the first, when clauses read as words."""

from typing import final

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit.engine.kusper.residual import Residual
from hyperunit.engine.state.occurrences import PACE
from hyperunit.engine.state.vectors import filled
from hyperunit_reference.runtime.limits import checkpoint


@final
class Tournament:
    """A binary tree whose leaves are the clauses, and whose nodes hold the better of two children.

    A changed clause makes the nodes above it stale, and only those are played again. So a change
    costs at most log m comparisons. The literals of each clause must be in ascending order.
    """

    def __init__(self, residual: Residual) -> None:
        self._residual = residual
        self._leaves: i64 = len(residual.lengths)
        self._winners = filled(-1, 2 * self._leaves)
        """The root is 1, the children of n are 2n and 2n + 1, and a stale node holds -1."""
        for clause in range(self._leaves):
            self._winners[self._leaves + clause] = i32(clause)
            if clause & PACE == PACE:
                checkpoint()

    def notice(self, changes: vec[i32], first: i64, end: i64) -> None:
        """These changes were made or undone."""
        winners = self._winners
        for position in range(first, end):
            clause = i64(changes[position])
            node = (self._leaves + (clause if clause >= 0 else ~clause)) >> 1
            while node > 0 and winners[node] >= 0:
                winners[node] = -1
                node >>= 1
            if position & PACE == PACE:
                checkpoint()

    def winner(self) -> i64:
        """The first of the shortest clauses of S, which must not be the empty formula."""
        winners, residual = self._winners, self._residual
        node: i64 = 1
        while winners[1] < 0:
            left, right = winners[2 * node], winners[2 * node + 1]
            if left < 0:
                node = 2 * node
            elif right < 0:
                node = 2 * node + 1
            else:
                winners[node] = right if self._precedes(i64(right), i64(left)) else left
                residual.work += 1
                if node & PACE == PACE:
                    checkpoint()
                node >>= 1
        return i64(winners[1])

    def _precedes(self, one: i64, other: i64) -> bool:
        residual = self._residual
        length, other_length = residual.lengths[one], residual.lengths[other]
        if length < 0 or other_length < 0:
            return length >= 0
        if length != other_length:
            return length < other_length
        lists = residual.lists
        place, other_place = lists.first(one), lists.first(other)
        while length > 0:
            length -= 1
            place = residual.next_unassigned(place, lists.end(one))
            other_place = residual.next_unassigned(other_place, lists.end(other))
            residual.work += 1
            if lists.store.arena[place] != lists.store.arena[other_place]:
                return lists.store.arena[place] < lists.store.arena[other_place]
            place += 1
            other_place += 1
        return False
