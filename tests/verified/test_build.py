import json
import os
import shutil
import subprocess
import sys
import tarfile
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path

import pytest

from hyperunit import build
from hyperunit.engine.state import propagator

PROJECT = Path(__file__).parents[2]


@pytest.fixture
def package(tmp_path):
    """A package as a finished build leaves it."""
    for name in "fast/a.py", "fast/__init__.py", f"fast/a{EXTENSION_SUFFIXES[0]}", "slow.py":
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text("x = 1")
    record = {"patterns": ["fast/*.py"], "hashes": build.source_hashes(tmp_path, ["fast/*.py"])}
    (tmp_path / build.RECORD).write_text(json.dumps(record))
    return tmp_path


def test_is_compiled_says_what_was_imported():
    assert build.is_compiled() == (not propagator.__file__.endswith(".py"))


@pytest.mark.parametrize("name", ["fast/a.py", "fast/new.py"])
def test_a_changed_or_new_source_makes_the_build_stale(package, name):
    (package / name).write_text("x = 2")
    assert build.staleness(package) == f"the build is stale: {name} changed"


@pytest.mark.parametrize("name", ["fast/a.py", build.RECORD])
def test_a_lost_source_or_record_makes_the_build_stale(package, name):
    (package / name).unlink()
    assert "stale" in build.staleness(package)


def test_interpreted_source_is_never_stale(package):
    (package / "slow.py").write_text("x = 2")
    assert build.staleness(package) is None
    (package / "fast/a.py").write_text("x = 2")
    build.extension_files(package)[0].unlink()
    assert build.staleness(package) is None


@pytest.fixture
def checkout(tmp_path):
    copy = tmp_path / "checkout"
    ignored = shutil.ignore_patterns(".*", "build", "*.so", "*.egg-info", build.RECORD)
    shutil.copytree(PROJECT, copy, ignore=ignored)
    return copy


def install(source, target, **environment):
    command = [sys.executable, "-m", "pip", "install", "--no-deps", "--target", target, source]
    environment = os.environ | {"HYPERUNIT_OPT_LEVEL": "0"} | environment
    return subprocess.run(command, env=environment, capture_output=True, text=True)


@pytest.mark.deep
@pytest.mark.parametrize("compiler", [{}, {"CC": "no-such-compiler"}], ids=["cc", "no cc"])
def test_an_archive_installs_with_and_without_a_compiler(checkout, tmp_path, compiler):
    with tarfile.open(tmp_path / "source.tar", "w") as archive:
        archive.add(checkout, "hyperunit")
    target = tmp_path / "installed"
    done = install(tmp_path / "source.tar", target, **compiler)
    assert done.returncode == 0, done.stderr
    script = (
        "import hyperunit, hyperunit.build as b;"
        "print(b.is_compiled(), b.staleness(), hyperunit.solve([[1], [-1]]).status)"
    )
    environment = os.environ | {"PYTHONPATH": str(target)}
    printed = subprocess.check_output([sys.executable, "-c", script], env=environment, text=True)
    assert printed == f"{not compiler} None UNSAT\n"


@pytest.mark.deep
def test_code_that_does_not_compile_fails_the_install(checkout, tmp_path):
    (checkout / "verified/hyperunit/engine/broken.py").write_text("x: int = 'text'\n")
    done = install(checkout, tmp_path / "installed")
    assert done.returncode != 0
    assert "broken.py:1: error" in done.stdout + done.stderr
