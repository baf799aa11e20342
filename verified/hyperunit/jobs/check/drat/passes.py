"""The three passes over a DRAT proof, as in drat-trim (Wetzler, Heule and Hunt, 2014).

The first adds and deletes clauses until they conflict. The second goes back from that conflict,
and finds the hints of each lemma that it rests on. The third gives those to the proved checker.
Written for mypyc.
"""

from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from hyperunit.formats.certificates.errors import RejectedError
from hyperunit.formats.certificates.steps import Steps
from hyperunit.jobs.check.drat.hinting import (
    CLAUSE,
    FIELDS,
    FIRST_CODE,
    HINTS_START,
    HOLDS,
    LEMMA_ID,
    SPENT_START,
    Hinting,
)
from hyperunit.jobs.check.drat.lookup import Lookup
from hyperunit.jobs.check.drat.propagation import Propagation
from hyperunit.jobs.check.drat.store import ABSENT, FIRST_CLAUSE, ID, NEEDED, NONE, STATE, Store
from hyperunit.jobs.check.refutation import Refutation
from hyperunit_reference.errors import CrossCheckError

# What `Drat._added` has for each lemma.
_PIVOT: Final = 0
_FIXED_BEFORE: Final = 1
_STEP: Final = 2
_STEP_START: Final = 3
_FIELDS: Final = 4


