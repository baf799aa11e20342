"""The compiled CDCL against the truth table and Z3, with every proof replayed."""

from random import Random

import pytest
from hypothesis import given
from librt.vecs import vec
from mypy_extensions import i32

from hyperunit.engine.cdcl.restarts import Restarts
from hyperunit.engine.cdcl.solver import Solver, cdcl
from hyperunit.engine.proof.log import ProofLog
from hyperunit_reference.errors import ContractError, OutOfTimeError
from hyperunit_reference.runtime.limits import time_limit
from hyperunit_reference.runtime.run import running
from support.engine import (
    answer,
    assumption_lists,
    interpreted,
    kept_log,
    lemmas,
    problem_of,
    proper,
    replay,
    seeds,
    units,
)
from support.formulas import (
    clause_lists,
    pigeonhole,
    satisfies,
    truth_table_satisfiable,
    z3_satisfiable,
)
from support.mutation import mutant


def codes(problem, literals):
    return vec[i32]([problem.code(literal) for literal in literals])


def random_clause(rng, variables, width):
    return [rng.choice((1, -1)) * rng.randint(1, variables) for _ in range(width)]


def certified_verdict(clauses, assumptions=(), seed=None):
    return answer(cdcl, clauses, assumptions, seed) is not None


@given(clause_lists(7), assumption_lists(), seeds())
def test_verdicts_are_those_of_the_truth_table(clauses, assumptions, seed):
    expected = truth_table_satisfiable([*clauses, *units(assumptions)])
    assert certified_verdict(clauses, assumptions, seed) == expected


def test_models_and_proofs_at_the_threshold():
    rng = Random(1)
    formulas = [[random_clause(rng, 50, 3) for _ in range(215)] for _ in range(20)]
    assert {certified_verdict(clauses) for clauses in formulas} == {True, False}


def test_a_proof_survives_restarts_and_collections():
    clauses = list(pigeonhole(7))
    problem = problem_of(clauses)
    log = kept_log(problem)
    solver = Solver(problem, log)
    with running() as run:
        assert solver.solve(vec[i32]()) is None
    assert replay(clauses, lemmas(problem, log))
    assert run.stats["restarts"] > 0
    assert run.checks["the learnt clause is asserting"] == run.stats["learnt clauses"] > 1000
    assert run.checks["two watches a clause"] > 1
    store, clause, count = solver.propagator.store, 0, 0
    while clause < len(store.arena):
        clause, count = store.after(clause), count + 1
    assert count - len(clauses) < run.stats["learnt clauses"] / 2


def test_a_log_does_not_change_the_search():
    problem = problem_of(pigeonhole(5))
    with running() as logged:
        cdcl(problem, ProofLog(problem))
    with running() as plain:
        cdcl(problem, None)
    assert logged.stats == plain.stats


@pytest.mark.parametrize("seed", range(8))
def test_questions_about_a_growing_formula(seed):
    rng, variables = Random(seed), 25
    clauses = [[variables, -variables]]
    problem = problem_of(clauses)
    log, by_id = kept_log(problem), {1: clauses[0]}
    solver = Solver(problem, log)
    while not log.refutation:
        for _ in range(6):
            clauses.append(random_clause(rng, variables, rng.choice([1, 2, 2] + [3] * 40)))
            log.give(solver.propagator.store.last_id + 1, vec[i32](clauses[-1]))
            by_id[solver.add_clause(codes(problem, clauses[-1]))] = clauses[-1]
        assumptions = random_clause(rng, variables, rng.randint(0, 6))
        model = solver.solve(codes(problem, assumptions))
        if model is None:
            failed = list(problem.names(solver.failed))
            assert set(failed) <= set(assumptions)
            assert bool(failed) != bool(log.refutation)
            assert not certified_verdict(clauses, failed)
        else:
            true = set(problem.names(model))
            assert satisfies(true, [*proper(clauses), *units(assumptions)])
        solver.propagator.check_state(at_fixpoint=model is not None)
    assert not z3_satisfiable(clauses)
    # Added clauses take their ids between those of lemmas, so the replay needs both renumbered.
    steps = list(lemmas(problem, log))
    ids = {old: new for new, old in enumerate([*by_id, *(step[0] for step in steps)], 1)}
    assert replay(clauses, [(ids[i], lemma, [ids[h] for h in hints]) for i, lemma, hints in steps])
    assert solver.solve(vec[i32]()) is None


def test_only_the_assumptions_at_fault_are_blamed_after_a_long_search():
    switch = 100
    problem = problem_of([[*clause, -switch] for clause in pigeonhole(6)])
    solver = Solver(problem, None)
    with running() as first:
        assert solver.solve(codes(problem, [90, switch, -91])) is None
    assert list(problem.names(solver.failed)) == [switch]
    with running() as second:
        assert solver.solve(codes(problem, [switch])) is None
        assert -switch in problem.names(solver.solve(vec[i32]()))
    assert first.stats["conflicts"] > 100
    assert second.stats["conflicts"] == 0


def test_a_long_chain_of_reasons_needs_no_recursion():
    size = 5000
    chain = [[v, -(v + 1)] for v in range(1, size)]
    ends = [[1, size, a * (size + 1), b * (size + 2)] for a in (1, -1) for b in (1, -1)]
    with running() as run:
        problem = problem_of(chain + ends)
        assert cdcl(problem, ProofLog(problem)) is not None
    assert run.stats["conflicts"] > 0
    assert run.stats["work"] < 20 * size


def test_restarts_follow_a_rise_in_glue():
    restarts = Restarts()
    assert not any(restarts.is_due_after(5) for _ in range(500))
    assert any(restarts.is_due_after(20) for _ in range(10))


def test_a_time_limit_ends_the_search_and_keeps_the_counts():
    problem = problem_of(pigeonhole(13))
    with running() as run, pytest.raises(OutOfTimeError), time_limit(0.3):
        cdcl(problem, None)
    assert run.stats["decisions"] > 0


@pytest.mark.parametrize(
    ("level", "fault"),
    [("trail.level", "has a value after"), ("0", "is not false after")],
)
def test_a_wrong_backjump_trips_the_contract(level, fault):
    broken = mutant(interpreted(cdcl), "i64(trail.levels[i64(learnt[1] >> 1)])", level)
    with pytest.raises(ContractError, match=fault):
        broken(problem_of(pigeonhole(4)), None)
