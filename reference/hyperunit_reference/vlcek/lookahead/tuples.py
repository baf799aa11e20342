"""SLUR(i): each round looks ahead over i variables at once (Algorithm 4)."""

from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Assignment,
    Formula,
    Variables,
    atoms,
    is_assignment,
    is_formula,
    is_model,
    is_variables,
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
    recursion,
    require,
)
from hyperunit_reference.runtime.events import Backtrack, Satisfied
from hyperunit_reference.runtime.giving_up import GiveUp
from hyperunit_reference.runtime.limits import checkpoint
from hyperunit_reference.runtime.run import emit
from hyperunit_reference.vlcek.lookahead.rounds import decide, forced


@contracted("Vlček, Algorithm 4")
def slur_tuple(x: Formula, k: int, choose: Chooser) -> Assignment | None:
    """A model, or None if unit propagation or the first round refutes X. Else it gives up."""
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
        a = some_variables(f, k, choose)
        t = assign_all(f, a, choose)
        if t is None:
            holds("a round fails ⇒ F has no model", lambda: not satisfiable(f))
            if j == 1:
                return None
            raise GiveUp(f"every branch of round {j} leads to a conflict")
        f, v = propagate(f, t), v | t
    emit(Satisfied())
    return v


@contracted("Vlček, Algorithm 4, line 10")
def some_variables(f: Formula, k: int, choose: Chooser) -> Variables:
    """Any k variables of F, or all if it has no more."""
    require("i ≥ 1", lambda: k >= 1)

    rest = variables(f)
    if len(rest) <= k:
        return rest
    a = EMPTY
    while len(a) < k:
        y = choose(rest)
        a, rest = a | {y}, rest - {y}
        checkpoint()
    return a


@contracted("Vlček, Algorithm 4, lines 11 to 26")
def assign_all(f: Formula, a: Variables, choose: Chooser) -> Assignment | None:
    """Any member of Q: values for all of A, and what unitprop then adds. None if Q is empty."""
    # The thesis lists Q and then chooses. Choosing the order of the search and stopping at the
    # first member has the same possible results, and needs no room for 2^i formulas.
    require("F is a formula", lambda: is_formula(f) and is_variables(a))
    ensure("A ⊆ V{v_S}", lambda z: z is None or a <= atoms(z))
    recursion(decreases("|A|", lambda: len(a)))

    if a == EMPTY or EMPTY in f:
        return forced(f, 1, choose)
    y = min(a)
    l = choose(frozenset({y, -y}))
    t = assign_all(decide(f, l), a - {y}, choose)
    if t is None:
        emit(Backtrack())
        l = -l
        t = assign_all(decide(f, l), a - {y}, choose)
    if t is None:
        emit(Backtrack())
        return None
    return t | {l}
