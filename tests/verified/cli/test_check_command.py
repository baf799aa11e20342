"""`hyperunit check`, as a user runs it."""

import pytest

from support.command import hyperunit, hyperunit_process


@pytest.fixture
def files(tmp_path):
    (tmp_path / "f.cnf").write_text("p cnf 2 2\n1 2 0\n1 -2 0\n")
    (tmp_path / "proof").write_text("4 0 3 1 2 0\n")
    return tmp_path / "f.cnf", tmp_path / "proof"


def test_verdicts(files):
    accepted = hyperunit("check", *files, "--assume", "-1")
    assert (accepted.status, accepted.out.splitlines()[-1]) == (0, "s VERIFIED")
    assert "unsatisfiable under the assumptions" in accepted.out
    rejected = hyperunit("check", *files)
    assert (rejected.status, rejected.out.splitlines()[-1]) == (1, "s NOT VERIFIED")
    assert "c step 1 (line 1, clause 4): hint 3" in rejected.out
    fields = hyperunit("check", *files, "--json").json
    assert (fields["valid"], fields["kind"], fields["step"]) == (False, "lrat", 1)


def test_a_time_out_is_no_verdict(files):
    outcome = hyperunit("check", *files, "--json", "--timeout", 0)
    assert (outcome.status, outcome.json["valid"]) == (1, None)


def test_mistakes(files):
    assert hyperunit("check", files[0], files[0].with_name("none")).refused("none: cannot read")
    assert hyperunit("check", "-", "-").refused("only one can be standard input")


def test_a_model_on_standard_input(files):
    assert hyperunit_process("check", files[0], "-", stdin=b"s SATISFIABLE\nv 1 0\n").status == 0
