"""Mistakes in the options that several commands share."""

import pytest

from support.command import hyperunit


@pytest.mark.parametrize(
    "line", ["solve --assume -1 -2", "propagate --assume 1 2", "count --inputs 1-2 3"]
)
def test_a_list_without_quotes_gets_advice(cnf_file, line):
    command, option, *words = line.split()
    outcome = hyperunit(command, cnf_file([[1, 2, 3]]), option, *words)
    assert outcome.refused(f"list after {option} in quotes")


def test_other_slips_do_not(cnf_file):
    assert hyperunit("solve", cnf_file([[1]]), "--assume", "1", "--fast").refused("see --help")


@pytest.mark.parametrize("command", ["solve", "propagate", "check"])
def test_an_assumption_beyond_the_file_draws_a_warning(cnf_file, tmp_path, command):
    model = tmp_path / "model"
    model.write_text("v 1 2 -12 0\n")
    arguments = [command, cnf_file([[1, 2]]), *[model] * (command == "check"), "--json"]
    outcome = hyperunit(*arguments, "--assume", "1 -12")
    assert outcome.status in (0, 10)
    assert outcome.json["warnings"] == ["--assume names variable 12, and the file has only 2"]
    assert "variable 12" in outcome.err
    assert hyperunit(*arguments, "--assume", "2").err == ""
