"""Variable addition. The proved checker takes each of its RAT lemmas."""

from itertools import combinations, product
from random import Random

import pytest
from librt.vecs import vec
from mypy_extensions import i32, i64

import hyperunit
from hyperunit.engine.cdcl.schedule import forced_early
from hyperunit.engine.cdcl.solver import cdcl
from hyperunit.engine.proof.log import ProofLog
from hyperunit_reference.errors import CrossCheckError
from hyperunit_reference.runtime.run import running
from support.engine import problem_of
from support.formulas import pigeonhole, satisfies, z3_satisfiable


def grouped_formula(rng):
    """At-most-one constraints and products of groups, which overlap and repeat clauses."""

    def literals(count):
        return [rng.choice((v, -v, -v, -v)) for v in rng.sample(range(1, 25), count)]

    clauses = [[-literal for literal in literals(3)] for _ in range(rng.randint(5, 40))]
    for _ in range(3):
        clauses += map(list, combinations(literals(6), 2))
        clauses += map(list, product(literals(2), literals(3)))
    return clauses


def test_answers_hold_for_the_users_variables_alone():
    rng, verdicts = Random(0), set()
    for index in range(60):
        clauses = grouped_formula(rng)
        problem = problem_of(clauses, seed=index if index % 2 else None)
        log, variables = ProofLog(problem), problem.variables
        with forced_early("all but elimination" if index % 3 else "all"), running() as run:
            codes = cdcl(problem, log)
        assert problem.variables == variables
        assert log.refutes(vec[i32]()) == (codes is None) != z3_satisfiable(clauses)
        if codes is not None:
            model = set(problem.names(codes))
            assert satisfies(model, clauses)
            assert max(map(abs, model)) < 25
        if run.stats["added variables"]:
            verdicts.add(codes is None)
    assert verdicts == {True, False}


def test_it_shortens_a_counting_argument_unless_the_proof_is_written(tmp_path):
    options = {"algorithm": "cdcl", "engine": "compiled", "z3": False}
    with forced_early("all but elimination"):
        written = hyperunit.solve(pigeonhole(4), proof=tmp_path / "proof.lrat", **options).stats
    factored = hyperunit.solve(pigeonhole(8), **options).stats
    assert factored["added variables"] > 0
    assert "added variables" not in written
    assert factored["conflicts"] < 6000  # Without them it takes about 10,000.


def test_a_definition_that_the_old_clauses_do_not_imply_is_refused():
    problem = problem_of([[1, 2], [3, -3]])
    log, new = ProofLog(problem), problem.add_variable()
    log.add_rat(3, vec[i32]([new, problem.code(1)]), vec[i64]())
    log.add_rat(4, vec[i32]([new ^ 1, problem.code(2)]), vec[i64]([-3, 1]))
    with pytest.raises(CrossCheckError, match=r"rejects our lemma 5 \(3 -4\)"):
        log.add_rat(5, vec[i32]([new ^ 1, problem.code(3)]), vec[i64]([-3, 1]))
