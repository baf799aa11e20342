"""Arguments as Python callers really pass them."""

import numpy
import pytest
from hypothesis import HealthCheck, given, settings, strategies

import hyperunit
from hyperunit.testing import assert_agrees_with_z3, assert_in_class


def test_lists_declare_no_variables_so_an_input_may_be_in_no_clause():
    assert hyperunit.count([[1, 2]], inputs=[1, 2, 3]).count == 6
    assert assert_in_class([], "pc", inputs=[1, 2, 3]).inputs == (1, 2, 3)
    assert hyperunit.strengthen([[1, 2]], inputs="1-3").variables == 3
    with pytest.raises(hyperunit.InputError, match="name 3"):
        hyperunit.count([[1, 2]], inputs=[3], variables=2)


def test_none_is_no_assumptions():
    assert hyperunit.solve([[1]], assumptions=None).status == "SAT"
    assert hyperunit.check([[1]], [1], assumptions=None).valid
    assert hyperunit.count([[1]], assumptions=None).count == 1
    assert hyperunit.propagate([[1]], assumptions=None).literals == (1,)


@pytest.mark.parametrize("seconds", [numpy.int64(60), numpy.float32(60), 10**400])
def test_any_real_number_is_a_time(seconds):
    assert hyperunit.solve([[1]], timeout=seconds).status == "SAT"


def test_a_formula_object_may_declare_its_variables_by_a_method():
    class Formula(list):
        def number_of_variables(self):
            return 3

    assert hyperunit.count(Formula([[1, 2]])).count == 6


@settings(max_examples=3, suppress_health_check=[HealthCheck.too_slow])
@given(strategies.integers(0, 5))
def test_the_assertion_works_within_a_property_test(seed):
    assert_agrees_with_z3(hyperunit.solve, cases=2, seed=seed)
