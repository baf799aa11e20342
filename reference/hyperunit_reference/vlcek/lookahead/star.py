"""SLUR*(i): each round is a DPLL search of depth i (Algorithms 5 and 6)."""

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
from hyperunit_reference.mitchell.propagation import unit_literals
from hyperunit_reference.runtime.choosers import Chooser
from hyperunit_reference.runtime.contracts import (
    contracted,
    decreases,
    ensure,
    holds,
    invariant,
    loop,
    recursion,
    require,
)
from hyperunit_reference.runtime.events import Backtrack, Satisfied
from hyperunit_reference.runtime.giving_up import GiveUp
from hyperunit_reference.runtime.run import emit
from hyperunit_reference.vlcek.assignments import choosable
from hyperunit_reference.vlcek.lookahead.rounds import decide, forced


@contracted("Vlček, Algorithm 5")
def bounded_search(f: Formula, k: int, choose: Chooser) -> Assignment | None:
    """test(F, k): k decisions and what they force, or None if every branch has a conflict."""
    # As printed, the literals of unitprop are dropped, and line 8 picks a literal even when no
    # clause is left (vlcek:algorithm-5).
    require("F is a formula", lambda: is_formula(f) and k >= 0)
    ensure(
        "F[t] has no unit clause", lambda z: z is None or unit_literals(propagate(f, z)) == EMPTY
    )
    recursion(decreases("k", lambda: k))

    v = forced(f, 1, choose)
    if v is None:
        return None
    rest = propagate(f, v)
    if k == 0 or rest == NO_CLAUSES:
        return v
    l = choose(choosable(rest))
    t = bounded_search(decide(rest, l), k - 1, choose)
    if t is None:
        emit(Backtrack())
        l = -l
        t = bounded_search(decide(rest, l), k - 1, choose)
    if t is None:
        emit(Backtrack())
        return None
    return v | (t | {l})


@contracted("Vlček, Algorithm 6")
def slur_star(x: Formula, k: int, choose: Chooser) -> Assignment | None:
    """A model, or None if unit propagation or the first round refutes X. Else it gives up."""
    # As printed, line 14 returns in the first round, F is never updated, and the literals of
    # line 1 are dropped (vlcek:algorithm-6).
    require("X is a formula", lambda: is_formula(x))
    require("i ≥ 1", lambda: k >= 1)
    ensure("v is a model of X", lambda z: z is None or is_model(z, x))
    ensure("no v ⇒ X has no model", lambda z: z is not None or not satisfiable(x))

    initial = forced(x, 1, choose)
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
        t = bounded_search(f, k, choose)
        if t is None:
            holds("a round fails ⇒ F has no model", lambda: not satisfiable(f))
            if j == 1:
                return None
            raise GiveUp(f"every branch of round {j} leads to a conflict")
        f, v = propagate(f, t), v | t
    emit(Satisfied())
    return v
