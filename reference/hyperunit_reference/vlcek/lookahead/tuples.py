"""SLUR(i): each round looks ahead over i variables at once (Algorithm 4)."""

from hyperunit_reference.logic.clauses import (
    EMPTY,
    Assignment,
    Formula,
    Variables,
    atoms,
    variables,
)
from hyperunit_reference.runtime.choosers import Chooser
from hyperunit_reference.runtime.contracts import contracted, decreases, ensure, recursion, require
from hyperunit_reference.runtime.limits import paced
from hyperunit_reference.vlcek.lookahead.rounds import either_value, forced, in_rounds


@contracted("Vlček, Algorithm 4")
def slur_tuple(x: Formula, k: int, choose: Chooser) -> Assignment | None:
    """A model, or None if unit propagation or the first round refutes X. Else it gives up."""
    require("i ≥ 1", lambda: k >= 1)
    return in_rounds(
        x,
        start=lambda f: forced(f, 1, choose),
        one_round=lambda f: assign_all(f, _some_variables(f, k, choose), choose),
        first_round_refutes=True,
    )


def _some_variables(f: Formula, k: int, choose: Chooser) -> Variables:
    """Line 10: any k variables of F, or all if it has no more."""
    rest = variables(f)
    if len(rest) <= k:
        return rest
    for _ in paced(range(k)):
        rest -= {choose(rest)}
    return variables(f) - rest


@contracted("Vlček, Algorithm 4, lines 11 to 26")
def assign_all(f: Formula, a: Variables, choose: Chooser) -> Assignment | None:
    """Any member of Q: values for all of A, and what unitprop then adds. None if Q is empty."""
    # The thesis lists Q and then chooses. Choosing the order of the search and stopping at the
    # first member has the same possible results, and needs no room for 2^i formulas.
    ensure("A ⊆ V{v_S}", lambda z: z is None or a <= atoms(z))
    recursion(decreases("|A|", lambda: len(a)))

    if a == EMPTY or EMPTY in f:
        return forced(f, 1, choose)
    y = min(a)
    return either_value(f, choose(frozenset({y, -y})), lambda g: assign_all(g, a - {y}, choose))
