"""`--timeout` covers the printing."""

import io
import subprocess
import time
from contextlib import redirect_stdout
from importlib import import_module
from subprocess import PIPE

import pytest

from hyperunit.cli.main import COMMANDS, run
from hyperunit.cli.waiting import alarm
from support.command import COMMAND, hyperunit

WIDE = "p cnf 300000 1\n1 0\n"


@pytest.fixture
def expiring(monkeypatch):
    """The limit passes just as the printing starts."""

    def install(command):
        module = import_module(f"hyperunit.cli.commands.{command}")
        printing = module.printing
        monkeypatch.setattr(module, "printing", lambda limit: limit.cancel() or printing(limit))
        monkeypatch.setattr("hyperunit.cli.deadline._SHORT_OUTPUT", 1000)

    return install


@pytest.fixture
def wide(tmp_path):
    (tmp_path / "wide.cnf").write_text(WIDE)
    return tmp_path / "wide.cnf"


@pytest.mark.parametrize("options", [[], ["--json"]])
def test_output_that_is_ready_in_time_is_the_same(wide, options):
    solve = "solve", wide, "--no-z3", *options
    assert hyperunit(*solve, "--timeout", 1000) == hyperunit(*solve)


def test_a_model_that_cannot_be_printed_in_time_is_no_answer(wide, expiring):
    expiring("solve")
    text = hyperunit("solve", wide, "--no-z3", "--timeout", 1000)
    assert text.status == 0
    assert text.out.endswith("the time limit was reached while printing\ns UNKNOWN\n")
    fields = hyperunit("solve", wide, "--no-z3", "--timeout", 1000, "--json").json
    assert (fields["status"], fields["model"]) == ("UNKNOWN", None)


def test_a_short_answer_that_was_found_in_time_is_printed(cnf_file, expiring):
    expiring("solve")
    assert hyperunit("solve", cnf_file([[1]]), "--no-z3", "--timeout", 1000).status == 10


@pytest.mark.parametrize("command", ["propagate", "count", "generate"])
def test_no_part_of_a_long_output_is_printed(command, cnf_file, expiring):
    expiring(command)
    path = cnf_file([[v, 5000] for v in range(1, 400)])
    arguments = ["random", "--variables", 100] if command == "generate" else [path, "--no-z3"]
    text = hyperunit(command, *arguments, "--timeout", 1000)
    assert (text.status, text.out) == (1, "")
    assert "while printing" in hyperunit(command, *arguments, "--timeout", 1000, "--json").out


@pytest.fixture
def small_run(cnf_file, tmp_path):
    """The arguments with which a command ends soon."""
    formula, model, nothing = cnf_file([[1, 2]]), tmp_path / "model", tmp_path / "findings"
    model.write_text("v 1 2 0\n")
    special = {
        "check": [formula, model],
        "classify": [formula, "--class", "horn"],
        "audit": ["kusper:example-3.4", "--jobs", 1],
        "fuzz": ["--cases", 1, "--jobs", 1, "--out", nothing],
        "generate": ["random", "--variables", 5],
    }
    return lambda command: [command, *map(str, special.get(command, [formula])), "--timeout", "99"]


@pytest.mark.parametrize("command", ["check", "audit"])
def test_a_late_result_is_no_answer(command, small_run, expiring, monkeypatch):
    expiring(command)
    monkeypatch.setattr("hyperunit.cli.deadline._SHORT_OUTPUT", 10)
    text = hyperunit(*small_run(command))
    assert (text.status, text.out) == (1, "")
    assert "while printing" in hyperunit(*small_run(command), "--json").json["reason"]


class Stalled(io.StringIO):
    def write(self, text):
        time.sleep(5)
        raise AssertionError("the command waited for its reader")


@pytest.mark.parametrize("command", COMMANDS)
def test_no_command_waits_for_its_reader_past_the_limit(command, small_run, monkeypatch, capsys):
    monkeypatch.setattr(
        "hyperunit.cli.deadline.alarm", lambda seconds, ring: alarm(seconds / 9900, ring)
    )
    with redirect_stdout(Stalled()):
        assert run(small_run(command)) == 1
    assert "the output is cut off" in capsys.readouterr().err


@pytest.mark.parametrize("options", [[], pytest.param(["--all"], marks=pytest.mark.deep)])
def test_a_reader_that_never_reads_is_given_up(wide, options):
    command = [*COMMAND, "solve", wide, "--no-z3", "--timeout", "2", *options]
    with subprocess.Popen(command, stdout=PIPE, stderr=PIPE) as process:
        try:
            assert process.wait(60) == 1
        finally:
            process.kill()
        assert b"the output is cut off" in process.stderr.read()
