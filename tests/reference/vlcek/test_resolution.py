from itertools import product

import pytest
from hypothesis import given

from hyperunit_reference.errors import OutOfTimeError
from hyperunit_reference.logic.clauses import length
from hyperunit_reference.runtime.choosers import conventional, every_run
from hyperunit_reference.runtime.limits import time_limit
from hyperunit_reference.runtime.run import running
from hyperunit_reference.vlcek.solvers.resolution import canonical, is_unshortenable, resolution
from support.formulas import (
    all_n_clauses,
    choosers,
    formula,
    formulas,
    models,
    pigeonhole,
    variables_of,
)
from support.mutation import Fault, assert_every_contract_trips, contracts_checked, silenced


def primes_by_truth_table(f):
    rows = models(f)
    signs = product(*((v, -v, 0) for v in variables_of(f)))
    implied = {c for s in signs if all(map((c := frozenset(s) - {0}).intersection, rows))}
    return {c for c in implied if not any(c - {l} in implied for l in c)}


def example_11(n):
    return formula(*([i, -(n + i)] for i in range(1, n + 1)), range(-n, 0))


@given(formulas(), choosers())
def test_theorem_8(f, choose):
    assert canonical(f, choose) == primes_by_truth_table(f)


@given(formulas(), choosers())
def test_each_step_is_a_round_of_algorithm_1(f, choose):
    events = []
    with running(events.append, contracts=False):
        result = canonical(f, choose)
    current = {c for c in f if not any(d < c for d in f)}
    for event in events:
        a, b = event.parents
        (l,) = (l for l in a if -l in b)
        assert {a, b} <= current and event.clause == (a | b) - {l, -l}
        assert not any(c <= event.clause for c in current)
        current = {c for c in current if not event.clause < c} | {event.clause}
    assert current == result


def test_example_4():
    f1 = formula([1, -2], [-1, 2], [1, 3])
    f2 = f1 | formula([2, 3])
    f3 = formula([1, -2], [-1, 2], [1, 2, 3])
    for f, prime in ((f1, True), (f2, True), (f3, False)):
        assert set(every_run(lambda choose: canonical(f, choose))) == {f2}
        assert all(is_unshortenable(c, f) for c in f) == prime


@pytest.mark.parametrize("n", range(7))
def test_example_9(n):
    assert canonical(all_n_clauses(n), conventional) == formula([])


@pytest.mark.parametrize("n", range(2, 8))
def test_example_11(n):
    f = example_11(n)
    long = formula(*product(*((-i, -(n + i)) for i in range(1, n + 1))))
    z = canonical(f, conventional)
    assert z == f | long
    assert (length(f), length(z)) == (3 * n, 2 * n + n * 2**n)


def test_example_11_fails_for_one_pair_because_a_resolvent_subsumes_the_binary_clause():
    assert canonical(example_11(1), conventional) == formula([-1], [-2])


def test_a_time_limit_ends_the_method():
    with pytest.raises(OutOfTimeError), time_limit(0.05):
        canonical(pigeonhole(8), conventional)


def test_the_contracts_of_canonical_trip():
    calls = [(formula([1, 2], [-1, 3]), conventional), (formula([1, 2], [-1, 2]), conventional)]
    result = "    return f\n"
    faults = [
        Fault("F is a formula", arguments=(formula([1, -1]), conventional)),
        Fault("Z subsumes each clause of F", (result, "    return NO_CLAUSES\n")),
        Fault("Z has only prime implicates", (result, "    return f | x\n")),
        Fault("Z subsumes its resolvents", ("if not is_subsumed(r, f):", "if False:")),
        Fault(
            "each clause waits or is done", ("waiting = f - done", "waiting = (waiting & f) - done")
        ),
        Fault(
            "3ⁿ − |done| decreases",
            ("done = done | {c1}", "pass"),
            silence=("each clause waits or is done",),
        ),
        Fault("A and B resolve", ("r = resolvent(c1, c2)", "r = resolvent(c1, c1)")),
        Fault("Lemma 7", ("r = resolvent(c1, c2)", "r = c1 - negate(c2)")),
    ]
    assert_every_contract_trips(canonical, calls, faults)


def test_the_contracts_of_resolution_trip():
    calls = [(formula([1, 3], [-1, 2], [-1, -2]), conventional)]
    faults = [
        Fault("M(F, Z)", ("return v", "return EMPTY")),
        Fault("no Z ⇒ F has no model", ("if EMPTY in s:", "if s:")),
        Fault("S has a model", ("s, v = canonical(x, choose), EMPTY", "s, v = x, EMPTY")),
        Fault("|V{S}| decreases", ("propagate(s, frozenset({l})), v", "s, v")),
    ]
    with silenced(*contracts_checked(canonical, calls)):
        assert_every_contract_trips(resolution, calls, faults)
