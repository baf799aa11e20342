"""The four SLUR algorithms never give a wrong verdict, and report their steps truthfully."""

import pytest
from hypothesis import given, settings

from hyperunit_reference.errors import OutOfTimeError
from hyperunit_reference.runtime.choosers import conventional
from hyperunit_reference.runtime.events import Backtrack, Conflict, Decision, Satisfied, Unit
from hyperunit_reference.runtime.giving_up import GiveUp
from hyperunit_reference.runtime.limits import time_limit
from hyperunit_reference.runtime.run import running
from hyperunit_reference.vlcek.lookahead.nested import slur_nested
from hyperunit_reference.vlcek.lookahead.slur import slur
from hyperunit_reference.vlcek.lookahead.star import slur_star
from hyperunit_reference.vlcek.lookahead.tuples import slur_tuple
from support.formulas import (
    all_n_clauses,
    choosers,
    formula,
    formulas,
    pigeonhole,
    satisfies,
    truth_table_satisfiable,
    z3_satisfiable,
)


def at_level(algorithm, k):
    return pytest.param(lambda x, choose: algorithm(x, k, choose), id=f"{algorithm.__name__}-{k}")


SOLVERS = [
    slur,
    *(at_level(algorithm, k) for algorithm in (slur_tuple, slur_star) for k in (1, 2, 3)),
    *(at_level(slur_nested, k) for k in (0, 1, 2)),
]


def replay(x, events):
    """The literals of the levels left open. Each step is checked against the truth table."""
    levels = [set()]
    for event in events:
        true = set().union(*levels)
        known = [*x, *([l] for l in true)]
        if isinstance(event, Decision | Unit | Conflict):
            assert event.formula == {c - {-l for l in true} for c in x if not c & true}
        if isinstance(event, Decision):
            levels.append(set(event.literals))
        elif isinstance(event, Unit):
            assert not truth_table_satisfiable([*known, [-l for l in event.literals]])
            levels[-1] |= event.literals
        elif isinstance(event, Satisfied):
            assert satisfies(true, x)
        else:
            assert not truth_table_satisfiable(known)
            if isinstance(event, Backtrack):
                levels.pop()
                assert levels
    return set().union(*levels)


@pytest.mark.parametrize("solve", SOLVERS)
@settings(max_examples=30)
@given(formulas(5), choosers())
def test_answers_are_right_and_steps_are_true(solve, x, choose):
    events = []
    try:
        with running(events.append):
            model = solve(x, choose)
    except GiveUp:
        assert not truth_table_satisfiable([*x, *([l] for l in replay(x, events))])
        return
    reached = replay(x, events)
    assert (model is not None) == truth_table_satisfiable(x) == z3_satisfiable(x)
    if model is not None:
        assert satisfies(model, x)
        assert (reached, events[-1]) == (model, Satisfied())


@pytest.mark.parametrize("solve", SOLVERS)
def test_the_empty_formula_and_the_empty_clause(solve):
    assert solve(formula(), conventional) == frozenset()
    assert solve(formula([]), conventional) is None
    assert solve(formula([], [1, 2]), conventional) is None


@pytest.mark.parametrize("solve", SOLVERS)
def test_giving_up_says_why(solve):
    with pytest.raises(GiveUp, match="to a conflict"):
        solve(all_n_clauses(5), conventional)


def test_slur_leaves_the_branch_with_the_conflict():
    assert slur(formula([-1, 2], [-1, -2]), conventional) == {-1}


@pytest.mark.parametrize("algorithm", [slur_tuple, slur_star])
def test_a_round_may_be_deeper_than_the_stack(algorithm):
    x = formula(*([2 * y, 2 * y + 1] for y in range(1, 301)))
    with running(contracts=False):
        assert satisfies(algorithm(x, 10**9, conventional), x)


@pytest.mark.parametrize("algorithm", [slur_tuple, slur_star, slur_nested])
def test_the_time_limit_ends_a_long_round(algorithm):
    with pytest.raises(OutOfTimeError), time_limit(0.05), running(contracts=False):
        algorithm(pigeonhole(10), 200, conventional)
