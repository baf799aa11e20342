"""Finds the hints of one lemma after another, from the last to the first. Written for mypyc.

A literal that the clauses fix by themselves gets a unit lemma of its own, so that its reasons are
cited once, and not by every lemma that uses it.
"""

from typing import Final, final

from librt.vecs import append, pop, vec
from mypy_extensions import i32, i64

from hyperunit.engine.state.vectors import filled
from hyperunit.jobs.check.drat.propagation import TRUE, Propagation
from hyperunit.jobs.check.drat.store import HEADER, ID, NEEDED, NONE, SIZE, STATE

HOLDS: Final = -1

# What `Hinting.found` has for each lemma.
LEMMA_ID: Final = 0
CLAUSE: Final = 1
"""`NONE` for the empty clause, and for a unit lemma of ours."""
FIRST_CODE: Final = 2
HINTS_START: Final = 3
SPENT_START: Final = 4
FIELDS: Final = 5


@final
class Hinting:
    """Everything that it finds is in reverse order, the hints of one lemma too."""

    def __init__(self, propagation: Propagation) -> None:
        self.found = vec[i64]()
        self.hints = vec[i32]()
        self.spent = vec[i32]()
        """The ids that a lemma is the last to cite."""
        self.rat_lemmas: i64 = 0
        self._propagation = propagation
        self._store = propagation.store
        self._seen = filled(0, len(propagation.trail))
        self._unit_needed = filled(0, len(propagation.trail))
        self._fixed: i64 = propagation.assigned
        """So much of the trail follows from the clauses alone."""
        self._units = vec[i32]()
        """The fixed variables that the hints being found rest on."""

    def refute(self, conflict: i64) -> None:
        """Find the hints of the empty clause. A clause must be false."""
        self._open(i64(self._store.last_id) + len(self._seen), NONE, 0)
        self._explain(conflict, 0)

    def unwind(self, fixed: i64) -> None:
        """Keep only so many fixed literals. Each of the others that was cited gets its lemma."""
        propagation = self._propagation
        for position in range(self._fixed - 1, fixed - 1, -1):
            code = propagation.trail[position]
            variable = i64(code >> 1)
            if self._unit_needed[variable] != 0:
                self._unit_needed[variable] = 0
                self._open(i64(self._store.last_id) + variable, NONE, code)
                self._explain(i64(propagation.reasons[variable]), code)
        propagation.backtrack(fixed)
        self._fixed = fixed

    def justify(self, lemma: i64, pivot: i32) -> i64:
        """`HOLDS`, or else a clause whose resolvent with the lemma leads to no conflict."""
        self._open(i64(self._store.arena[lemma + ID]), lemma, pivot)
        outcome: i64 = HOLDS
        if not self._conflicts(lemma, 0):
            outcome = self._justify_rat(pivot ^ 1)
        self._propagation.backtrack(self._fixed)
        return outcome

    def _justify_rat(self, opposite: i32) -> i64:
        shared = self._propagation.assigned
        for partner in self._store.holding(i64(opposite)):
            if not self._conflicts(partner, opposite):
                return partner
            self.hints = append(self.hints, -self._store.arena[partner + ID])
            self._propagation.backtrack(shared)
        self.rat_lemmas += 1
        return HOLDS

    def _open(self, identifier: i64, clause: i64, first: i32) -> None:
        found = append(append(append(self.found, identifier), clause), i64(first))
        self.found = append(append(found, len(self.hints)), len(self.spent))

    def _conflicts(self, clause: i64, spared: i32) -> bool:
        """Make a clause false but for one literal. At a conflict, note the hints that reach it."""
        propagation, arena = self._propagation, self._store.arena
        start = propagation.assigned
        for position in range(clause + HEADER, self._store.end(clause)):
            code = i64(arena[position])
            if code != i64(spared):
                if propagation.values[code] == TRUE:
                    self._trace(self._mark(code >> 1))
                    return True
                if propagation.values[code] == 0:
                    propagation.assign(code ^ 1, NONE)
        conflict = propagation.propagate(start)
        if conflict != NONE:
            self._explain(conflict, 0)
        return conflict != NONE

    def _explain(self, clause: i64, forced: i32) -> None:
        """Note a clause, and then the reasons why its literals other than `forced` are false."""
        self._trace(self._cite(clause, forced))

    def _trace(self, open_count: i64) -> None:
        """Note the reasons of the marked variables, of which so many are not fixed."""
        propagation, seen = self._propagation, self._seen
        trail, reasons = propagation.trail, propagation.reasons
        position = propagation.assigned
        while open_count > 0:
            position -= 1
            variable = i64(trail[position] >> 1)
            if seen[variable] != 0:
                seen[variable] = 0
                open_count -= 1
                if reasons[variable] != NONE:
                    open_count += self._cite(i64(reasons[variable]), trail[position])
        while len(self._units) > 0:
            self._units, unit = pop(self._units)
            seen[i64(unit)] = 0
            self._cite_unit(i64(unit))

    def _cite(self, clause: i64, forced: i32) -> i64:
        """Note a clause and mark its variables. Returns how many are new and not fixed."""
        arena = self._store.arena
        self.hints = append(self.hints, arena[clause + ID])
        if arena[clause + STATE] != NEEDED:
            self._propagation.need(clause)
            self.spent = append(self.spent, arena[clause + ID])
        count: i64 = 0
        for position in range(clause + HEADER, clause + HEADER + i64(arena[clause + SIZE])):
            if arena[position] != forced:
                count += self._mark(i64(arena[position] >> 1))
        self._store.pace.step(i64(arena[clause + SIZE]))
        return count

    def _mark(self, variable: i64) -> i64:
        if self._seen[variable] != 0:
            return 0
        self._seen[variable] = 1
        if i64(self._propagation.positions[variable]) >= self._fixed:
            return 1
        self._units = append(self._units, i32(variable))
        return 0

    def _cite_unit(self, variable: i64) -> None:
        reason = i64(self._propagation.reasons[variable])
        if self._store.arena[reason + SIZE] == 1:
            self._cite(reason, self._store.arena[reason + HEADER])
            return
        identifier = self._store.last_id + i32(variable)
        self.hints = append(self.hints, identifier)
        if self._unit_needed[variable] == 0:
            self._unit_needed[variable] = 1
            self.spent = append(self.spent, identifier)
