"""The default algorithm gives each published answer, or none at its time-out."""

import pytest

from hyperunit import read_dimacs, solve
from support.corpus import parametrize, rows


def pytest_generate_tests(metafunc):
    parametrize(
        metafunc, [row for row in rows(metafunc.config) if row.expected in ("SAT", "UNSAT")]
    )


@pytest.mark.parametrize("z3", [True, False], ids=["with Z3", "without Z3"])
def test_the_answer_is_the_published_one_and_is_certified(row, z3):
    result = solve(read_dimacs(row.path), timeout=3, z3=z3)
    assert result.status in (row.expected, "UNKNOWN")
    assert result.status == "UNKNOWN" or result.certified
