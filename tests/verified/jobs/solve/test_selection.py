import pytest

from hyperunit import InputError, solve
from hyperunit.jobs.solve.selection import engine_name
from support.formulas import pigeonhole

FAST = engine_name(on_reference=False)
CLASHING_TWICE = [[1, 2, 3], [-1, -2, 3], [1, -2, -3], [-1, 2, -3]]


@pytest.mark.parametrize(
    ("clauses", "chosen"),
    [
        ([[1], [-1, 2], [-1, -2, 3], [4, 5, -4]], "horn"),
        ([[1, 2], [-1, 2], [-2, 1], [-1, -2]], "2-cnf"),
        ([[1, 2, 3], [-1, 2, 3]], "renamable-horn"),
        (CLASHING_TWICE, "unicorn"),
        (pigeonhole(3), "cdcl"),
    ],
)
def test_auto_says_which_method_fits(clauses, chosen):
    result = solve(clauses)
    assert (result.algorithm, result.engine, result.z3) == (chosen, FAST, "agrees")


def test_auto_does_not_spend_long_on_resolution_freeness():
    dense = [[*CLASHING_TWICE[n % 4], n + 4] for n in range(1200)]
    assert solve(dense, z3=False).algorithm == "cdcl"
    assert solve(dense, z3=False, algorithm="unicorn").status == "SAT"


@pytest.mark.parametrize(
    ("size", "options", "engine"),
    [
        (1000, {"algorithm": "horn"}, "reference"),
        (1001, {"algorithm": "horn"}, FAST),
        (1001, {"algorithm": "horn", "trace": True}, "reference"),
        (1001, {"algorithm": "cier"}, "reference"),
        (1, {"algorithm": "2-cnf"}, "reference"),
        (1, {"engine": "reference"}, "reference"),
    ],
)
def test_the_engine_follows_the_size(size, options, engine):
    assert solve([[-1] * size], **options).engine == engine


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"engine": "steam"}, "unknown engine 'steam'"),
        ({"algorithm": "er", "engine": "compiled"}, "er does not run on the compiled engine"),
        ({"algorithm": "cdcl", "engine": "compiled", "trace": True}, "has no trace"),
        ({"proof": "p.txt"}, "lrat"),
        ({"proof": "no/such/folder/p.lrat"}, "cannot write"),
        ({"proof": "p.lrat", "core": "p.lrat"}, "another output"),
    ],
)
def test_what_cannot_be_done_is_refused_before_a_clause_is_read(options, message):
    with pytest.raises(InputError, match=message):
        solve((pytest.fail("read") for _ in range(1)), **options)


def test_a_huge_variable_number_costs_nothing():
    result = solve([[99_999_999, 5], [-5], [-99_999_999, 7, 7]])
    assert (result.status, result.z3) == ("SAT", "agrees")
    assert 99_999_999 in result._model
