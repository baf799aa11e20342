"""The compiled Unicorn-SAT and General Unicorn-SAT, and the test for resolution-freeness."""

import dataclasses
import random
from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hyperunit.base.cnf import as_cnf
from hyperunit.engine.kusper.general_contracts import GeneralContracts
from hyperunit.engine.kusper.general_unicorn import general_unicorn
from hyperunit.engine.kusper.resolution_free import first_empty_clause, resolving_pair
from hyperunit.engine.kusper.resolvents import Resolvents
from hyperunit.engine.kusper.unicorn import unicorn
from hyperunit.engine.proof.log import ProofLog
from hyperunit.engine.proof.records import LITERALS, Records
from hyperunit.engine.state.occurrences import Occurrences
from hyperunit.engine.state.problem import Problem
from hyperunit_reference import families
from hyperunit_reference.errors import ContractError, OutOfTimeError
from hyperunit_reference.kusper.general import general_unicorn as reference_general_unicorn
from hyperunit_reference.kusper.unicorn import unicorn as reference_unicorn
from hyperunit_reference.logic.clauses import EMPTY, is_clause, propagate
from hyperunit_reference.runtime.choosers import conventional
from hyperunit_reference.runtime.giving_up import GiveUp
from hyperunit_reference.runtime.limits import time_limit
from hyperunit_reference.runtime.run import running
from support.engine import interpreted
from support.formulas import (
    clause_lists,
    formula,
    resolution_free_formulas,
    satisfies,
    truth_table_satisfiable,
)

ASSUMPTIONS = st.just(()) | st.lists(st.integers(-7, 7).filter(bool), max_size=3).map(tuple)
SPREADS = st.sampled_from((1, 1_000_003))


def problem_of(clauses, assumptions=(), seed=None):
    cnf = as_cnf(clauses)
    return Problem(cnf.flat, cnf.clause_count, assumptions, seed)


def spread_out(clauses, assumptions, spread):
    return [[spread * l for l in c] for c in clauses], tuple(spread * l for l in assumptions)


def left_by(clauses, assumptions):
    return propagate(formula(*filter(is_clause, clauses)), frozenset(assumptions))


def traced(algorithm, problem):
    """The model, the events and the counts of steps, which must not depend on a listener."""
    events = []
    with running(events.append) as heard:
        found = algorithm(problem, None)
    with running() as silent:
        algorithm(problem, None)
    assert dict(heard.stats) == dict(silent.stats)
    del silent.stats["work"]
    return None if found is None else set(problem.names(found)), events, dict(silent.stats)


def traced_reference(algorithm, clauses, choose):
    events = []
    with running(events.append, contracts=False) as run:
        found = algorithm(clauses, choose)
    events = [dataclasses.replace(e, formula=None) if hasattr(e, "formula") else e for e in events]
    del run.stats["literals propagated"], run.stats["clause visits"]
    return found, events, dict(run.stats)


def is_refuted_with_a_proof(algorithm, clauses, assumptions=()):
    """Each lemma is replayed: its hints must be unit in turn, and the last one false."""
    problem = problem_of(clauses, assumptions)
    log = ProofLog(problem, Records())
    known = dict(enumerate(map(set, [*clauses, *([l] for l in assumptions)]), 1))
    found, lemma = algorithm(problem, log), None
    records = log.records.chunk(0)
    while len(records):
        identifier, literal_count, hint_count = records[:LITERALS]
        middle = LITERALS + literal_count
        lemma = set(problem.names(records[LITERALS:middle]))
        false, (*units, last) = set(lemma), records[middle : middle + hint_count]
        for hint in units:
            (forced,) = known[hint] - false
            false.add(-forced)
        assert known[last] <= false
        known[identifier], records = lemma, records[middle + hint_count + 1 :]
    assert (lemma == set()) == (found is None)
    return found is None


