"""The precondition of Unicorn-SAT: no empty clause, and no two clauses that resolve."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit.engine.state.occurrences import PACE, Occurrences
from hyperunit.engine.state.problem import Problem
from hyperunit.engine.state.store import NONE
from hyperunit.engine.state.vectors import filled
from hyperunit_reference.runtime.giving_up import GiveUp
from hyperunit_reference.runtime.limits import checkpoint

_AHEAD: Final = 32


def first_empty_clause(problem: Problem) -> int:
    """The number of the first empty clause, counted from 1, or 0 if there is none."""
    flat = problem.flat
    number: i64 = 1
    for position in range(i64(len(flat))):
        if flat[position] == 0:
            if position == 0 or flat[position - 1] == 0:
                return number
            number += 1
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
        if clause % _AHEAD == 0:
            clashes.prefetch(clause)
        if not lists.is_tautology(clause):
            clashes.collect(clause)
            other = clashes.first_single()
            if other != NONE:
                return clause + 1, other + 1, abs(int(problem.name(clashes.literals[other])))
        if clause & PACE == PACE:
            checkpoint()
    problem.occurrences = lists
    return None


class _Clashes:
    """The later clauses that clash with one clause."""

    def __init__(self, lists: Occurrences, budget: i64) -> None:
        self.literals: vec[i32] = filled(0, lists.problem.clause_count)
        """For each clause: 0 for no clash, the literal of its only one, or -1 for several."""
        self._lists = lists
        self._met = filled(0, lists.problem.clause_count)
        self._met_count: i64 = 0
        self._links = filled(0, 16 * _AHEAD)
        self._budget = budget
        self._work: i64 = 0

    def prefetch(self, clause: i64) -> None:
        """Bring into the cache what the clauses from this one on will need.

        Each loop follows one link for all their literals, so that its cache misses overlap.
        """
        lists, links, literals = self._lists, self._links, self.literals
        starts, clauses = lists.starts, lists.clauses
        count: i64 = 0
        for each in range(clause, clause + _AHEAD):
            if each < len(literals) and not lists.is_tautology(each):
                for place in range(lists.first(each), lists.end(each)):
                    if count < len(links):
                        links[count] = lists.store.arena[place] ^ 1
                        count += 1
        for index in range(count):
            links[index] = starts[i64(links[index]) + 1] - 1
        for index in range(count):
            links[index] = clauses[i64(links[index])]
        for index in range(count):
            links[index] = literals[i64(links[index])]

    def collect(self, clause: i64) -> None:
        """Find the clashes of a clause. Those of the one before must have been forgotten."""
        lists = self._lists
        for place in range(lists.first(clause), lists.end(clause)):
            negation = i64(lists.store.arena[place] ^ 1)
            first, position = i64(lists.starts[negation]), i64(lists.starts[negation + 1]) - 1
            while position >= first and i64(lists.clauses[position]) > clause:
                self._meet(i64(lists.clauses[position]), i32(negation))
                position -= 1

    def first_single(self) -> i64:
        """The first clause with exactly one clash, or `NONE`. Those with more are forgotten."""
        first: i64 = NONE
        for position in range(self._met_count):
            other = i64(self._met[position])
            if self.literals[other] < 0:
                self.literals[other] = 0
            elif first == NONE or other < first:
                first = other
        self._met_count = 0
        return first

    def _meet(self, other: i64, literal: i32) -> None:
        if self._work == self._budget:
            raise GiveUp(f"no two clauses were found to resolve in {self._budget:,} steps")
        self._work += 1
        if self._work & PACE == PACE:
            checkpoint()
        if self.literals[other] == 0:
            self.literals[other] = literal
            self._met[self._met_count] = i32(other)
            self._met_count += 1
        else:
            self.literals[other] = -1
