"""A formula that stays free of subsumed clauses, and finds clauses without a full scan."""

from collections import defaultdict
from itertools import combinations

from hyperunit_reference.logic.clauses import Clause, Literal


class ClauseIndex:
    """A set of clauses of which none subsumes another."""

    def __init__(self) -> None:
        self.clauses: set[Clause] = set()
        self._containing: defaultdict[Literal, set[Clause]] = defaultdict(set)

    def subsumes(self, c: Clause) -> bool:
        """Some clause is a subset of C."""
        if 4 << len(c) > len(self.clauses):
            return any(map(c.issuperset, self.clauses))
        parts = (part for size in range(len(c) + 1) for part in combinations(c, size))
        return not self.clauses.isdisjoint(map(frozenset, parts))

    def clashing(self, c: Clause) -> set[Clause]:
        """The clauses that have a conflict with C in at least one variable."""
        return {d for l in c for d in self._containing[-l]}

    def add(self, c: Clause) -> None:
        """Add C, which no clause subsumes, and omit the clauses that it subsumes."""
        candidates = min((self._containing[l] for l in c), key=len, default=self.clauses)
        for d in [d for d in candidates if c < d]:
            self.clauses.remove(d)
            for l in d:
                self._containing[l].remove(d)
        self.clauses.add(c)
        for l in c:
            self._containing[l].add(c)
