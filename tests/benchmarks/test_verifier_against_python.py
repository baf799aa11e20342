"""A few random programs, and proof that the comparison with Python can fail."""

import pytest
from random_programs.judging import Effort, judged
from random_programs.writing import Program, program

from hyperunit_proofs.verifier.passes import ownership

ALIASING = Program(
    seed=0,
    is_native=False,
    parameters="",
    arguments="",
    precondition="True",
    body=("    a = [1]", "    b = [a, a]", "    b[0].append(2)", "    return (len(b[1]),)"),
    results=1,
    afterwards=(),
)


@pytest.mark.parametrize("count", [20, pytest.param(500, marks=pytest.mark.deep)])
def test_the_verifier_agrees_with_python(tmp_path, count):
    judgements = [judged(program(seed), tmp_path, Effort(one_in=2)) for seed in range(count)]
    assert [each.fault for each in judgements if each.fault] == []
    assert {each.fate for each in judgements} >= {"proved", "raises", "refused"}


def test_a_verifier_that_overlooks_aliasing_is_caught(tmp_path, monkeypatch):
    assert judged(ALIASING, tmp_path, Effort()).fate == "refused"
    monkeypatch.setattr(ownership._Check, "_changed", lambda *_, **__: None)
    assert "FALSE PROOF" in judged(ALIASING, tmp_path, Effort()).fault
