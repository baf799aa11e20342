from random import Random

import pytest
from librt.vecs import vec
from mypy_extensions import i32

from hyperunit import CrossCheckError, InputError, read_dimacs, solve
from hyperunit.base.cnf import as_cnf
from hyperunit.engine.proof.records import Records
from hyperunit.engine.state.problem import Problem
from hyperunit.jobs.solve.algorithms import ALGORITHMS
from hyperunit.jobs.solve.certificates import proof_format, trimmed
from support.formulas import all_n_clauses, pigeonhole, truth_table_satisfiable
from support.judges.certificates import (
    assert_certified,
    assert_dratify_accepts,
    strictly_refutes,
    with_units,
)

ROWS = [
    (row.name, engine)
    for row in ALGORITHMS.values()
    for engine in ("reference", "compiled")
    if getattr(row, engine)
]
PROVERS = [(n, e) for n, e in ROWS if ALGORITHMS[n].proves]
SEARCHES = [(n, e) for n, e in PROVERS if ALGORITHMS[n].complete and not ALGORITHMS[n].precondition]


def untidy_input(rng):
    """Clauses of many shapes, with repeats, tautologies and sparse numbers, and assumptions."""
    names = rng.sample(range(1, rng.choice((7, 3000))), 6)
    widths, count = rng.choice((((3,), 36), ((2,), 14), ((1, 2, 3), 10), ((1, 2), 3)))
    horn = rng.random() < 0.3
    clauses = []
    for _ in range(count):
        first, *rest = rng.sample(names, rng.choice(widths))
        clauses.append(
            [rng.choice((first, -first)), *(rng.choice((-v, -v if horn else v)) for v in rest)]
        )
    for clause in rng.sample(clauses, 2):
        extra = rng.choice((clause, clause + clause[:1], [-clause[0], clause[0]]))
        clauses.insert(rng.randrange(count), extra)
    return clauses, [rng.choice((v, -v)) for v in rng.choices(names, k=rng.choice((0, 0, 1, 3)))]


def is_refuted(clauses, **options):
    try:
        return solve(clauses, z3=False, contracts=False, **options).status == "UNSAT"
    except InputError as error:
        assert " needs " in str(error)
        return False


@pytest.mark.parametrize("cases", [8, pytest.param(300, marks=pytest.mark.deep)])
@pytest.mark.parametrize(("algorithm", "engine"), ROWS)
def test_every_unsat_answer_is_certified(algorithm, engine, cases, tmp_path):
    rng = Random(algorithm + engine)
    for _ in range(100 * cases):
        clauses, assumptions = untidy_input(rng)
        options = {"algorithm": algorithm, "engine": engine, "seed": rng.choice((None, cases))}
        if is_refuted(clauses, assumptions=assumptions, **options):
            assert not truth_table_satisfiable(with_units(clauses, assumptions))
            assert_certified(clauses, tmp_path, assumptions, **options)
            if (cases := cases - 1) == 0:
                return
    pytest.fail("too few inputs were refuted")


@pytest.mark.parametrize(("algorithm", "engine"), SEARCHES)
def test_searches_that_go_deep_are_certified(algorithm, engine, tmp_path):
    for clauses in (all_n_clauses(5), pigeonhole(2 if algorithm == "resolution" else 4)):
        assert_certified(clauses, tmp_path, algorithm=algorithm, engine=engine)


@pytest.mark.parametrize(("algorithm", "engine"), [p for p in PROVERS if p[0] != "unicorn"])
@pytest.mark.parametrize(
    ("clauses", "assumptions", "core", "failed"),
    [
        ([[1, -2], [], [2]], [], [()], None),
        ([[]], [1], [()], ()),
        ([[2, -2], [1, 1], [-3], [-1]], [], [(1, 1), (-1,)], None),
        ([], [2, 1, -1], [], (1, -1)),
        ([[-3, 4], [-1, -2]], [3, 2, 2, 1], [(-1, -2)], (2, 1)),
    ],
)
def test_corners(algorithm, engine, clauses, assumptions, core, failed, tmp_path):
    options = {"algorithm": algorithm, "engine": engine}
    assert_certified(clauses, tmp_path, assumptions, **options)
    assert list(read_dimacs(tmp_path / "core.cnf")) == core
    assert (tmp_path / "proof.drat").read_text().splitlines()[-1] == "0"
    assert solve(clauses, assumptions=assumptions, z3=False, **options).failed_assumptions == failed


def test_the_core_keeps_the_number_of_variables(tmp_path):
    solve([[1], [5, 9], [-1]], core=tmp_path / "core.cnf", z3=False)
    assert (tmp_path / "core.cnf").read_text() == "p cnf 9 2\n1 0\n-1 0\n"


@pytest.mark.parametrize("step", ["check_text", "check_core"])
def test_a_wrong_proof_is_our_fault(step):
    cnf, records = as_cnf([[1], [-1, 2]]), Records()
    records.add(3, vec[i32](), vec[i32]([1, 2]))
    with (
        trimmed(records, Problem(cnf.flat, 2, ()), cnf) as certificate,
        pytest.raises(CrossCheckError, match="the checker rejects our proof"),
    ):
        getattr(certificate, step)()


@pytest.mark.parametrize("width", [2, 40])
def test_a_repeated_literal_is_merged_before_it_is_cited(width, tmp_path):
    clauses = [[1] * width + [2], [-2], [-1, 3, 3], [-3]]
    assert not strictly_refutes(clauses, "5 0 2 1 3 4 0")
    assert strictly_refutes([[1, 2], [-2], [-1, 3], [-3]], "5 0 2 1 3 4 0")
    assert_certified(clauses, tmp_path)


def test_the_independent_judge_can_refuse():
    with pytest.raises(AssertionError):
        assert_dratify_accepts(with_units(all_n_clauses(3), ()), "1 0\n0\n")


def test_the_suffix_names_the_format(tmp_path):
    assert [proof_format(p) for p in ("a.lrat", tmp_path / "a.lrat.DRAT")] == ["lrat", "drat"]
    for name in ("a.txt", "lrat", "a.lrat.gz", "-"):
        with pytest.raises(InputError, match=r"expected a name that ends in \.lrat or \.drat"):
            proof_format(name)
