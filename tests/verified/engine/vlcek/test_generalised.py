"""The compiled r_k against the reference engine."""

from random import Random

import pytest
from hypothesis import given

from hyperunit.engine.state.propagator import Propagator
from hyperunit.engine.vlcek.generalised import propagate_at_level, refutes
from hyperunit_reference.errors import ContractError
from hyperunit_reference.logic.clauses import EMPTY, is_assignment, propagate
from hyperunit_reference.runtime.choosers import conventional
from hyperunit_reference.runtime.run import running
from hyperunit_reference.vlcek.generalised import generalised_propagation
from support.engine import assumption_lists, problem_of, proper, seeds
from support.formulas import all_n_clauses, clause_lists


def assert_agrees(clauses, assumptions, k, seed=None):
    problem, assumed = problem_of(clauses, assumptions, seed), frozenset(assumptions)
    with running():
        conflict, codes = propagate_at_level(problem, k)
    if not is_assignment(assumed):
        assert conflict
        return
    with running(contracts=False):
        rest, true = generalised_propagation(propagate(proper(clauses), assumed), k, conventional)
    assert conflict == (EMPTY in rest)
    assert conflict or set(problem.names(codes)) == true | assumed


@given(clause_lists(), assumption_lists(), seeds())
def test_agrees_with_the_reference_engine(clauses, assumptions, seed):
    for k in range(4):
        assert_agrees(clauses, assumptions, k, seed)


@pytest.mark.parametrize("seed", range(25))
def test_agrees_where_the_higher_levels_differ(seed):
    rng = Random(seed)
    clauses = [[rng.choice((v, -v)) for v in rng.sample(range(1, 7), 4)] for _ in range(55)]
    for k in (3, 4, 5):
        assert_agrees(clauses, [], k)


@pytest.mark.parametrize("n", range(1, 6))
def test_all_n_clauses_need_level_n(n):
    problem = problem_of(all_n_clauses(n))
    verdicts = [propagate_at_level(problem, k)[0] for k in (n - 1, n, 10**30)]
    assert verdicts == [False, True, True]


def test_a_model_cuts_a_high_level_short():
    problem = problem_of([[v, v + 1] for v in range(1, 40, 2)])
    conflict, codes = propagate_at_level(problem, 40)
    assert (conflict, list(codes)) == (False, [])


def test_what_is_forced_under_a_decision_is_undone_with_it():
    problem = problem_of([[-1, 2, 3], [-1, 2, -3]])
    propagator = Propagator(problem)
    propagator.decide(problem.code(1))
    assert not refutes(propagator, 2)
    assert list(problem.names(propagator.trail.true_literals())) == [1, 2]
    propagator.trail.backtrack(0)
    assert not refutes(propagator, 2)
    assert propagator.trail.size == 0


def test_a_negative_level_trips_the_precondition():
    with pytest.raises(ContractError, match="k ≥ 0"), running():
        propagate_at_level(problem_of([]), -1)
