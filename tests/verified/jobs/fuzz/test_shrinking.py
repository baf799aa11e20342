import itertools
import pickle
import random

import pytest

from hyperunit.jobs.fuzz.formulas.cases import is_within
from hyperunit.jobs.fuzz.judging import Fault, expected
from hyperunit.jobs.fuzz.shrinker import HANG_COST, Shrink
from hyperunit_proofs.cases.formulas.case import Case
from hyperunit_proofs.cases.shrinker import BUDGET

CRASH = Fault("crash", "SAT", "KeyError", "solver")
HANG = Fault("time-out", "SAT", "no answer", "solver")


def random_case(clauses, variables=40):
    rng = random.Random(1)
    rows = [rng.sample(range(1, variables + 1), 3) for _ in range(clauses)]
    return Case(tuple(tuple(rng.choice((v, -v)) for v in row) for row in rows), variables)


def shrunk(case, fails, fault=CRASH, only=None):
    asked = []

    def faults(candidate):
        asked.append(candidate)
        return [fault] if fails(candidate) else []

    shrink = Shrink(case, fault, only)
    shrink.advance(faults, lambda: False)
    assert shrink.done
    assert fails(shrink.case)
    return shrink.case, asked


def test_clauses_literals_and_variables_go_and_the_rest_is_renumbered():
    case, asked = shrunk(random_case(1000), lambda c: any(len(row) > 1 for row in c.clauses))
    assert ([sorted(map(abs, row)) for row in case.clauses], case.variables) == ([[1, 2]], 2)
    assert len(asked) < 100  # Far fewer than one for each clause.


def test_it_gets_below_a_minimal_unsatisfiable_core():
    case, _ = shrunk(random_case(150, 12), lambda c: all(c.clauses) and expected(c) is False)
    assert sorted(case.clauses) == [(-1,), (1,)]


def test_a_gap_that_the_fault_needs_is_as_narrow_as_it_can_be():
    case, _ = shrunk(random_case(50), lambda c: any(abs(x) > 16 for r in c.clauses for x in r))
    assert ([abs(x) for row in case.clauses for x in row], case.variables) == ([17], 17)


@pytest.mark.parametrize("other", [HANG, Fault("crash", "SAT", "IndexError", "solver")])
def test_another_fault_does_not_take_over(other):
    shrink = Shrink(random_case(16), CRASH)
    shrink.advance(lambda case: [CRASH if len(case.clauses) >= 2 else other], lambda: False)
    assert (len(shrink.case.clauses), shrink.fault) == (2, CRASH)


@pytest.mark.parametrize("only", ["horn", "3-cnf"])
def test_every_question_stays_in_the_class(only):
    start = Case(tuple((v, -v - 1, -v - 2) for v in range(1, 12)), 13)
    case, asked = shrunk(start, lambda c: len(c.clauses) > 3, only=only)
    assert len(case.clauses) == 4
    assert all(is_within(candidate, only) for candidate in asked)


def test_hangs_are_few_even_if_much_is_left_to_gain():
    def hangs(case):
        return len(case.clauses) >= 200

    _, asked = shrunk(random_case(300), hangs, HANG)
    assert sum(map(hangs, asked)) <= BUDGET // HANG_COST + 1


def test_pausing_and_travelling_change_nothing():
    def fails(case):
        return len(case.clauses) > 4 and sum(map(sum, case.clauses)) % 3 != 1

    start = next(case for case in map(random_case, range(30, 40)) if fails(case))
    shrink, pauses = Shrink(start, CRASH), itertools.cycle([False, False, False, True])
    while not shrink.done:
        shrink.advance(lambda case: [CRASH] * fails(case), lambda: next(pauses))
        shrink = pickle.loads(pickle.dumps(shrink))
    assert shrink.case == shrunk(start, fails)[0]
