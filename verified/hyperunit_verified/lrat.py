"""The checker of refutations. If `refutes` is true, the clauses and assumptions have no model.

That holds for any sequence of calls with any arguments. Only the calls of `add_clause` need trust,
because they say what the formula is.

A clause is known by its reference: the position of its header in `arena`. The codes of its
literals follow, and are positive. The header of a live clause is minus the number of its cells,
and that of any other is 0. A hint is a reference, and a list of hints ends at one that is not
positive. A method that adds a clause returns its reference, or else one of the refusals below.
"""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from .numbering import MOST_VARIABLE, Numbering
from .prefetching import prefetch

NO_CONFLICT: Final = -1
"""The hints end without a conflict."""
NOT_UNIT: Final = -2
"""The hint `culprit` has two literals that are not false."""
NOT_LIVE: Final = -3
"""The hint `culprit` is no live clause."""
CLOSED: Final = -4
"""A RAT lemma has been accepted, which need not hold once there are more clauses."""
TOO_LARGE: Final = -5
"""A literal is 0 or too large, or the clauses would take more than `MOST_CELLS`."""
MALFORMED: Final = -6
"""No clause starts at that position, or the partners of a RAT lemma lack their hints."""

_CACHED_MARKS: Final = 1 << 19
_HINTS_AHEAD: Final = 8

CONFLICT: Final = 0
MOST_CELLS: Final = 1_000_000_000
LAST_STAMP: Final = 2_000_000_000


