"""The least model of a Horn formula, with one watch a clause (Mitchell, Section 3).

A clause's watch moves right until it meets a negative literal whose atom is not derived, and waits
for that atom. When the watch reaches the clause's end, the clause fires. Nothing is ever undone,
so the literal at which a watch waits gives its place to a link, which is negative as well.
"""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from .prefetching import prefetch, prefetch_flag

RUNNING: Final = 0
LEAST_MODEL: Final = 1
NO_MODEL: Final = 2
NOT_HORN: Final = 3

MAX_LENGTH: Final = 2_000_000_000
_AHEAD: Final = 64


@final
class HornSolver:
    """Takes at most `MAX_LENGTH` numbers: clauses over 1 to `variables`, each closed by 0.

    A clause may repeat a literal, and a tautology may have any number of positive literals.
    """

    def __init__(self, flat: vec[i32], variables: i32) -> None:
        self.arena: vec[i32] = flat[:]
        self.derived: vec[bool] = vec[bool]([False] * (int(variables) + 1))
        self.waiting: vec[i32] = vec[i32]([0] * (int(variables) + 1))
        """For each atom: the place after the last watch that came to wait for it, or 0."""
        self.implied: vec[i32] = vec[i32]([0] * (int(variables) + 1))
        """For each atom: one that a binary clause derives from it, or 0. Only prefetches use it."""
        self.atoms: vec[i32] = vec[i32]()
        """The derived atoms, in order."""
        self.reasons: vec[i32] = vec[i32]()
        """Where the clause that derived each of them starts."""
        self.conflict: i64 = 0
        """Where the clause starts that has shown `NO_MODEL` or `NOT_HORN`."""
        self.status: i32 = RUNNING
        self.loaded: i64 = 0
        self.propagated: i64 = 0
        self.work: i64 = 0
        """The rounds of all three loops below."""

    def run(self, limit: i64) -> None:
        """Go on until the status is known, or `work` has reached the limit."""
        while self.status == RUNNING and self.work < limit:
            self.work += 1
            if self.loaded < len(self.arena):
                self._load()
            elif self.propagated < len(self.atoms):
                self._propagate()
            else:
                self.status = LEAST_MODEL

    def _load(self) -> None:
        """Pass one place. If a clause starts there, it gets its watch."""
        place = self.loaded
        self.loaded += 1
        if place + _AHEAD + 2 < len(self.arena) and self.arena[place + _AHEAD] == 0:
            self._fetch_entries(self._first_watched(place + _AHEAD + 1))
        if place == 0 or self.arena[place - 1] == 0:
            self._note_if_binary(place)
            self._move_right(place)

    def _propagate(self) -> None:
        """Move one watch that waits for the next derived atom, or be done with that atom."""
        atom = i64(self.atoms[self.propagated])
        place = i64(self.waiting[atom])
        if place == 0:
            self.propagated += 1
        else:
            self.waiting[atom] = -1 - self.arena[place - 1]
            self._fetch(atom)
            self._move_right(place)

    def _move_right(self, start: i64) -> None:
        place = start
        while True:
            self.work += 1
            literal = self.arena[place]
            if literal == 0:
                self._fire(place)
                return
            atom = -i64(literal)
            prefetch(self.waiting, atom if atom > 0 else -atom)
            if atom > 0 and not self.derived[atom]:
                self.arena[place] = -1 - self.waiting[atom]
                self.waiting[atom] = i32(place + 1)
                return
            place += 1

    def _fire(self, end: i64) -> None:
        """All negative literals of the clause that ends here are false. Make it true."""
        head: i32 = 0
        several = False
        place = end
        while place > 0 and self.arena[place - 1] != 0:
            self.work += 1
            place -= 1
            literal = self.arena[place]
            if literal > 0:
                atom = i64(literal)
                self._fetch(atom)
                if self.derived[atom]:
                    return
                if head != 0 and literal != head:
                    several = True
                head = literal
        if head == 0 or several:
            self.status = NOT_HORN if several else NO_MODEL
            self.conflict = place
        else:
            if end - place == 2:
                self._fetch_entries(i64(self.implied[i64(head)]))
            self.derived[i64(head)] = True
            self.atoms = append(self.atoms, head)
            self.reasons = append(self.reasons, i32(place))

    def _first_watched(self, start: i64) -> i64:
        """Of a Horn clause that has a negative literal: the atom of the first."""
        first = i64(self.arena[start])
        return -first if first < 0 else -i64(self.arena[start + 1])

    def _note_if_binary(self, start: i64) -> None:
        """Along binary clauses, `implied` halves the cache misses that must wait for each other."""
        if start + 2 < len(self.arena) and self.arena[start + 2] == 0:
            atom = self._first_watched(start)
            if 0 < atom < len(self.implied):
                self.implied[atom] = max(self.arena[start], self.arena[start + 1])

    def _fetch(self, atom: i64) -> None:
        """Ask for the place where the atom's next watch will go on."""
        prefetch(self.arena, i64(self.waiting[atom]))

    def _fetch_entries(self, atom: i64) -> None:
        prefetch_flag(self.derived, atom)
        prefetch(self.waiting, atom)
        prefetch(self.implied, atom)
