"""The compiled Horn solver against the reference engine."""

from random import Random

import pytest
from hypothesis import given
from librt.vecs import vec
from mypy_extensions import i32

from hyperunit.engine.mitchell.horn import horn
from hyperunit.engine.proof.log import ProofLog
from hyperunit_reference.errors import ContractError, CrossCheckError, InternalError
from hyperunit_reference.mitchell.horn import horn as reference_horn
from hyperunit_reference.mitchell.horn import positives
from hyperunit_reference.runtime.choosers import conventional
from hyperunit_reference.runtime.run import running
from support.engine import (
    answer,
    assumption_lists,
    counts,
    kept_log,
    lemmas,
    problem_of,
    proper,
    seeds,
    units,
)
from support.formulas import clause_lists


def horn_part(clauses):
    """Keeps the largest positive literal of each clause and its repeats, and every tautology."""
    return [[l if l == max(c) else -abs(l) for l in c] if proper([c]) else c for c in clauses]


@given(clause_lists(9).map(horn_part), assumption_lists(), seeds())
def test_the_least_model_is_the_reference_engines(clauses, assumptions, seed):
    clauses = clauses[::3]
    with running(contracts=False):
        expected = reference_horn(proper(clauses + units(assumptions)), conventional)
    found = answer(horn, clauses, assumptions, seed)
    assert found == (None if expected is None else positives(expected))


@pytest.mark.parametrize("order", ["forward", "backward", "shuffled"])
def test_work_is_linear_on_a_chain_and_a_body_that_it_fills(order):
    n = 2000
    clauses = [[-v, v + 1] for v in range(1, n)] + [[-v for v in range(1, n + 1)] + [n + 1], [1]]
    if order == "backward":
        clauses = [clause[::-1] for clause in reversed(clauses)]
    if order == "shuffled":
        Random(1).shuffle(clauses)
    stats = counts(horn, clauses)
    assert stats["propagations"] == n + 1
    assert n < stats["work"] <= 5 * (sum(map(len, clauses)) + len(clauses))
    assert answer(horn, clauses, [-n - 1]) is None


def test_the_proof_cites_only_what_the_conflict_needs():
    problem = problem_of([[5], [1, -1], [-1, 2], [-5, 6], [-2, -1]], [1])
    log = kept_log(problem)
    assert horn(problem, log) is None
    assert list(lemmas(problem, log)) == [(7, [], [6, 3, 5])]


@pytest.mark.parametrize("length", [1, 63, 64, 65, 200])
def test_a_refutation_with_no_records_is_accepted(length):
    clauses = [[1], *([-v, v + 1] for v in range(1, length)), [-length], [-1, length + 1], [2, -2]]
    Random(length).shuffle(clauses)
    problem = problem_of(clauses)
    log = ProofLog(problem)
    assert horn(problem, log) is None
    assert log.refutation == length + 2, "the checker gets only the clauses that are used"
    assert log.refutes(vec[i32]())


@pytest.mark.parametrize(
    ("starts", "error", "words"),
    [([0, 2], CrossCheckError, "rejects our lemma"), ([0, 3], InternalError, "no clause starts")],
)
def test_the_checker_refuses_places_that_refute_nothing(starts, error, words):
    with pytest.raises(error, match=words):
        ProofLog(problem_of([[1], [2, -1]])).refute_by(vec[i32](starts))


@pytest.mark.parametrize("contracts", [True, False])
def test_a_formula_that_is_not_horn_gets_no_answer(contracts):
    with running(contracts=contracts), pytest.raises(ContractError, match="Γ is Horn"):
        horn(problem_of([[1], [-1, 2, 3]]), None)
