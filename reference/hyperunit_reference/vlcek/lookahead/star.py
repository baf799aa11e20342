"""SLUR*(i): each round is a DPLL search of depth i (Algorithms 5 and 6)."""

from hyperunit_reference.logic.clauses import EMPTY, NO_CLAUSES, Assignment, Formula, propagate
from hyperunit_reference.mitchell.propagation import unit_literals
from hyperunit_reference.runtime.choosers import Chooser
from hyperunit_reference.runtime.contracts import contracted, decreases, ensure, recursion, require
from hyperunit_reference.vlcek.lookahead.rounds import either_value, forced, in_rounds
from hyperunit_reference.vlcek.lookahead.slur import choosable


@contracted("Vlček, Algorithm 5")
def bounded_search(f: Formula, k: int, choose: Chooser) -> Assignment | None:
    """test(F, k): k decisions and what they force, or None if every branch has a conflict."""
    # As printed, the literals of unitprop are dropped, and line 8 picks a literal even when no
    # clause is left (vlcek:algorithm-5).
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
    t = either_value(rest, choose(choosable(rest)), lambda g: bounded_search(g, k - 1, choose))
    return None if t is None else v | t


@contracted("Vlček, Algorithm 6")
def slur_star(x: Formula, k: int, choose: Chooser) -> Assignment | None:
    """A model, or None if unit propagation or the first round refutes X. Else it gives up."""
    # As printed, line 14 returns in the first round, F is never updated, and the literals of
    # line 1 are dropped (vlcek:algorithm-6).
    require("i ≥ 1", lambda: k >= 1)
    return in_rounds(
        x,
        start=lambda f: forced(f, 1, choose),
        one_round=lambda f: bounded_search(f, k, choose),
        first_round_refutes=True,
    )
