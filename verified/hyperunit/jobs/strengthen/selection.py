"""A subset of a pool that does every duty, and the moves that keep it so."""

from collections import defaultdict
from collections.abc import Iterable

from hyperunit.jobs.strengthen.pool import Duty, Pool, members


class Selection:
    """Each duty has a support among the kept clauses, so a drop repeats only the duties it hits."""

    def __init__(self, pool: Pool, start: int, duties: Iterable[Duty]) -> None:
        """Add to `start` the clause of each duty that those before it leave undone."""
        self.pool = pool
        self.kept = start
        self.stand_ins: dict[int, int] = {}
        """For a clause that could not be dropped: it is needed until one of these is kept."""
        self._supports: dict[Duty, tuple[int, ...]] = {}
        self._users: defaultdict[int, set[Duty]] = defaultdict(set)
        for duty in duties:
            support = pool.attempt(duty, self.kept)
            if isinstance(support, int):
                self.kept |= 1 << duty.clause
                support = (duty.clause,)
            self._rest(duty, support)

    def drop(self, index: int) -> bool:
        """Drop a kept clause, unless some duty needs it."""
        others = self.kept ^ 1 << index
        if index in self.stand_ins and not self.stand_ins[index] & others:
            return False
        supports = {}
        # A clause's own duties are the likeliest to fail.
        for duty in sorted(self._users[index], key=lambda duty: (duty.clause != index, duty)):
            support = self.pool.attempt(duty, others)
            if isinstance(support, int):
                self.stand_ins[index] = support & ~(1 << index)
                return False
            supports[duty] = support
        self.kept = others
        for duty, support in supports.items():
            self._rest(duty, support)
        return True

    def exchange(self, old: int, new: int) -> bool:
        """Put `new` in the place of `old`, and of whatever else it frees, if the duties allow."""
        self.kept |= 1 << new
        if not self.drop(old):
            self.kept ^= 1 << new
            return False
        for index in members(self.kept):
            self.drop(index)
        return True

    def _rest(self, duty: Duty, support: tuple[int, ...]) -> None:
        for index in self._supports.get(duty, ()):
            self._users[index].discard(duty)
        self._supports[duty] = support
        for index in support:
            self._users[index].add(duty)