class Drat(Refutation):
    """The deletion of a unit clause, or of the reason for a fixed literal, is ignored.

    Such a clause stays a partner of RAT lemmas, which is what makes that sound.
    """

    def __init__(self, every_lemma: bool) -> None:
        super().__init__()
        self._every_lemma = every_lemma
        self._store = Store()
        self._propagation = Propagation(self._store)
        self._lookup = Lookup(self._store, self._propagation)
        self._conflict: i64 = NONE
        self._events = vec[i32]()
        """Each lemma that was added and, negated, each clause that was deleted."""
        self._added = vec[i64]()

    def load(self, flat: vec[i32], count: i64) -> None:
        super().load(flat, count)
        self._store.keep_numbers(self.certifier.checker.numbering.kept)
        start: i64 = 0
        for end in range(i64(len(flat))):
            if flat[end] == 0:
                self._add(self._store.distinct(flat[start:end]))
                start = end + 1

    def follow(self, steps: Steps) -> bool:
        later_lemmas = self._read(steps)
        self._propagation.make_room()
        self._propagation.attach_anew()
        hinting = Hinting(self._propagation)
        self._go_back(hinting, steps)
        self._replay(hinting)
        if self._every_lemma:
            self.lemmas += later_lemmas
        self.lemmas += 1
        return self.ends_with(hinting.found[LEMMA_ID])

    def _add(self, codes: vec[i32]) -> i64:
        clause = self._store.add(codes)
        if self._conflict != NONE:
            self._store.arena[clause + STATE] = ABSENT
            return clause
        self._propagation.make_room()
        if len(codes) >= 2:
            self._lookup.add(clause)
        self._conflict = self._propagation.add(clause)
        return clause

    def _read(self, steps: Steps) -> i64:
        """Go as far as the empty clause. Returns how many lemmas came after the conflict."""
        later: i64 = 0
        while steps.advance() and (steps.deletes or len(steps.numbers) > 0):
            if steps.deletes:
                self._delete(steps.numbers)
            elif self._conflict != NONE:
                later += 1
            else:
                codes = self._store.distinct(self.narrowing.narrowed(steps.numbers))
                added = append(append(self._added, i64(codes[0])), self._propagation.assigned)
                self._added = append(append(added, steps.count), steps.start)
                self._events = append(self._events, i32(self._add(codes)))
        return later

    def _delete(self, literals: vec[i64]) -> None:
        clause: i64 = NONE
        if self._conflict == NONE:
            clause = self._lookup.delete(self.narrowing.narrowed(literals))
        if clause == NONE:
            self.ignored_deletions += 1
        else:
            self._events = append(self._events, i32(-clause))

    def _go_back(self, hinting: Hinting, steps: Steps) -> None:
        """Once a lemma has failed, every earlier one is checked, so as to name the first."""
        arena, added = self._store.arena, self._added
        place: i64 = len(added)
        fault = ""
        if self._conflict == NONE:
            fault = "the empty clause does not follow by unit propagation"
            self.lemmas = place // _FIELDS
        else:
            hinting.refute(self._conflict)
        for index in range(i64(len(self._events)) - 1, -1, -1):
            clause = i64(self._events[index])
            if clause < 0:
                arena[STATE - clause] = 0
                self._propagation.attach(-clause)
                continue
            place -= _FIELDS
            hinting.unwind(added[place + _FIXED_BEFORE])
            unneeded = arena[clause + STATE] != NEEDED
            arena[clause + STATE] = ABSENT
            if not unneeded or self._every_lemma or fault:
                pivot = i32(added[place + _PIVOT])
                partner = hinting.justify(clause, pivot)
                if unneeded:
                    hinting.spent = append(hinting.spent, arena[clause + ID])
                if partner != HOLDS:
                    fault = self._not_rat(clause, pivot, partner)
                    self.lemmas, hinting.rat_lemmas = place // _FIELDS, 0
                    steps.return_to(added[place + _STEP], added[place + _STEP_START])
        self.rat_lemmas = hinting.rat_lemmas
        if fault:
            raise RejectedError(fault)
        hinting.unwind(0)

    def _replay(self, hinting: Hinting) -> None:
        """The checker holds only the clauses that a later lemma cites."""
        store, certifier, found = self._store, self.certifier, hinting.found
        self._delete_unneeded()
        certifier.references.reserve(found[LEMMA_ID])
        hints_end: i64 = len(hinting.hints)
        spent_end: i64 = len(hinting.spent)
        for place in range(i64(len(found)) - FIELDS, -1, -FIELDS):
            clause, first = found[place + CLAUSE], i32(found[place + FIRST_CODE])
            if clause != NONE:
                literals = store.literals(clause, first)
                self.lemmas += 1
            else:
                literals = vec[i32]([store.literal(first)]) if first != 0 else vec[i32]()
            hints = _reversed(hinting.hints, found[place + HINTS_START], hints_end)
            self._certify(found[place + LEMMA_ID], literals, hints)
            for position in range(found[place + SPENT_START], spent_end):
                certifier.delete(i64(hinting.spent[position]))
            hints_end, spent_end = found[place + HINTS_START], found[place + SPENT_START]

    def _delete_unneeded(self) -> None:
        store = self._store
        clause: i64 = FIRST_CLAUSE
        for identifier in range(i64(1), self.given + 1):
            if store.arena[clause + STATE] != NEEDED:
                self.certifier.delete(identifier)
            clause = store.end(clause)

    def _certify(self, identifier: i64, literals: vec[i32], hints: vec[i32]) -> None:
        outcome = self.certifier.add_learnt(identifier, literals, hints)
        if outcome < 0 and len(literals) > 0:
            wide = vec[i64]([i64(hint) for hint in hints])
            outcome = self.certifier.add_rat_lemma(identifier, literals, wide)
        if outcome < 0:
            clause = self.narrowing.shown(literals)
            raise CrossCheckError(f"the checker rejects the hints that we found for {clause}")

    def _not_rat(self, lemma: i64, pivot: i32, partner: i64) -> str:
        store, narrowing = self._store, self.narrowing
        return (
            f"{narrowing.shown(store.literals(lemma))} does not follow by unit propagation, and it "
            f"is not RAT on {narrowing.written(store.literal(pivot))}: its resolvent with "
            f"{narrowing.shown(store.literals(partner))} has no conflict"
        )


def _reversed(hints: vec[i32], start: i64, end: i64) -> vec[i32]:
    forwards = hints[start:end]
    for offset in range(end - start):
        forwards[offset] = hints[end - 1 - offset]
    return forwards
