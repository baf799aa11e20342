"""Generalised unit propagation r_k (Vlček, Definition 48)."""

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from hyperunit.engine.state.pace import Pace
from hyperunit.engine.state.problem import Problem
from hyperunit.engine.state.propagator import Propagator
from hyperunit.engine.state.store import DELETED, HEADER, NONE, TAG, Store
from hyperunit.engine.state.trail import FALSE, Trail
from hyperunit_reference.runtime.contracts import confirm, contracts_on
from hyperunit_reference.runtime.run import tally


def propagate_at_level(problem: Problem, k: int) -> tuple[bool, vec[i32]]:
    """Whether r_k finds a conflict under the assumptions, and the literals that are then true.

    At a conflict, the literals are those that had been found when it arose.
    """
    if contracts_on():
        confirm("k ≥ 0", f"k is {k}" if k < 0 else None)
    if k == 0:
        return _assume(problem)
    propagator = Propagator(problem)
    try:
        conflict = refutes(propagator, min(k, int(problem.variables) + 1))
    finally:
        tally("propagations", propagator.propagations)
        tally("work", propagator.work)
    propagator.check_state(at_fixpoint=not conflict)
    return conflict, propagator.trail.true_literals()


def refutes(propagator: Propagator, k: i64) -> bool:
    """Apply r_k, for k ≥ 1, to the propagator's assignment, and say whether it finds a conflict.

    The forced literals stay on the trail at the current level, some of them without a reason.
    """
    if propagator.propagate() != NONE:
        return True
    if k == 1:
        return False
    rounds = [
        _Round(propagator)
    ]  # Each works under a probe of the one before it, with k less by one.
    while True:
        literal = rounds[-1].next_probe()
        if literal != 0:
            propagator.decide(literal)
            conflict = propagator.propagate() != NONE
            if not conflict and k - len(rounds) > 1:
                rounds.append(_Round(propagator))
                if rounds[-1].satisfied:
                    del rounds[1:]  # No probe on the way to a model can fail.
                    rounds[0].survive()
            elif not conflict:
                rounds[-1].survive()
            while conflict:
                conflict = rounds[-1].fail()
                if conflict:
                    rounds.pop()
                    if not rounds:
                        return True
        elif rounds[-1].gained:
            rounds[-1] = _Round(propagator)
        else:
            rounds.pop()
            if not rounds:
                return False
            rounds[-1].survive()


class _Round:
    """One pass over the literals of the clauses that are not yet true."""

    def __init__(self, propagator: Propagator) -> None:
        self.propagator = propagator
        self.gained = False
        self._level: i64 = propagator.trail.level
        self._literals = vec[i32]()
        self._next: i64 = 0
        self._waiting: set[int] = set()
        store = propagator.store
        clause = propagator.next_open(0)
        self.satisfied = clause == NONE
        while clause != NONE:
            for place in range(clause + HEADER, store.after(clause)):
                literal = store.arena[place]
                if propagator.trail.value(literal) == 0 and literal not in self._waiting:
                    self._waiting.add(literal)
                    self._waiting.add(literal ^ 1)
                    self._literals = append(append(self._literals, literal), literal ^ 1)
            clause = propagator.next_open(store.after(clause))

    def next_probe(self) -> i32:
        """The next literal to try, or 0."""
        while self._next < len(self._literals):
            literal = self._literals[self._next]
            self._next += 1
            if self.propagator.trail.value(literal) == 0 and literal in self._waiting:
                return literal
        return 0

    def survive(self) -> None:
        """Undo a probe that did not fail. Nor would the probe of any literal that it made true."""
        trail = self.propagator.trail
        for position in range(i64(trail.starts[self._level]), trail.size):
            self._waiting.discard(trail.literals[position])
        trail.backtrack(self._level)

    def fail(self) -> bool:
        """Replace the probe by its negation, and say whether that gives a conflict too."""
        self.gained = True
        self.propagator.trail.backtrack(self._level)
        self.propagator.trail.assign(self._literals[self._next - 1] ^ 1, NONE)
        return self.propagator.propagate() != NONE


def _assume(problem: Problem) -> tuple[bool, vec[i32]]:
    """r_0 uses no unit clause: it only sees a clause that the assumptions make false."""
    store, trail, pace = Store(problem), Trail(problem.variables), Pace()
    for assumption in problem.assumptions:
        if trail.value(problem.code(assumption)) == 0:
            trail.assign(problem.code(assumption), NONE)
    clause: i64 = 0
    while clause < len(store.arena):
        place, end = clause + HEADER, store.after(clause)
        while place < end and trail.value(store.arena[place]) == FALSE:
            place += 1
        if place == end and store.arena[clause + TAG] != DELETED:
            return True, trail.true_literals()
        pace.step(end - clause)
        clause = end
    return False, trail.true_literals()
