"""SLUR_i: Algorithm 3 with r_i in the place of unit propagation (Definition 54)."""

from hyperunit_reference.logic.clauses import Assignment, Formula
from hyperunit_reference.runtime.choosers import Chooser
from hyperunit_reference.runtime.contracts import contracted, require
from hyperunit_reference.vlcek.lookahead.rounds import either_value, forced, in_rounds
from hyperunit_reference.vlcek.lookahead.slur import choosable


@contracted("Vlček, Definition 54")
def slur_nested(x: Formula, k: int, choose: Chooser) -> Assignment | None:
    """A model, or None if r_k refutes X. Else it gives up."""
    # The definition goes on until no literal is left to try. Once both values of one variable
    # fail there is no model, so every way on ends like that, and this run gives up at once.
    require("i ≥ 0", lambda: k >= 0)

    def reduce(f: Formula) -> Assignment | None:
        return forced(f, k, choose)

    return in_rounds(
        x,
        start=reduce,
        one_round=lambda f: either_value(f, choose(choosable(f)), reduce),
        first_round_refutes=False,
    )
