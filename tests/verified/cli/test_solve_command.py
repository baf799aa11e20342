import gzip

import pytest

from hyperunit import solve
from support.command import hyperunit, hyperunit_process
from support.formulas import pigeonhole

ALL_2_CLAUSES = [[1, 2], [1, -2], [-1, 2], [-1, -2]]


@pytest.mark.parametrize("variables", [1, 11, 12, 13, 24, 3000])
def test_the_model_covers_every_declared_variable(cnf_file, variables):
    path = cnf_file([[1]], variables)
    outcome = hyperunit("solve", path)
    lines = outcome.out.splitlines()
    values = [int(word) for line in lines if line[0] == "v" for word in line.split()[1:]]
    assert outcome.status == 10
    assert [line for line in lines if line[0] not in "cv"] == ["s SATISFIABLE"]
    assert [abs(value) for value in values] == [*range(1, variables + 1), 0]
    assert hyperunit("solve", path, "--json").json["model"] == values[:-1]


def test_the_empty_model(cnf_file):
    assert hyperunit("solve", cnf_file([])).out.endswith("s SATISFIABLE\nv 0\n")
    assert hyperunit("solve", cnf_file([]), "--json").json["model"] == []


def test_json(cnf_file):
    outcome = hyperunit(
        "solve", cnf_file(ALL_2_CLAUSES), "--algorithm", "general-unicorn", "--json"
    )
    expected = {"status": "UNSAT", "model": None, "reason": None, "z3": "agrees"}
    assert outcome.status == 20
    assert outcome.json.items() >= (expected | {"engine": "reference"}).items()
    assert outcome.json["contracts"]["Lemma 8.7"] == outcome.json["stats"]["propagations"] == 3


def test_the_trace_of_example_10_3(cnf_file):
    arguments = "solve", cnf_file(ALL_2_CLAUSES), "--algorithm", "general-unicorn", "--trace"
    steps = hyperunit(*arguments, "--json").json["trace"]
    opened = [(s["level"], s["clause"], s["assignment"]) for s in steps if s["kind"] == "sub-model"]
    assert opened == [(1, [1, 2], [1, -2]), (1, [2], [2]), (2, [1], [1, 2])]
    rows = [" ".join(line.split()) for line in hyperunit(*arguments).out.splitlines()]
    assert "c 2 sub-model {{1}, {-1}} {1} {1} {1, 2}" in rows


@pytest.mark.parametrize(
    ("assume", "status"),
    [
        (["-1"], 10),
        (["-1 -2"], 20),
        (["-1", "-2"], 20),
        (["-1,-2 0"], 20),
        (["3 -3"], 20),
        ([""], 10),
    ],
)
def test_assumptions(cnf_file, assume, status):
    flags = [word for text in assume for word in ("--assume", text)]
    assert hyperunit("solve", cnf_file([[1, 2]]), *flags).status == status


@pytest.mark.parametrize(
    ("flags", "word"),
    [
        (["--algorithm", "magic"], "general-unicorn"),
        (["--algorithm", "unicorn"], "resolve on variable"),
        (["--assume", "1 x"], "'x'"),
        (["--assume", "1 0 2"], "non-zero"),
        (["--timeout", "soon"], "--timeout"),
        (["--timeout", "-1"], "time-out"),
        (["--frobnicate"], "--frobnicate"),
    ],
)
def test_a_mistake_gets_one_line(cnf_file, flags, word):
    assert hyperunit("solve", cnf_file(ALL_2_CLAUSES), *flags).refused(word)


def test_warnings_go_to_standard_error(tmp_path):
    (path := tmp_path / "bare.cnf").write_text("1 0\n")
    outcome = hyperunit("solve", path, "--json")
    assert outcome.status == 10
    assert outcome.json["warnings"][0] in outcome.err
    assert hyperunit("solve", path, "--strict").refused("header")


def test_a_time_out_is_unknown(cnf_file):
    outcome = hyperunit("solve", cnf_file(pigeonhole(12)), "--timeout", "0.2")
    assert (outcome.status, outcome.out.splitlines()[-1]) == (0, "s UNKNOWN")


def test_standard_input():
    outcome = hyperunit_process("solve", "-", "--json", stdin=gzip.compress(b"p cnf 1 1\n-1 0\n"))
    assert (outcome.status, outcome.json["model"]) == (10, [-1])


@pytest.mark.parametrize("name", ["DPLL", "General-Unicorn", "CIER-star"])
def test_an_algorithm_may_be_named_in_either_case(cnf_file, name):
    outcome = hyperunit("solve", cnf_file([[1, 2]]), "--algorithm", name, "--json")
    assert (outcome.status, outcome.json["algorithm"]) == (10, name.lower())
    assert solve([[1, 2]], algorithm=name).algorithm == name.lower()
