"""Unit propagation is totally correct, for every order of the unit clauses."""

from hyperunit_proofs.language import after, have, proof
from hyperunit_proofs.lemmas.propagation import LITERALWISE, propagate_nothing
from hyperunit_proofs.lemmas.units import unit_extends, unit_is_forced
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


@proof(unit_propagation)
def _unit_propagation(x: Formula, t: Assignment, l: Literal) -> None:
    propagate_nothing(x)
    have(is_assignment(EMPTY) and atoms(EMPTY) == EMPTY and forces(x, EMPTY), LITERALWISE, forces)
    with after("l = choose("):
        unit_extends(x, t, l)
        unit_is_forced(x, t, l)
