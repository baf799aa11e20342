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

_LEAST_GARBAGE: Final = 1 << 12
"""With little garbage the checker stays in the cache, and asks the system for no new pages."""


@final
class Resolvents:
    """A clause is known by its reference in the checker, which is positive if that accepted it.

    The checker is given each clause of X when it is first needed. It keeps the numbers of the
    variables, so its codes are the engine's literals.
    """

    def __init__(self, lists: Occurrences) -> None:
        variables = lists.problem.variables
        self.checker = Checker()
        self.checker.keep_numbers(variables)
        self._lists = lists
        self._references = filled(0, lists.problem.clause_count)
        self._given = vec[i32]()
        """The clauses of X that have a reference."""
        self._marks = filled(0, 2 * variables + 2)
        self._draft = filled(0, 2 * variables + 1)
        self._hints = filled(0, 2)
        self._compaction_size: i64 = _LEAST_GARBAGE

    def end(self, reference: i64) -> i64:
        """A clause is `checker.arena[reference + 1 : end]`. One that was refused is empty."""
        return reference - i64(self.checker.arena[reference]) if reference > 0 else reference

    def given(self, clause: i64) -> i64:
        """A clause of X."""
        if self._references[clause] == 0:
            lists, flat = self._lists, vec[i32]()
            for place in range(lists.first(clause), lists.end(clause)):
                flat = append(flat, _signed(lists.store.arena[place]))
            self._references[clause] = i32(self.checker.add_clause(append(flat, 0), 0))
            self._given = append(self._given, i32(clause))
        return i64(self._references[clause])

    def resolve(self, one: i64, other: i64, pivot: i32) -> i64:
        """The resolvent on a literal of the first, or the second if that lacks its negation."""
        self._hints[0], self._hints[1] = i32(other), i32(one)
        size = self._write_draft(one, other, pivot)
        return self.checker.add_lemma(self._draft[:size], self._hints)

    def is_crowded(self) -> bool:
        """Whether `keep_only` would now repay its work."""
        return len(self.checker.arena) > self._compaction_size

    def keep_only(self, needed: vec[i32]) -> vec[i32]:
        """Let the checker forget the other resolvents. Returns the new references of these."""
        kept = needed[:]
        for clause in self._given:
            kept = append(kept, self._references[i64(clause)])
        moved = self.checker.compact(kept)
        for position in range(i64(len(self._given))):
            self._references[i64(self._given[position])] = moved[len(needed) + position]
        self._compaction_size = 8 * len(self.checker.arena) + _LEAST_GARBAGE
        return moved[: len(needed)]

    def _write_draft(self, one: i64, other: i64, pivot: i32) -> i64:
        """Returns its size. Which literals the two share is hard to predict, so is no branch."""
        arena, marks, draft = self.checker.arena, self._marks, self._draft
        end, size = self.end(other), i64(0)
        for place in range(other + 1, end):
            code = arena[place]
            marks[i64(code)] = 1
            draft[size] = _signed(code)
            size += i64(code != pivot ^ 1)
        if size < end - other - 1:
            for place in range(one + 1, self.end(one)):
                code = arena[place]
                draft[size] = _signed(code)
                size += i64(code != pivot) & i64(marks[i64(code)] == 0)
        for place in range(other + 1, end):
            marks[i64(arena[place])] = 0
        return size


def _signed(code: i32) -> i32:
    return (code >> 1) * (1 - 2 * (code & 1))
