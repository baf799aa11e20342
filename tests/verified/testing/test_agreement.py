import pytest
from hypothesis import given, settings
from pysat.solvers import Minisat22

import hyperunit
from hyperunit import InputError
from hyperunit.testing import agreement, assert_agrees_with_z3, formulas


def minisat(clauses):
    with Minisat22() as solver:
        for clause in clauses:
            solver.add_clause(clause)
        return solver.get_model() if solver.solve() else None


def test_a_sound_solver_passes_on_as_many_cases_as_were_asked_for():
    def run(seed):
        seen = []
        assert_agrees_with_z3(lambda f: seen.append(f) or minisat(f), cases=40, seed=seed)
        return seen

    assert len(run(1)) == 40
    assert run(1) == run(1) != run(2)


@settings(max_examples=20)
@given(formulas())
def test_it_works_inside_a_property(clauses):
    assert_agrees_with_z3(hyperunit.solve, clauses)


def test_a_failure_is_shrunk():
    with pytest.raises(AssertionError, match=r"expected UNSAT; observed SAT\nclauses: \[\[\]\]"):
        assert_agrees_with_z3(lambda f: minisat([clause for clause in f if clause]))


@pytest.mark.deep
def test_the_default_formulas_need_search():
    with pytest.raises(AssertionError, match="wrong-verdict"):
        assert_agrees_with_z3(lambda f: not hyperunit.propagate(f).conflict)


@pytest.mark.parametrize(
    ("value", "kind"),
    [(None, "wrong-verdict"), ([-1], "invalid-model"), ("perhaps", "unreadable-output")],
)
def test_each_kind_of_fault_is_named(value, kind):
    with pytest.raises(AssertionError, match=kind):
        assert_agrees_with_z3(lambda _: value, [[1]])


def test_a_solver_that_empties_its_argument_is_judged_on_the_original():
    clauses = [[1], [-1]]
    with pytest.raises(AssertionError, match="wrong-verdict"):
        assert_agrees_with_z3(lambda f: f.clear() or True, clauses)
    assert clauses == [[1], [-1]]


def test_no_clauses_is_one_formula():
    seen = []
    assert_agrees_with_z3(lambda f: seen.append(f) or True, [])
    assert seen == [[]]


def test_an_exception_passes_through():
    with pytest.raises(IndexError):
        assert_agrees_with_z3(lambda f: f[0])


def test_unknown_passes_only_on_request():
    def slur(clauses):
        return hyperunit.solve(clauses, algorithm="slur")

    trap = [[1, 2], [1, -2], [-1, 2], [-1, -2], [1, 3]]
    trap = [[*clause, sign * 4] for clause in trap for sign in (1, -1)]
    assert_agrees_with_z3(slur, trap, allow_unknown=True)
    with pytest.raises(AssertionError, match="UNKNOWN"):
        assert_agrees_with_z3(slur, trap)


def test_without_a_verdict_from_z3_only_a_model_passes(monkeypatch):
    monkeypatch.setattr(agreement, "expected", lambda _: None)
    assert_agrees_with_z3(minisat, [[1]])
    with pytest.raises(AssertionError, match="not confirmed"):
        assert_agrees_with_z3(lambda _: True, [[1]])


@pytest.mark.parametrize(
    "arguments", [{"solver": "minisat"}, {"clauses": [[0]]}, {"clauses": "horn"}, {"cases": 0}]
)
def test_bad_arguments_are_refused(arguments):
    with pytest.raises(InputError, match="expected"):
        assert_agrees_with_z3(**{"solver": minisat, **arguments})
