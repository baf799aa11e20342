import pytest

from hyperunit_reference.errors import OutOfTimeError
from hyperunit_reference.runtime.choosers import conventional, seeded
from hyperunit_reference.runtime.limits import time_limit
from hyperunit_reference.vlcek.generalised import (
    FALSUM,
    generalised_propagation,
    reduced,
    refutes,
)
from support.formulas import all_n_clauses, formula, models, variables_of
from support.judges.classes import borderline, closure
from support.mutation import Fault, assert_every_contract_trips


def assigned(f, literals):
    return frozenset(c - {-l for l in literals} for c in f if c.isdisjoint(literals))


def r(f, k):
    """Definition 48, with no short cut."""
    if frozenset() in f:
        return FALSUM
    for l in (l for v in variables_of(f) for l in (-v, v) if k > 0):
        if r(assigned(f, {-l}), k - 1) == FALSUM:
            return r(assigned(f, {l}), k)
    return f


@pytest.mark.parametrize("k", range(4))
def test_every_choice_gives_the_formula_of_definition_48(k):
    for seed, f in enumerate(borderline(50, seed=6)):
        rest, true = generalised_propagation(f, k, seeded(seed))
        assert rest == reduced(f, k) == r(f, k)
        assert refutes(f, k) == (rest == FALSUM)
        assert all(true <= m for m in models(f))


def test_level_1_is_unit_propagation():
    for f in borderline(200, seed=7):
        true = closure(f, ())
        assert reduced(f, 1) == (FALSUM if true is None else assigned(f, true))


def test_a_high_level_finds_every_implied_literal():
    for f in borderline(30, seed=8, most=4):
        table = models(f)
        expected = assigned(f, frozenset.intersection(*table)) if table else FALSUM
        assert reduced(f, 10**9) == expected


def test_all_n_clauses_need_level_n():
    assert [refutes(all_n_clauses(4), k) for k in range(6)] == [False] * 4 + [True] * 2


def test_a_deep_level_runs_out_of_time_and_not_out_of_stack():
    wide = formula(range(1, 401), range(2, 402))
    with pytest.raises(OutOfTimeError), time_limit(1):
        reduced(wide, 400)


def test_every_contract_trips():
    calls = [
        (formula([1, 2], [1, -2], [-1, 3, 4]), 2, conventional),
        (all_n_clauses(2), 2, conventional),
    ]
    step = "f, v = propagate(f, frozenset({l})), v | {l}"
    result = "return (FALSUM if EMPTY in f else f), v"
    faults = [
        Fault("F is a formula", arguments=(formula([1, -1]), 1, conventional)),
        Fault("k ≥ 0", arguments=(formula([1]), -1, conventional)),
        Fault("r_k(F) = {⊥} ⇒ F has no model", (result, "return FALSUM, v")),
        Fault("r_k(F) does not depend on the choices", (result, "return x, v")),
        Fault("F' = F[v]", (step, "f = propagate(f, frozenset({l}))")),
        Fault("F ⊨ v", ("l = choose(", "l = -choose(")),
        Fault("|V{F'}| decreases", (step, "pass")),
        Fault("|V{F}| decreases", ("reduced(propagate(f, forced), k)", "reduced(f, k)")),
    ]
    assert_every_contract_trips(generalised_propagation, calls, faults)
