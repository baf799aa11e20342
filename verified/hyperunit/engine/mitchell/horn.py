"""The minimal Horn model in linear time, with one watch a clause (Mitchell, Section 3).

A clause waits for one atom of its body that is not yet derived. Nothing is ever undone, so the
lists are linked through the store: `TAG` holds the next clause that waits for the same atom, plus
one, and `SEARCH` the index of the first literal that has not been looked at.
"""

from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from hyperunit.engine.proof.log import ProofLog
from hyperunit.engine.shapes import not_horn
from hyperunit.engine.state.pace import Pace
from hyperunit.engine.state.problem import Problem
from hyperunit.engine.state.store import DELETED, HEADER, ID, NONE, SEARCH, SIZE, TAG, Store
from hyperunit.engine.state.vectors import filled
from hyperunit_reference.runtime.contracts import confirm, contracts_on
from hyperunit_reference.runtime.run import tally

_NEVER: Final = (1 << 31) - 1


def horn(problem: Problem, log: ProofLog | None) -> vec[i32] | None:
    """The true atoms of the least model that extends the assumptions, or None if there is none."""
    if contracts_on():
        number = not_horn(problem)
        confirm("Γ is Horn", f"clause {number} has two positive literals" if number else None)
    store = Store(problem)
    chain = _Chain(store, problem.variables)
    try:
        chain.run(problem)
    finally:
        tally("propagations", len(chain.atoms))
        tally("conflicts", int(chain.conflict != NONE))
        tally("work", chain.work)
    if contracts_on():
        _check(store, problem.variables, chain.atoms, chain.conflict != NONE)
    if chain.conflict == NONE:
        return chain.atoms
    if log is not None:
        log.add(store.next_id(), vec[i32](), chain.refutation())
    return None


class _Chain:
    """Forward chaining. `reasons[i]` is the clause that derived `atoms[i]`."""

    def __init__(self, store: Store, variables: i64) -> None:
        self.store = store
        self.atoms = vec[i32](capacity=variables)
        self.reasons = vec[i32](capacity=variables)
        self.conflict: i64 = NONE
        self.work: i64 = 0
        self._derived = filled(0, (variables >> 4) + 1)
        """A bit for each atom, 16 to a word, which is small enough to stay in the cache."""
        self._waiting = filled(NONE, 2 * variables + 2)
        """At an atom's negative literal: its first clause. At its positive one: that one's head."""
        self._prefetched: i32 = 0

    def run(self, problem: Problem) -> None:
        """Derive atoms until no clause is false, or one without a head is."""
        arena, waiting, pace = self.store.arena, self._waiting, Pace()
        bodiless = problem.shuffled(self._put_heads_first())
        self._watch_bodies()
        for reference in bodiless:
            if self.conflict == NONE:
                self._move_right(i64(reference))
            pace.step(1)
        position: i64 = 0
        while position < len(self.atoms) and self.conflict == NONE:
            atom = i64(self.atoms[position])
            position += 1
            clause = i64(waiting[atom ^ 1])
            # On a chain the head is next. Reading its entry now overlaps two cache misses.
            self._prefetched = waiting[i64(waiting[atom])]
            while clause != NONE and self.conflict == NONE:
                following = i64(arena[clause + TAG]) - 1
                self._move_right(clause)
                clause = following
                pace.step(1)

    def refutation(self) -> vec[i32]:
        """The ids of the clauses that the conflict rests on, each unit after those before it."""
        store, pace = self.store, Pace()
        needed = filled(0, len(self._waiting) >> 1)
        self._mark(self.conflict, needed)
        for position in range(i64(len(self.atoms)) - 1, -1, -1):
            if needed[i64(self.atoms[position] >> 1)] != 0:
                self._mark(i64(self.reasons[position]), needed)
            pace.step(1)
        hints = vec[i32]()
        for position in range(i64(len(self.atoms))):
            if needed[i64(self.atoms[position] >> 1)] != 0:
                hints = append(hints, store.arena[i64(self.reasons[position]) + ID])
            pace.step(1)
        return append(hints, store.arena[self.conflict + ID])

    def _mark(self, clause: i64, needed: vec[i32]) -> None:
        for place in range(clause + HEADER, self.store.after(clause)):
            needed[i64(self.store.arena[place] >> 1)] = 1

    def _put_heads_first(self) -> vec[i32]:
        """Point each search at the start of the body, and return the clauses that have none."""
        arena, pace = self.store.arena, Pace()
        bodiless = vec[i32]()
        clause: i64 = 0
        while clause < len(arena):
            first, end = clause + HEADER, self.store.after(clause)
            arena[clause + SEARCH] = 0
            for place in range(first, end):
                if arena[place] & 1 == 0:
                    arena[first], arena[place] = arena[place], arena[first]
                    arena[clause + SEARCH] = 1
            if arena[clause + SEARCH] == arena[clause + SIZE]:
                bodiless = append(bodiless, i32(clause))
            pace.step(end - clause)
            clause = end
        return bodiless

    def _watch_bodies(self) -> None:
        # A pass of its own, with predictable branches, so that its cache misses overlap.
        arena, waiting, pace = self.store.arena, self._waiting, Pace()
        clause: i64 = 0
        while clause < len(arena):
            index, size = arena[clause + SEARCH], arena[clause + SIZE]
            if index < size and arena[clause + TAG] != DELETED:
                _wait(arena, waiting, clause, clause + HEADER + i64(index))
            clause += HEADER + i64(size)
            pace.step(1)

    def _move_right(self, clause: i64) -> None:
        arena, waiting, derived = self.store.arena, self._waiting, self._derived
        first, end = clause + HEADER, self.store.after(clause)
        self.work += 1
        for place in range(first + i64(arena[clause + SEARCH]), end):
            self.work += 1
            literal = arena[place]
            if derived[i64(literal >> 5)] & _bit(literal) == 0:
                _wait(arena, waiting, clause, place)
                return
        if first == end or arena[first] & 1 != 0:
            self.conflict = clause
            return
        head = arena[first]
        if derived[i64(head >> 5)] & _bit(head) == 0:
            derived[i64(head >> 5)] |= _bit(head)
            self.atoms = append(self.atoms, head)
            self.reasons = append(self.reasons, i32(clause))


