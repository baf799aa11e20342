from hyperunit_reference.vlcek.assignments import assignments, shortest_first
from hyperunit_reference.vlcek.implicates import (
    canonical_obstacle,
    each_prime_implicate,
    implicates,
    irredundant_obstacle,
    is_canonical,
    is_implicate,
    prime_implicates,
    prime_obstacle,
)
from hyperunit_reference.vlcek.witnesses import MissingImplicate, NotPrime, OffendingClause
from support.formulas import formula, variables_of
from support.judges.classes import FORMULA_3_6, borderline, entails, partial_assignments


def test_both_enumerations_give_every_assignment_once():
    listed = list(shortest_first(frozenset({2, 5, 7})))
    assert set(listed) == assignments(frozenset({2, 5, 7})) == set(partial_assignments([2, 5, 7]))
    assert [len(a) for a in listed] == [0] + [1] * 6 + [2] * 12 + [3] * 8


def test_implicates_agree_with_the_truth_table():
    for f in borderline(40, seed=1, most=4):
        implied = {c for c in partial_assignments(variables_of(f)) if entails(f, c)}
        primes = frozenset(c for c in implied if not any(d < c for d in implied))
        assert implicates(f) == implied
        assert prime_implicates(f) == set(each_prime_implicate(f)) == primes
        assert is_canonical(f) == (canonical_obstacle(f) is None) == (f == primes)
        assert (prime_obstacle(f) is None) == (f <= primes)
        assert (irredundant_obstacle(f) is None) == (not any(entails(f - {c}, c) for c in f))
        assert is_canonical(primes) and canonical_obstacle(primes) is None


def test_a_tautology_is_no_implicate():
    assert not is_implicate(frozenset({1, -1}), formula([1]))


def test_example_4():
    same = formula([1, -2], [-1, 2])
    f1, f2, f3 = same | formula([1, 3]), same | formula([1, 3], [2, 3]), same | formula([1, 2, 3])
    assert prime_implicates(f1) == prime_implicates(f2) == prime_implicates(f3) == f2
    assert canonical_obstacle(f1) == MissingImplicate(frozenset({2, 3}))
    assert irredundant_obstacle(f2) == OffendingClause(frozenset({1, 3}))
    assert prime_obstacle(f3) == NotPrime(frozenset({1, 2, 3}), frozenset({2, 3}))


def test_the_other_prime_implicates_of_formula_3_6_are_the_list_3_7():
    others = formula([1, 3, 4], [2, 3, 5], [-2, 4, 6], [-1, 5, 6], [3, 4, 5, 6])
    assert prime_implicates(FORMULA_3_6) == FORMULA_3_6 | others
