"""LRAT: each lemma lists the clauses that propagation needs, in order. Written for mypyc."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit.formats.certificates.errors import RejectedError
from hyperunit.jobs.check.refutation import Refutation
from hyperunit.jobs.check.store import CODES, DELETED, FALSE, LINK
from hyperunit.jobs.check.table import Table

_BATCH: Final = 128


class Lrat(Refutation):
    """Between steps, nothing is assigned."""

    def __init__(self) -> None:
        super().__init__()
        self._clauses = Table()
        self._fetched: vec[i32] = vec[i32]([0] * (2 * _BATCH))

    def admit(self, clause: i64, clause_id: i64) -> None:
        if self._clauses.get(clause_id) != 0:
            raise RejectedError(f"the id {clause_id} is in use")
        self._clauses.put(clause_id, i32(clause))

    def delete(self, numbers: vec[i64]) -> None:
        for clause_id in numbers:
            if clause_id < 0:
                raise RejectedError(f"found {clause_id}; expected the id of a clause to delete")
            clause = i64(self._clauses.get(clause_id))
            if clause == 0:
                self.ignored_deletions += 1
            else:
                self.store.arena[clause + LINK] = DELETED
                self._clauses.remove(clause_id)

    def justify(self, lemma: i64, hints: vec[i64]) -> None:
        if not self.store.falsify(lemma) and not self._conflicts(hints, 0):
            self._require_rat(lemma, hints)
            self.rat_lemmas += 1
        self.store.backtrack(0)

    def _conflicts(self, hints: vec[i64], start: i64) -> bool:
        """Whether the hints from `start` to the next negative one propagate to a conflict."""
        store = self.store
        arena, values = store.arena, store.values
        for index in range(start, i64(len(hints))):
            hint = hints[index]
            if hint < 0:
                break
            if index % _BATCH == _BATCH - 1:
                self._fetch(hints, index)
            clause = self._clause(hint)
            end = store.end(clause)
            store.spend(end - clause)
            unit: i64 = 0
            for position in range(clause + CODES, end):
                code = i64(arena[position])
                if values[code] != FALSE:
                    if unit != 0:
                        raise RejectedError(
                            f"hint {hint} is not unit: neither {store.literal(unit)} "
                            f"nor {store.literal(code)} is false"
                        )
                    unit = code
            if unit == 0:
                return True
            if values[unit] == 0:
                store.assign(unit)
        return False

    def _fetch(self, hints: vec[i64], start: i64) -> None:
        """Read the next hints' clauses in a loop whose cache misses overlap. It decides nothing."""
        arena, values, fetched = self.store.arena, self.store.values, self._fetched
        count = _BATCH if start + _BATCH <= len(hints) else 0
        self._clauses.fetch(hints, start, count, fetched)
        for offset in range(i64(count)):
            fetched[_BATCH + offset] = arena[i64(fetched[offset])]
        for offset in range(i64(count)):
            first = i64(fetched[offset]) + CODES
            for position in range(first, first + i64(fetched[_BATCH + offset])):
                fetched[offset] = values[i64(arena[position])]

    def _require_rat(self, lemma: i64, hints: vec[i64]) -> None:
        """Every resolvent on the first literal must conflict, at once or by its own hints."""
        store = self.store
        if store.arena[lemma] == 0:
            raise RejectedError("the hints for the empty clause end without a conflict")
        opposite = i64(store.arena[lemma + CODES]) ^ 1
        starts: dict[int, int] = {}
        for index in range(i64(len(hints))):
            if hints[index] < 0:
                starts[self._clause(-hints[index])] = index + 1
        shared = store.assigned
        for other in store.holding(opposite, lemma):
            if not store.falsify(other, opposite) and not (
                other in starts and self._conflicts(hints, starts[other])
            ):
                fault = "no conflict" if other in starts else "no hints"
                raise RejectedError(
                    f"the hints for {store.shown(lemma)} end without a conflict, and it is not "
                    f"RAT on {store.literal(opposite ^ 1)}: its resolvent with "
                    f"{store.shown(other)} has {fault}"
                )
            store.backtrack(shared)

    def _clause(self, clause_id: i64) -> i64:
        clause = i64(self._clauses.get(clause_id))
        if clause == 0:
            raise RejectedError(f"hint {clause_id} names a clause that is deleted or was not added")
        return clause
