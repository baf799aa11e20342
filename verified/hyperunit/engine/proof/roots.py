"""Unit lemmas for the literals of level 0, so that a proof can cite each by one id."""

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from hyperunit.engine.proof.log import ProofLog
from hyperunit.engine.state.propagator import Propagator
from hyperunit.engine.state.store import HEADER, ID, SIZE
from hyperunit.engine.state.vectors import filled, padded


class Roots:
    """Every literal of level 0 must have a reason when `justify` first meets it."""

    def __init__(self, propagator: Propagator, log: ProofLog) -> None:
        self.propagator = propagator
        self.log = log
        self.unit_ids = filled(0, propagator.problem.variables + 1)
        """For each justified variable: the id of its unit clause."""
        self._justified: i64 = 0

    def grow(self, variables: i64) -> None:
        """Make room for this many variables in all."""
        self.unit_ids = padded(self.unit_ids, 0, variables + 1)

    def justify(self) -> None:
        """Log a unit lemma for each literal that level 0 has gained."""
        trail, store = self.propagator.trail, self.propagator.store
        end = trail.size if trail.level == 0 else i64(trail.starts[0])
        for position in range(self._justified, end):
            literal = trail.literals[position]
            reason = i64(trail.reasons[i64(literal >> 1)])
            identifier = store.arena[reason + ID]
            if store.arena[reason + SIZE] > 1:
                identifier = store.next_id()
                self.log.add(identifier, vec[i32]([literal]), self._hints(reason, literal))
            self.unit_ids[i64(literal >> 1)] = identifier
        self._justified = end

    def refute(self) -> None:
        """Log the empty clause, from the propagator's conflict at level 0."""
        self.justify()
        hints = self._hints(self.propagator.root_conflict, 0)
        self.log.add(self.propagator.store.next_id(), vec[i32](), hints)

    def _hints(self, clause: i64, forced: i32) -> vec[i32]:
        store = self.propagator.store
        hints = vec[i32]()
        for place in range(clause + HEADER, store.after(clause)):
            if store.arena[place] != forced:
                hints = append(hints, self.unit_ids[i64(store.arena[place] >> 1)])
        return append(hints, store.arena[clause + ID])
