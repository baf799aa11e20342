"""Deciders for the SLUR classes of `lookahead.classes`, which follow every choice.

Each decider returns None for a member. Otherwise it returns an obstacle: the assignment, forced
literals included, at which some run gives up. An obstacle may be empty, so compare with None.

What a run can still do depends on the formula that is left, not on the way there. So each
reachable formula is expanded once. With n variables there are at most 3ⁿ of them.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import combinations, product
from typing import NamedTuple

from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Assignment,
    Formula,
    is_formula,
    propagate,
    variables,
)
from hyperunit_reference.logic.semantics import satisfiable
from hyperunit_reference.runtime.contracts import contracted, ensure, require
from hyperunit_reference.runtime.limits import paced
from hyperunit_reference.vlcek.generalised import FALSUM, forced_literals, reduced, refutes


class _State(NamedTuple):
    """A point of a run."""

    formula: Formula
    first_round: bool = True
    decisions_left: int = 0
    """In the round in hand, for SLUR*(i). Between two rounds it is 0."""


_Move = tuple[Assignment, _State]


class _Steps:
    """The results of decisions followed by r_k. Equal formulas are kept once."""

    def __init__(self, k: int) -> None:
        self._k = k
        self._results: dict[Formula, Formula] = {}

    def after(self, f: Formula, decisions: Assignment) -> Formula:
        """r_k(F[decisions])."""
        g = propagate(f, decisions)
        if g not in self._results:
            self._results[g] = reduced(g, self._k)
        return self._results[g]

    def fails_on(self, f: Formula, a: Iterable[int]) -> bool:
        """Every assignment of the variables A leads to a conflict."""
        return all(self.after(f, s) == FALSUM for s in _assignments(a))

    def moves(self, f: Formula, width: int, decisions_left: int = 0) -> Iterator[_Move]:
        """Every way to assign `width` variables at once without a conflict."""
        for a in _tuples(f, width):
            for s in _assignments(a):
                if (g := self.after(f, s)) != FALSUM:
                    yield s, _State(g, False, decisions_left)


def _tuples(f: Formula, width: int) -> Iterator[tuple[int, ...]]:
    """Every set of `width` variables of F, or the one set of all if it has no more."""
    return combinations(sorted(variables(f)), min(width, len(variables(f))))


def _assignments(a: Iterable[int]) -> Iterator[Assignment]:
    return map(frozenset, paced(product(*((y, -y) for y in a))))


@contracted("Vlček, Definition 19")
def slur_obstacle(f: Formula) -> Assignment | None:
    """None if F is in SLUR: no run of Algorithm 3 gives up."""
    steps = _Steps(1)
    return _obstacle(
        f,
        1,
        moves=lambda at: steps.moves(at.formula, 1),
        gives_up=lambda at: any(steps.fails_on(at.formula, a) for a in _tuples(at.formula, 1)),
    )


@contracted("Vlček, Definition 37")
def slur_tuple_obstacle(f: Formula, k: int) -> Assignment | None:
    """None if F is in SLUR(k): no run of Algorithm 4 gives up."""
    require("i ≥ 1", lambda: k >= 1)
    steps = _Steps(1)

    def gives_up(at: _State) -> bool:
        g = at.formula
        return not at.first_round and any(steps.fails_on(g, a) for a in _tuples(g, k))

    return _obstacle(f, 1, lambda at: steps.moves(at.formula, k), gives_up)


@contracted("Vlček, Definition 41")
def slur_star_obstacle(f: Formula, k: int) -> Assignment | None:
    """None if F is in SLUR*(k): no run of Algorithm 6 gives up."""
    require("i ≥ 1", lambda: k >= 1)
    steps = _Steps(1)

    @cache
    @contracted("Vlček, Algorithm 5")
    def can_fail(g: Formula, depth: int) -> bool:
        """Some run of test(G, depth) returns unsatisfiable."""
        if g == FALSUM or depth == 0:
            return g == FALSUM
        for y in variables(g):
            if all(can_fail(steps.after(g, s), depth - 1) for s in _assignments([y])):
                return True
        return False

    def gives_up(at: _State) -> bool:
        return not at.first_round and at.decisions_left == 0 and can_fail(at.formula, k)

    # Any literal may be tried first, so a round can end after any k decisions without a conflict.
    return _obstacle(
        f, 1, lambda at: steps.moves(at.formula, 1, (at.decisions_left - 1) % k), gives_up
    )


@contracted("Vlček, Definition 54")
def slur_nested_obstacle(f: Formula, k: int) -> Assignment | None:
    """None if F is in SLUR_k: of the formulas that it reaches, only the empty one has no move."""
    # As printed, a dead end has no successor in the reflexive closure, so there is none, and l
    # need not be over a variable of F. Here it has no single step on a variable that is left.
    require("i ≥ 0", lambda: k >= 0)
    steps = _Steps(k)
    return _obstacle(
        f,
        k,
        moves=lambda at: steps.moves(at.formula, 1),
        gives_up=lambda at: next(steps.moves(at.formula, 1), None) is None,
    )


@contracted("Vlček, Chapters 3 and 4")
def _obstacle(
    f: Formula,
    k: int,
    moves: Callable[[_State], Iterator[_Move]],
    gives_up: Callable[[_State], bool],
) -> Assignment | None:
    """Search, depth first from r_k(F), for a state that gives up."""
    require("F is a formula", lambda: is_formula(f))
    ensure("F[v] has no model", lambda z: z is None or not satisfiable(propagate(f, z)))
    ensure("r_k does not refute F[v]", lambda z: z is None or not refutes(propagate(f, z), k))

    start = _State(reduced(f, k))
    seen: set[_State] = set()
    path: list[tuple[Assignment, Iterator[_Move]]] = [(EMPTY, iter([(EMPTY, start)]))]
    while path:
        move = next(path[-1][1], None)
        if move is None:
            path.pop()
            continue
        decisions, state = move
        if state in seen or state.formula in (NO_CLAUSES, FALSUM):
            continue
        seen.add(state)
        path.append((decisions, moves(state)))
        if gives_up(state):
            return _with_forced(f, EMPTY.union(*(taken for taken, _ in path)), k)
    return None


def _with_forced(f: Formula, v: Assignment, k: int) -> Assignment:
    """The decisions v, which lead to no conflict, and the literals that r_k adds to them."""
    while forced := forced_literals(propagate(f, v), k):
        v |= forced
    return v
