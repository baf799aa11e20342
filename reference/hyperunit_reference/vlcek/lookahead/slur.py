"""Single look-ahead unit resolution (Algorithm 3)."""

from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Assignment,
    Formula,
    Literal,
    atoms,
    is_assignment,
    is_formula,
    is_model,
    propagate,
    variables,
)
from hyperunit_reference.logic.semantics import satisfiable
from hyperunit_reference.mitchell.propagation import unit_propagation
from hyperunit_reference.runtime.choosers import Chooser
from hyperunit_reference.runtime.contracts import (
    contracted,
    decreases,
    ensure,
    invariant,
    loop,
    require,
)
from hyperunit_reference.runtime.events import Backtrack, Conflict, Decision, Satisfied
from hyperunit_reference.runtime.giving_up import GiveUp
from hyperunit_reference.runtime.run import emit
from hyperunit_reference.vlcek.assignments import choosable


@contracted("Vlček, Algorithm 3, lines 7 and 8")
def look_ahead(f: Formula, l: Literal, choose: Chooser) -> tuple[Formula, Assignment]:
    """unitprop(F & l). It opens a level, which closes again if there is a conflict."""
    require("F has no tautology", lambda: is_formula(f))
    require("l is over a variable of F", lambda: l in choosable(f))
    ensure("F' = F[w]", lambda z: is_assignment(z[1]) and z[0] == propagate(f, z[1]))
    ensure("l ∈ w", lambda z: l in z[1])
    ensure("V{w} ⊆ V{F}", lambda z: atoms(z[1]) <= variables(f))

    decision = frozenset({l})
    emit(Decision(f, decision))
    g, w = unit_propagation(propagate(f, decision), choose, True)
    if EMPTY in g:
        emit(Conflict(g))
        emit(Backtrack())
    return g, decision | w


@contracted("Vlček, Algorithm 3")
def slur(x: Formula, choose: Chooser) -> Assignment | None:
    """A model, or None if unit propagation refutes X. It gives up rather than backtrack."""
    require("X is a formula", lambda: is_formula(x))
    ensure("v is a model of X", lambda z: z is None or is_model(z, x))
    ensure("no v ⇒ X has no model", lambda z: z is not None or not satisfiable(x))

    f, v = unit_propagation(x, choose, True)
    if EMPTY in f:
        emit(Conflict(f))
        return None
    rounds = loop(
        invariant("F = X[v]", lambda: is_assignment(v) and f == propagate(x, v)),
        invariant("∅ ∉ F", lambda: EMPTY not in f),
        decreases("|V{F}|", lambda: len(variables(f))),
    )
    while rounds(f != NO_CLAUSES):
        # As printed, lines 11 and 14 take the branch that has the conflict (vlcek:algorithm-3).
        # Here l makes the choices of lines 6 and 18 at once, so ¬l is tried only if l fails.
        l = choose(choosable(f))
        g, w = look_ahead(f, l, choose)
        if EMPTY in g:
            g, w = look_ahead(f, -l, choose)
        if EMPTY in g:
            raise GiveUp(f"both values of variable {abs(l)} lead to a conflict")
        f, v = g, v | w
    emit(Satisfied())
    return v
