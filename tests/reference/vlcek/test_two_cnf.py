from hypothesis import example, given

import hyperunit
from hyperunit_reference.mitchell.propagation import unit_propagation
from hyperunit_reference.runtime.choosers import conventional
from hyperunit_reference.vlcek.solvers.two_cnf import attempt, two_cnf
from support.formulas import choosers, formula, formulas, satisfies, truth_table_satisfiable
from support.mutation import Fault, assert_every_contract_trips, contracts_checked, silenced

LATE_CONFLICT = formula([-1, 2], [-1, -2], [3, 4], [5, 6], [5, -6], [-5, 6], [-5, -6])
TWO_ROUNDS = formula([-1, 2], [-1, -2], [3, 4])


@given(formulas(6).map(lambda f: formula(*(sorted(c)[:2] for c in f))), choosers())
@example(LATE_CONFLICT, conventional)
def test_agrees_with_the_truth_table(f, choose):
    z = two_cnf(f, choose)
    assert (z is not None) == truth_table_satisfiable(f)
    assert z is None or satisfies(z, f)


def test_a_conflict_above_decisions_gives_a_proof(tmp_path):
    proof = tmp_path / "proof.lrat"
    hyperunit.solve(LATE_CONFLICT, algorithm="2-cnf", engine="reference", proof=proof)
    assert hyperunit.check(LATE_CONFLICT, proof).valid


def test_the_contracts_of_an_attempt_trip():
    calls = [(TWO_ROUNDS, 1, 0, conventional), (formula([-1, 2]), 1, 0, conventional)]
    result = "return g, decision | w"
    faults = [
        Fault("l is over a variable of F", arguments=(TWO_ROUNDS, 9, 0, conventional)),
        Fault("F' = F[w]", (result, "return f, decision | w")),
        Fault("l ∈ w", (result, "return f, EMPTY")),
        Fault("F' has no unit clause", (result, "return propagate(f, decision), decision")),
        Fault("a conflict refutes l", (result, "return g | {EMPTY}, decision"), ("F' = F[w]",)),
    ]
    with silenced(*contracts_checked(unit_propagation, [(formula([1]), conventional)])):
        assert_every_contract_trips(attempt, calls, faults)


def test_the_contracts_of_two_cnf_trip():
    step = "f, v, level = g, v | w, level + 1"
    faults = [
        Fault("F is a 2-CNF", arguments=(formula([1, 2, 3]), conventional)),
        Fault("v is a model of X", ("return v\n", "return EMPTY\n")),
        Fault("no v ⇒ X has no model", ("return v\n", "return None\n")),
        Fault("F = X[v]", (step, "f = g")),
        Fault("F is an untouched part of X", (step, "v |= {1}; f = propagate(x, v)")),
        Fault("|V{F}| decreases", (step, "pass")),
    ]
    with silenced(*contracts_checked(attempt, [(TWO_ROUNDS, 1, 0, conventional)])):
        assert_every_contract_trips(two_cnf, [(TWO_ROUNDS, conventional)], faults)
