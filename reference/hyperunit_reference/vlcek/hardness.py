"""Hardness and the classes UC_k (Definitions 55 and 56), over all variables or over inputs."""

from collections.abc import Iterator

from hyperunit_reference.logic.clauses import Assignment, Formula, Variables, is_formula, negate
from hyperunit_reference.logic.semantics import implies
from hyperunit_reference.runtime.contracts import contracted, require
from hyperunit_reference.runtime.limits import paced
from hyperunit_reference.vlcek.assignments import shortest_first
from hyperunit_reference.vlcek.completeness import occurring_inputs
from hyperunit_reference.vlcek.generalised import implies_at_level
from hyperunit_reference.vlcek.implicates import implicates
from hyperunit_reference.vlcek.witnesses import Unrefuted


@contracted("Vlček, Definition 55")
def hardness(f: Formula, inputs: Variables | None = None) -> int:
    """hd(F): the least k such that F ⊨_k C for every implicate C over the inputs."""
    require("F is a formula", lambda: is_formula(f))
    k = 0
    for a in _without_model(f, inputs):
        # What r_k refutes, r_k+1 refutes too, so the earlier implicates need no second look.
        while not implies_at_level(f, negate(a), k):
            k += 1
    return k


def uc_obstacle(f: Formula, k: int = 1, inputs: Variables | None = None) -> Unrefuted | None:
    """A shortest assignment to the inputs that no model extends and r_k does not refute."""
    unrefuted = (a for a in _without_model(f, inputs) if not implies_at_level(f, negate(a), k))
    return next(map(Unrefuted, unrefuted), None)


def _without_model(f: Formula, inputs: Variables | None) -> Iterator[Assignment]:
    """The negations of the implicates over the inputs."""
    return (a for a in shortest_first(occurring_inputs(f, inputs)) if implies(f, negate(a)))


def in_uc(f: Formula, k: int) -> bool:
    """F ∈ UC_k: F ⊨_k C for each implicate C."""
    return all(implies_at_level(f, c, k) for c in paced(implicates(f)))
