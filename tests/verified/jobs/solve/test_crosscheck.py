"""A wrong algorithm gets no verdict out, and its input is saved."""

import dataclasses

import pytest

from hyperunit import ContractError, CrossCheckError, read_dimacs, solve
from hyperunit.jobs.solve.algorithms import ALGORITHMS
from hyperunit_reference.kusper.general import general_unicorn
from support.command import hyperunit
from support.mutation import mutant

CLAUSES = [[1, 2], [-1, 2]]


@pytest.fixture
def install(monkeypatch):
    def replace(function):
        row = dataclasses.replace(ALGORITHMS["general-unicorn"], reference=function)
        monkeypatch.setitem(ALGORITHMS, row.name, row)

    return replace


def too_strong():
    return mutant(general_unicorn, "b = resolvent(b, negate(failed))", "b = EMPTY")


def test_a_wrong_verdict_finds_no_proof(install):
    install(too_strong())
    with pytest.raises(ContractError, match="each lemma is RUP") as caught:
        solve(CLAUSES, algorithm="general-unicorn", contracts=False, z3=False)
    assert read_dimacs(caught.value.saved_input).clauses == ((1, 2), (-1, 2))


def test_a_contract_catches_it_sooner(install):
    install(too_strong())
    with pytest.raises(ContractError, match=r"Lemma 8\.7.*Kusper, Algorithm 9\.1.*b = \{\}"):
        solve(CLAUSES, algorithm="general-unicorn")


def test_a_model_is_evaluated_with_every_other_check_off(install):
    install(lambda *_: frozenset({1, -2}))
    with pytest.raises(CrossCheckError, match=r"clause 2 \(-1 2\) has no true literal"):
        solve(CLAUSES, algorithm="general-unicorn", contracts=False, z3=False)


def test_a_model_must_keep_the_assumptions(install):
    install(lambda *_: frozenset({1, 2}))
    with pytest.raises(CrossCheckError, match="assumption -1 is not in the model"):
        solve(CLAUSES, algorithm="general-unicorn", assumptions=[-1])


@pytest.mark.parametrize("flags", [[], ["--json"], ["--no-contracts"]])
def test_the_command_exits_3_with_no_verdict(install, cnf_file, tmp_path, flags):
    install(too_strong())
    outcome = hyperunit("solve", cnf_file(CLAUSES), "--algorithm", "general-unicorn", *flags)
    [saved] = tmp_path.glob("hyperunit-failure-*.cnf")
    assert (outcome.status, outcome.out) == (3, "")
    assert str(saved) in outcome.err
    assert "replay: hyperunit solve --algorithm general-unicorn" in saved.read_text()
