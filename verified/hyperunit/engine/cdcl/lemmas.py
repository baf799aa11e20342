"""What the solver tells its proof log. With no log, none of it costs anything."""

from typing import final

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit.engine.cdcl.antecedents import Antecedents
from hyperunit.engine.proof.log import ProofLog
from hyperunit.engine.proof.roots import Roots
from hyperunit.engine.state.propagator import Propagator
from hyperunit.engine.state.store import DELETED, ID, TAG


@final
class Lemmas:
    """Each method that adds a lemma returns its id, which is 0 if there is no log."""

    def __init__(self, propagator: Propagator, log: ProofLog | None) -> None:
        self.antecedents = Antecedents(propagator)
        self._propagator = propagator
        self._roots = None if log is None else Roots(propagator, log)

    def grow(self, variables: i64) -> None:
        """Make room for this many variables in all."""
        self.antecedents.grow(variables)
        if self._roots is not None:
            self._roots.grow(variables)

    def add(self, literals: vec[i32], hints: vec[i32]) -> i32:
        """Add a lemma with the ids that make it RUP."""
        if self._roots is None:
            return 0
        identifier = self._propagator.store.next_id()
        self._roots.log.add(identifier, literals, hints)
        return identifier

    def add_rat(self, literals: vec[i32], hints: vec[i64]) -> i32:
        """Add a lemma that is RAT on its first literal."""
        if self._roots is None:
            return 0
        identifier = self._propagator.store.next_id()
        self._roots.log.add_rat(identifier, literals, hints)
        return identifier

    def derive(self, literals: vec[i32], clause: i64) -> i32:
        """Add a lemma whose negation makes a clause false, by the reasons on the trail."""
        return self.derive_with(literals, clause, vec[i32]())

    def derive_with(self, literals: vec[i32], clause: i64, binaries: vec[i32]) -> i32:
        """As `derive`, with the help of binary clauses that hold the lemma's first literal."""
        if self._roots is None:
            return 0
        self._roots.justify()
        hints = self.antecedents.hints(literals, clause, binaries, self._roots.unit_ids)
        return self.add(literals, hints)

    def unit_id(self, variable: i64) -> i32:
        """The id of the unit clause that gives a variable its value at level 0."""
        if self._roots is None:
            return 0
        self._roots.justify()
        return self._roots.unit_ids[variable]

    def justify(self) -> None:
        """Give each literal of level 0 its unit clause, after which its reason may go."""
        if self._roots is not None:
            self._roots.justify()

    def refute(self) -> None:
        """Add the empty clause, from the conflict at level 0."""
        if self._roots is not None:
            self._roots.refute()

    def delete(self, clause: i64) -> None:
        """Delete a clause from the store and from the proof. The watches must then be rebuilt."""
        arena = self._propagator.store.arena
        if arena[clause + TAG] != DELETED:
            arena[clause + TAG] = DELETED
            self.forget(arena[clause + ID])

    def forget(self, identifier: i32) -> None:
        """Say that no later lemma will cite a clause."""
        if self._roots is not None and identifier != 0:
            self._roots.log.delete(identifier)
