"""The precondition of Unicorn-SAT: no empty clause, and no two clauses that resolve."""

from typing import final

from librt.vecs import vec
from mypy_extensions import i32, i64, u8

from hyperunit.engine.state.occurrences import BATCH, PACE, Occurrences
from hyperunit.engine.state.problem import Problem
from hyperunit.engine.state.store import NONE
from hyperunit.engine.state.vectors import filled, prefetch, prefetch_narrow
from hyperunit_reference.runtime.giving_up import GiveUp
from hyperunit_reference.runtime.limits import checkpoint


def first_empty_clause(problem: Problem) -> int:
    """The number of the first empty clause, counted from 1, or 0 if there is none."""
    flat = problem.flat
    number: i64 = 1
    previous: i32 = 0
    for position in range(i64(len(flat))):
        literal = flat[position]
        if literal | previous == 0:
            return number
        number += i64(literal == 0)
        previous = literal
        if position & PACE == PACE:
            checkpoint()
    return 0


def resolving_pair(problem: Problem, budget: i64) -> tuple[int, int, int] | None:
    """The least pair of clauses that clash in exactly one variable, and that variable.

    Clauses count from 1 as written. Tautologies and assumptions are ignored.

    Beyond time linear in the formula's length, this costs one unit of work for each clash that it
    meets: at most the sum of pos(v)·neg(v) over the variables, where pos and neg count the
    occurrences of each sign. That is linear if they are few, and quadratic at worst. It stops with
    the first clause that resolves. It raises `GiveUp` rather than do more than `budget` units,
    unless that is negative.
    """
    lists = Occurrences(problem)
    clashes = _Clashes(lists, budget)
    for clause in range(problem.clause_count):
        if clause % BATCH == 0:
            clashes.prefetch(clause)
        if not lists.is_tautology(clause):
            clashes.collect(clause)
            other = clashes.first_single()
            if other != NONE:
                return clause + 1, other + 1, _clashing_variable(lists, clause, other)
        if clause & PACE == PACE:
            checkpoint()
    problem.occurrences = lists
    return None


def _clashing_variable(lists: Occurrences, one: i64, other: i64) -> int:
    arena = lists.store.arena
    negations = {int(literal ^ 1) for literal in arena[lists.first(one) : lists.end(one)]}
    [literal] = negations.intersection(arena[lists.first(other) : lists.end(other)])
    return abs(int(lists.problem.name(literal)))


@final
class _Clashes:
    """The later clauses that clash with one clause."""

    def __init__(self, lists: Occurrences, budget: i64) -> None:
        self._clashes = vec[u8]([0] * lists.problem.clause_count)
        """For each clause: 0 for no clash, 1 for one, and 3 for several."""
        self._lists = lists
        self._met = filled(0, lists.problem.clause_count + 1)
        self._met_count: i64 = 0
        self._budget = budget
        self._work: i64 = 0
        self._next_review: i64 = 0

    def prefetch(self, clause: i64) -> None:
        """Follow one more link for each of the next three batches of clauses."""
        lists, clashes = self._lists, self._clashes
        arena, starts, clauses = lists.store.arena, lists.starts, lists.clauses
        if clause + 4 * BATCH > lists.problem.clause_count or len(clauses) == 0:
            return
        lists.prefetch_starts(clause + 3 * BATCH, clause + 4 * BATCH)
        for each in range(clause + 2 * BATCH, clause + 3 * BATCH):
            for place in range(lists.first(each), lists.end(each)):
                prefetch(clauses, i64(starts[(i64(arena[place]) ^ 1) + 1]) - 1)
        for each in range(clause + BATCH, clause + 2 * BATCH):
            for place in range(lists.first(each), lists.end(each)):
                end = i64(starts[(i64(arena[place]) ^ 1) + 1])
                prefetch_narrow(clashes, i64(clauses[max(end - 1, i64(0))]))
                prefetch_narrow(clashes, i64(clauses[max(end - 2, i64(0))]))

    def collect(self, clause: i64) -> None:
        """Find the clashes of a clause. Those of the one before must have been forgotten."""
        lists, met, clashes = self._lists, self._met, self._clashes
        arena, starts, clauses = lists.store.arena, lists.starts, lists.clauses
        count: i64 = 0
        for place in range(lists.first(clause), lists.end(clause)):
            negation = i64(arena[place] ^ 1)
            first, end = i64(starts[negation]), i64(starts[negation + 1])
            position = end
            while position > first and i64(clauses[position - 1]) > clause:
                position -= 1
                other = i64(clauses[position])
                # No branch waits for this entry, which is seldom in the cache.
                before = clashes[other]
                clashes[other] = (2 * before + 1) & 3
                met[count] = i32(other)
                count += i64(before == 0)
            self._work += end - position
            if self._work > self._next_review:
                self._review()
        self._met_count = count

    def first_single(self) -> i64:
        """The first clause with exactly one clash, or `NONE`. All are then forgotten."""
        met, clashes = self._met, self._clashes
        first: i64 = NONE
        for position in range(self._met_count):
            other = i64(met[position])
            if clashes[other] == 1 and (first == NONE or other < first):
                first = other
            clashes[other] = 0
        return first

    def _review(self) -> None:
        if 0 <= self._budget < self._work:
            raise GiveUp(f"no two clauses were found to resolve in {self._budget:,} steps")
        later = self._work + PACE
        self._next_review = self._budget if 0 <= self._budget < later else later
        checkpoint()
