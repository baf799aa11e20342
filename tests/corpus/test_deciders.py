from pysat.solvers import Solver

from hyperunit.formats.dimacs import read_dimacs
from hyperunit.jobs.classify.deciders.uc_pc import pc_witness
from support.corpus import parametrize, rows
from support.judges.classes import closure


def pytest_generate_tests(metafunc):
    parametrize(metafunc, [r for r in rows(metafunc.config) if r.expected in ("PC", "NOT PC")])


def test_an_encoding_gets_its_verdict_on_its_inputs(row):
    cnf = read_dimacs(row.path)
    witness = pc_witness(cnf, cnf.inputs)
    assert ("PC" if witness is None else "NOT PC") == row.expected
    if witness is not None:
        assignment, missed = witness
        assert {abs(l) for l in (*assignment, missed)} <= set(cnf.inputs)
        assert missed not in closure(cnf.clauses, assignment)
        with Solver(bootstrap_with=cnf.clauses) as judge:
            assert not judge.solve([*assignment, -missed])
