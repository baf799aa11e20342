"""The flat clause store.

A clause is known by its reference: where its header starts in `arena`. Its literals follow the
header. No clause repeats a literal, and a tautology is deleted from the start.
"""

from typing import Final, final

from librt.vecs import append, extend, pop, vec
from mypy_extensions import i32, i64

from hyperunit.engine.state.pace import Pace
from hyperunit.engine.state.problem import Problem
from hyperunit.engine.state.vectors import padded

NONE: Final = -1
"""In the place of a reference: no clause."""

SIZE: Final = 0
ID: Final = 1
"""The clause's number in a proof. Input clauses count as written, and assumptions follow them."""
SEARCH: Final = 2
"""In a long clause: the index at which the last search for a literal to watch ended."""
TAG: Final = 3
"""0 for an input clause and `DELETED` for a deleted one. Other values are the algorithm's."""
HEADER: Final = 4

DELETED: Final = -1

_SHORT: Final = 12


@final
class Store:
    """Holds a problem's clauses in their order, then its assumptions as unit clauses."""

    def __init__(self, problem: Problem) -> None:
        self.arena = _load(problem)
        self.assumptions_start: i64 = len(self.arena)
        self.last_id: i32 = i32(problem.clause_count)
        for assumption in problem.assumptions:
            self.add(vec[i32]([problem.code(assumption)]), self.next_id(), 0)

    def next_id(self) -> i32:
        """A number that no clause has yet."""
        self.last_id += 1
        return self.last_id

    def add(self, literals: vec[i32], identifier: i32, tag: i32) -> i64:
        """Append a clause, and return its reference."""
        clause: i64 = len(self.arena)
        self.arena = extend(_with_header(self.arena, i32(len(literals)), identifier, tag), literals)
        return clause

    def drop_last(self, clause: i64) -> None:
        """Take back the clause that was added last."""
        while len(self.arena) > clause:
            self.arena, _ = pop(self.arena)

    def after(self, clause: i64) -> i64:
        """The reference of the next clause. The first is 0, and the end is `len(arena)`."""
        return clause + HEADER + i64(self.arena[clause + SIZE])

    def literals(self, clause: i64) -> vec[i32]:
        """A copy of a clause's literals."""
        return self.arena[clause + HEADER : self.after(clause)]


def _load(problem: Problem) -> vec[i32]:
    flat, count, pace = problem.flat, problem.clause_count, Pace()
    assumed: i64 = (HEADER + 1) * len(problem.assumptions)
    arena = vec[i32](capacity=len(flat) + (HEADER - 1) * count + assumed)
    last_seen_in = vec[i32]()
    position: i64 = 0
    for identifier in range(i32(1), i32(count + 1)):
        clause: i64 = len(arena)
        arena = _with_header(arena, 0, identifier, 0)
        start = position
        while flat[position] != 0:
            arena = append(arena, problem.code(flat[position]))
            position += 1
        size = position - start
        position += 1
        if size > _SHORT or _repeats_a_variable(arena, clause + HEADER):
            last_seen_in = padded(last_seen_in, 0, 2 * problem.variables + 2)
            size = _drop_repeats(arena, clause, last_seen_in)
            while len(arena) > clause + HEADER + size:
                arena, _ = pop(arena)
        arena[clause + SIZE] = i32(size)
        pace.step(position - start)
    return arena


def _repeats_a_variable(arena: vec[i32], first: i64) -> bool:
    # For a short clause, comparing all pairs is faster than a table that misses the cache.
    for place in range(first + 1, i64(len(arena))):
        for earlier in range(first, place):
            if arena[place] ^ arena[earlier] <= 1:
                return True
    return False


def _drop_repeats(arena: vec[i32], clause: i64, last_seen_in: vec[i32]) -> i64:
    """Move the distinct literals of the last clause to its front, and count them."""
    identifier = arena[clause + ID]
    size: i64 = 0
    for place in range(clause + HEADER, i64(len(arena))):
        literal = arena[place]
        if last_seen_in[i64(literal ^ 1)] == identifier:
            arena[clause + TAG] = DELETED
        if last_seen_in[i64(literal)] != identifier:
            last_seen_in[i64(literal)] = identifier
            arena[clause + HEADER + size] = literal
            size += 1
    return size


def _with_header(arena: vec[i32], size: i32, identifier: i32, tag: i32) -> vec[i32]:
    return append(append(append(append(arena, size), identifier), 2), tag)
