"""The store, the trail and the watches, and that each part of their invariant can fail."""

from random import Random

import pytest
from hypothesis import given
from librt.vecs import vec
from mypy_extensions import i32

from hyperunit.engine.state.propagator import UNFINISHED, Propagator
from hyperunit.engine.state.store import DELETED, HEADER, ID, NONE, TAG, Store
from hyperunit.engine.state.trail import TRUE
from hyperunit.engine.state.vectors import filled, padded
from hyperunit.engine.state.watches import BOUNDS, END, START
from hyperunit_reference.errors import ContractError, OutOfTimeError
from hyperunit_reference.runtime.limits import time_limit
from hyperunit_reference.runtime.run import running
from support.engine import assumption_lists, problem_of, proper, seeds, units
from support.formulas import clause_lists


@pytest.mark.parametrize("size", [0, 1, 4095, 4096, 4098, 10_000])
def test_vectors_have_their_length(size):
    assert list(filled(7, size)) == [7] * size
    assert list(padded(vec[i32]([1, 2]), 7, size)) == [1, 2] + [7] * (size - 2)


def test_sparse_variables_are_renumbered_in_order():
    problem = problem_of([[100_000_000, -7]], [-9])
    assert problem.variables == 3
    codes = [problem.code(literal) for literal in (-7, 9, 100_000_000)]
    assert codes == [3, 4, 6]
    assert list(problem.names(vec[i32](codes))) == [-7, 9, 100_000_000]


@given(clause_lists(), assumption_lists(), seeds())
def test_the_store_drops_repeats_and_deletes_tautologies(clauses, assumptions, seed):
    clauses = [*clauses, list(range(1, 20)), [*range(1, 20), 3], [*range(1, 20), -3]]
    problem = problem_of(clauses, assumptions, seed)
    store, reference = Store(problem), 0
    for number, clause in enumerate(clauses + units(assumptions), 1):
        assert list(problem.names(store.literals(reference))) == list(dict.fromkeys(clause))
        assert store.arena[reference + ID] == number
        assert store.arena[reference + TAG] == (0 if proper([clause]) else DELETED)
        assert (reference >= store.assumptions_start) == (number > len(clauses))
        reference = store.after(reference)
    assert reference == len(store.arena)


def closure(clauses, true):
    """Unit propagation from its definition. None at a conflict."""
    while True:
        rests = [{l for l in c if -l not in true} for c in clauses if true.isdisjoint(c)]
        shortest = min(rests, key=len, default={1, 2})
        if len(shortest) != 1:
            return true if shortest else None
        true = true | shortest


@pytest.mark.parametrize("seed", range(30))
def test_a_random_walk_with_budgets_reaches_the_right_fixpoints(seed):
    rng = Random(seed)
    clauses = [
        [rng.choice((v, -v)) for v in rng.sample(range(1, 11), rng.choice((2, 3, 3, 5, 9)))]
        for _ in range(30)
    ]
    problem, decisions = problem_of(clauses), []
    with running():
        propagator = Propagator(problem)
        for _ in range(40):
            free = [
                l for l in range(2, 2 * problem.variables + 2) if propagator.trail.value(l) == 0
            ]
            if free:
                decisions.append(rng.choice(free))
                propagator.decide(decisions[-1])
            budget = 0
            while (outcome := propagator.propagate_within(budget)) == UNFINISHED:
                budget += 1
            propagator.check_state(at_fixpoint=outcome == NONE)
            found = (
                set(problem.names(propagator.trail.true_literals())) if outcome == NONE else None
            )
            assert found == closure(clauses, set(map(problem.name, decisions)))
            if outcome != NONE or not free:
                del decisions[rng.randrange(len(decisions)) :]
                propagator.trail.backtrack(len(decisions))


def test_a_budget_bounds_the_search_of_a_long_clause():
    propagator = Propagator(problem_of([list(range(1, 1001)), *units(range(-1000, -2))]))
    assert propagator.propagate() == NONE
    before = propagator.work
    propagator.decide(3)
    assert propagator.propagate_within(10) == UNFINISHED
    assert propagator.work - before <= 10
    assert propagator.propagate() == NONE
    assert propagator.trail.value(4) == TRUE


@pytest.mark.parametrize("size", [31, 32, 33, 80])
def test_a_clause_of_any_size_forces_its_last_literal(size):
    rng, propagator = Random(size), Propagator(problem_of([list(range(1, size + 1))]))
    for _ in range(5):
        last, *others = rng.sample(range(1, size + 1), size)
        for variable in others:
            assert propagator.trail.value(2 * last) == 0
            propagator.decide(2 * variable + 1)
            assert propagator.propagate() == NONE
        assert propagator.trail.value(2 * last) == TRUE
        propagator.trail.backtrack(0)


def test_the_invariant_is_checked_when_work_has_paid_for_it():
    with running() as run:
        propagator = Propagator(problem_of([[-1, 2], [-2, 3]]))
        for _ in range(2000):
            propagator.decide(2)
            propagator.propagate()
            propagator.trail.backtrack(0)
    assert 0 < run.checks["two watches a clause"] * len(propagator.store.arena) < propagator.work


def test_loading_and_propagating_see_the_time_limit():
    problem = problem_of([[-v, v + 1] for v in range(1, 20_000)] + [[1]])
    propagator = Propagator(problem)
    for work in (propagator.propagate, lambda: Store(problem)):
        with pytest.raises(OutOfTimeError), time_limit(1e-9):
            work()


def first_watch(propagator, literal):
    return propagator.watches.bounds[BOUNDS * literal + START]


# The clauses below are at references 0, 6 and 13, and the trail is 1, 2.
DAMAGE = {
    "wrong level": lambda propagator: (propagator.trail.levels, 2, 0),
    "repeats a variable": lambda propagator: (propagator.trail.literals, 1, 2),
    "does not force": lambda propagator: (propagator.trail.reasons, 2, 6),
    "not on the trail": lambda propagator: (propagator.trail.values, 10, TRUE),
    "wrong watch or blocker": lambda propagator: (
        propagator.watches.pool,
        first_watch(propagator, 6),
        6 << 32 | 2,
    ),
    "clause 2 has a wrong watch": lambda propagator: (propagator.store.arena, 6 + HEADER, 2),
    "lacks a watch": lambda propagator: (
        propagator.watches.bounds,
        BOUNDS * 6 + END,
        first_watch(propagator, 6),
    ),
    "after its deletion": lambda propagator: (propagator.store.arena, 13 + TAG, DELETED),
}


def sound_core():
    propagator = Propagator(problem_of([[-1, 2], [3, 4, 5], [-4, -5]]))
    propagator.decide(2)
    assert propagator.propagate() == NONE
    propagator.check_state(at_fixpoint=True)
    return propagator


@pytest.mark.parametrize("fault", DAMAGE)
def test_damage_to_the_state_is_named(fault):
    with running():
        propagator = sound_core()
        vector, place, value = DAMAGE[fault](propagator)
        vector[place] = value
        with pytest.raises(ContractError, match=fault):
            propagator.check_state(at_fixpoint=True)


def test_a_missed_unit_and_an_open_clause_are_named():
    with running():
        propagator = sound_core()
        with pytest.raises(ContractError, match="clause 2 has no true literal"):
            propagator.check_model()
        propagator.decide(8)
        propagator.check_state(at_fixpoint=False)
        with pytest.raises(ContractError, match="clause 3 is false or unit"):
            propagator.check_state(at_fixpoint=True)


def test_nothing_is_checked_with_contracts_off():
    with running(contracts=False) as run:
        sound_core().check_model()
    assert not run.checks