@final
class Checker:
    """If the given clauses have a model, then so have the live ones.

    Until the checker is `closed`, every model of the given clauses is one of the live clauses.
    """

    def __init__(self) -> None:
        self.numbering: Numbering = Numbering()
        self.arena: vec[i32] = vec[i32]([0])
        self.closed: bool = False
        self.marks: vec[i32] = vec[i32]()
        """By code. A check has a stamp, and takes a literal for false if its mark is as high."""
        self.stamp: i64 = 0
        """No mark is higher."""
        self.latest: vec[i32] = vec[i32]()
        """By code: its last position in the part of the arena that `earlier` covers."""
        self.earlier: vec[i32] = vec[i32]()
        """By position: the previous one with the same code. Only RAT lemmas pay for this."""
        self.culprit: i64 = 0
        self.partner: i64 = 0
        """After a RAT lemma is refused: the clause with which its resolvent failed."""

    def keep_numbers(self, largest: i64) -> None:
        """Spend memory on the variables up to `largest`, to make them quick to look up."""
        self.numbering.keep(largest)

    def add_clause(self, flat: vec[i32], start: i64) -> i64:
        """Give a clause of the formula: the one that begins at `start`, up to a 0 or the end."""
        if self.closed:
            return CLOSED
        if start < 0 or start >= len(flat) or (start > 0 and flat[start - 1] != 0):
            return MALFORMED
        end = start
        while end < len(flat) and flat[end] != 0:
            end += 1
        clause = self._write(flat, start, end)
        if clause < 0:
            return clause
        return self._admit(clause)

    def add_lemma(self, literals: vec[i32], hints: vec[i32]) -> i64:
        """Add a clause by reverse unit propagation: if it is false, the hints reach a conflict."""
        lemma = self._write(literals, 0, len(literals))
        if lemma < 0:
            return lemma
        stamp = self._take_stamps(1)
        if not self._falsify(lemma, len(self.arena), 0, stamp):
            outcome = self._propagate(hints, 0, stamp)
            if outcome != CONFLICT:
                return outcome
        return self._admit(lemma)

    def add_rat_lemma(self, literals: vec[i32], hints: vec[i32], starts: vec[i32]) -> i64:
        """Add a clause whose every resolvent on its first literal leads to a conflict.

        The first list of hints serves all of them. `starts` says where the list of each partner
        begins, in the order in which `holding` gives the clauses with the opposite literal.
        """
        if len(literals) == 0:
            return MALFORMED
        lemma = self._write(literals, 0, len(literals))
        if lemma < 0:
            return lemma
        opposite = i64(self.arena[lemma + 1]) ^ 1
        partners = self._holding(opposite)
        if len(starts) != len(partners) or len(partners) >= MOST_CELLS:
            return MALFORMED
        stamp = self._take_stamps(len(partners) + 1)
        # What is marked with the highest stamp stays false for each partner.
        self._falsify(lemma, len(self.arena), 0, self.stamp)
        self._propagate(hints, 0, self.stamp)
        index: i64 = len(partners)
        while index > 0:
            index -= 1
            partner = i64(partners[index])
            if not self._falsify(partner, self._end(partner), opposite, stamp):
                outcome = self._propagate(hints, i64(starts[index]), stamp)
                if outcome != CONFLICT:
                    self.partner = partner
                    return outcome
            stamp += 1
        self.closed = True
        return self._admit(lemma)

    def refutes(self, assumptions: vec[i32], hints: vec[i32]) -> bool:
        """Whether the hints lead from the assumptions to a conflict."""
        if self.closed and len(assumptions) > 0:
            return False
        negated = vec[i32]()
        for index in range(i64(len(assumptions))):
            if i64(assumptions[index]) < -MOST_VARIABLE:
                return False
            negated = append(negated, -assumptions[index])
        lemma = self.add_lemma(negated, hints)
        self.delete(lemma)
        return lemma > 0

    def delete(self, clause: i64) -> None:
        """End the life of a clause, if it is live."""
        if self._is_live(clause):
            self.arena[clause] = 0

    def compact(self, clauses: vec[i32]) -> vec[i32]:
        """Free all but these live clauses. Returns the new reference of each, or 0."""
        arena, moved = vec[i32]([0]), vec[i32]()
        for index in range(i64(len(clauses))):
            clause = i64(clauses[index])
            if self._is_live(clause) and self._end(clause) - clause <= MOST_CELLS - len(arena):
                copy: i64 = len(arena)
                arena = append(arena, 0)
                for position in range(clause + 1, self._end(clause)):
                    arena = append(arena, self.arena[position])
                arena[copy] = self.arena[clause]
                moved = append(moved, i32(copy))
            else:
                moved = append(moved, 0)
        self.arena = arena
        self.latest = vec[i32]()
        self.earlier = vec[i32]()
        return moved

    def holding(self, literal: i64) -> vec[i32]:
        """The live clauses that hold a literal, the latest first."""
        code = self.numbering.code(literal)
        if code == 0:
            return vec[i32]()
        return self._holding(code)

    def _is_live(self, clause: i64) -> bool:
        return clause > 0 and clause < len(self.arena) and self.arena[clause] < 0

    def _end(self, clause: i64) -> i64:
        return clause - i64(self.arena[clause])

    def _write(self, literals: vec[i32], start: i64, end: i64) -> i64:
        """Append a clause that is not live yet."""
        clause: i64 = len(self.arena)
        if end - start >= MOST_CELLS - clause:
            return TOO_LARGE
        self.arena = append(self.arena, 0)
        for position in range(start, end):
            code = self.numbering.code(i64(literals[position]))
            if code == 0:
                return TOO_LARGE
            self.arena = append(self.arena, i32(code))
        return clause

    def _admit(self, clause: i64) -> i64:
        """Make the last clause live."""
        self.arena[clause] = i32(clause - len(self.arena))
        return clause

    def _take_stamps(self, count: i64) -> i64:
        """The first of so many stamps that are higher than every mark."""
        if self.stamp + count > LAST_STAMP:
            self.marks = vec[i32]()
            self.stamp = 0
        while len(self.marks) < 2 * len(self.numbering.variables):
            self.marks = append(self.marks, 0)
        self.stamp += count
        return self.stamp - count + 1

    def _falsify(self, clause: i64, end: i64, spared: i64, stamp: i64) -> bool:
        """Mark a clause's literals as false, but for one. True if that is a conflict already."""
        for position in range(clause + 1, end):
            code = i64(self.arena[position])
            if code != spared:
                if i64(self.marks[code ^ 1]) >= stamp:
                    return True
                if i64(self.marks[code]) < stamp:
                    self.marks[code] = i32(stamp)
        return False

    def _propagate(self, hints: vec[i32], start: i64, stamp: i64) -> i64:
        """Follow a list of hints. Each must force a literal, until one is false."""
        if start < 0:
            return NO_CONFLICT
        arena, marks = self.arena, self.marks
        for index in range(start, i64(len(hints))):
            if len(marks) > _CACHED_MARKS and index < len(hints) - _HINTS_AHEAD:
                _prefetch_marks(arena, marks, i64(hints[index + _HINTS_AHEAD]))
            clause = i64(hints[index])
            if clause <= 0:
                return NO_CONFLICT
            if clause >= len(arena) or arena[clause] >= 0:
                self.culprit = clause
                return NOT_LIVE
            unit: i64 = 0
            for position in range(clause + 1, clause - i64(arena[clause])):
                code = i64(arena[position])
                if i64(marks[code]) < stamp and code != unit:
                    if unit != 0:
                        self.culprit = clause
                        return NOT_UNIT
                    unit = code
            if unit == 0:
                return CONFLICT
            if i64(marks[unit ^ 1]) < stamp:
                marks[unit ^ 1] = i32(stamp)
        return NO_CONFLICT

    def _holding(self, code: i64) -> vec[i32]:
        self._index()
        clauses = vec[i32]()
        position = i64(self.latest[code])
        while position > 0:
            clause = position
            while self.arena[clause] > 0:
                clause -= 1
            if self.arena[clause] < 0:
                clauses = append(clauses, i32(clause))
            position = i64(self.earlier[position])
        return clauses

    def _index(self) -> None:
        """Let `latest` and `earlier` cover the whole arena."""
        while len(self.latest) < 2 * len(self.numbering.variables):
            self.latest = append(self.latest, 0)
        while len(self.earlier) < len(self.arena):
            position: i64 = len(self.earlier)
            code = i64(self.arena[position])
            if code > 0:
                self.earlier = append(self.earlier, self.latest[code])
                self.latest[code] = i32(position)
            else:
                self.earlier = append(self.earlier, 0)


def _prefetch_marks(arena: vec[i32], marks: vec[i32], clause: i64) -> None:
    if 0 < clause < len(arena) and clause - i64(arena[clause]) <= len(arena):
        for cell in range(clause + 1, clause - i64(arena[clause])):
            prefetch(marks, i64(arena[cell]))
