"""Z3 and `classify` each stop a broken variant, and then nothing is written."""

import tempfile

import pytest

from hyperunit import CrossCheckError
from hyperunit.jobs.strengthen import choosing
from hyperunit.jobs.strengthen import strengthen as module
from support.command import hyperunit
from support.mutation import mutant

# 1 or 2 is implied, but propagation does not refute its negation.
CLAUSES = [[1, 2, 3, 4], [1, 2, 3, -4], [1, 2, -3, 4], [1, 2, -3, -4], [-1, 5], [5, 6]]
PROJECTED = {"inputs": "1 2 5", "project": True}
PRIMES = "normal(chain(first, listing))"
NO_PRIMES = (PRIMES, "[]")
FALSE_PRIME = (PRIMES, f"[*{PRIMES}, (2,)]")


@pytest.fixture(autouse=True)
def _failures_are_saved_here(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))


@pytest.mark.parametrize(
    ("edit", "options", "message"),
    [
        (FALSE_PRIME, {}, "Z3 .* has lost"),
        (FALSE_PRIME, PROJECTED, "Z3 .* has lost"),
        (NO_PRIMES, PROJECTED, "Z3 .* does not allow"),
        (NO_PRIMES, {"to": "canonical", "inputs": "1 2"}, "Z3 .* does not allow"),
        # This one is still equivalent on the inputs.
        (("if projected else own", "if True else own"), {"inputs": "1 2"}, "Z3 .* does not allow"),
        (("if projected else own", "if False else own"), PROJECTED, "no input"),
        (NO_PRIMES, {"to": "pc"}, "classify .* not pc"),
        (NO_PRIMES, {"to": "uc", "inputs": "1 2"}, "classify .* not uc"),
        (NO_PRIMES, {"to": "canonical"}, "classify .* not canonical"),
    ],
)
def test_a_broken_driver_is_caught(edit, options, message):
    assert module.strengthen(CLAUSES, **options).clauses
    with pytest.raises(CrossCheckError, match=message):
        mutant(module.strengthen, *edit)(CLAUSES, **options)


def test_a_search_that_settles_for_uc_writes_nothing(tmp_path, monkeypatch):
    monkeypatch.setattr(
        module, "choose_clauses", mutant(choosing.choose_clauses, 'if to == "pc"', "if False")
    )
    source, output = tmp_path / "in.cnf", tmp_path / "out.cnf"
    source.write_text("p cnf 4 3\n-1 2 0\n-1 3 0\n-2 -3 4 0\n")
    outcome = hyperunit("strengthen", source, "-o", output)
    assert (outcome.status, outcome.out, output.exists()) == (3, "", False)
    assert "not pc" in outcome.err
