"""`unchecked` names the reference contracts that a run has no word on."""

import pytest

from hyperunit import solve
from hyperunit.jobs.solve.algorithms import ALGORITHMS
from hyperunit.jobs.solve.monitoring.contract_names import reference_contracts
from hyperunit.jobs.solve.monitoring.unchecked import _RECORDED

FITS_ALL = [[1, -2], [-1, 2]]


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_the_names_cover_what_the_reference_engine_checks(algorithm):
    result = solve(FITS_ALL, algorithm=algorithm, engine="reference", z3=False)
    of_the_selection = {"the renamed formula is Horn"}
    assert set() < set(result.contracts) - of_the_selection <= set(reference_contracts(algorithm))
    assert result.unchecked == ()


@pytest.mark.parametrize("algorithm", ["unicorn", "general-unicorn", "dpll", "slur"])
def test_the_step_checked_algorithms_leave_nothing_out(algorithm):
    result = solve(FITS_ALL, algorithm=algorithm, engine="compiled", z3=False)
    assert result.unchecked == ()
    assert min(result.contracts.values()) > 0


@pytest.mark.parametrize("algorithm", ["horn", "horn-watched"])
def test_what_is_proved_of_the_horn_solver_is_not_listed(algorithm):
    assert solve(FITS_ALL, algorithm=algorithm, engine="compiled", z3=False).unchecked == ()
    bare = solve(FITS_ALL, algorithm=algorithm, engine="compiled", contracts=False, z3=False)
    assert bare.unchecked == ("Γ is Horn",)
    on_sets = solve(FITS_ALL, algorithm=algorithm, engine="reference", contracts=False, z3=False)
    assert "τ is minimal" in on_sets.unchecked


@pytest.mark.parametrize("algorithm", _RECORDED)
def test_the_recorded_names_are_those_of_the_reference_code(algorithm):
    assert _RECORDED[algorithm] == "; ".join(reference_contracts(algorithm))


def test_without_contracts_only_the_verdict_is_checked():
    result = solve(FITS_ALL, algorithm="general-unicorn", engine="compiled", contracts=False)
    assert {"Expansion Rule", "Lemma 8.7", "Inv1"} < set(result.unchecked)
    assert "M(X, Z)" not in result.unchecked


def test_compiled_cdcl_owns_up_to_its_invariants():
    result = solve(FITS_ALL, algorithm="cdcl", engine="compiled", z3=False)
    assert "G is an implication graph" in result.unchecked
    assert not set(result.unchecked) & set(result.contracts)
