"""Unit propagation is totally correct, for every order of the unit clauses."""

from hyperunit_proofs.language import after, have, in_loop, proof, reveal, showing
from hyperunit_proofs.lemmas.propagation import LITERALWISE, propagate_nothing
from hyperunit_proofs.lemmas.units import unit_extends, unit_is_forced
from hyperunit_proofs.lemmas.vlcek.stable import below_a_stable_one, each_stable
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Assignment,
    Formula,
    Literal,
    atoms,
    is_assignment,
)
from hyperunit_reference.logic.semantics import forces
from hyperunit_reference.mitchell.propagation import unit_propagation
from hyperunit_reference.runtime.contracts import ensure, invariant
from hyperunit_reference.vlcek.completeness import stable_assignments


@proof(unit_propagation)
def _unit_propagation(x: Formula, t: Assignment, l: Literal) -> None:
    ensure("τ ⊆ each stable assignment", lambda z: all(z[1] <= b for b in stable_assignments(x)))
    propagate_nothing(x)
    have(is_assignment(EMPTY) and atoms(EMPTY) == EMPTY and forces(x, EMPTY), LITERALWISE, forces)
    with in_loop("while rounds("):
        invariant("τ ⊆ each stable assignment", lambda: all(t <= b for b in stable_assignments(x)))
    with after("l = choose("):
        for b in stable_assignments(x):
            with showing(l in b):
                each_stable(x, b)
                reveal(is_assignment)
                below_a_stable_one(x, t, b)
        unit_extends(x, t, l)
        unit_is_forced(x, t, l)
