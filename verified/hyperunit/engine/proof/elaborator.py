"""Hints for algorithms that know their lemmas, but not why each one holds.

The lemma of a level that closes names those of its own literals, and of the literals true below
it, that its conflict needs. So its hints never reach into the rest of the path. It lives until
its parent closes, which makes the lemmas a stack at the end of the store.
"""

from typing import Final

from librt.vecs import append, pop, vec
from mypy_extensions import i32, i64

from hyperunit.engine.proof.log import ProofLog
from hyperunit.engine.proof.roots import Roots
from hyperunit.engine.state.problem import Problem
from hyperunit.engine.state.propagator import Propagator
from hyperunit.engine.state.store import HEADER, ID, NONE, SIZE
from hyperunit.engine.state.trail import FALSE
from hyperunit.engine.state.vectors import filled
from hyperunit.engine.state.watches import BOUNDS, END, clause_of
from hyperunit_reference.runtime.contracts import confirm

_LEMMA: Final = 1


class Elaborator:
    """Follows a search on its own propagator, and logs its steps. Literals are the engine's."""

    def __init__(self, problem: Problem, log: ProofLog) -> None:
        self.propagator = Propagator(problem)
        self._log = log
        self._roots = Roots(self.propagator, log)
        self._seen = filled(0, problem.variables + 1)
        self._frames = vec[i32]()
        """For each open level: where its lemmas start, or `NONE` if it assigned nothing."""
        self._skipped: i64 = 0
        """How many levels are open beyond one that propagation has ruled out already."""
        self._refuted = False
        self._conflict: i64 = self.propagator.propagate()

    def lemma(self, literals: vec[i32]) -> None:
        """Add a RUP clause. If levels are open, it lasts only until the last of them closes."""
        self.open(vec[i32]([literal ^ 1 for literal in literals]))
        self.close()

    def open(self, literals: vec[i32]) -> None:
        """Open a level of the search tree, in which these literals are true."""
        if self._skipped > 0 or self._conflict != NONE:
            self._skipped += 1
            return
        trail = self.propagator.trail
        level, size = trail.level, trail.size
        trail.open_level()
        for literal in literals:
            if trail.value(literal) == FALSE:
                trail.backtrack(level)
                self._skipped = 1
                return
            if trail.value(literal) == 0:
                trail.assign(literal, NONE)
        if trail.size == size:
            trail.backtrack(level)
            self._frames = append(self._frames, NONE)
        else:
            self._frames = append(self._frames, i32(len(self.propagator.store.arena)))
            self._conflict = self.propagator.propagate()

    def close(self) -> None:
        """Close the last level, because no model extends the open ones."""
        if self._skipped > 0:
            self._skipped -= 1
            return
        self._expect_conflict()
        self._frames, lemmas_start = pop(self._frames)
        if lemmas_start == NONE or self._refuted:
            return
        self._roots.justify()
        literals, hints = self._analyze()
        identifier = self.propagator.store.next_id()
        self._log.add(identifier, literals, hints)
        self._refuted = len(literals) == 0
        self.propagator.trail.backtrack(self.propagator.trail.level - 1)
        self._drop_lemmas(i64(lemmas_start))
        self._learn(literals, identifier)

    def finish(self) -> None:
        """Close any open levels, and log the empty clause."""
        while not self._refuted and (self._skipped > 0 or len(self._frames) > 0):
            self.close()
        if not self._refuted:
            self._expect_conflict()
            self.propagator.root_conflict = self._conflict
            self._roots.refute()
            self._refuted = True

    def _expect_conflict(self) -> None:
        # Not subject to the switch for contracts: with no conflict there is no proof to go on with.
        if self._conflict == NONE:
            confirm("each lemma is RUP", "unit propagation finds no conflict")

    def _analyze(self) -> tuple[vec[i32], vec[i32]]:
        """The last level's lemma, with that level's literals first, and its hints."""
        store, trail, seen = self.propagator.store, self.propagator.trail, self._seen
        below = self._mark(self._conflict, vec[i32]())
        reasons = vec[i32]([store.arena[self._conflict + ID]])
        literals, hints = vec[i32](), vec[i32]()
        for position in range(trail.size - 1, i64(trail.starts[trail.level - 1]) - 1, -1):
            variable = i64(trail.literals[position] >> 1)
            if seen[variable] != 0:
                reason = i64(trail.reasons[variable])
                if reason == NONE:
                    literals = append(literals, trail.literals[position] ^ 1)
                else:
                    below = self._mark(reason, below)
                    reasons = append(reasons, store.arena[reason + ID])
                seen[variable] = 0
        for literal in below:
            variable = i64(literal >> 1)
            seen[variable] = 0
            if trail.levels[variable] == 0:
                hints = append(hints, self._roots.unit_ids[variable])
            else:
                literals = append(literals, literal)
        for position in range(i64(len(reasons)) - 1, -1, -1):
            hints = append(hints, reasons[position])
        return literals, hints

    def _mark(self, clause: i64, below: vec[i32]) -> vec[i32]:
        """Mark a clause's variables, and append its new literals from below the last level."""
        store, trail = self.propagator.store, self.propagator.trail
        for place in range(clause + HEADER, store.after(clause)):
            variable = i64(store.arena[place] >> 1)
            if self._seen[variable] == 0:
                self._seen[variable] = 1
                if i64(trail.levels[variable]) < trail.level:
                    below = append(below, store.arena[place])
        return below

    def _learn(self, literals: vec[i32], identifier: i32) -> None:
        trail = self.propagator.trail
        clause = self.propagator.attach(literals, identifier, _LEMMA)
        if len(literals) == 0 or trail.value(literals[0]) == FALSE:
            self._conflict = clause
            return
        if len(literals) == 1 or trail.value(literals[1]) == FALSE:
            trail.assign(literals[0], clause)
        self._conflict = self.propagator.propagate()

    def _drop_lemmas(self, start: i64) -> None:
        store = self.propagator.store
        arena, clause = store.arena, start
        while clause < len(arena):
            if arena[clause + SIZE] >= 2:
                self._unwatch(arena[clause + HEADER], clause)
                self._unwatch(arena[clause + HEADER + 1], clause)
            self._log.delete(arena[clause + ID])
            clause = store.after(clause)
        while len(arena) > start:
            arena, _ = pop(arena)
        store.arena = arena

    def _unwatch(self, literal: i32, clause: i64) -> None:
        pool, bounds = self.propagator.watches.pool, self.propagator.watches.bounds
        place = last = i64(bounds[BOUNDS * i64(literal) + END]) - 1
        while clause_of(pool[place]) != clause:
            place -= 1
        pool[place] = pool[last]
        bounds[BOUNDS * i64(literal) + END] = i32(last)
