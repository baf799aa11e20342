import pytest
from pysat.card import CardEnc

from hyperunit import InputError
from hyperunit.testing import assert_encodes


def at_most(bound):
    return CardEnc.atmost(list(range(1, 7)), bound)


def at_most_three(values):
    return sum(values) <= 3


def test_the_right_bound_passes_and_its_neighbours_fail():
    assert_encodes(at_most(3), "1-6", at_most_three)
    with pytest.raises(AssertionError, match=r"allow the inputs \[-1, -2, 3, 4, 5, 6\]"):
        assert_encodes(at_most(4), range(1, 7), at_most_three)
    with pytest.raises(AssertionError, match=r"rule out the inputs \[-1, -2, -3, 4, 5, 6\]"):
        assert_encodes(at_most(2), range(1, 7), at_most_three)


def test_the_values_come_in_the_order_of_the_inputs():
    assert_encodes([[-2, 1]], [2, 1], lambda values: values[0] <= values[1])
    with pytest.raises(AssertionError):
        assert_encodes([[-2, 1]], [1, 2], lambda values: values[0] <= values[1])


def test_an_input_need_not_occur():
    assert_encodes([], "1-3", at_most_three)


@pytest.mark.parametrize(
    ("inputs", "predicate", "words"),
    [
        ([1, 1], any, "each variable once"),
        ([0], any, "no variable"),
        (range(1, 10**9), any, "more than 22"),
        ([1], None, "expected a function"),
        ([1], lambda _: None, "returns None"),
    ],
)
def test_mistakes_are_refused(inputs, predicate, words):
    with pytest.raises(InputError, match=words):
        assert_encodes([[1]], inputs, predicate)
