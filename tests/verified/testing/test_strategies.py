from statistics import mean

import pytest
from hypothesis import find, given, settings

from hyperunit import InputError, classify
from hyperunit.jobs.classify.names import PROFILE
from hyperunit.jobs.fuzz.judging import expected
from hyperunit.testing import assert_in_class, formulas
from hyperunit_proofs.cases.formulas.case import Case


def drawn(strategy, count):
    seen = []
    settings(max_examples=count)(given(strategy)(lambda clauses: seen.append(clauses)))()
    return seen


def satisfiable(clauses):
    return expected(Case(tuple(map(tuple, clauses)), 8))


@pytest.mark.parametrize("name", PROFILE)
def test_each_class_has_a_strategy_that_stays_in_it(name):
    seen = drawn(formulas(name), 15)
    assert max(map(len, seen)) >= 3
    for clauses in seen:
        assert_in_class(clauses, name)


def test_unrestricted_formulas_have_both_verdicts_and_leave_each_class():
    seen = drawn(formulas(), 150)
    assert 0.25 < mean(map(satisfiable, seen)) < 0.8
    for name in PROFILE:
        assert not all(classify(clauses, classes=[name]).classes[name] for clauses in seen), name


def test_the_limits_hold():
    seen = drawn(formulas(max_variables=2, max_clauses=5, max_length=1), 60)
    assert max(map(len, seen)) == 5
    assert {tuple(c) for clauses in seen for c in clauses} == {(), (1,), (-1,), (2,), (-2,)}
    assert max(len(c) for clauses in drawn(formulas("3-cnf"), 30) for c in clauses) == 3


@pytest.mark.deep
@pytest.mark.parametrize("name", [None, "horn", "renamable-horn", "2-cnf"])
def test_a_contradiction_shrinks_to_two_clauses(name):
    smallest = find(formulas(name), lambda f: all(f) and not satisfiable(f))
    assert sorted(map(len, smallest)) == [1, 1]


@pytest.mark.parametrize(
    "arguments",
    [
        {"only": "hron"},
        {"only": []},
        {"max_variables": 0},
        {"max_clauses": -1},
        {"max_length": "3"},
    ],
)
def test_bad_arguments_are_refused_at_once(arguments):
    with pytest.raises(InputError, match="expected"):
        formulas(**arguments)
