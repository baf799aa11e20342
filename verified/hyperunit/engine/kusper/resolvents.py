"""The resolvents of General Unicorn-SAT as clauses of X, each one a step for the proved checker.

The paper's resolvent follows from X[M]. Here it also keeps the literals that M makes false and that
its derivation used, so it follows from X itself.
"""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from hyperunit.engine.state.occurrences import Occurrences
from hyperunit.engine.state.vectors import filled
from hyperunit_verified.lrat import Checker

_LEAST_GARBAGE: Final = 1 << 16


@final
class Implicate:
    """A clause in the engine's literals. The checker holds it if `reference` is positive."""

    def __init__(self, literals: vec[i32], reference: i64) -> None:
        self.literals = literals
        self.reference = reference


@final
class Resolvents:
    """The checker is given each clause of X when it is first needed."""

    def __init__(self, lists: Occurrences) -> None:
        self._lists = lists
        self._checker = Checker()
        self._checker.keep_numbers(lists.problem.variables)
        self._given: dict[int, Implicate] = {}
        self._marks = filled(0, 2 * lists.problem.variables + 2)
        self._hints = filled(0, 2)
        self._compaction_size: i64 = _LEAST_GARBAGE

    def given(self, clause: i64) -> Implicate:
        """A clause of X."""
        known = self._given.get(clause)
        if known is None:
            literals = self._lists.store.arena[self._lists.first(clause) : self._lists.end(clause)]
            known = Implicate(literals, self._checker.add_clause(append(_signed(literals), 0), 0))
            self._given[clause] = known
        return known

    def resolve(self, one: Implicate, other: Implicate, pivot: i32) -> Implicate:
        """The resolvent on a literal of the first, or the second if that lacks its negation."""
        marks = self._marks
        literals = vec[i32](capacity=len(one.literals) + len(other.literals))
        for literal in other.literals:
            if literal != pivot ^ 1:
                marks[i64(literal)] = 1
                literals = append(literals, literal)
        self._hints[0], self._hints[1] = i32(other.reference), i32(one.reference)
        if len(literals) < len(other.literals):
            for literal in one.literals:
                if literal != pivot and marks[i64(literal)] == 0:
                    literals = append(literals, literal)
        for literal in other.literals:
            marks[i64(literal)] = 0
        return Implicate(literals, self._checker.add_lemma(_signed(literals), self._hints))

    def is_crowded(self) -> bool:
        """Whether `keep_only` would now repay its work."""
        return len(self._checker.arena) > self._compaction_size

    def keep_only(self, needed: list[Implicate]) -> None:
        """Let the checker forget the other resolvents."""
        kept = list({*needed, *self._given.values()})
        moved = self._checker.compact(vec[i32]([i32(clause.reference) for clause in kept]))
        for position, clause in enumerate(kept):
            clause.reference = i64(moved[position])
        self._compaction_size = 16 * len(self._checker.arena) + _LEAST_GARBAGE


def _signed(codes: vec[i32]) -> vec[i32]:
    literals = vec[i32](capacity=len(codes) + 1)
    for code in codes:
        literals = append(literals, (code >> 1) * (1 - 2 * (code & 1)))
    return literals
