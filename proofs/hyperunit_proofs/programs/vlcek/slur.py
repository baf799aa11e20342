"""SLUR always ends, is right unless it gives up, and gives up only outside its class."""

import hyperunit_proofs.programs.mitchell.unit_propagation  # noqa: F401
from hyperunit_proofs.language import (
    after,
    before,
    have,
    in_loop,
    proof,
    reveal,
    use,
)
from hyperunit_proofs.lemmas.models import forced_keeps_satisfiability, plain_cases
from hyperunit_proofs.lemmas.propagation import (
    LITERALWISE,
    continues,
    fewer_variables,
    propagate_keeps_formulas,
)
from hyperunit_proofs.lemmas.vlcek.decisions import choosable_literal, something_to_choose
from hyperunit_proofs.lemmas.vlcek.stable import at_rest
from hyperunit_proofs.lemmas.vlcek.unitprop import ends_a_run, run_is_r_1
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Assignment,
    Formula,
    Literal,
    atoms,
    is_assignment,
    is_model,
    propagate,
    variables,
)
from hyperunit_reference.mitchell.propagation import unit_literals
from hyperunit_reference.runtime.contracts import ensure, invariant, raises
from hyperunit_reference.runtime.giving_up import GiveUp
from hyperunit_reference.vlcek.completeness import is_stable
from hyperunit_reference.vlcek.generalised import FALSUM
from hyperunit_reference.vlcek.lookahead.classes import can_give_up, fails_on, in_slur, step
from hyperunit_reference.vlcek.lookahead.slur import look_ahead, slur


@proof(look_ahead)
def _look_ahead(f: Formula, l: Literal, decision: Assignment, w: Assignment) -> None:
    ensure("it is a step", lambda z: step(f, l, 1) == (FALSUM if EMPTY in z[0] else z[0]))
    ensure("F' is at rest", lambda z: EMPTY in z[0] or unit_literals(z[0]) == EMPTY)
    use(propagate_keeps_formulas, step, ends_a_run)
    choosable_literal(f, l)
    have(is_assignment(frozenset({l})) and atoms(frozenset({l})) <= variables(f), LITERALWISE)
    with after("g, w = unit_propagation("):
        continues(f, decision, w)
        run_is_r_1(propagate(f, decision), w)


@proof(slur)
def _slur(x: Formula, f: Formula, g: Formula, v: Assignment, l: Literal, w: Assignment) -> None:
    raises("X ∉ SLUR", GiveUp, lambda: not in_slur(x))
    use(propagate_keeps_formulas, something_to_choose, plain_cases, forced_keeps_satisfiability)
    reveal(is_model, in_slur, ends_a_run)
    with after("f, v = unit_propagation("):
        run_is_r_1(x, v)
    with in_loop("while rounds("):
        invariant("F has no unit clause", lambda: unit_literals(f) == EMPTY)
        invariant("F is reached", lambda: not can_give_up(f, 1) or not in_slur(x))
    with after("l = choose("):
        choosable_literal(f, l)
        choosable_literal(f, -l)
    with after("g, w = look_ahead("):
        have(abs(l) in atoms(w), atoms)
        continues(x, v, w)
        fewer_variables(f, w)
        have(can_give_up(f, 1) or EMPTY in g or not can_give_up(g, 1), can_give_up)
    with before("raise "):
        # This is what Lemmas 29 and 30 assume of a run that gives up.
        have(is_stable(v, x) and fails_on(f, l, 1), at_rest(x, v), fails_on)
        have(can_give_up(f, 1), can_give_up)
