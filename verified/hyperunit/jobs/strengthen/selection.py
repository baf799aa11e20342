"""A subset of a pool that meets every requirement, and the moves that keep it so."""

from collections import defaultdict
from collections.abc import Iterable

from hyperunit.jobs.strengthen.pool import Pool, Requirement, members


class Selection:
    """Each requirement has a support among the kept clauses. A drop rechecks only those it hits."""

    def __init__(self, pool: Pool, start: int, requirements: Iterable[Requirement]) -> None:
        """Add to `start` the clause of each requirement that those before it leave unmet."""
        self.pool = pool
        self.kept = start
        self.stand_ins: dict[int, int] = {}
        """For a clause that could not be dropped: it is needed until one of these is kept."""
        self._supports: dict[Requirement, tuple[int, ...]] = {}
        self._users: defaultdict[int, set[Requirement]] = defaultdict(set)
        for requirement in requirements:
            support = pool.attempt(requirement, self.kept)
            if isinstance(support, int):
                self.kept |= 1 << requirement.clause
                support = (requirement.clause,)
            self._set_support(requirement, support)

    def drop(self, index: int) -> bool:
        """Drop a kept clause, unless some requirement needs it."""
        others = self.kept ^ 1 << index
        if index in self.stand_ins and not self.stand_ins[index] & others:
            return False
        supports = {}
        # A clause's own requirements are the likeliest to fail.
        for requirement in sorted(
            self._users[index], key=lambda requirement: (requirement.clause != index, requirement)
        ):
            support = self.pool.attempt(requirement, others)
            if isinstance(support, int):
                self.stand_ins[index] = support & ~(1 << index)
                return False
            supports[requirement] = support
        self.kept = others
        for requirement, support in supports.items():
            self._set_support(requirement, support)
        return True

    def exchange(self, old: int, new: int) -> bool:
        """Put `new` in the place of `old`, and of all that it frees, if the requirements hold."""
        self.kept |= 1 << new
        if not self.drop(old):
            self.kept ^= 1 << new
            return False
        for index in members(self.kept):
            self.drop(index)
        return True

    def _set_support(self, requirement: Requirement, support: tuple[int, ...]) -> None:
        for index in self._supports.get(requirement, ()):
            self._users[index].discard(requirement)
        self._supports[requirement] = support
        for index in support:
            self._users[index].add(requirement)