def work_of(algorithm, clauses):
    problem = problem_of(clauses)
    with running() as run:
        assert satisfies(problem.names(algorithm(problem, None)), clauses)
    return run.stats["work"]


@settings(max_examples=200)
@given(clause_lists(7), ASSUMPTIONS, SPREADS)
def test_general_unicorn_makes_the_steps_of_the_reference(clauses, assumptions, spread):
    clauses, assumptions = spread_out(clauses, assumptions, spread)
    model, events, stats = traced(general_unicorn, problem_of(clauses, assumptions))
    with_units = clauses + [[l] for l in assumptions]
    assert (
        satisfies(model, with_units)
        if model is not None
        else not truth_table_satisfiable(with_units)
    )
    assert is_refuted_with_a_proof(general_unicorn, clauses, assumptions) == (model is None)
    left = left_by(clauses, assumptions)
    if not is_clause(assumptions) or (EMPTY in left and [] not in clauses):
        assert (model, events) == (None, [])
        return
    found, *steps = traced_reference(reference_general_unicorn, left, conventional)
    assert [events, stats] == steps
    assert model == (None if found is None else found.union(assumptions))


@pytest.mark.parametrize("seed", range(6))
def test_general_unicorn_makes_them_in_deep_searches_too(seed):
    clauses = families.random_k_cnf(20, 90, 3, random.Random(seed))
    expected = traced_reference(reference_general_unicorn, formula(*clauses), conventional)
    assert traced(general_unicorn, problem_of(clauses)) == expected
    assert is_refuted_with_a_proof(general_unicorn, clauses) == (expected[0] is None)


@pytest.mark.parametrize("n", range(1, 9))
def test_all_n_clauses_take_two_to_the_n_less_one_propagations(n):
    model, _, stats = traced(general_unicorn, problem_of(families.all_n_clauses(n)))
    assert (model, stats["propagations"]) == (None, 2**n - 1)


@settings(max_examples=200)
@given(resolution_free_formulas(), ASSUMPTIONS, SPREADS, st.none() | st.integers(0, 9))
def test_the_reference_can_make_the_steps_of_unicorn(clauses, assumptions, spread, seed):
    clauses = [[*c, min(c)] for c in clauses]
    clauses, assumptions = spread_out([[1, -1, 2], *clauses, *clauses[:1]], assumptions, spread)
    model, events, stats = traced(unicorn, problem_of(clauses, assumptions, seed))
    left = left_by(clauses, assumptions)
    if not is_clause(assumptions) or EMPTY in left:
        assert (model, events) == (None, [])
        assert is_refuted_with_a_proof(unicorn, clauses, assumptions)
        return
    script = iter([x for e in events[:-1] for x in (e.clause, *e.clause & e.literals)])

    def choose(options):
        choice = next(script)
        assert choice in options
        return choice

    found, *steps = traced_reference(reference_unicorn, left, choose)
    assert [events, stats] == steps
    assert model == found.union(assumptions)
    assert satisfies(model, clauses[1:])


def test_general_unicorn_proves_the_pigeonhole_principle():
    assert is_refuted_with_a_proof(general_unicorn, families.pigeonhole(4))


SHAPES = {
    "blocks": lambda n: families.resolution_free(n, n, 4, random.Random(n)),
    "one long clause": lambda n: [list(range(1, n + 1))],
    "a hub": lambda n: [[v, n + 1, n + 2] for v in range(1, n + 1)] + [[-n - 1, -n - 2]],
    "a long clause that shrinks": lambda n: (
        [list(range(1, 2 * n + 1))] + [[-v, -v - 1] for v in range(1, 2 * n, 2)]
    ),
    "a long clause among units": lambda n: (
        [list(range(n + 1, 2 * n))] + [[v] for v in range(1, n + 1)]
    ),
}


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("n", [200, 2000])
def test_the_work_of_unicorn_is_linear(shape, n):
    clauses = SHAPES[shape](n)
    length = sum(map(len, clauses))
    assert length <= work_of(unicorn, clauses) <= 6 * length


