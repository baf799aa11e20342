import json
import os
import shlex
import signal
import subprocess
import time
from pathlib import Path

import pytest

import support
from hyperunit import read_dimacs
from support.command import COMMAND, hyperunit

WRONG = "--function", "support.fuzz.functions:always_unsatisfiable"
RIGHT = "--function", "support.fuzz.functions:right"
SHORT = "--cases", 12, "--jobs", 1
VERSION_1 = """c hyperunit-finding 1
c target: function
c kind: wrong-verdict
c solver: mine:solve
c expected: SAT
c observed: UNSAT
c replay: hyperunit fuzz --function mine:solve --case-timeout 5 --replay old.cnf
p cnf 1 1
1 -1 0
"""


@pytest.fixture(autouse=True)
def _in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_a_finding_is_reported_and_replayed_until_it_is_fixed():
    found = hyperunit("fuzz", *WRONG, *SHORT)
    [file] = Path("fuzz-findings").iterdir()
    assert (found.status, str(file) in found.out) == (1, True)
    assert "c expected: SAT\nc observed: UNSAT\n" in file.read_text()
    assert hyperunit("fuzz", *WRONG, "--replay", file.parent).status == 1
    fixed = hyperunit("fuzz", *RIGHT, "--replay", file.parent, "--json")
    assert (fixed.status, fixed.json["cases"], fixed.json["failures"]) == (0, 1, [])


@pytest.mark.parametrize("folder", ['it\'s a "$HOME" `x`', "two\nlines é"])
def test_the_saved_replay_line_works_in_a_shell(folder):
    solver = "sh -c 'exit 20' \"$name\" {}"
    [failure] = hyperunit("fuzz", "--solver", solver, *SHORT, "--out", folder, "--json").json[
        "failures"
    ]
    assert read_dimacs(failure["file"], strict=True).clauses == ()
    line = Path(failure["file"]).read_text().split("c replay: hyperunit")[1].splitlines()[0]
    script = f"{shlex.join(COMMAND)}{line} --json"
    again = subprocess.run(["bash", "-c", script], capture_output=True, timeout=60)
    assert [f["file"] for f in json.loads(again.stdout)["failures"]] == [failure["file"]]


def test_a_second_run_neither_repeats_nor_overwrites_a_file():
    for _ in range(2):
        hyperunit("fuzz", *WRONG, *SHORT, "--out", "out")
    [file] = Path("out").iterdir()
    file.write_text("the user's own")
    hyperunit("fuzz", *WRONG, *SHORT, "--out", "out")
    assert (file.read_text(), len(list(Path("out").iterdir()))) == ("the user's own", 2)


def test_version_1_is_read_and_no_file_passes_without_its_solver():
    Path("old.cnf").write_text(VERSION_1)
    [failure] = hyperunit("fuzz", *WRONG, "--replay", "old.cnf", "--json").json["failures"]
    assert failure["clauses"] == [[1, -1]]
    assert hyperunit("fuzz", "--replay", "old.cnf").refused("old.cnf", "expected --function")
    Path("new.cnf").write_text(VERSION_1.replace("finding 1", "finding 2"))
    assert hyperunit("fuzz", *WRONG, "--replay", "new.cnf").refused("new.cnf", "version 2")


def test_an_empty_suite_is_no_pass():
    assert hyperunit("fuzz", *RIGHT, "--replay", ".").refused("no .cnf file")
    assert hyperunit("fuzz", *RIGHT, "--replay", "absent").refused("absent")


def test_a_command_that_cannot_start_is_reported_once():
    assert hyperunit("fuzz", "--solver", "./absent {}", "--jobs", 2).refused("cannot start")


def test_a_program_in_this_folder_needs_its_dot():
    Path("own-solver").touch(0o755)
    assert hyperunit("fuzz", "--solver", "own-solver {}", "--jobs", 1).refused("put ./ before")


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_an_interrupted_campaign_keeps_and_reports_its_finding(jobs):
    function = "support.fuzz.functions:stalls_while_shrinking"
    command = [*COMMAND, "fuzz", "--function", function, "--jobs", jobs, "--json"]
    environment = os.environ | {"PYTHONPATH": str(Path(support.__file__).parents[1])}
    with subprocess.Popen(command, stdout=subprocess.PIPE, env=environment) as process:
        deadline = time.monotonic() + 60
        while not Path("stalled").exists():
            assert process.poll() is None
            assert time.monotonic() < deadline
            time.sleep(0.02)
        process.send_signal(signal.SIGINT)
        report = json.loads(process.communicate(timeout=30)[0])
    assert (process.returncode, report["ending"]) == (130, "interrupted")
    crash = next(failure for failure in report["failures"] if failure["kind"] == "crash")
    assert not crash["shrunk"]
    assert list(map(list, read_dimacs(crash["file"]))) == crash["clauses"]
