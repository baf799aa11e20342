"""The compiled DPLL against the truth table, with every proof replayed."""

import pytest
from hypothesis import given

from hyperunit.engine.vlcek.dpll import dpll
from hyperunit_reference.errors import OutOfTimeError
from hyperunit_reference.runtime.limits import time_limit
from support.engine import answer, assumption_lists, counts, problem_of, seeds, units
from support.formulas import all_n_clauses, clause_lists, pigeonhole, truth_table_satisfiable


@given(clause_lists(8), assumption_lists(), seeds())
def test_agrees_with_the_truth_table(clauses, assumptions, seed):
    expected = truth_table_satisfiable(clauses + units(assumptions))
    assert (answer(dpll, clauses, assumptions, seed) is not None) == expected


def test_refutes_the_pigeonhole_formula():
    assert answer(dpll, list(pigeonhole(5))) is None


def test_does_not_branch_on_variables_that_are_unused_or_only_in_true_clauses():
    clauses = [[1], list(range(1, 30))] + [[l * 100 for l in c] for c in all_n_clauses(3)]
    stats = counts(dpll, clauses)
    assert (stats["decisions"], stats["conflicts"], stats["backtracks"]) == (6, 4, 6)


def test_a_deep_descent_is_linear():
    clauses = [[v, v + 1] for v in range(1, 6000, 2)]
    stats = counts(dpll, clauses)
    assert stats["decisions"] == len(clauses)
    assert stats["work"] < 12 * len(clauses)


def test_a_time_limit_ends_a_hard_search():
    with pytest.raises(OutOfTimeError), time_limit(0.05):
        dpll(problem_of(pigeonhole(14)), None)
