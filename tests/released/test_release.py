"""What release 0.1.0 promised still works. The surface.txt beside this file is never edited."""

import inspect
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

from hyperunit.build import is_compiled
from support import surface

RELEASED = Path(__file__).with_name("surface.txt").read_text("utf-8").splitlines()
VOCABULARY = [line.removeprefix("vocabulary ") for line in RELEASED if line.startswith("vocab")]

# The imports that its manual and examples show.
IMPORTS = {
    "hyperunit": "conjecture premise read_dimacs write_dimacs",
    "hyperunit.testing": "assert_agrees_with_z3 assert_in_class formulas",
    "hyperunit_reference.logic.clauses": "EMPTY NO_CLAUSES Assignment Clause Formula propagate",
    "hyperunit_reference.logic.semantics": "satisfiable",
    "hyperunit_reference.runtime.choosers": "Chooser",
    "hyperunit_reference.runtime.contracts": "contracted decreases ensure invariant loop require",
}


def parameters(signature):
    return [part.strip() for part in signature.removesuffix(")").split(",") if part.strip()]


def extends(new, old):
    """Whether each old call still binds: a parameter may gain a default, and new ones need one."""
    kept = len(new) >= len(old) and all(
        was in (now, now.partition("=")[0]) for now, was in zip(new, old, strict=False)
    )
    return kept and all("=" in added or added[0] == "*" for added in new[len(old) :])


def test_each_name_argument_flag_and_key_remains():
    lost = set(RELEASED) - set(surface.lines())
    assert sorted(line for line in lost if not line.startswith("vocabulary ")) == []


@pytest.mark.parametrize("line", VOCABULARY)
def test_the_words_of_contracts_take_their_old_arguments(line):
    path, _, old = line.partition("(")
    module, _, name = path.rpartition(".")
    function = getattr(import_module(module), name)
    assert inspect.isfunction(function)
    assert extends(parameters(str(surface.signature(function))[1:]), parameters(old))


def test_a_changed_signature_is_noticed():
    assert extends(["a", "b=None", "c=1"], ["a", "b"])
    for new in ["a"], ["b", "a"], ["a", "b", "c"], ["a", "*", "b"]:
        assert not extends(new, ["a", "b"])


@pytest.mark.parametrize("module", IMPORTS)
def test_each_import_that_was_shown_works(module):
    assert [n for n in IMPORTS[module].split() if not hasattr(import_module(module), n)] == []


@pytest.mark.parametrize("flags", [[], ["--compiled"]])
def test_the_build_still_reports_on_itself(flags):
    command = [sys.executable, "-m", "hyperunit.build", *flags]
    ended = subprocess.run(command, capture_output=True, text=True)
    refuses = bool(flags) and not is_compiled()
    assert (ended.returncode, "is not compiled" in ended.stderr) == (int(refuses), refuses)
