"""Kusper's worked examples, step for step. The variables a to e are 1 to 5."""

import pytest

from hyperunit_reference.kusper.general import general_unicorn
from hyperunit_reference.kusper.recursive import general_unicorn_recursive
from hyperunit_reference.kusper.unicorn import unicorn
from hyperunit_reference.kusper.vocabulary import lucky_negation, resolution_mate
from hyperunit_reference.logic.clauses import EMPTY, propagate, resolvent
from hyperunit_reference.runtime.choosers import conventional
from hyperunit_reference.runtime.events import Backtrack, Conflict, Satisfied, SubModel
from hyperunit_reference.runtime.run import running
from support.formulas import all_n_clauses, formula

a, b, c, d, e = 1, 2, 3, 4, 5


def recursive(x, choose):
    return general_unicorn_recursive(x, EMPTY, choose)


def steps(algorithm, x):
    events = []
    with running(events.append):
        return algorithm(x, conventional), events


@pytest.mark.parametrize(
    ("literal", "mate", "rest", "lucky"),
    [
        (a, {-a, -b, -c}, {-b, -c}, {a, b, c}),
        (-b, {a, b, -c}, {a, -c}, {-a, -b, c}),
        (-c, {a, -b, c}, {a, -b}, {-a, b, -c}),
    ],
)
def test_example_3_4(literal, mate, rest, lucky):
    clause = frozenset({a, -b, -c})
    assert resolution_mate(clause, literal) == mate
    assert resolvent(clause, frozenset(mate)) == rest
    assert lucky_negation(clause, literal) == lucky


@pytest.mark.parametrize("algorithm", [unicorn, general_unicorn, recursive])
def test_example_6_1(algorithm):
    x = formula([a, b, c], [b, c, d, -e], [a, -b, -c, d], [c, -d, e])
    model, events = steps(algorithm, x)
    assert events == [
        SubModel(x, {a, b, c}, {a, -b, -c}),
        SubModel(formula([d, -e], [-d, e]), {d, -e}, {d, e}),
        Satisfied(),
    ]
    assert model == {a, -b, -c, d, e}


@pytest.mark.parametrize("algorithm", [general_unicorn, recursive])
def test_example_10_2(algorithm):
    x = formula([a], [b])
    model, events = steps(algorithm, x)
    assert events == [SubModel(x, {a}, {a}), SubModel(formula([b]), {b}, {b}), Satisfied()]
    assert model == {a, b}


@pytest.mark.parametrize(
    ("algorithm", "kept"), [(general_unicorn, formula([b])), (recursive, formula())]
)
def test_example_10_3(algorithm, kept):
    """Algorithm 9.1 adds the resolvent to S; the recursive form keeps it in B alone."""
    x = formula([a, b], [a, -b], [-a, b], [-a, -b])
    model, events = steps(algorithm, x)
    assert events == [
        SubModel(x, {a, b}, {a, -b}),
        Conflict(formula([])),
        Backtrack({b}),
        SubModel(x | kept, {b}, {b}),
        SubModel(formula([a], [-a]), {a}, {a}),
        Conflict(formula([])),
        Backtrack(EMPTY),
        Backtrack(EMPTY),
    ]
    assert model is None


@pytest.mark.parametrize("algorithm", [general_unicorn, recursive])
@pytest.mark.parametrize("n", range(1, 9))
def test_all_n_clauses_take_one_propagation_fewer_than_there_are_clauses(algorithm, n):
    with running() as run:
        assert algorithm(all_n_clauses(n), conventional) is None
    assert run.stats["propagations"] == 2**n - 1
    assert run.checks["Expansion Rule"] == run.checks["Lemma 8.7"] == 2**n - 1


@pytest.mark.parametrize("n", range(1, 6))
def test_the_first_level_of_all_n_clauses_leaves_ever_more_variables(n):
    cc, events = all_n_clauses(n), []
    with running(events.append, contracts=False):
        general_unicorn(cc, conventional)
    first = [e for e in events if isinstance(e, SubModel) and cc <= e.formula]
    assert [propagate(e.formula, e.literals) for e in first] == list(map(all_n_clauses, range(n)))
