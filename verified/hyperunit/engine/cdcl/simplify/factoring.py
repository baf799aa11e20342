"""Bounded variable addition (Manthey, Heule and Biere, 2012), on binary clauses.

If each of some literals is in a clause with each of some others, one new variable can stand between
the two groups. There are then fewer clauses, and a lemma can speak of a whole group at once.
"""

from heapq import heappop, heappush
from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from hyperunit.engine.cdcl.lemmas import Lemmas
from hyperunit.engine.cdcl.schedule import present_haste
from hyperunit.engine.state.pace import Pace
from hyperunit.engine.state.propagator import Propagator
from hyperunit.engine.state.store import HEADER, ID, SIZE, TAG
from hyperunit.engine.state.vectors import filled, padded

_LEAST_EFFORT: Final = 300_000
_LEAST_SAVING: Final = 3
_PROPAGATIONS_PER_LITERAL: Final = 3
_LITERAL_BITS: Final = 30


def factoring_pays(learnt_literals: i64, propagations: i64) -> bool:
    """New variables shorten lemmas and lengthen propagation, so the lemmas must be the burden."""
    return _PROPAGATIONS_PER_LITERAL * learnt_literals >= propagations or present_haste() != "none"


def _saving(left: i64, right: i64) -> i64:
    """How many clauses fewer there are after groups of these sizes are factored."""
    return left * right - left - right


