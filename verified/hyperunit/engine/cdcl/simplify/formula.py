"""The irredundant clauses with occurrence lists, in the place of the watches.

Invariant: after each public method, no listed clause has a literal with a value. A clause never
changes: it is deleted, and its successor is appended to the store. So a pass that walks to the end
of the store meets every new clause. Meanwhile, a clause's `SEARCH` word holds its signature.
"""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from hyperunit.engine.cdcl.budget import Budget
from hyperunit.engine.cdcl.lemmas import Lemmas
from hyperunit.engine.cdcl.simplify.eliminated import Eliminated
from hyperunit.engine.state.pace import Pace
from hyperunit.engine.state.propagator import Propagator
from hyperunit.engine.state.store import DELETED, HEADER, ID, NONE, SEARCH, SIZE, TAG
from hyperunit.engine.state.trail import FALSE, TRUE
from hyperunit.engine.state.vectors import filled

SIGNATURE: Final = SEARCH

_REWARD: Final = 1000
"""The steps that a pass gains for each variable that it takes out."""


def bit(literal: i32) -> i32:
    """A variable's part in the signature of a clause."""
    return i32(1) << (literal >> 1) % 31


@final
class Formula:
    """Made at the fixpoint of level 0. After `finish`, the watches must be rebuilt."""

    def __init__(
        self, propagator: Propagator, lemmas: Lemmas, eliminated: Eliminated, budget: Budget
    ) -> None:
        self.store, self.trail = propagator.store, propagator.trail
        self.lemmas, self.eliminated = lemmas, eliminated
        self.refuted = False
        self.effort: i64 = 0
        """The steps that the pass in hand may still take."""
        self.words: i64 = 0
        """The size of all the clauses that have been listed."""
        self._allowed: i64 = 0
        literals: i64 = len(self.trail.values)
        self.counts = filled(0, literals)
        """For each literal: how many clauses hold it."""
        self.marks = filled(0, literals)
        """For each literal. Any pass may use them, and must leave them 0."""
        self.touched = filled(1, literals >> 1)
        """For each variable: whether its clauses have changed since elimination tried it."""
        self._budget, self._pace = budget, Pace()
        self._lists = vec[vec[i32]]([vec[i32]() for _ in range(literals)])
        self._settled = self.trail.size
        lemmas.justify()
        self._load()

    def allow(self, effort: i64) -> None:
        """Set the steps that may be taken from now on."""
        self._allowed += effort - self.effort
        self.effort = effort

    def steps(self) -> i64:
        """How many have been taken."""
        return self._allowed - self.effort

    def spend(self, steps: i64) -> bool:
        """Count steps, and say whether the pass should go on."""
        self.effort -= steps
        self._pace.step(steps)
        return self.effort > 0 and not self.refuted and not self._budget.halted

    def is_live(self, clause: i64) -> bool:
        """Whether a clause is irredundant and not deleted."""
        return self.store.arena[clause + TAG] == 0

    def identifier(self, clause: i64) -> i32:
        """The clause's id in the proof."""
        return self.store.arena[clause + ID]

    def holding(self, literal: i32) -> vec[i32]:
        """The clauses that hold a literal. Later changes leave the result as it is."""
        listed = self._lists[i64(literal)]
        if len(listed) != i64(self.counts[i64(literal)]):
            live = vec[i32](capacity=i64(self.counts[i64(literal)]))
            for clause in listed:
                if self.store.arena[i64(clause) + TAG] != DELETED:
                    live = append(live, clause)
            self._lists[i64(literal)] = listed = live
        return listed

    def find(self, a: i32, b: i32, c: i32, d: i32) -> i64:
        """The clause of just these literals, or `NONE`. For a shorter one, `d` or both are 0."""
        rarest, signature, counts = a, bit(a) | bit(b), self.counts
        size: i32 = 2
        if counts[i64(b)] < counts[i64(rarest)]:
            rarest = b
        if c != 0:
            size, signature = 3, signature | bit(c)
            if counts[i64(c)] < counts[i64(rarest)]:
                rarest = c
        if d != 0:
            size, signature = 4, signature | bit(d)
        arena = self.store.arena
        self.effort -= 1 + i64(counts[i64(rarest)])
        for reference in self.holding(rarest):
            clause = i64(reference)
            if arena[clause + SIGNATURE] == signature and arena[clause + SIZE] == size:
                place, end = clause + HEADER, clause + HEADER + i64(size)
                while place < end:
                    other = arena[place]
                    if other != a and other != b and other != c and other != d:
                        break
                    place += 1
                if place == end:
                    return clause
        return NONE

    def derive(self, literals: vec[i32], first: i64, second: i64) -> None:
        """Add the resolvent of two clauses. The first must be unit when the resolvent is false."""
        hints = vec[i32]([self.identifier(first), self.identifier(second)])
        self.add(literals, self.lemmas.add(literals, hints))

    def add(self, literals: vec[i32], identifier: i32) -> i64:
        """Add a clause that is in the proof. If it is a unit, `settle` must follow."""
        clause = self.store.add(literals, identifier, 0)
        if len(literals) > 1:
            self._list(clause)
        elif len(literals) == 0:
            self.refuted = True
        elif self.trail.value(literals[0]) == 0:
            self.trail.assign(literals[0], clause)
            self.lemmas.justify()
        elif self.trail.value(literals[0]) == FALSE:
            unit = self.lemmas.unit_id(i64(literals[0] >> 1))
            self.lemmas.add(vec[i32](), vec[i32]([unit, identifier]))
            self.refuted = True
        if len(literals) <= 1:
            self.store.arena[clause + TAG] = DELETED
        return clause

    def delete(self, clause: i64) -> None:
        """Take a clause out of the formula and the proof."""
        self.lemmas.forget(self.identifier(clause))
        self._unlist(clause)

    def eliminate(self, variable: i32, clauses: vec[i32]) -> None:
        """Take out a variable with the last clauses that name it. They stay in the proof."""
        self.allow(self.effort + _REWARD)
        self.eliminated.take(variable, self.store, clauses)
        for clause in clauses:
            self._unlist(i64(clause))

    def settle(self) -> None:
        """Draw the consequences of the new unit clauses."""
        while self._settled < self.trail.size and not self.refuted:
            literal = self.trail.literals[self._settled]
            self._settled += 1
            for true in literal, literal ^ 1:
                for clause in self.holding(true):
                    self._clean(i64(clause))
                    self._unlist(i64(clause))

    def finish(self) -> None:
        """Drop the learnt clauses that name an eliminated variable, and the reasons of level 0."""
        store, trail = self.store, self.trail
        arena = store.arena
        clause: i64 = 0
        while clause < len(arena):
            end = store.after(clause)
            arena[clause + SEARCH] = 2
            if arena[clause + TAG] > 0:
                for place in range(clause + HEADER, end):
                    if self.eliminated.has(arena[place]):
                        self.lemmas.delete(clause)
            self._pace.step(end - clause)
            clause = end
        for position in range(trail.size):
            trail.reasons[i64(trail.literals[position] >> 1)] = NONE
        trail.propagated = 0  # The learnt clauses have not seen the new units.

    def _load(self) -> None:
        store, values = self.store, self.trail.values
        clause: i64 = 0
        last: i64 = len(store.arena)
        while clause < last:
            place, end = clause + HEADER, store.after(clause)
            if store.arena[clause + SIZE] == 1:  # It stays in the proof, for later hints.
                store.arena[clause + TAG] = DELETED
            elif self.is_live(clause):
                while place < end and values[i64(store.arena[place])] == 0:
                    place += 1
                if place == end:
                    self._list(clause)
                else:
                    self._clean(clause)
                    store.arena[clause + TAG] = DELETED
            self._pace.step(end - clause)
            clause = end

    def _clean(self, clause: i64) -> None:
        """Put what the values leave of a clause in its place in the proof."""
        rest, hints = vec[i32](), vec[i32]()
        satisfied = False
        for literal in self.store.literals(clause):
            value = self.trail.value(literal)
            if value == FALSE:
                hints = append(hints, self.lemmas.unit_id(i64(literal >> 1)))
            elif value == TRUE:
                satisfied = True
            else:
                rest = append(rest, literal)
        if not satisfied:
            self.add(rest, self.lemmas.add(rest, append(hints, self.identifier(clause))))
        self.lemmas.forget(self.identifier(clause))

    def _list(self, clause: i64) -> None:
        arena, lists = self.store.arena, self._lists
        signature: i32 = 0
        for place in range(clause + HEADER, clause + HEADER + i64(arena[clause + SIZE])):
            literal = i64(arena[place])
            lists[literal] = append(lists[literal], i32(clause))
            self.counts[literal] += 1
            signature |= bit(arena[place])
        arena[clause + SIGNATURE] = signature
        self.words += HEADER + i64(arena[clause + SIZE])

    def _unlist(self, clause: i64) -> None:
        arena = self.store.arena
        arena[clause + TAG] = DELETED
        for place in range(clause + HEADER, clause + HEADER + i64(arena[clause + SIZE])):
            self.counts[i64(arena[place])] -= 1
            self.touched[i64(arena[place] >> 1)] = 1
