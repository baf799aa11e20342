import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from hyperunit import OutOfTimeError, generate
from hyperunit.base.cnf import as_cnf
from hyperunit.jobs.solve import z3_child
from hyperunit.jobs.solve.crosscheck import asking_z3, z3_satisfiable
from hyperunit.jobs.solve.z3_child import z3_beside
from hyperunit_reference.runtime.limits import time_limit

HUGE = 100_000_000
HARD = generate("pigeonhole", holes=20)
WAITS_FOR_Z3 = """
import sys
from hyperunit import generate
from hyperunit.jobs.solve.z3_child import z3_beside
try:
    with z3_beside(generate("pigeonhole", holes=20)) as z3:
        print("z3" in sys.modules, flush=True)
        z3.verdict()
except KeyboardInterrupt:
    sys.exit(130)
"""


def verdict(clauses, assumptions=()):
    with z3_beside(as_cnf(clauses), assumptions) as z3:
        assert z3.verdict() == z3.verdict()
        return z3.verdict()


def processes():
    """The parent of each process that has not ended."""
    table = subprocess.check_output(["ps", "-Ao", "pid=,ppid=,stat=,comm="], text=True)
    rows = [line.split() for line in table.splitlines()]
    return {int(r[0]): int(r[1]) for r in rows if r[2][0] != "Z" and r[3] != "ps"}


def children(parent):
    return {pid for pid, its_parent in processes().items() if its_parent == parent}


@pytest.fixture
def stand_in(tmp_path, monkeypatch):
    """Puts a shell script in Z3's place."""

    def use(script):
        path = tmp_path / "stand-in"
        path.write_text(f"#!/bin/sh\n{script}\n")
        path.chmod(0o755)
        monkeypatch.setattr(z3_child, "z3_program", lambda: str(path))

    return use


@pytest.mark.parametrize(
    ("clauses", "assumptions", "expected"),
    [
        ([], (), True),
        ([[]], (), False),
        ([[1, -1], [2, 2]], (), True),
        ([[1, 2]], (-1,), True),
        ([[1, 2]], (-1, -2), False),
        ([], (7, -7), False),
        ([[-HUGE, 5], [HUGE]], (-5,), False),
        ([[-HUGE, 5], [HUGE]], (5, 1 - HUGE), True),
    ],
)
def test_verdicts(clauses, assumptions, expected):
    assert verdict(clauses, assumptions) is expected


def test_a_formula_and_a_model_larger_than_any_buffer():
    chain = [[-v, v + 1] for v in range(1, 30_000)]
    assert (verdict(chain, (1,)), verdict(chain, (1, -30_000))) == (True, False)


def test_threads_each_get_their_own_verdict():
    formulas = [generate("random", variables=12, clauses=58, seed=seed) for seed in range(24)]
    expected = [z3_satisfiable(formula, ()) for formula in formulas]
    with ThreadPoolExecutor(6) as pool:
        assert list(pool.map(verdict, formulas)) == expected
    assert set(expected) == {True, False}


def test_sparse_variables_reach_z3_as_small_numbers(stand_in, tmp_path):
    stand_in(f"cat > '{tmp_path}/seen'")
    verdict([[-HUGE, 5], [HUGE]], (-5, 70))
    assert (tmp_path / "seen").read_text() == "p cnf 9 4\n-1 2 0\n1 0\n-2 0\n3 0\n"


@pytest.mark.parametrize(
    "script", ["exit 1", "kill -9 $$", "echo s UNKNOWN", "echo error >&2; echo s SATISFIABLE"]
)
def test_no_clean_answer_is_none(stand_in, script):
    stand_in(script)
    assert verdict([[1]]) is None


def test_an_answer_that_is_there_outlasts_the_limit():
    before = children(os.getpid())
    with z3_beside(as_cnf([[1]])) as z3:
        while len(children(os.getpid()) - before) > 1:
            time.sleep(0.01)
        with time_limit(0):
            assert z3.verdict() is True


@pytest.mark.parametrize("program", [None, "/no/such/z3"])
def test_without_the_program_the_library_answers(monkeypatch, program):
    monkeypatch.setattr(z3_child, "z3_program", lambda: program)
    for assumptions, expected in ((), True), ((-HUGE,), False):
        with asking_z3(as_cnf([[HUGE]]), assumptions) as z3_verdict:
            assert z3_verdict() is expected


def test_the_packages_program_is_found_without_a_path(monkeypatch):
    monkeypatch.setenv("PATH", "")
    assert Path(z3_child.z3_program()).is_file()


@pytest.mark.parametrize("memory_files", [True, False])
def test_a_time_out_leaves_nothing_behind(tmp_path, monkeypatch, memory_files):
    if not memory_files:
        monkeypatch.delattr(os, "memfd_create", raising=False)
    before = children(os.getpid()), set(Path("/dev/fd").iterdir())
    with z3_beside(HARD) as z3:
        assert len(children(os.getpid()) - before[0]) == 2
        assert not list(tmp_path.iterdir())
        with pytest.raises(OutOfTimeError), time_limit(0.1):
            z3.verdict()
    assert children(os.getpid()) <= before[0]
    assert set(Path("/dev/fd").iterdir()) <= before[1]


@pytest.mark.parametrize("ending", [signal.SIGKILL, signal.SIGTERM, signal.SIGHUP, signal.SIGINT])
def test_z3_dies_with_us_in_silence(ending):
    with subprocess.Popen(
        [sys.executable, "-c", WAITS_FOR_Z3],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        start_new_session=True,
    ) as parent:
        z3_was_imported = parent.stdout.readline()
        started = children(parent.pid)
        os.killpg(parent.pid, ending)  # To the whole group, as a terminal does.
        assert parent.communicate(timeout=30) == (b"", b"")
    assert (z3_was_imported, len(started)) == (b"False\n", 2)
    deadline = time.monotonic() + 30
    while started & processes().keys():
        assert time.monotonic() < deadline
        time.sleep(0.01)
