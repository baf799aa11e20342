"""Z3 is given a plain file itself, so that it checks our reader too."""

import gzip
from dataclasses import replace

import pytest
from librt.vecs import vec
from mypy_extensions import i32

from hyperunit import read_dimacs, solve
from hyperunit.base import plain_file
from hyperunit.base.model import Model
from hyperunit.jobs.solve.z3_child import z3_beside
from hyperunit_reference.errors import CrossCheckError
from support.formulas import pigeonhole

CHAIN = b"".join(b"-%d %d 0\n" % (v, v + 1) for v in range(1, 60))
UNSAT = b"p cnf 60 61\n" + CHAIN + b"1 0\n-60 0\n"


@pytest.fixture
def read(tmp_path, monkeypatch):
    monkeypatch.setattr(plain_file, "_TICK_NS", -(10**9))
    monkeypatch.setattr(plain_file, "_COARSE_TICK_NS", -(10**9))

    def read(data):
        (tmp_path / "f.cnf").write_bytes(data)
        return read_dimacs(tmp_path / "f.cnf")

    return read


def test_z3_catches_a_misreading(read, tmp_path, monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    cnf = read(UNSAT)
    misread = replace(cnf, flat=vec[i32]([60 if l == -60 else l for l in cnf.flat]))
    with pytest.raises(CrossCheckError, match="we answered SAT, but Z3 answers UNSAT"):
        solve(misread)


@pytest.mark.parametrize(
    ("data", "is_plain"),
    [
        (UNSAT.rstrip(), True),
        (b"c \xff\xfe 1 0\n" + UNSAT.replace(b"\n1 0", b"\x0c+1\t0 c \0 2 0") + b"c end", True),
        (UNSAT.replace(b"cnf", b"cnf+"), True),
        (UNSAT + b"%\n0\n", False),
        (UNSAT + b"0\n", False),
        (UNSAT[:-3], False),
        (UNSAT + b"C end\n", False),
        (UNSAT.replace(b"-60 0", b"-60\nc inside\n0"), False),
        (UNSAT.replace(b"\n", b"\r"), False),
        (UNSAT.decode().encode("utf-16-le"), False),
        (UNSAT.decode().encode("utf-8-sig"), False),
        (gzip.compress(UNSAT), False),
    ],
    ids=lambda value: "" if isinstance(value, bytes) else None,
)
def test_z3_agrees_whether_it_gets_the_file_or_a_copy(read, data, is_plain):
    cnf = read(data)
    assert (cnf._file is not None) == is_plain
    with z3_beside(cnf) as z3:
        assert z3.verdict() is False


def test_assumptions_and_a_changed_file_need_a_copy(read):
    cnf = read(UNSAT.replace(b"-60 0", b"60 0"))
    assert solve(cnf, assumptions=[-30]).z3 == "agrees"
    read(UNSAT)
    assert (solve(cnf).status, solve(cnf).z3) == ("SAT", "agrees")


def test_a_change_while_z3_reads_voids_its_verdict(read):
    with z3_beside(read(UNSAT)) as z3:
        read(UNSAT + b"c more\n")
        assert z3.verdict() is None


def test_a_file_that_has_just_been_written_is_not_trusted_to_show_a_change(read, monkeypatch):
    monkeypatch.setattr(plain_file, "_TICK_NS", 10**12)
    monkeypatch.setattr(plain_file, "_COARSE_TICK_NS", 10**12)
    assert read(UNSAT)._file is None


@pytest.mark.parametrize("assumptions", [(), (2,)])
@pytest.mark.parametrize("unit", [1000, -1000])
def test_z3_is_shown_our_model_when_it_is_slow(read, assumptions, unit):
    """It judges the clauses with that model, so a wrong one is refused."""
    clauses = [[*clause, 1000] for clause in pigeonhole(20)]
    lines = [f"p cnf 1000 {len(clauses)}", *(" ".join(map(str, [*c, 0])) for c in clauses)]
    model = Model.of(vec[i32]([2, unit]), 1000)
    with z3_beside(read("\n".join(lines).encode()), assumptions) as z3:
        z3._answer.comes_by = lambda deadline: False
        assert z3.verdict(model) is (unit > 0)
