import pytest

from hyperunit.testing import assert_in_class
from support.judges.classes import FORMULA_3_6


def test_a_member_passes():
    assert assert_in_class(FORMULA_3_6, "uc", "pc", inputs=[1, 2]).inputs == (1, 2)


def test_a_failure_shows_the_witness():
    with pytest.raises(AssertionError, match=r"not in uc\. Under .* --assume '-3 -4 -5 -6'"):
        assert_in_class(FORMULA_3_6, "uc:2", "uc")


def test_an_undecided_class_fails():
    with pytest.raises(AssertionError, match="not known to be in pc"):
        assert_in_class([[1]], "pc", timeout=0)
