"""The process starts again with huge pages only where that is safe and pays."""

import os
import sys

import pytest

from hyperunit.cli import huge_pages
from support.command import hyperunit_process

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the pages are Linux's")


@pytest.fixture
def restarts(monkeypatch, tmp_path):
    """What the process would be replaced by, if Python was started with these words."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "policy").write_text("always [madvise] never")
    (tmp_path / "large").write_text("1 2 3 0")
    (tmp_path / "small").write_text("1 0")
    monkeypatch.setattr(huge_pages, "_KERNELS_POLICY", "policy")
    monkeypatch.setattr(huge_pages, "_LARGE_FILE", 5)
    monkeypatch.setattr(os, "confstr", lambda _: "glibc 2.36")
    monkeypatch.setattr(os, "environ", {})

    def start(launcher="-m hyperunit", program="hyperunit/__main__.py", arguments="solve large"):
        calls = []
        monkeypatch.setattr(os, "execve", lambda *call: calls.append(call))
        monkeypatch.setattr(sys, "argv", [program, *arguments.split()])
        monkeypatch.setattr(sys, "orig_argv", ["python", *launcher.split(), *arguments.split()])
        huge_pages.restart_if_it_pays()
        return calls

    return start


@pytest.mark.parametrize("start", [("-m hyperunit", "__main__.py"), ("bin/hyperunit",) * 2])
def test_a_large_input_restarts_the_same_command_once(restarts, start):
    [(program, words, settings)] = restarts(*start)
    assert [program, *words] == [
        sys.executable,
        sys.executable,
        *start[0].split(),
        "solve",
        "large",
    ]
    assert settings.pop("GLIBC_TUNABLES") == "glibc.malloc.hugetlb=1"
    os.environ.update(settings)  # glibc may drop its own variable.
    assert restarts(*start) == []


@pytest.mark.parametrize("arguments", ["", "solve small", "solve -", "fuzz --replay large"])
def test_other_work_goes_on(restarts, arguments):
    assert restarts(arguments=arguments) == []


@pytest.mark.parametrize("start", [("-m pdb -m hyperunit", "__main__.py"), ("mine.py",) * 2])
def test_a_program_that_calls_us_is_not_run_twice(restarts, start):
    assert restarts(*start) == []


def test_the_users_settings_and_the_systems_are_respected(restarts, tmp_path, monkeypatch):
    os.environ["GLIBC_TUNABLES"] = "glibc.malloc.hugetlb=0"
    assert restarts() == []
    os.environ.clear()
    (tmp_path / "policy").write_text("always madvise [never]")
    assert restarts() == []
    (tmp_path / "policy").unlink()
    assert restarts() == []


def test_a_large_file_gets_its_one_answer(tmp_path):
    comment = "c " + "x" * 1000 + "\n"
    (tmp_path / "large.cnf").write_text(comment * 34_000 + "p cnf 2 2\n1 0\n-1 2 0\n")
    outcome = hyperunit_process("solve", tmp_path / "large.cnf", "--no-z3")
    assert (outcome.status, outcome.out.count("v 1 2 0\n"), outcome.err) == (10, 1, "")
