"""The compiled SLUR and 2-CNF solvers."""

import pytest
from hypothesis import given

from hyperunit.engine.vlcek.slur import slur, two_cnf
from hyperunit_reference.runtime.giving_up import GiveUp
from hyperunit_reference.vlcek.generalised import refutes
from support.engine import (
    answer,
    assumption_lists,
    counts,
    interpreted,
    problem_of,
    proper,
    seeds,
    units,
)
from support.formulas import all_n_clauses, clause_lists, truth_table_satisfiable
from support.mutation import Fault, contract_tripped, mutant


@given(clause_lists(), assumption_lists(), seeds())
def test_slur_answers_unsatisfiable_just_when_propagation_does(clauses, assumptions, seed):
    refuted = refutes(proper(clauses + units(assumptions)), 1)
    try:
        assert (answer(slur, clauses, assumptions, seed) is None) == refuted
    except GiveUp:
        assert not refuted


@given(clause_lists(9), seeds())
def test_slur_never_gives_up_on_a_renamed_horn_formula(clauses, seed):
    horn = [[l if l == max(c) else -abs(l) for l in c] for c in clauses[::2]]
    renamed = [[-l if abs(l) % 2 else l for l in c] for c in horn]
    assert (answer(slur, renamed, (), seed) is not None) == truth_table_satisfiable(renamed)


def test_giving_up_names_the_users_variable():
    with pytest.raises(GiveUp, match="both values of variable 70000 lead to a conflict"):
        answer(slur, [[l * 70000 for l in clause] for clause in all_n_clauses(2)])


@given(clause_lists(8), assumption_lists(), seeds())
def test_two_cnf_agrees_with_the_truth_table(clauses, assumptions, seed):
    clauses = [c[:2] if proper([c]) else c for c in clauses if len(c) > 1][::2]
    expected = truth_table_satisfiable(clauses + units(assumptions))
    assert (answer(two_cnf, clauses, assumptions, seed) is not None) == expected


def test_two_cnf_proves_a_failure_that_it_meets_under_decisions():
    clauses = [[1, 2], [-2, 3], [4, 5], [4, -5], [-4, 6], [-4, -6]]
    assert answer(two_cnf, clauses) is None


def traps(n, sign):
    """One value of each of the first n variables walks a chain of n steps into a conflict."""
    chain = [[-v, v + 1] for v in range(n + 1, 2 * n)]
    return [[-sign * v, n + 1] for v in range(1, n + 1)] + chain + [[-2 * n, -n - 1]]


def long_search(n, sign):
    """One value of each of n variables searches a clause of n false literals, and fails."""
    a, b, padding = n + 1, n + 2, range(n + 3, 2 * n + 3)
    triggers = [[-sign * v, -a] for v in range(1, n + 1)]
    return [[a, b, *padding], [a, -b], *units(-v for v in padding), *triggers]


def growth(algorithm, family, sign):
    small, large = (counts(algorithm, family(n, sign))["work"] for n in (40, 160))
    return large / small


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(
    ("algorithm", "family"), [(slur, traps), (two_cnf, traps), (slur, long_search)]
)
def test_work_is_linear_on_traps(algorithm, family, sign):
    assert growth(algorithm, family, sign) < 6  # Linear is 4, and quadratic 16.


@pytest.mark.parametrize("family", [traps, long_search])
def test_without_interleaving_the_same_traps_are_quadratic(family):
    assert growth(mutant(interpreted(slur), "Final = 16", "Final = 1 << 40"), family, 1) > 10


@pytest.mark.parametrize(
    "fault",
    [
        Fault("F is a 2-CNF", arguments=(problem_of([[1, 2, 3]]), None)),
        Fault(
            "both values fail at level 0",
            ("return self._look_ahead(literal, _NO_BUDGET) == NONE", "return False"),
        ),
    ],
)
def test_contracts_trip(fault):
    assert (
        contract_tripped(interpreted(two_cnf), [(problem_of([[-1, 2], [-1, -2]]), None)], fault)
        == fault.trips
    )
