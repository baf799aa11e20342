import io
import pickle
import shutil
import subprocess
from collections import defaultdict
from functools import cache
from random import Random
from statistics import mean

import pytest
from pysat.solvers import Minisat22

import hyperunit
from hyperunit.jobs.fuzz.formulas.cases import (
    RESTRICTIONS,
    case_text,
    is_within,
    make_case,
    metamorphosed,
)
from hyperunit_proofs.cases.formulas.case import Case

GROWN = 600


@cache
def grown(only=None, count=1500):
    return [make_case(0, index, only) for index in range(GROWN, GROWN + count)]


@cache
def solved(case):
    with Minisat22() as solver:
        for clause in case.clauses:
            solver.add_clause(clause)
        return solver.solve(), solver.accum_stats()["conflicts"]


def used(case):
    return {abs(literal) for clause in case.clauses for literal in clause}


def test_a_case_depends_on_its_arguments_alone():
    forwards = [make_case(5, index) for index in range(50)]
    assert forwards == [make_case(5, index) for index in reversed(range(50))][::-1]
    assert forwards != [make_case(-5, index) for index in range(50)]
    assert pickle.loads(pickle.dumps(forwards)) == forwards


def test_only_the_stable_method_of_random_is_used(monkeypatch):
    monkeypatch.setattr(Random, "_randbelow", None)
    assert all(case_text(make_case(1, index), Random(index)) for index in range(200))


@pytest.mark.parametrize("only", [None, "horn", "renamable-horn", "2-cnf", "3-cnf"])
def test_about_half_are_satisfiable(only):
    assert 0.4 < mean(solved(case)[0] for case in grown(only, 300)) < 0.62
    assert 0.4 < mean(solved(make_case(0, index, only))[0] for index in range(200)) < 0.7


def test_each_family_has_both_verdicts():
    verdicts = defaultdict(list)
    for case in grown():
        verdicts[case.family].append(solved(case)[0])
    assert all(verdicts.pop("resolution-free"))
    shares = {family: mean(seen) for family, seen in verdicts.items()}
    assert len(shares) == 11
    assert all(0.3 < share < 0.75 for share in shares.values()), shares


def test_sizes_grow_but_most_cases_stay_cheap():
    assert max(make_case(0, index).variables for index in range(20)) < 40
    assert 250 < max(case.variables for case in grown()) < 350
    assert mean(len(case.clauses) for case in grown()) < 150
    conflicts = [solved(case)[1] for case in grown()]
    assert mean(conflicts) < 100
    assert max(conflicts) < 20_000
    assert mean(count >= 24 for count in conflicts) > 0.15
    assert mean(count >= 300 for count in conflicts) > 0.03


def test_the_larger_cases_make_a_solver_restart_and_delete(tmp_path):
    hard = [case for case in grown() if case.family == "k-cnf"]
    case = max((case for case in hard if not solved(case)[0]), key=solved)
    proof = tmp_path / "proof.drat"
    hyperunit.solve(case.clauses, algorithm="cdcl", engine="compiled", proof=proof)
    with Minisat22(case.clauses) as solver:
        solver.solve()
        assert solver.accum_stats()["restarts"] > 1
    assert b"\nd " in proof.read_bytes()


CORNERS = {
    "empty formula": lambda case: not case.clauses,
    "empty clause": lambda case: () in case.clauses,
    "unit": lambda case: any(len(c) == 1 for c in case.clauses),
    "tautology": lambda case: any(-l in c for c in case.clauses for l in c),
    "repeated literal": lambda case: any(len(set(c)) < len(c) for c in case.clauses),
    "repeated clause": lambda case: len(set(case.clauses)) < len(case.clauses),
    "unused variable": lambda case: len(used(case)) < case.variables,
    "wide clause": lambda case: any(len(c) > 64 for c in case.clauses),
}


@pytest.mark.parametrize("corner", CORNERS)
def test_each_corner_is_sometimes_on_and_mostly_off(corner):
    assert 0.003 < mean(map(CORNERS[corner], grown())) < 0.5


@pytest.mark.parametrize("only", [name for name in RESTRICTIONS if name != "3-cnf"])
def test_a_restricted_case_and_its_image_are_in_the_class(only):
    for index in range(100):
        case = make_case(2, index, only)
        for variant in (case, metamorphosed(case, Random(index), only)):
            assert is_within(variant, only)
            assert hyperunit.classify(variant.clauses, classes=[only]).classes[only]


def test_plain_3_cnf_has_no_corners():
    clauses = [clause for case in grown("3-cnf", 300) for clause in case.clauses]
    assert all(len(clause) == len(set(map(abs, clause))) == 3 for clause in clauses)


@pytest.mark.parametrize(
    ("only", "clauses"),
    [
        ("horn", ((1, 2),)),
        ("horn", ((1, 1),)),
        ("renamable-horn", ((1, 2, 3), (-1, -2, -3))),
        ("2-cnf", ((1, 1, 2),)),
        ("3-cnf", ((1, 2, 3, -1),)),
        ("resolution-free", ((1, 2), (-1, 3))),
        ("resolution-free", ((),)),
        ("resolution-free", ((1, -1),)),
    ],
)
def test_outsiders_are_told_apart(only, clauses):
    assert not is_within(Case(clauses, 3), only)
    assert is_within(Case(clauses, 3), None)


@pytest.mark.parametrize("only", ["Horn", "", 3, ["horn"]])
def test_an_unknown_class_is_refused(only):
    with pytest.raises(hyperunit.InputError, match="expected one of horn, "):
        make_case(0, 0, only)


def test_a_metamorphosis_changes_the_text_and_keeps_the_verdict():
    pairs = [(case, metamorphosed(case, Random(1))) for case in grown()[:200]]
    assert mean(case != image for case, image in pairs) > 0.95
    for case, image in pairs:
        assert solved(case)[0] == solved(image)[0]
        assert sorted(map(len, case.clauses)) == sorted(map(len, image.clauses))
        assert max(used(image), default=0) <= image.variables == case.variables


def test_clean_text():
    assert case_text(Case(((1, -2), ()), 3)) == b"p cnf 3 2\n1 -2 0\n0\n"


def test_odd_text_reads_back_as_the_same_formula():
    texts = [case_text(case, Random(seed)) for seed, case in enumerate(grown()[:300])]
    for case, text in zip(grown(), texts, strict=False):
        cnf = hyperunit.read_dimacs(io.BytesIO(text), strict=True)
        assert (cnf.clauses, cnf.variables) == (case.clauses, case.variables)
    for oddity in (b"\t", b"\r\n", b"\n\n", b"0\nc", b" 0 1"):
        assert any(oddity in text for text in texts)
    assert any(text.endswith(b"0") for text in texts)


@pytest.mark.parametrize("program", ["cadical", "minisat", "picosat"])
def test_established_solvers_take_the_odd_text(program):
    if not shutil.which(program):
        pytest.skip(f"{program} is not installed")
    for index in range(100):
        case = make_case(3, index)
        text = case_text(case, Random(index))
        run = subprocess.run([program], input=text, capture_output=True, timeout=60, check=False)
        assert run.returncode == (10 if solved(case)[0] else 20), (text, run.stderr)
