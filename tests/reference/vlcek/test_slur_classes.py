"""The SLUR classes: they agree with all runs of the algorithms, and with the thesis's examples."""

import random
from functools import partial
from itertools import product

import pytest

from hyperunit_reference.errors import OutOfTimeError
from hyperunit_reference.runtime.choosers import every_run
from hyperunit_reference.runtime.events import Backtrack, Decision, Unit
from hyperunit_reference.runtime.giving_up import GiveUp
from hyperunit_reference.runtime.limits import time_limit
from hyperunit_reference.runtime.run import running
from hyperunit_reference.vlcek.classes import canon_obstacle
from hyperunit_reference.vlcek.depth import in_canon
from hyperunit_reference.vlcek.hardness import in_uc, uc_obstacle
from hyperunit_reference.vlcek.lookahead.classes import in_nested, in_slur, in_star, in_tuple
from hyperunit_reference.vlcek.lookahead.nested import slur_nested
from hyperunit_reference.vlcek.lookahead.slur import slur
from hyperunit_reference.vlcek.lookahead.star import slur_star
from hyperunit_reference.vlcek.lookahead.tuples import slur_tuple
from hyperunit_reference.vlcek.slur_classes import (
    slur_nested_obstacle,
    slur_obstacle,
    slur_star_obstacle,
    slur_tuple_obstacle,
)
from support.formulas import all_n_clauses, formula, pigeonhole

X, Y, A, B, C, D = range(1, 7)
FORMULA_3_6 = formula([X, Y, A], [X, -Y, B], [-X, Y, C], [-X, -Y, D])
CLAUSES_3_7 = [[X, A, B], [Y, A, C], [-Y, B, D], [-X, C, D], [A, B, C, D]]
EXAMPLE_40 = formula([X, -Y], [-X, Y], *([X, Y, a, b] for a in (A, -A) for b in (B, -B)))

CLASSES = [
    pytest.param(slur, slur_obstacle, (), id="slur"),
    *(
        pytest.param(algorithm, obstacle, (k,), id=f"{algorithm.__name__}-{k}")
        for algorithm, obstacle, ks in [
            (slur_tuple, slur_tuple_obstacle, (1, 2)),
            (slur_star, slur_star_obstacle, (1, 2)),
            (slur_nested, slur_nested_obstacle, (0, 1, 2)),
        ]
        for k in ks
    ),
]


def levels_with(f, obstacle, most):
    return [k for k in range(1, most + 1) if obstacle(f, k) is None]


def gives_up_at(solve, choose):
    """The assignment at which the run gives up, read from its events. None if it answers."""
    events, levels = [], [frozenset()]
    try:
        with running(events.append, contracts=False):
            solve(choose)
    except GiveUp:
        for event in events:
            if isinstance(event, Decision):
                levels.append(event.literals)
            elif isinstance(event, Unit):
                levels[-1] |= event.literals
            elif isinstance(event, Backtrack):
                levels.pop()
        return frozenset().union(*levels)
    return None


def small_formulas(count):
    rng = random.Random(3)
    yield from (formula(), formula([]), all_n_clauses(2), all_n_clauses(3), EXAMPLE_40)
    yield formula(*all_n_clauses(3), [4])
    for _ in range(count):
        widths = rng.choices((1, 2, 3, 4), (1, 6, 20, 6), k=rng.randint(2, 12))
        yield formula(*([rng.choice((y, -y)) for y in rng.sample(range(1, 5), w)] for w in widths))


@pytest.mark.parametrize("count", [8, pytest.param(50, marks=pytest.mark.deep)])
@pytest.mark.parametrize(("algorithm", "obstacle", "level"), CLASSES)
def test_an_obstacle_is_where_some_run_gives_up(algorithm, obstacle, level, count):
    verdicts = set()
    for f in [*small_formulas(count), all_n_clauses(4)]:
        ends = every_run(partial(gives_up_at, partial(algorithm, f, *level)))
        found = obstacle(f, *level)
        assert all(end is None for end in ends) if found is None else found in ends, f
        verdicts.add(found is None)
    assert verdicts == {True, False}


def test_formula_3_6_is_not_slur():
    assert slur_obstacle(FORMULA_3_6) == {-A, -B, -C, -D}
    assert levels_with(FORMULA_3_6, slur_nested_obstacle, 3) == [2, 3]


@pytest.mark.parametrize("clause", CLAUSES_3_7)
def test_any_clause_of_3_7_makes_formula_3_6_slur(clause):
    assert slur_obstacle(FORMULA_3_6 | formula(clause)) is None


@pytest.mark.parametrize("obstacle", [slur_tuple_obstacle, slur_star_obstacle])
def test_the_levels_are_not_nested(obstacle):
    assert levels_with(FORMULA_3_6, obstacle, 6) == [3, 5, 6]


def test_a_formula_in_slur_star_2_and_not_in_slur_star_3():
    f = formula([-2, -5, 6], [-2, -4, -6], [1, 2, -3], [2, 3])
    assert levels_with(f, slur_star_obstacle, 3) == [2]


def test_example_36_is_slur():
    assert slur_obstacle(formula([X], [-X, Y], [-Y, -X])) is None


def test_example_40_separates_the_hierarchies():
    assert slur_tuple_obstacle(EXAMPLE_40, 2) == {-X, -Y}
    assert slur_star_obstacle(EXAMPLE_40, 2) is None


def test_only_the_hierarchies_refute_in_the_first_round():
    f = all_n_clauses(2)
    assert slur_obstacle(f) == slur_nested_obstacle(f, 1) == frozenset()
    assert slur_tuple_obstacle(f, 1) is None
    assert slur_star_obstacle(f, 1) is None


def test_a_sign_that_does_not_occur_can_be_chosen():
    f = formula([2, 3], [2, -3], [-2, 3], [1, -2, -3])
    assert slur_obstacle(f) == slur_nested_obstacle(f, 1) == {-1}


def test_lemma_21_deleting_or_complementing_leaves_the_class():
    rest = [[X, -Y], [-X, Y], [-X, -Y]]
    assert slur_obstacle(formula([A], [A, X, Y], *rest)) is None
    for changed in ([[A, X, Y]], [[A], [X, Y]], [[-A], [A, X, Y]], [[A], [-A, X, Y]]):
        assert slur_obstacle(formula(*changed, *rest)) is not None


@pytest.mark.parametrize(
    "obstacle", [slur_tuple_obstacle, slur_star_obstacle, slur_nested_obstacle]
)
def test_the_time_limit_ends_the_search(obstacle):
    with pytest.raises(OutOfTimeError), time_limit(0.05):
        obstacle(pigeonhole(10), 200)


@pytest.mark.parametrize(
    ("is_member", "obstacle", "levels"),
    [
        (in_slur, slur_obstacle, [()]),
        (in_tuple, slur_tuple_obstacle, [(1,), (2,), (3,)]),
        (in_star, slur_star_obstacle, [(1,), (2,), (3,)]),
        (in_nested, slur_nested_obstacle, [(0,), (1,), (2,)]),
        (in_uc, uc_obstacle, [(0,), (1,), (2,)]),
        (in_canon, canon_obstacle, [(0,), (1,), (2,)]),
    ],
)
def test_each_decider_agrees_with_the_definition_that_the_theorems_use(is_member, obstacle, levels):
    answers = set()
    with running(contracts=False):
        for f, level in product(small_formulas(12), levels):
            answers.add(member := is_member(f, *level))
            assert member == (obstacle(f, *level) is None), (f, level)
    assert answers == {True, False}
