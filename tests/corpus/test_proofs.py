import pytest

from hyperunit import read_dimacs
from support.corpus import parametrize, rows
from support.judges.certificates import assert_certified

SMALL = ("uuf50-", "uuf-30-", "uuf-50-", "example-", "false", "full3", "ph4", "add4.")
QUICK = (
    *SMALL,
    "uuf100-",
    "uuf-100-",
    "aim-",
    "dubois",
    "pret",
    "jnh",
    "hole6",
    "bf",
    "ssa",
    "add32",
)


def pytest_generate_tests(metafunc):
    names = QUICK if metafunc.function is test_cdcl_certifies_its_answer else SMALL
    unsatisfiable = [row for row in rows(metafunc.config) if row.expected == "UNSAT"]
    parametrize(metafunc, [row for row in unsatisfiable if row.path.name.startswith(names)])


def test_cdcl_certifies_its_answer(row, tmp_path):
    assert_certified(read_dimacs(row.path), tmp_path, algorithm="cdcl", engine="compiled")


@pytest.mark.parametrize(
    ("algorithm", "engine"),
    [("dpll", "compiled"), ("general-unicorn", "compiled"), ("cdcl", "reference")],
)
def test_the_other_searches_certify_their_answers(row, algorithm, engine, tmp_path):
    assert_certified(read_dimacs(row.path), tmp_path, algorithm=algorithm, engine=engine)
