import pytest
from hypothesis import given
from hypothesis import strategies as st

from hyperunit import CrossCheckError, InputError, propagate, read_dimacs
from support.command import hyperunit
from support.formulas import clause_lists, models, pigeonhole, variables_of

CHAIN = [[-1, 2], [-2, 3, 3, 4], [5, -5], [4, 3], [-2, -6], [2, 7]]


def test_what_is_left_keeps_its_order_and_loses_its_repeats():
    result = propagate(CHAIN, assumptions=[1])
    assert (result.conflict, result.literals, result.clauses) == (False, (1, 2, -6), ((3, 4),))
    assert result.z3 == "agrees"


@pytest.mark.parametrize(("level", "literals"), [(0, ()), (1, (3,)), (2, (1, 3)), (10**9, (1, 3))])
def test_levels(level, literals):
    assert propagate([[1, 2], [1, -2], [3]], level=level).literals == literals


def test_opposed_assumptions_are_a_conflict():
    result = propagate([], assumptions=[1, -1])
    assert (result.conflict, result.clauses) == (True, ((),))


@given(clause_lists(5), st.lists(st.integers(-4, 4).filter(bool), max_size=2), st.integers(0, 3))
def test_the_result_has_the_models_of_the_input(clauses, assumptions, level):
    result, fast = (
        propagate(clauses, assumptions=assumptions, level=level, engine=e)
        for e in ("reference", "compiled")
    )
    assert (fast.conflict, fast.clauses) == (result.conflict, result.clauses)
    assert result.conflict or fast.literals == result.literals
    before = clauses + [[literal] for literal in assumptions]
    after = [*result.clauses, *([literal] for literal in result.literals)]
    assert models(after, variables_of(before)) == models(before)
    assert level == 0 or all(len(clause) != 1 for clause in result.clauses)


@pytest.mark.parametrize("rest", [frozenset(), frozenset({frozenset()})])
def test_z3_catches_what_is_not_implied(monkeypatch, rest):
    target = "hyperunit.jobs.propagate.propagate.unit_propagation"
    monkeypatch.setattr(target, lambda *_, **__: (rest, frozenset({1})))
    with pytest.raises(CrossCheckError, match="Z3 finds a model"):
        propagate([[1, 2]])


def test_a_negative_level_is_refused():
    with pytest.raises(InputError, match="0 or more"):
        propagate([], level=-1)


def test_the_command_writes_what_is_left(cnf_file, tmp_path):
    path, out = cnf_file(CHAIN), tmp_path / "rest.cnf"
    answer = hyperunit("propagate", path, "--assume", "1", "-o", out, "--json").json
    assert (answer["conflict"], answer["literals"], answer["clauses"]) == (
        False,
        [1, 2, -6],
        [[3, 4]],
    )
    assert (read_dimacs(out).variables, read_dimacs(out).clauses) == (7, ((3, 4),))
    assert hyperunit("propagate", path, "--assume", "1").out == out.read_text()


def test_the_input_is_not_overwritten(cnf_file, tmp_path):
    path = cnf_file(CHAIN)
    (link := tmp_path / "link.cnf").symlink_to(path)
    assert hyperunit("propagate", path, "-o", link).refused("also the input")


def test_a_time_out_writes_nothing(cnf_file, tmp_path):
    flags = "--level", 9, "--timeout", 0.2, "--json", "-o", tmp_path / "rest.cnf"
    outcome = hyperunit("propagate", cnf_file(pigeonhole(12)), *flags)
    assert (outcome.status, outcome.json["conflict"]) == (1, None)
    assert [path.name for path in tmp_path.iterdir()] == ["formula.cnf"]


@given(clause_lists(5), st.integers(1, 2))
def test_keeping_the_units_keeps_the_models(clauses, level):
    kept = propagate(clauses, level=level, keep_units=True, z3=False)
    every = [[v, -v] for v in variables_of(clauses)]
    assert set(models([*kept.clauses, *every])) == set(models([*clauses, *every]))
    assert not kept.units_dropped


def test_the_output_says_when_units_were_dropped(cnf_file):
    file = cnf_file([[-1], [1, 2]])
    assert "c units: dropped" in hyperunit("propagate", file).out
    assert hyperunit("propagate", file, "--json").json["units_dropped"] is True
    kept = hyperunit("propagate", file, "--keep-units").out
    assert kept.endswith("p cnf 2 2\n-1 0\n2 0\n")
    assert "dropped" not in kept + hyperunit("propagate", cnf_file([[1, 2]])).out
