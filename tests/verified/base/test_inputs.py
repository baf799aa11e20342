import itertools
import tracemalloc

import pytest

from hyperunit import InputError
from hyperunit.base.cnf import as_cnf
from hyperunit.base.inputs import select_inputs

CNF = as_cnf([[1, -12]])


@pytest.mark.parametrize(
    ("inputs", "selected"),
    [
        ("1-3 12", (1, 2, 3, 12)),
        ("12,2-4, 3-3 1-2 0", (1, 2, 3, 4, 12)),
        (" ALL ", None),
        (None, None),
        ([], ()),
        ([3, 1, 3], (1, 3)),
        (range(2, 5), (2, 3, 4)),
        (range(5, 0, -2), (1, 3, 5)),
    ],
)
def test_selects(inputs, selected):
    assert select_inputs(inputs, CNF) == selected


@pytest.mark.parametrize(
    "inputs",
    [
        *("13", "0", "0-3", "5-2", "-1", "1-", "", "x", "all 1", "9" * 5000),
        *([-1], [10**5000], 3, b"1", itertools.count(1)),
    ],
    ids=itertools.count(),
)
def test_an_error_lists_what_is_allowed(inputs):
    with pytest.raises(InputError, match='expected "all", or variables from 1 to 12'):
        select_inputs(inputs, CNF)


@pytest.mark.parametrize("value", [True, 1.0, "1"])
def test_a_variable_is_a_whole_number(value):
    with pytest.raises(InputError, match="an input variable is"):
        select_inputs([value], CNF)


@pytest.mark.parametrize(
    "inputs", ["1-99999999999", "1-100000000 9-2", range(1, 10**30), range(1, 10**30, 2)]
)
def test_a_huge_range_is_refused_before_it_is_expanded(inputs):
    cnf = as_cnf([[100_000_000]])
    tracemalloc.start()
    try:
        with pytest.raises(InputError):
            select_inputs(inputs, cnf)
        assert tracemalloc.get_traced_memory()[1] < 100_000
    finally:
        tracemalloc.stop()
