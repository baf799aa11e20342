"""How the command behaves as a process: help, signals, pipes and terminals."""

import os
import pty
import signal
import subprocess
import sys
from pathlib import Path
from subprocess import PIPE

import pytest

from hyperunit.cli.main import COMMANDS
from hyperunit_reference import families
from support.command import COMMAND, hyperunit, hyperunit_process
from support.formulas import pigeonhole


@pytest.mark.parametrize("name", COMMANDS)
def test_help_has_an_example(name):
    outcome = hyperunit(name, "--help")
    assert outcome.status == 0
    assert f"Example: hyperunit {name}" in outcome.out
    assert "--json" in outcome.out
    assert "--timeout" in outcome.out
    assert name in hyperunit().out


def test_version():
    assert hyperunit("--version").out.startswith("hyperunit 0.")


def test_mistakes_before_any_work():
    assert hyperunit("salve").refused("salve")
    assert hyperunit("solve").refused("FILE")
    assert hyperunit("solve", "no\nsuch\x1b.cnf").refused("no\\nsuch\\x1b.cnf")


def test_progress_shows_on_a_terminal_and_ctrl_c_stops_it(cnf_file):
    ours, theirs = pty.openpty()
    command = [*COMMAND, "solve", cnf_file(pigeonhole(12))]
    with subprocess.Popen(command, stdout=PIPE, stderr=theirs) as process:
        shown = b""
        while b"conflicts" not in shown:
            shown += os.read(ours, 1000)
        process.send_signal(signal.SIGINT)
        assert (process.wait(30), process.stdout.read()) == (130, b"")
    assert b"Traceback" not in os.read(ours, 100_000)


def test_a_time_out_ends_the_wait_for_a_silent_pipe():
    command = [*COMMAND, "solve", "-", "--timeout", "0.2"]
    with subprocess.Popen(command, stdin=PIPE, stdout=PIPE) as process:
        assert process.wait(30) == 0
        assert process.stdout.read().endswith(b"s UNKNOWN\n")


@pytest.mark.parametrize("variables", [1, 100_000])
def test_a_closed_pipe_is_quiet(cnf_file, variables):
    command = [*COMMAND, "solve", cnf_file([[1]], variables)]
    with subprocess.Popen(command, stdout=PIPE, stderr=PIPE) as process:
        process.stdout.close()
        assert (process.wait(30), process.stderr.read()) == (141, b"")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_a_full_disk_gets_one_line(cnf_file):
    with Path("/dev/full").open("wb") as full:
        done = subprocess.run([*COMMAND, "solve", cnf_file([[1]])], stdout=full, stderr=PIPE)
    assert (done.returncode, done.stderr) == (
        2,
        b"hyperunit: the output: No space left on device\n",
    )


def test_contracts_print_in_ascii_and_survive_optimisation(cnf_file):
    settings = os.environ | {"PYTHONIOENCODING": "ascii", "PYTHONOPTIMIZE": "1"}
    outcome = hyperunit_process("solve", cnf_file([[1]]), "--algorithm", "unicorn", env=settings)
    assert outcome.status == 10
    assert "X[I] = S" in outcome.out


@pytest.mark.parametrize("command", ["solve", "propagate"])
def test_a_small_run_loads_only_what_it_needs(cnf_file, command):
    path = cnf_file([[1, 2, 3], [-1, -2, -3], [1, -2, 3]])
    line = [sys.executable, "-X", "importtime", "-m", "hyperunit", command, path]
    line += ["--engine", "compiled"]
    done = subprocess.run(line, capture_output=True, text=True)
    loaded = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "z3: agrees" in done.stdout
    assert "hyperunit.formats.dimacs" in loaded
    assert not loaded & {"z3", "jinja2", "hyperunit_proofs", "hyperunit.jobs.check.check"}


@pytest.mark.parametrize("clauses", [[[1], [-1, 2]], families.pigeonhole(3)], ids=["horn", "cdcl"])
def test_solve_loads_no_algorithm_but_its_own(cnf_file, clauses):
    line = [sys.executable, "-X", "importtime", "-m", "hyperunit", "solve", cnf_file(clauses)]
    done = subprocess.run(line, capture_output=True, text=True)
    assert "z3: agrees" in done.stdout
    assert "hyperunit_reference.runtime.run" in done.stderr
    for name in "runtime.events", "reference.mitchell", "reference.vlcek", "engine.vlcek":
        assert name not in done.stderr
