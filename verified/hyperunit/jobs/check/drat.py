"""DRAT, checked forwards: the checker finds each lemma's propagations itself. Written for mypyc."""

from librt.vecs import append, pop, vec
from mypy_extensions import i32, i64

from hyperunit.formats.certificates.errors import RejectedError
from hyperunit.jobs.check.lookup import Lookup
from hyperunit.jobs.check.refutation import Refutation
from hyperunit.jobs.check.store import CODES, DELETED, FALSE, LINK, TRUE


class Drat(Refutation):
    """Between steps, the assignment is what the live clauses propagate, or they conflict.

    A clause that is the reason for an assignment is never deleted, so that stays true. It also
    stays a partner in RAT checks, which is what makes it sound to ignore its deletion.
    """

    def __init__(self) -> None:
        super().__init__()
        self._lookup = Lookup(self.store)
        self._watches: vec[vec[i32]] = vec[vec[i32]]()
        """By code: pairs of a clause that has the code in its first two, and another of its own."""
        self._reasons: vec[i32] = vec[i32]()
        """By true code: the clause that implied it, which has it first."""
        self._conflicting = False

    def admit(self, clause: i64, clause_id: i64) -> None:
        if self._conflicting:
            return
        self._make_room()
        store = self.store
        arena = store.arena
        first = clause + CODES
        free: i64 = 0
        for position in range(first, store.end(clause)):
            if free < 2 and store.values[i64(arena[position])] != FALSE:
                arena[first + free], arena[position] = arena[position], arena[first + free]
                free += 1
        if free == 0:
            self._conflicting = True
            return
        if arena[clause] > 1:
            self._lookup.add(clause)
            self._watch(i64(arena[first]), i32(clause), arena[first + 1])
            self._watch(i64(arena[first + 1]), i32(clause), arena[first])
        unit = i64(arena[first])
        if free == 1 and store.values[unit] == 0:
            self._reasons[unit] = i32(clause)
            store.assign(unit)
            self._conflicting = self._conflicts(store.assigned - 1)

    def delete(self, numbers: vec[i64]) -> None:
        if self._conflicting or not self._lookup.delete(numbers, self._reasons):
            self.ignored_deletions += 1

    def justify(self, lemma: i64, hints: vec[i64]) -> None:
        if self._conflicting:
            return
        self._make_room()
        store = self.store
        fixed = store.assigned
        if not store.falsify(lemma) and not self._conflicts(fixed):
            self._require_rat(lemma)
            self.rat_lemmas += 1
        store.backtrack(fixed)

    def _require_rat(self, lemma: i64) -> None:
        """Every resolvent on the first literal must conflict."""
        store = self.store
        if store.arena[lemma] == 0:
            raise RejectedError("the empty clause does not follow by unit propagation")
        opposite = i64(store.arena[lemma + CODES]) ^ 1
        shared = store.assigned
        for other in store.holding(opposite, lemma):
            if not store.falsify(other, opposite) and not self._conflicts(shared):
                raise RejectedError(
                    f"{store.shown(lemma)} does not follow by unit propagation, and it is not "
                    f"RAT on {store.literal(opposite ^ 1)}: its resolvent with "
                    f"{store.shown(other)} has no conflict"
                )
            store.backtrack(shared)

    def _conflicts(self, head: i64) -> bool:
        """Propagate the trail from `head` on. True at a conflict."""
        store = self.store
        while head < store.assigned:
            if self._visit(i64(store.trail[head]) ^ 1):
                return True
            head += 1
        return False

    def _visit(self, falsified: i64) -> bool:
        """Find new watches for the clauses that watch a false literal. True at a conflict."""
        store = self.store
        arena, values, watches = store.arena, store.values, self._watches[falsified]
        size: i64 = len(watches)
        store.spend(size + 1)
        index: i64 = 0
        conflict = False
        while index < size and not conflict:
            if values[i64(watches[index + 1])] == TRUE:
                index += 2
                continue
            clause = i64(watches[index])
            if arena[clause + LINK] != DELETED:
                first = clause + CODES
                other = i64(arena[first]) ^ i64(arena[first + 1]) ^ falsified
                watches[index + 1] = i32(other)
                if values[other] == TRUE:
                    index += 2
                    continue
                arena[first], arena[first + 1] = i32(other), i32(falsified)
                position = first + 2
                end = first + i64(arena[clause])
                while position < end and values[i64(arena[position])] == FALSE:
                    position += 1
                if position == end:
                    conflict = values[other] == FALSE
                    if not conflict:
                        self._reasons[other] = i32(clause)
                        store.assign(other)
                    index += 2
                    continue
                arena[first + 1], arena[position] = arena[position], i32(falsified)
                self._watch(i64(arena[first + 1]), i32(clause), i32(other))
            size -= 2
            watches[index], watches[index + 1] = watches[size], watches[size + 1]
        while len(watches) > size:
            watches, _ = pop(watches)
        self._watches[falsified] = watches
        return conflict

    def _watch(self, code: i64, clause: i32, other: i32) -> None:
        self._watches[code] = append(append(self._watches[code], clause), other)

    def _make_room(self) -> None:
        while len(self._reasons) < len(self.store.values):
            self._reasons = append(self._reasons, 0)
            self._watches = append(self._watches, vec[i32]())
            self.store.spend(1)
