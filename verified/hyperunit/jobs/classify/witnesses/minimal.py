"""Makes minimal the witnesses that are assignments.

Propagation derives no more from a part of an assignment, so only the implication must be kept.
"""

from collections.abc import Iterable

from hyperunit.base.cnf import Cnf
from hyperunit.jobs.classify.deciders.implication import Implicates
from hyperunit.jobs.classify.witnesses.confirming import residual
from hyperunit_reference.logic.clauses import Assignment, Formula, negate
from hyperunit_reference.notation import ordered
from hyperunit_reference.vlcek.witnesses import DeadEnd, Unpropagated, Unrefuted


def minimal_unrefuted(cnf: Cnf, assignment: Iterable[int]) -> Unrefuted:
    """Without any one of its literals, the assignment extends to a model."""
    return Unrefuted(negate(Implicates(cnf).shrunk(negate(frozenset(assignment)))))


def minimal_unpropagated(cnf: Cnf, assignment: Iterable[int], missed: int | None) -> Unpropagated:
    """Each literal is needed for the implication. If no model is left, nothing is `missed`."""
    implicates, denial = Implicates(cnf), negate(frozenset(assignment))
    if missed is None or implicates.has(denial):
        return Unpropagated(negate(implicates.shrunk(denial)), None)
    return Unpropagated(negate(implicates.shrunk(denial | {missed}, missed) - {missed}), missed)


def minimal_dead_end(formula: Formula, assignment: Assignment) -> DeadEnd:
    """Each literal is needed for unit propagation to leave the formula where the run gave up."""
    trap = residual(formula, assignment, 1)
    for literal in ordered(assignment):
        if residual(formula, assignment - {literal}, 1) == trap:
            assignment -= {literal}
    return DeadEnd(assignment)
