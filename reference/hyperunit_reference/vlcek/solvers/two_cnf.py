"""SLUR on a 2-CNF formula, where giving up shows that there is no model.

Unit propagation leaves each clause of two literals true or untouched. So the decisions that were
kept have no part in a later conflict.
"""

from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Assignment,
    Formula,
    Literal,
    atoms,
    is_assignment,
    is_model,
    negate,
    propagate,
    variables,
)
from hyperunit_reference.logic.semantics import satisfiable
from hyperunit_reference.mitchell.propagation import unit_literals, unit_propagation
from hyperunit_reference.runtime.choosers import Chooser
from hyperunit_reference.runtime.contracts import (
    contracted,
    decreases,
    ensure,
    invariant,
    loop,
    require,
)
from hyperunit_reference.runtime.events import Conflict, Decision, Learnt, Satisfied
from hyperunit_reference.runtime.run import emit


def is_two_cnf(f: Formula) -> bool:
    """No clause has more than two literals."""
    return all(len(c) <= 2 for c in f)


@contracted("Vlček, Algorithm 3, lines 7 and 8")
def attempt(f: Formula, l: Literal, level: int, choose: Chooser) -> tuple[Formula, Assignment]:
    """unitprop(F & l), above this many decisions. After a conflict, ¬l holds without them."""
    require("l is over a variable of F", lambda: abs(l) in variables(f))
    ensure("F' = F[w]", lambda z: is_assignment(z[1]) and z[0] == propagate(f, z[1]))
    ensure("l ∈ w", lambda z: l in z[1] and atoms(z[1]) <= variables(f))
    ensure("F' has no unit clause", lambda z: EMPTY in z[0] or unit_literals(z[0]) == EMPTY)
    ensure(
        "a conflict refutes l",
        lambda z: EMPTY not in z[0] or not satisfiable(propagate(f, frozenset({l}))),
    )

    decision = frozenset({l})
    emit(Decision(f, decision))
    g, w = unit_propagation(propagate(f, decision), choose, True)
    if EMPTY in g:
        emit(Conflict(g))
        emit(Learnt(frozenset({-l}), level))
    return g, decision | w


@contracted("Vlček, Algorithm 3")
def two_cnf(x: Formula, choose: Chooser) -> Assignment | None:
    """A model of X, or None if it has none."""
    require("F is a 2-CNF", lambda: is_two_cnf(x))
    ensure("v is a model of X", lambda z: z is None or is_model(z, x))
    ensure("no v ⇒ X has no model", lambda z: z is not None or not satisfiable(x))

    f, v = unit_propagation(x, choose, True)
    if EMPTY in f:
        emit(Conflict(f))
        return None
    level = 0
    rounds = loop(
        invariant("F = X[v]", lambda: is_assignment(v) and f == propagate(x, v)),
        invariant("F is an untouched part of X", lambda: f <= x and all(len(c) == 2 for c in f)),
        decreases("|V{F}|", lambda: len(variables(f))),
    )
    while rounds(f != NO_CLAUSES):
        l = choose(variables(f) | negate(variables(f)))
        g, w = attempt(f, l, level, choose)
        if EMPTY in g:
            g, w = attempt(f, -l, level, choose)
        if EMPTY in g:
            return None
        f, v, level = g, v | w, level + 1
    emit(Satisfied())
    return v
