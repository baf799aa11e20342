"""Equivalent literals: the cycles among the implications of the binary clauses."""

from typing import Final, final

from librt.vecs import append, pop, vec
from mypy_extensions import i32, i64

from hyperunit.engine.cdcl.lemmas import Lemmas
from hyperunit.engine.state.pace import Pace
from hyperunit.engine.state.propagator import Propagator
from hyperunit.engine.state.store import ID
from hyperunit.engine.state.vectors import filled
from hyperunit.engine.state.watches import BLOCKER, BOUNDS, END, START, clause_of

_DONE: Final = 0x7FFF_FFFF


@final
class Cycles:
    """Tarjan's algorithm on the watches, which hold the learnt binary clauses too.

    For each literal of a component, it proves that the component's least literal implies it. The
    mirror image of the component gives the converse.
    """

    def __init__(self, propagator: Propagator, lemmas: Lemmas) -> None:
        self.shortcuts = vec[i32]()
        """For each lemma: its two literals and its id. If they are the same, it is a unit."""
        self._propagator, self._lemmas = propagator, lemmas
        literals: i64 = len(propagator.trail.values)
        self._numbers = filled(0, literals)
        self._lowest = filled(0, literals)
        self._next_watch = filled(0, literals)
        self._unproved = filled(0, literals)
        self._stack = vec[i32]()
        self._count: i32 = 0
        self._pace = Pace()

    def find(self) -> None:
        """Propagation must be at its fixpoint at level 0."""
        for literal in range(i32(2), i32(len(self._numbers))):
            if self._numbers[i64(literal)] == 0 and self._propagator.trail.value(literal) == 0:
                self._search(literal)

    def _search(self, start: i32) -> None:
        watches, values = self._propagator.watches, self._propagator.trail.values
        pool, lowest, next_watch = watches.pool, self._lowest, self._next_watch
        path = append(vec[i32](), self._enter(start))
        while len(path) > 0:
            literal = i64(path[len(path) - 1])
            place, end = i64(next_watch[literal]), i64(watches.bounds[BOUNDS * (literal ^ 1) + END])
            self._pace.step(1)
            while place < end:
                implied = pool[place] & BLOCKER
                if pool[place] < 0 and values[implied] == 0:
                    if self._numbers[implied] == 0:
                        break
                    lowest[literal] = min(lowest[literal], lowest[implied])
                place += 1
            next_watch[literal] = i32(place)
            if place < end:
                path = append(path, self._enter(i32(pool[place] & BLOCKER)))
            else:
                path, _ = pop(path)
                if lowest[literal] == self._numbers[literal]:
                    self._close(i32(literal))

    def _enter(self, literal: i32) -> i32:
        self._count += 1
        self._numbers[i64(literal)] = self._lowest[i64(literal)] = self._count
        bounds = self._propagator.watches.bounds
        self._next_watch[i64(literal)] = bounds[BOUNDS * i64(literal ^ 1) + START]
        self._stack = append(self._stack, literal)
        return literal

    def _close(self, first: i32) -> None:
        least = first
        member: i32 = 0
        size: i64 = 0
        while member != first:
            self._stack, member = pop(self._stack)
            self._lowest[i64(member)], self._unproved[i64(member)] = _DONE, 1
            least, size = min(least, member), size + 1
        self._unproved[i64(least)] = 0
        if size > 1:
            self._prove_from(least)

    def _prove_from(self, root: i32) -> None:
        """Breadth first, so that each lemma follows from an earlier one and one clause."""
        watches, arena = self._propagator.watches, self._propagator.store.arena
        reached, ids = vec[i32]([root]), vec[i32]([0])
        index: i64 = 0
        refutes_root = False
        while index < len(reached):
            bounds = BOUNDS * i64(reached[index] ^ 1)
            start, end = i64(watches.bounds[bounds + START]), i64(watches.bounds[bounds + END])
            for place in range(start, end):
                watch = watches.pool[place]
                implied = i32(watch & BLOCKER)
                if watch < 0 and self._unproved[i64(implied)] != 0:
                    self._unproved[i64(implied)] = 0
                    identifier: i32 = 0
                    if not refutes_root:
                        step = arena[clause_of(watch) + ID]
                        hints = vec[i32]([ids[index], step] if index > 0 else [step])
                        identifier = self._prove(root, implied, hints)
                    refutes_root = refutes_root or implied == root ^ 1
                    reached, ids = append(reached, implied), append(ids, identifier)
            index += 1

    def _prove(self, root: i32, implied: i32, hints: vec[i32]) -> i32:
        lemma = vec[i32]([implied] if implied == root ^ 1 else [root ^ 1, implied])
        identifier = self._lemmas.add(lemma, hints)
        self.shortcuts = append(append(append(self.shortcuts, root ^ 1), implied), identifier)
        return identifier
