"""Certificates as other tools really write them."""

import io
import shutil
import subprocess

import pycosat
import pytest
from pysat.solvers import Solver

from hyperunit import InputError, check, write_dimacs
from hyperunit.testing import assert_agrees_with_z3
from support.formulas import pigeonhole
from support.reading import Trickle

SQUARE = [[1, 2], [1, -2], [-1, 2], [-1, -2]]
UNITS = [[-1], [1, 2]]
OPPOSED = [[1], [-1]]
FRAT = (
    "o 1 1 2 0\no 2 1 -2 0\no 3 -1 2 0\no 4 -1 -2 0\n"
    "a 5 1 0 l 2 1 0\nr 5 7 0\nt 1 0\nd 1 1 2 0\na 6 0 l 7 3 4 0\nf 6 0\n"
)
BINARY_FRAT = b"o\x01\x02\x04\0a\x85\x01\x02\0l\x04\x02\0r\x01\x09\0d\x09\x02\x04\0a\x06\0f\x06\0"


def checked(content, clauses):
    """The result, which must not depend on how the bytes arrive."""
    data = content.encode() if isinstance(content, str) else content
    result = check(clauses, io.BytesIO(data))
    assert check(clauses, Trickle(data, 1)) == result
    return result


@pytest.mark.parametrize(
    ("content", "kind"),
    [
        ("1 0\n", "drat"),
        ("1 0\nd 1 2 0\n", "drat"),
        (b"a\x02\0", "drat"),
        ("o proof DRUP\n1 0\n0\n", "drat"),
        ("c Glucose\n\no proof DRUP\n1 0\n0\ns UNSATISFIABLE\n", "drat"),
        ("%RUPD32 2 4    \n-1 0\n-2 0\n0\n", "drat"),
        (FRAT, "frat"),
        (FRAT.replace("\n", "\r\n").upper().encode("utf-16-le"), "frat"),
        ("c no originals\na 5 1 0\n", "frat"),
        (BINARY_FRAT, "frat"),
    ],
)
def test_a_proof_is_verified_only_for_its_formula(content, kind):
    result = checked(content, SQUARE)
    assert (result.valid, result.kind) == (True, kind)
    assert not checked(content, SQUARE[:3])
    assert not checked(content, SQUARE[1:])


def test_frat_cannot_bring_its_own_clauses():
    assert "never derives the empty clause" in checked("o 1 0\nf 1 0\n", UNITS).reason
    assert checked("o 1 3 0\no 2 -3 0\na 3 0 l 1 2 0\n", UNITS).step == 1


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        ("o 1 1 2 0\nx 1 2 0\n", "step 1 (line 2): found 'x'; expected a FRAT step"),
        ("o 1 1 2 0\nadd 5 1 0\n", "found 'add'; expected a FRAT step"),
        ("o 1 1 2 0\na 5 1 0 l 2", "the proof ends inside"),
        (b"o\x01\x02\0a\x05\x02\0l\x84", "the proof ends inside"),
    ],
)
def test_malformed_frat(content, reason):
    assert reason in checked(content, SQUARE).reason


@pytest.mark.parametrize("content", ["", "c nothing\n", "o proof DRUP\n", "1 0\n", "-1 0\n"])
def test_clauses_that_conflict_as_they_stand_need_no_last_zero(content):
    result = checked(content, OPPOSED)
    assert (result.valid, result.kind) == (True, "drat")


@pytest.mark.parametrize(
    "content",
    [
        "-1 2 0\n",
        "-1 2",
        "-1\nc a note\n2\n0\n",
        "[-1, 2]\n",
        "s SATISFIABLE\nv -1 2 \n",
        "s SATISFIABLE\n-1 2 0\n",
        "sat\n-1 2 \n",
        "v -1 2 0\ns SATISFIABLE\n",
        "v -1\n2 0\n",
        "v -1 0\nv 2 0\n",
        "WARNING: no comment mark\n| 3 4 |\nrestarts : 1\nSAT\n-1 2 0\n12\n",
    ],
)
def test_a_model_is_valid_only_for_its_formula(content):
    result = checked(content, UNITS)
    assert (result.valid, result.kind) == (True, "model")
    assert "clause 3 (1 -2) has no true literal" in checked(content, [*UNITS, [1, -2]]).reason


def test_a_lemma_is_not_taken_for_a_partial_model():
    result = checked("1 0\n", [[1, 2]])
    assert (result.valid, result.kind) == (False, "drat")


@pytest.mark.parametrize(
    "lines", [["1 0", "0"], ["1 0\n", "0\n"], (b"1 0\r\n",), iter(FRAT.splitlines())]
)
def test_a_list_of_lines(lines):
    assert check(SQUARE, lines).valid


def test_an_empty_list_is_a_model_or_a_proof():
    assert check([], []).kind == "model"
    assert (check(OPPOSED, []).valid, check(OPPOSED, []).kind) == (True, "drat")
    assert not check(UNITS, [])


def test_what_pycryptosat_returns():
    assert check([[1]], (None, True)).valid
    assert not check([[1]], (None, False)).valid
    assert check(UNITS, (True, (None, False, True))).valid
    for value, cause in ((False, None), "a verdict"), (["1 0", 0], "a line"), ([None, 1], "model"):
        with pytest.raises(InputError, match=cause):
            check(UNITS, value)


@pytest.mark.parametrize(
    "name",
    [
        *("cadical103", "cadical153", "cadical195", "gluecard3", "gluecard4", "glucose3"),
        *("glucose4", "glucose42", "lingeling", "maplechrono", "maplecm", "maplesat"),
    ],
)
def test_the_proofs_of_pysat(name):
    for clauses in OPPOSED, pigeonhole(3):
        with Solver(name=name, bootstrap_with=map(list, clauses), with_proof=True) as solver:
            assert not solver.solve()
            assert check(clauses, solver.get_proof()).valid


def test_what_pycosat_returns():
    assert_agrees_with_z3(pycosat.solve, cases=20)


@pytest.mark.parametrize(
    "command", ["cadical", "clasp", "cryptominisat5", "picosat", "/usr/bin/z3 -dimacs"]
)
def test_the_whole_output_of_a_solver(command, tmp_path):
    if not shutil.which(command.split()[0]):
        pytest.skip("the solver is not installed")
    write_dimacs(UNITS, tmp_path / "units.cnf")
    run = subprocess.run([*command.split(), tmp_path / "units.cnf"], capture_output=True)
    assert checked(run.stdout, UNITS).valid
