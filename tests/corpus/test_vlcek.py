import pytest

from hyperunit.formats.dimacs import read_dimacs
from hyperunit_reference.runtime.choosers import conventional
from hyperunit_reference.runtime.run import running
from hyperunit_reference.vlcek.solvers.cdcl import cdcl
from hyperunit_reference.vlcek.solvers.dpll import dpll
from hyperunit_reference.vlcek.solvers.resolution import resolution
from support.corpus import parametrize, rows
from support.formulas import formula, satisfies


def pytest_generate_tests(metafunc):
    small = metafunc.function is test_resolution_gives_the_published_answer
    families = ("uf20-",) if small else ("uf50-", "uuf50-")
    parametrize(metafunc, [r for r in rows(metafunc.config) if r.path.name.startswith(families)])


def assert_published_answer(solver, row):
    f = formula(*read_dimacs(row.path))
    with running() as run:
        z = solver(f, conventional)
    assert ("UNSAT" if z is None else "SAT") == row.expected
    assert z is None or satisfies(z, f)
    assert run.checks["M(F, Z)"] > 0


@pytest.mark.parametrize("solver", [dpll, cdcl])
def test_search_gives_the_published_answer(solver, row):
    assert_published_answer(solver, row)


def test_resolution_gives_the_published_answer(row):
    assert_published_answer(resolution, row)
