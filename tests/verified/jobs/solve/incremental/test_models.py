"""`models` and `solve --all` against the truth table."""

from itertools import islice, product

import pytest
from hypothesis import given, settings

import hyperunit
from hyperunit.jobs.solve.incremental.follower import Follower
from support.command import hyperunit as command
from support.formulas import clause_lists, pigeonhole, satisfies


def table(clauses):
    largest = max((abs(literal) for clause in clauses for literal in clause), default=0)
    rows = product(*[(-v, v) for v in range(1, largest + 1)])
    return [row for row in rows if satisfies(set(row), clauses)]


@settings(max_examples=40)
@given(clause_lists(6))
def test_each_model_comes_once(clauses):
    clauses = [*clauses, [3, -3]]
    if max(abs(literal) for clause in clauses for literal in clause) <= 10:
        expected = table(clauses)
        assert sorted(hyperunit.models(clauses, z3=False)) == expected
        found = hyperunit.models(clauses, inputs=[3, 1], assumptions=[2], z3=False)
        assert sorted(found) == sorted({(row[0], row[2]) for row in expected if 2 in row})


def test_the_corners():
    assert list(hyperunit.models([])) == [()]
    assert list(hyperunit.models([[]])) == []
    assert list(hyperunit.models([[1, 2]], inputs=[])) == [()]


def test_models_are_streamed():
    assert len(set(islice(hyperunit.models([range(1, 200)]), 5))) == 5


def test_bad_input_is_refused_at_the_call():
    with pytest.raises(hyperunit.InputError):
        hyperunit.models([[1]], inputs=[2])


def test_z3_confirms_the_end(monkeypatch):
    monkeypatch.setattr(Follower, "satisfiable", lambda *_: True)
    with pytest.raises(hyperunit.CrossCheckError):
        list(hyperunit.models([[1]]))


def test_the_command_prints_a_line_for_each_model(cnf_file):
    outcome = command("solve", cnf_file([[1, 2]], 3), "--all")
    lines = outcome.out.splitlines()
    assert outcome.status == 10
    assert lines[0] == "s SATISFIABLE"
    assert len({line for line in lines if line.startswith("v ")}) == 6
    assert lines[-2:] == [
        "c 6 models, each checked; it is certified that there is no other",
        "c z3: agrees",
    ]


def test_only_a_finished_list_is_complete(cnf_file):
    def run(clauses, *options):
        outcome = command("solve", cnf_file(clauses), "--all", "--json", *options)
        found = outcome.json
        return outcome.status, found["status"], len(found["models"]), found["complete"]

    assert run([[1, 2]], "--inputs", "2") == (10, "SAT", 2, True)
    assert run([[1, 2]], "--assume", "-1", "--limit", 5) == (10, "SAT", 1, True)
    assert run([[1, 2]], "--limit", 2) == (10, "SAT", 2, False)
    assert run([[1], [-1]]) == (20, "UNSAT", 0, True)
    assert run(pigeonhole(12), "--timeout", 0.1) == (0, "UNKNOWN", 0, False)


def test_the_files_own_inputs_are_used_and_named(tmp_path):
    path = tmp_path / "shown.cnf"
    path.write_text("p cnf 3 1\nc p show 2 0\n2 3 0\n")
    assert "on the 1 input variable" in command("solve", path, "--all").out
    assert len(command("solve", path, "--all", "--json", "--inputs", "all").json["models"]) == 6


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--limit", 1], "without --all"),
        (["--all", "--limit", 0], "--limit is 0"),
        (["--all", "--algorithm", "dpll"], "--algorithm with --all"),
        (["--minimal"], "without --core"),
    ],
)
def test_options_that_do_not_fit_are_refused(options, words, cnf_file):
    assert command("solve", cnf_file([[1]]), *options).refused(words)
