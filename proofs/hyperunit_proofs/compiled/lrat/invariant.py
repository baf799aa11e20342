"""The invariant of the checker, which says why it is sound.

A ghost set of worlds goes with it. Each live clause is true in each of those worlds. They are the
worlds of the formula, until a RAT lemma moves some of them; no step leaves none where there were
some. So if a clause is false in them all, the formula had no model.
"""

from typing import TYPE_CHECKING, Final

from librt.vecs import vec
from mypy_extensions import i32

from hyperunit_proofs.compiled.lrat.arena import (
    all_satisfy,
    is_stored,
    stays_satisfied,
    stays_stored,
)
from hyperunit_proofs.compiled.lrat.index import is_indexed, stays_indexed
from hyperunit_proofs.compiled.lrat.worlds import Worlds, worlds_of
from hyperunit_proofs.compiled.numbering import is_inverse, is_one_to_one
from hyperunit_proofs.compiled.source import source_module
from hyperunit_proofs.language import Clauses, ghost
from hyperunit_verified.lrat import LAST_STAMP

if TYPE_CHECKING:
    from hyperunit_verified import lrat as lrat
else:
    lrat = source_module("lrat")


def stand_for(worlds: Worlds, formula: Clauses, closed: bool) -> bool:
    """They are the formula's worlds; or, once closed, there are some if it has any."""
    if closed:
        return any(True for _ in worlds) or not any(True for _ in worlds_of(formula))
    return worlds == worlds_of(formula)


def is_stamped(marks: vec[i32], stamp: int) -> bool:
    """No mark is higher than the stamp."""
    return 0 <= stamp <= LAST_STAMP and all(mark <= stamp for mark in marks)


@ghost
class Checker(lrat.Checker):  # type: ignore[misc]
    """The compiled class, with what only its proof knows."""

    formula: Clauses
    """The clauses that `add_clause` has taken, in the caller's literals."""
    worlds: Worlds
    cases: Worlds
    """During a check: the worlds that it has to rule out."""

    def __invariant__(self) -> bool:
        return (
            stand_for(self.worlds, self.formula, self.closed)
            and is_intact(self)
            and is_stamped(self.marks, self.stamp)
        )


def is_intact(checker: Checker) -> bool:
    """The arena is laid out and indexed as it should be, and its live clauses are true."""
    variables, arena = tuple(checker.numbering.variables), tuple(checker.arena)
    return (
        is_one_to_one(variables)
        and is_inverse(variables, checker.numbering.kept, checker.numbering.numbers)
        and is_stored(variables, arena)
        and is_indexed(arena, tuple(checker.latest), tuple(checker.earlier))
        and all_satisfy(checker.worlds, variables, arena)
    )


FRAME: Final = (stays_stored, stays_satisfied, stays_indexed)
"""What `follows` allows leaves the checker intact."""