def _wait(arena: vec[i32], waiting: vec[i32], clause: i64, place: i64) -> None:
    """Put a clause on the list of the literal at this place."""
    literal, first = i64(arena[place]), clause + HEADER
    arena[clause + SEARCH] = i32(place + 1 - first)
    arena[clause + TAG] = waiting[literal] + 1
    waiting[literal] = i32(clause)
    waiting[literal ^ 1] = arena[first]


def _bit(literal: i32) -> i32:
    return 1 << (literal >> 1 & 15)


def _check(store: Store, variables: i64, atoms: vec[i32], refuted: bool) -> None:
    """The postcondition, in one pass over the clauses that reads nothing of the watches."""
    arena, pace = store.arena, Pace()
    ranks = filled(_NEVER, variables + 1)
    for position in range(i64(len(atoms))):
        ranks[i64(atoms[position] >> 1)] = i32(position)
        pace.step(1)
    implied = filled(0, len(atoms))
    false: i32 = 0
    refuting: i32 = 0
    clause: i64 = 0
    while clause < len(arena):
        head: i32 = -1
        body: i32 = -1
        end = store.after(clause)
        for place in range(clause + HEADER, end):
            rank = ranks[i64(arena[place] >> 1)]
            if arena[place] & 1 == 0:
                head = rank
            elif rank > body:
                body = rank
        if body != _NEVER and arena[clause + TAG] != DELETED:
            if head < 0 or head == _NEVER:
                false = arena[clause + ID]
                refuting = false if head == -1 else refuting
            elif body < head:
                implied[i64(head)] = 1
        pace.step(end - clause)
        clause = end
    confirm("τ is minimal", "an atom does not follow from earlier ones" if 0 in implied else None)
    if refuted:
        confirm("no τ ⇒ Γ has no model", None if refuting else "no negative clause is false")
    else:
        confirm("τ ⊨ Γ", f"clause {false} is false" if false else None)
