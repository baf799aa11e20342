"""When Z3 has no answer, a verdict stands only on our own checked model or proof."""

from contextlib import nullcontext

import pytest

from hyperunit import CrossCheckError, OutOfTimeError, solve
from support.formulas import formula, pigeonhole

PADDING = formula([1000])
UNSATISFIABLE = pigeonhole(3) | PADDING


def late():
    raise OutOfTimeError("the time limit was reached")


@pytest.fixture
def z3_answers(monkeypatch):
    def install(verdict):
        asked = nullcontext(lambda model: verdict())
        monkeypatch.setattr("hyperunit.jobs.solve.solve.asking_z3", lambda *_: asked)

    return install


@pytest.mark.parametrize("verdict", [late, lambda: None])
@pytest.mark.parametrize(("clauses", "status"), [(PADDING, "SAT"), (UNSATISFIABLE, "UNSAT")])
def test_a_certified_verdict_stands(z3_answers, verdict, clauses, status):
    z3_answers(verdict)
    result = solve(clauses, timeout=1000, contracts=False)
    assert (result.status, result.z3, result.certified) == (status, "unknown", True)


@pytest.mark.parametrize("verdict", [late, lambda: None])
def test_so_does_one_whose_proof_cdcl_supplied(z3_answers, verdict):
    z3_answers(verdict)
    result = solve(UNSATISFIABLE, algorithm="cier", timeout=1000)
    assert (result.status, result.z3, result.certified) == ("UNSAT", "unknown", True)


def test_z3_overrules_even_a_proof(z3_answers):
    z3_answers(lambda: True)
    with pytest.raises(CrossCheckError):
        solve(UNSATISFIABLE, assumptions=[1])
