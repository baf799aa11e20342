"""What the three hierarchies over SLUR share (Chapter 4). They differ in what one round does."""

from collections.abc import Callable

from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Assignment,
    Formula,
    Literal,
    is_assignment,
    is_formula,
    is_model,
    propagate,
    variables,
)
from hyperunit_reference.logic.semantics import satisfiable
from hyperunit_reference.runtime.choosers import Chooser
from hyperunit_reference.runtime.contracts import (
    contracted,
    decreases,
    ensure,
    holds,
    invariant,
    loop,
    require,
)
from hyperunit_reference.runtime.events import Backtrack, Conflict, Decision, Satisfied
from hyperunit_reference.runtime.giving_up import GiveUp
from hyperunit_reference.runtime.run import emit
from hyperunit_reference.vlcek.generalised import generalised_propagation

Attempt = Callable[[Formula], Assignment | None]
"""Assigns variables of a formula without a conflict, or returns None: the formula has no model."""


def forced(f: Formula, k: int, choose: Chooser) -> Assignment | None:
    """The literals that r_k makes true, or None if it meets a conflict. r_1 is unitprop."""
    g, v = generalised_propagation(f, k, choose)
    if EMPTY in g:
        emit(Conflict(propagate(f, v)))
        return None
    return v


def either_value(f: Formula, l: Literal, attempt: Attempt) -> Assignment | None:
    """The attempt on F & l or, if that fails, on F & ¬l. Only a refuted level is closed."""
    for decision in (frozenset({l}), frozenset({-l})):
        emit(Decision(f, decision))
        t = attempt(propagate(f, decision))
        if t is not None:
            return decision | t
        emit(Backtrack())
    return None


@contracted("Vlček, Algorithms 4 and 6, Definition 54")
def in_rounds(
    x: Formula, start: Attempt, one_round: Attempt, first_round_refutes: bool
) -> Assignment | None:
    """Extend the assignment of `start` round by round, and never take a round back."""
    require("X is a formula", lambda: is_formula(x))
    ensure("v is a model of X", lambda z: z is None or is_model(z, x))
    ensure("no v ⇒ X has no model", lambda z: z is not None or not satisfiable(x))

    initial = start(x)
    if initial is None:
        return None
    f, v, j = propagate(x, initial), initial, 0
    rounds = loop(
        invariant("F = X[v]", lambda: is_assignment(v) and f == propagate(x, v)),
        invariant("∅ ∉ F", lambda: EMPTY not in f),
        decreases("|V{F}|", lambda: len(variables(f))),
    )
    while rounds(f != NO_CLAUSES):
        j += 1
        t = one_round(f)
        if t is None:
            holds("a round fails ⇒ F has no model", lambda: not satisfiable(f))
            if first_round_refutes and j == 1:
                return None
            raise GiveUp(f"every branch of round {j} leads to a conflict")
        f, v = propagate(f, t), v | t
    emit(Satisfied())
    return v
