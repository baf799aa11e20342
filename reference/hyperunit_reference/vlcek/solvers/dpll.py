"""The DPLL procedure (Algorithm 2)."""

from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Assignment,
    Formula,
    atoms,
    is_formula,
    is_model,
    variables,
)
from hyperunit_reference.logic.semantics import satisfiable
from hyperunit_reference.mitchell.propagation import unit_literals, unit_propagation
from hyperunit_reference.runtime.choosers import Chooser
from hyperunit_reference.runtime.contracts import contracted, decreases, ensure, recursion, require
from hyperunit_reference.runtime.events import Backtrack, Conflict, Decision, Satisfied
from hyperunit_reference.runtime.run import emit


def search_size(f: Formula) -> tuple[int, int]:
    """A branch adds a unit clause, and the propagation of that clause removes a variable."""
    return len(variables(f)), (0 if unit_literals(f) != EMPTY else 1)


@contracted("Vlček, Algorithm 2")
def dpll(x: Formula, choose: Chooser) -> Assignment | None:
    """A model of X, or None if it has none."""
    # As printed, it has no test for the empty clause and returns nothing after a branch that
    # succeeds (vlcek:algorithm-2).
    require("F is a formula", lambda: is_formula(x))
    ensure("M(F, Z)", lambda z: z is None or is_model(z, x))
    ensure("V{Z} ⊆ V{F}", lambda z: z is None or atoms(z) <= variables(x))
    ensure("no Z ⇒ F has no model", lambda z: z is not None or not satisfiable(x))
    recursion(decreases("(|V{F}|, F has no unit clause)", lambda: search_size(x)))

    f, t = unit_propagation(x, choose, stop_at_conflict=True)
    if f == NO_CLAUSES:
        emit(Satisfied())
        return t
    if EMPTY in f:
        emit(Conflict(f))
        return None
    v = choose(variables(f))
    emit(Decision(f, frozenset({v})))
    positive = dpll(f | {frozenset({v})}, choose)
    if positive is not None:
        return t | positive
    emit(Backtrack())
    emit(Decision(f, frozenset({-v})))
    negative = dpll(f | {frozenset({-v})}, choose)
    if negative is not None:
        return t | negative
    emit(Backtrack())
    return None
