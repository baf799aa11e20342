"""Shortens learnt clauses: their literals are made false in turn, until propagation objects."""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from hyperunit.engine.cdcl.budget import Budget
from hyperunit.engine.cdcl.lemmas import Lemmas
from hyperunit.engine.cdcl.reduction import VIVIFIED, glue_of, learnt_tag
from hyperunit.engine.state.propagator import Propagator
from hyperunit.engine.state.store import HEADER, NONE, SIZE, TAG
from hyperunit.engine.state.trail import FALSE, TRUE
from hyperunit.engine.state.vectors import filled
from hyperunit_reference.runtime.run import tally

_MOST_GLUE: Final = 6
_LONGEST: Final = 100
_MOST_CLAUSES: Final = 1 << 22
_WORK_PER_CLAUSE: Final = 100


@final
class Vivification:
    """One round, at the fixpoint of level 0. The store must then be collected.

    Frequent literals come first and the clauses are sorted, so that neighbours share decisions.
    """

    def __init__(self, propagator: Propagator, lemmas: Lemmas, budget: Budget) -> None:
        self._propagator, self._lemmas, self._budget = propagator, lemmas, budget
        self._counts = filled(0, len(propagator.trail.values))
        self._shorter: list[tuple[i64, vec[i32], i32]] = []
        """Each clause that is to be replaced, with the literals and the id of its successor."""

    def run(self, effort: i64) -> None:
        """Try clauses of low glue that have not been tried, for about this much work."""
        propagator = self._propagator
        limit = propagator.work + effort
        clauses = self._candidates(min(1 + effort // _WORK_PER_CLAUSE, i64(_MOST_CLAUSES)))
        for key in sorted([self._key(clauses, index) for index in range(i64(len(clauses)))]):
            if propagator.work > limit or self._budget.halted:
                break
            clause = i64(clauses[key % _MOST_CLAUSES])
            propagator.store.arena[clause + TAG] |= VIVIFIED
            self._try(clause, self._frequent_first(clause))
        propagator.trail.backtrack(0)
        for clause, literals, identifier in self._shorter:
            self._replace(clause, literals, identifier)
        if self._shorter:
            tally("vivified clauses", len(self._shorter))

    def _candidates(self, most: i64) -> vec[i32]:
        """The latest so many. Their literals are counted."""
        store, counts, clauses = self._propagator.store, self._counts, vec[i32]()
        arena = store.arena
        clause: i64 = 0
        while clause < len(arena):
            tag, size = arena[clause + TAG], i64(arena[clause + SIZE])
            is_new = tag > 0 and tag & VIVIFIED == 0
            if is_new and glue_of(tag) <= _MOST_GLUE and 2 < size <= _LONGEST:
                clauses = append(clauses, i32(clause))
                for place in range(clause + HEADER, store.after(clause)):
                    counts[i64(arena[place])] += 1
            clause = store.after(clause)
        return clauses[max(len(clauses) - most, i64(0)) :]

    def _key(self, clauses: vec[i32], index: i64) -> i64:
        """It ends in the index. Clauses that begin with the same literals have keys close by."""
        literals = self._frequent_first(i64(clauses[index]))
        key: i64 = 0
        for place in range(i64(3)):
            key = key << 13 | i64(literals[place]) & 0x1FFF
        return key * _MOST_CLAUSES + index

    def _frequent_first(self, clause: i64) -> vec[i32]:
        literals, counts = self._propagator.store.literals(clause), self._counts
        for index in range(i64(1), i64(len(literals))):
            literal, place = literals[index], index
            rank = i64(counts[i64(literal)]) << 31 | i64(literal)
            while place > 0:
                before = i64(literals[place - 1])
                if i64(counts[before]) << 31 | before > rank:
                    break
                literals[place] = i32(before)
                place -= 1
            literals[place] = literal
        return literals

    def _try(self, clause: i64, literals: vec[i32]) -> None:
        propagator, trail = self._propagator, self._propagator.trail
        level: i64 = 0
        for literal in literals:
            if trail.value(literal) == FALSE and i64(trail.levels[i64(literal >> 1)]) <= level:
                continue
            if level < trail.level and trail.literals[i64(trail.starts[level])] == literal ^ 1:
                level += 1
                continue
            trail.backtrack(level)
            if trail.value(literal) == TRUE:
                if trail.levels[i64(literal >> 1)] > 0:
                    self._shorten(clause, i64(trail.reasons[i64(literal >> 1)]), literal)
                return
            propagator.decide(literal ^ 1)
            conflict = propagator.propagate()
            if conflict != NONE:
                self._shorten(clause, conflict, 0)
                trail.backtrack(level)
                return
            level += 1

    def _shorten(self, clause: i64, reason: i64, forced: i32) -> None:
        lemma = self._lemmas.antecedents.negated_decisions(reason, forced)
        if len(lemma) < i64(self._propagator.store.arena[clause + SIZE]):
            self._shorter.append((clause, lemma, self._lemmas.derive(lemma, reason)))

    def _replace(self, old: i64, literals: vec[i32], identifier: i32) -> None:
        propagator, trail = self._propagator, self._propagator.trail
        glue = min(glue_of(propagator.store.arena[old + TAG]), i64(len(literals)))
        clause = propagator.store.add(literals, identifier, learnt_tag(glue) | VIVIFIED)
        self._lemmas.delete(old)
        if len(literals) == 1 and trail.value(literals[0]) == 0:
            trail.assign(literals[0], clause)
        elif len(literals) == 1 and trail.value(literals[0]) == FALSE:
            propagator.root_conflict = clause
