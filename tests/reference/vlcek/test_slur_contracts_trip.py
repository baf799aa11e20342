"""Each contract of the SLUR algorithms and classes catches a broken variant."""

import pytest

from hyperunit_reference.mitchell.propagation import unit_propagation
from hyperunit_reference.runtime.choosers import conventional
from hyperunit_reference.vlcek.generalised import generalised_propagation
from hyperunit_reference.vlcek.lookahead.nested import slur_nested, transition
from hyperunit_reference.vlcek.lookahead.slur import slur
from hyperunit_reference.vlcek.lookahead.star import bounded_search, slur_star
from hyperunit_reference.vlcek.lookahead.tuples import assign_all, slur_tuple
from hyperunit_reference.vlcek.slur_classes import (
    slur_nested_obstacle,
    slur_obstacle,
    slur_star_obstacle,
    slur_tuple_obstacle,
)
from support.formulas import formula
from support.mutation import (
    Fault,
    assert_every_contract_trips,
    contract_tripped,
    contracts_checked,
    silenced,
)

TAUTOLOGY = formula([1, -1])
CHAIN = formula([-1, 2], [-1, -2], [1, 3], [4, 5], [6, 7])
TRAP = formula([2, 3], [2, -3], [-2, 3], [1, -2, -3])
MODEL, NO_MODEL = "v is a model of X", "no v ⇒ X has no model"


def propagation_silenced():
    """Propagation has contracts and tests of its own."""
    names = contracts_checked(unit_propagation, [(CHAIN, conventional)])
    names |= contracts_checked(generalised_propagation, [(CHAIN, 1, conventional)])
    return silenced(*names - {"F is a formula"})


def test_slur():
    faults = [
        Fault("X is a formula", arguments=(TAUTOLOGY, conventional)),
        Fault(MODEL, ("    return v\n", "    return EMPTY\n")),
        Fault(NO_MODEL, ("    return v\n", "    return None\n")),
        Fault("F = X[v]", ("g, v | w", "g, w")),
        Fault(
            "∅ ∉ F",
            ("look_ahead(f, -l, choose)\n        if EMPTY in g:", "g, w\n        if False:"),
        ),
        Fault("|V{F}| decreases", ("f, v = g, v | w", "pass")),
        Fault(
            "F has no tautology",
            ("look_ahead(f, l, choose)", "look_ahead(f | {choosable(f)}, l, choose)"),
        ),
        Fault("l is over a variable of F", ("l = choose(choosable(f))", "l = 99")),
        Fault("F' = F[w]", ("return g, decision | w", "return g, decision")),
        Fault("l ∈ w", ("decision = frozenset({l})", "decision = frozenset({-l})")),
        Fault("V{w} ⊆ V{F}", ("return g, decision | w", "return g, decision | w | {99}")),
    ]
    with propagation_silenced():
        assert_every_contract_trips(slur, [(CHAIN, conventional)], faults)


@pytest.mark.parametrize(
    ("algorithm", "one_round"),
    [
        (slur_tuple, "t = assign_all(f, a, choose)"),
        (slur_star, "t = bounded_search(f, k, choose)"),
        (slur_nested, "t = transition(f, k, choose)"),
    ],
)
def test_the_rounds_of_a_hierarchy(algorithm, one_round):
    ending = "emit(Satisfied())\n    return "
    faults = [
        Fault("X is a formula", arguments=(TAUTOLOGY, 1, conventional)),
        Fault(MODEL, (ending + "v", ending + "EMPTY")),
        Fault(NO_MODEL, (ending + "v", ending + "None")),
        Fault("F = X[v]", ("propagate(f, t), v | t", "propagate(f, t), t")),
        Fault("∅ ∉ F", (one_round, "t = frozenset({1, 2})")),
        Fault("|V{F}| decreases", (one_round, "t = EMPTY")),
        Fault("a round fails ⇒ F has no model", (one_round, "t = None")),
    ]
    for fault in faults:
        assert contract_tripped(algorithm, [(CHAIN, 1, conventional)], fault) == fault.trips


def test_assign_all():
    call = "-y}))\n    t = assign_all(decide(f, l), a - {y}"
    faults = [
        Fault("F is a formula", arguments=(TAUTOLOGY, frozenset({1}), conventional)),
        Fault(
            "A ⊆ V{v_S}",
            (call, call.replace("a - {y}", "EMPTY")),
            arguments=(CHAIN, frozenset({4, 6}), conventional),
        ),
        Fault("|A| decreases", (call, call.replace("a - {y}", "a"))),
    ]
    with propagation_silenced():
        assert_every_contract_trips(assign_all, [(CHAIN, frozenset({1, 4}), conventional)], faults)


def test_bounded_search():
    call = "(rest))\n    t = bounded_search(decide(rest, l), k"
    faults = [
        Fault("F[t] has no unit clause", ("        return v\n", "        return EMPTY\n")),
        Fault("F is a formula", arguments=(TAUTOLOGY, 1, conventional)),
        Fault("k decreases", (call + " - 1", call)),
    ]
    with propagation_silenced():
        assert_every_contract_trips(bounded_search, [(CHAIN, 1, conventional)], faults)


def test_a_transition_needs_a_variable():
    fault = Fault("F has a variable")
    assert contract_tripped(transition, [(formula(), 1, conventional)], fault) == fault.trips


def test_the_search_for_an_obstacle():
    faults = [
        Fault("F is a formula", arguments=(TAUTOLOGY,)),
        Fault("F[v] has no model", ("if gives_up(state):", "if True:")),
        Fault(
            "r_k does not refute F[v]",
            (
                "k):\n        v |= forced\n    return v",
                "k):\n        v |= forced\n    return v | {2}",
            ),
        ),
    ]
    with silenced("|V{F}| decreases"):  # r_k has tests of its own.
        assert_every_contract_trips(slur_obstacle, [(TRAP,)], faults)


@pytest.mark.parametrize(
    ("algorithm", "obstacle", "least"),
    [
        (slur_tuple, slur_tuple_obstacle, 1),
        (slur_star, slur_star_obstacle, 1),
        (slur_nested, slur_nested_obstacle, 0),
    ],
)
def test_a_level_that_is_too_low(algorithm, obstacle, least):
    fault = Fault(f"i ≥ {least}")
    assert contract_tripped(algorithm, [(CHAIN, least - 1, conventional)], fault) == fault.trips
    assert contract_tripped(obstacle, [(CHAIN, least - 1)], fault) == fault.trips
