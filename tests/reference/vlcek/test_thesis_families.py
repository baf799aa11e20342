from itertools import combinations, product

import pytest

from hyperunit_reference.logic.clauses import EMPTY, length, variables
from hyperunit_reference.runtime.choosers import conventional
from hyperunit_reference.vlcek import families
from hyperunit_reference.vlcek.depth import resolution_depth
from hyperunit_reference.vlcek.families import CLAUSES_3_7, FORMULA_3_6
from hyperunit_reference.vlcek.matching import MatchingProblem, construction_25, has_matching
from hyperunit_reference.vlcek.slur_classes import (
    slur_obstacle,
    slur_star_obstacle,
    slur_tuple_obstacle,
)
from hyperunit_reference.vlcek.solvers.resolution import canonical
from support.formulas import all_n_clauses, formula, truth_table_satisfiable


def levels(obstacle, f):
    """The levels that hold F, up to its number of variables."""
    return [k for k in range(1, len(variables(f)) + 1) if obstacle(f, k) is None]


def problems(q, w):
    triples = product(range(1, q + 1), repeat=3)
    return [MatchingProblem(q, chosen) for chosen in combinations(triples, w)]


def test_matchings():
    assert sum(map(has_matching, problems(2, 2))) == 4
    assert sum(map(has_matching, problems(2, 4))) == 70 - 2**4


def test_construction_25_literally():
    f = construction_25(MatchingProblem(2, ((1, 1, 2), (2, 1, 1))))
    d = [1, -2, 5, -6, 11, -12], [2, -3, -5, 6, -9, 10]
    assert f == formula(*d, [3, 1], [-1, 4], [-4, -1])


@pytest.mark.parametrize(
    ("q", "w", "stride"),
    [(1, 0, 1), (1, 1, 1), (2, 1, 1), (2, 2, 6), pytest.param(2, 2, 1, marks=pytest.mark.deep)],
)
def test_construction_25_is_slur_exactly_without_a_matching(q, w, stride):
    for problem in problems(q, w)[::stride]:
        is_slur = slur_obstacle(construction_25(problem)) is None
        assert is_slur != has_matching(problem), problem


def test_construction_25_is_satisfiable_even_with_a_matching():
    """The text before the construction says that a matching makes it unsatisfiable."""
    problem = MatchingProblem(1, ((1, 1, 1),))
    assert has_matching(problem)
    assert truth_table_satisfiable(construction_25(problem))


def test_formula_3_6():
    assert canonical(FORMULA_3_6, conventional) == FORMULA_3_6 | CLAUSES_3_7
    assert sorted(resolution_depth(FORMULA_3_6, c) for c in CLAUSES_3_7) == [1, 1, 1, 1, 2]
    assert slur_obstacle(FORMULA_3_6) is not None
    assert all(slur_obstacle(FORMULA_3_6 | {c}) is None for c in CLAUSES_3_7)
    assert levels(slur_tuple_obstacle, FORMULA_3_6) == [3, 5, 6]
    assert levels(slur_star_obstacle, FORMULA_3_6) == [3, 5, 6]


@pytest.mark.parametrize("n", [1, 2, 3])
def test_example_9(n):
    assert families.example_9(n) == all_n_clauses(n)
    assert canonical(families.example_9(n), conventional) == {EMPTY}


@pytest.mark.parametrize("n", [1, 2, 3, 4])
def test_example_11(n):
    f = families.example_11(n)
    primes = canonical(f, conventional)
    # At n = 1 the unit clause ¬y absorbs the binary one, so the thesis's count needs n ≥ 2.
    expected = (2, 2) if n == 1 else (2**n + n, 2 * n + n * 2**n)
    assert (length(f), len(primes), length(primes)) == (3 * n, *expected)


@pytest.mark.parametrize("i", [1, 2, 3])
def test_lemmas_38_and_42(i):
    assert levels(slur_tuple_obstacle, families.lemma_38(i)) == [i + 1, i + 2]
    assert levels(slur_star_obstacle, families.lemma_42(i)) == [i + 1, i + 2]


@pytest.mark.parametrize("i", [2, 3, 4])
def test_lemma_43_separates_one_level_higher_than_stated(i):
    assert levels(slur_tuple_obstacle, families.lemma_43(i)) == [i + 1, i + 2]
    assert levels(slur_star_obstacle, families.lemma_43(i)) == list(range(2, i + 3))


def test_lemma_45_two_copies_are_in_canon_2_but_no_low_level():
    f = families.lemma_45(2)
    assert families.lemma_45(1) == FORMULA_3_6
    assert max(resolution_depth(f, c) for c in canonical(f, conventional)) == 2
    assert all(slur_star_obstacle(f, k) is not None for k in range(1, 9))


@pytest.mark.deep
def test_lemma_45_two_copies_first_appear_at_level_10():
    assert levels(slur_star_obstacle, families.lemma_45(2)) == [10, 11, 12]