def test_a_step_of_general_unicorn_does_not_read_every_clause():
    clauses = [[v, v + 1] for v in range(1, 4096, 2)]
    assert work_of(general_unicorn, clauses) <= 40 * len(clauses)


@settings(max_examples=200)
@given(clause_lists(7) | resolution_free_formulas().map(list), SPREADS)
def test_the_pair_is_the_least_that_resolves(clauses, spread):
    clauses, assumptions = spread_out(clauses, (1, -2), spread)
    numbered = [(number, set(c)) for number, c in enumerate(clauses, 1) if is_clause(c)]
    pairs = (
        (i, j, abs(clash[0]))
        for (i, a), (j, b) in combinations(numbered, 2)
        if len(clash := [l for l in a if -l in b]) == 1
    )
    problem = problem_of(clauses, assumptions)
    assert resolving_pair(problem, -1) == next(pairs, None)
    assert first_empty_clause(problem) == (clauses.index([]) + 1 if [] in clauses else 0)


def test_the_budget_counts_clashes():
    problem = problem_of([[1, 2]] * 10 + [[-1, -2]] * 20)
    assert resolving_pair(problem, 400) is None
    with pytest.raises(GiveUp, match="399 steps"):
        resolving_pair(problem, 399)


def test_an_ordinary_formula_shows_a_pair_at_once():
    clauses = families.random_k_cnf(500, 2100, 3, random.Random(1))
    assert resolving_pair(problem_of(clauses), 50)[0] == 1


def test_the_precondition_and_unicorn_can_share_their_lists():
    problem = problem_of(SHAPES["blocks"](50))
    assert resolving_pair(problem, -1) is None
    assert isinstance(problem.occurrences, Occurrences)
    assert list(unicorn(problem, None)) == list(unicorn(problem, None))
    assert problem.occurrences is None


def test_unicorn_gives_no_answer_where_its_precondition_was_needed():
    problem = problem_of(families.all_n_clauses(2))
    with running(), pytest.raises(ContractError, match="RfS"):
        unicorn(problem, None)
    with running(contracts=False) as run, pytest.raises(GiveUp, match="not resolution-free"):
        unicorn(problem, None)
    assert not run.checks


def test_a_time_out_ends_a_hard_search_and_keeps_its_counts():
    problem = problem_of(families.pigeonhole(14))
    with running() as run, time_limit(0), pytest.raises(OutOfTimeError):
        general_unicorn(problem, None)
    assert run.stats["propagations"] > 0


def test_unicorn_checks_each_invariant_on_entry_and_once_a_round():
    with running() as run:
        unicorn(problem_of(SHAPES["blocks"](2000)), None)
    rounds = run.stats["propagations"]
    assert run.checks["X[I] = S"] == run.checks["RfS(S)"] == rounds + 1
    assert run.checks["B ∈ MinC(S)"] == rounds > 500


def test_general_unicorn_checks_the_expansion_rule_once_a_backtrack():
    with running() as run:
        assert general_unicorn(problem_of(families.pigeonhole(5)), None) is None
    assert run.checks["Expansion Rule"] == run.checks["Lemma 8.7"] == run.stats["backtracks"]
    assert run.stats["backtracks"] > 300


def test_the_resolvents_still_check_after_the_checker_frees_memory(monkeypatch):
    monkeypatch.setattr(source := interpreted(Resolvents), "is_crowded", lambda _: True)
    contracts = interpreted(GeneralContracts)
    monkeypatch.setitem(contracts.__init__.__globals__, "Resolvents", source)
    search = interpreted(general_unicorn)
    monkeypatch.setitem(search.__globals__, "GeneralContracts", contracts)
    with running() as run:
        assert search(problem_of(families.pigeonhole(3)), None) is None
    assert run.checks["Lemma 8.7"] > 10