@final
class Factoring:
    """One pass, at the fixpoint of level 0. Two literals are partners if they make a clause.

    The solver must then take in the problem's new variables, and collect the store.
    """

    def __init__(self, propagator: Propagator, lemmas: Lemmas) -> None:
        self._problem, self._store, self._lemmas = propagator.problem, propagator.store, lemmas
        values, arena = propagator.trail.values, propagator.store.arena
        self._partners = vec[vec[i32]]([vec[i32]() for _ in range(len(values))])
        self._clauses = vec[vec[i32]]([vec[i32]() for _ in range(len(values))])
        """For each literal: the clause that it makes with each of its partners."""
        self._marks = filled(0, len(values))
        self._least: i64 = _LEAST_SAVING if present_haste() == "none" else 0
        self._effort: i64 = _LEAST_EFFORT + propagator.work
        self._pace = Pace()
        clause: i64 = 0
        while clause < len(arena):
            if arena[clause + SIZE] == 2 and arena[clause + TAG] == 0:
                a, b = i64(arena[clause + HEADER]), i64(arena[clause + HEADER + 1])
                if values[a] == 0 and values[b] == 0:
                    self._list(clause)
            self._pace.step(HEADER)
            clause = self._store.after(clause)

    def run(self) -> None:
        """The literals with the most partners come first. The work so far bounds the effort."""
        queue: list[int] = []
        for literal in range(i64(len(self._partners))):
            self._drop_repeats(literal)
            self._enqueue(queue, literal)
        while queue and self._effort > 0:
            key: i64 = heappop(queue)
            literal = key & ((1 << _LITERAL_BITS) - 1)
            if -(key >> _LITERAL_BITS) != len(self._partners[literal]):
                self._enqueue(queue, literal)
            elif (new := self._try(i32(literal))) != 0:
                for changed in literal, i64(new), i64(new ^ 1):
                    self._enqueue(queue, changed)

    def _enqueue(self, queue: list[int], literal: i64) -> None:
        count: i64 = len(self._partners[literal])
        if count > 2:
            heappush(queue, (-count << _LITERAL_BITS) + literal)

    def _try(self, literal: i32) -> i32:
        """Grow a group from a literal while that saves clauses. Returns the new literal, or 0."""
        left, right = vec[i32]([literal]), self._partners[i64(literal)][:]
        while self._effort > 0 and (other := self._closest(left, right)) != 0:
            common = self._among_partners(right, other)
            if _saving(len(left) + 1, len(common)) <= _saving(len(left), len(right)):
                break
            left, right = append(left, other), common
        return self._factor(left, right) if _saving(len(left), len(right)) >= self._least else 0

    def _closest(self, left: vec[i32], right: vec[i32]) -> i32:
        """The literal outside the left group with the most partners in the right one, or 0.

        A tie goes to the least, so that constraints of one pattern are all split alike.
        """
        counts, met = self._marks, vec[i32]()
        for partner in right:
            for literal in self._partners_of(partner):
                if counts[i64(literal)] == 0:
                    met = append(met, literal)
                counts[i64(literal)] += 1
        self._mark(left, 0)
        best: i32 = 0
        for literal in met:
            lead = counts[i64(literal)] - counts[i64(best)]
            if lead > 0 or (lead == 0 and literal < best):
                best = literal
        self._mark(met, 0)
        return best

    def _among_partners(self, literals: vec[i32], other: i32) -> vec[i32]:
        partners = self._partners_of(other)
        self._mark(partners, 1)
        common = vec[i32]([literal for literal in literals if self._marks[i64(literal)] != 0])
        self._mark(partners, 0)
        return common

    def _factor(self, left: vec[i32], right: vec[i32]) -> i32:
        """The new literal is true unless all on the left are, and it implies all on the right."""
        new = self._problem.add_variable()
        for _ in range(2):
            self._partners = append(self._partners, vec[i32]())
            self._clauses = append(self._clauses, vec[i32]())
        self._marks = padded(self._marks, 0, len(self._partners))
        for a in left:
            self._unlist(a, right)
        firsts = vec[i32]([self._add(new, a, vec[i64]()) for a in left])
        for b in right:
            replaced, hints = self._unlist(b, left), vec[i64]()
            for index in range(i64(len(left))):
                identifier = self._store.arena[i64(replaced[index]) + ID]
                hints = append(append(hints, -i64(firsts[index])), i64(identifier))
            self._add(new ^ 1, b, hints)
            for clause in replaced:
                self._lemmas.delete(i64(clause))
        return new

    def _add(self, pivot: i32, other: i32, hints: vec[i64]) -> i32:
        literals = vec[i32]([pivot, other])
        identifier = self._lemmas.add_rat(literals, hints)
        self._list(self._store.add(literals, identifier, 0))
        return identifier

    def _list(self, clause: i64) -> None:
        arena, partners, clauses = self._store.arena, self._partners, self._clauses
        for side in range(i64(2)):
            literal = i64(arena[clause + HEADER + side])
            partners[literal] = append(partners[literal], arena[clause + HEADER + 1 - side])
            clauses[literal] = append(clauses[literal], i32(clause))

    def _unlist(self, literal: i32, group: vec[i32]) -> vec[i32]:
        """Take some partners off a literal's list, and return their clauses in the same order."""
        marks, taken = self._marks, group[:]
        for index in range(i64(len(group))):
            marks[i64(group[index])] = i32(index + 1)
        partners, clauses = self._partners_of(literal), self._clauses[i64(literal)]
        kept: i64 = 0
        for index in range(i64(len(partners))):
            if marks[i64(partners[index])] != 0:
                taken[i64(marks[i64(partners[index])]) - 1] = clauses[index]
            else:
                partners[kept], clauses[kept] = partners[index], clauses[index]
                kept += 1
        self._partners[i64(literal)], self._clauses[i64(literal)] = partners[:kept], clauses[:kept]
        self._mark(group, 0)
        return taken

    def _drop_repeats(self, literal: i64) -> None:
        """List only the first of several equal clauses. The others stay in the formula."""
        marks, partners, clauses = self._marks, self._partners[literal], self._clauses[literal]
        kept: i64 = 0
        for index in range(i64(len(partners))):
            if marks[i64(partners[index])] == 0:
                marks[i64(partners[index])] = 1
                partners[kept], clauses[kept] = partners[index], clauses[index]
                kept += 1
        self._mark(partners, 0)
        self._pace.step(1 + len(partners))
        if kept < len(partners):
            self._partners[literal], self._clauses[literal] = partners[:kept], clauses[:kept]

    def _partners_of(self, literal: i32) -> vec[i32]:
        partners = self._partners[i64(literal)]
        self._effort -= 1 + len(partners)
        self._pace.step(1 + len(partners))
        return partners

    def _mark(self, literals: vec[i32], mark: i32) -> None:
        for literal in literals:
            self._marks[i64(literal)] = mark
