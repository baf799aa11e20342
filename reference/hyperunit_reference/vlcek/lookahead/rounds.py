"""The steps that the three hierarchies over SLUR share (Chapter 4)."""

from hyperunit_reference.logic.clauses import (
    EMPTY,
    Assignment,
    Formula,
    Literal,
    is_formula,
    propagate,
)
from hyperunit_reference.runtime.choosers import Chooser
from hyperunit_reference.runtime.contracts import contracted, require
from hyperunit_reference.runtime.events import Conflict, Decision
from hyperunit_reference.runtime.run import emit
from hyperunit_reference.vlcek.generalised import generalised_propagation


@contracted("Vlček, Definition 48")
def forced(f: Formula, k: int, choose: Chooser) -> Assignment | None:
    """The literals that r_k makes true, or None if it meets a conflict. r_1 is unitprop."""
    require("F is a formula", lambda: is_formula(f) and k >= 0)
    g, v = generalised_propagation(f, k, choose)
    if EMPTY in g:
        emit(Conflict(propagate(f, v)))
        return None
    return v


@contracted("Vlček, Chapter 4")
def decide(f: Formula, l: Literal) -> Formula:
    """F[l = 1]. It opens a level, which the caller closes if the level is refuted."""
    emit(Decision(f, frozenset({l})))
    return propagate(f, frozenset({l}))
