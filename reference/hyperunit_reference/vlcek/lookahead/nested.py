"""SLUR_i: Algorithm 3 with r_i in the place of unit propagation (Definition 54)."""

from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Assignment,
    Formula,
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
from hyperunit_reference.runtime.events import Backtrack, Satisfied
from hyperunit_reference.runtime.giving_up import GiveUp
from hyperunit_reference.runtime.run import emit
from hyperunit_reference.vlcek.assignments import choosable
from hyperunit_reference.vlcek.lookahead.rounds import decide, forced


@contracted("Vlček, Definition 54")
def slur_nested(x: Formula, k: int, choose: Chooser) -> Assignment | None:
    """A model, or None if r_k refutes X. Else it gives up."""
    # The definition goes on until no literal is left to try. Once both values of one variable
    # fail there is no model, so every way on ends like that, and this run gives up at once.
    require("X is a formula", lambda: is_formula(x))
    require("i ≥ 0", lambda: k >= 0)
    ensure("v is a model of X", lambda z: z is None or is_model(z, x))
    ensure("no v ⇒ X has no model", lambda z: z is not None or not satisfiable(x))

    initial = forced(x, k, choose)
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
        t = transition(f, k, choose)
        if t is None:
            holds("a round fails ⇒ F has no model", lambda: not satisfiable(f))
            raise GiveUp(f"every branch of round {j} leads to a conflict")
        f, v = propagate(f, t), v | t
    emit(Satisfied())
    return v


@contracted("Vlček, Definition 54")
def transition(f: Formula, k: int, choose: Chooser) -> Assignment | None:
    """A literal and what r_k adds to it, or None if both values of its variable have a conflict."""
    require("F has a variable", lambda: is_formula(f) and k >= 0 and choosable(f) != EMPTY)

    l = choose(choosable(f))
    t = forced(decide(f, l), k, choose)
    if t is None:
        emit(Backtrack())
        l = -l
        t = forced(decide(f, l), k, choose)
    if t is None:
        emit(Backtrack())
        return None
    return t | {l}
