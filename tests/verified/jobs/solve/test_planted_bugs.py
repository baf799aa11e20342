"""With Z3 and the contracts off, a broken engine is stopped by the checker alone."""

import dataclasses
from random import Random
from types import SimpleNamespace

import pytest
from librt.vecs import vec
from mypy_extensions import i32

from hyperunit import CrossCheckError, solve
from hyperunit.engine.cdcl import queries
from hyperunit.engine.cdcl.solver import cdcl
from hyperunit.jobs.solve.algorithms import ALGORITHMS
from support.engine import interpreted, problem_of
from support.formulas import truth_table_satisfiable
from support.mutation import mutant

LEARN = "learnt = self._analysis.learn(conflict)\n"
BUGS = {
    "a literal is dropped from a learnt clause": (
        LEARN,
        LEARN + "        learnt = learnt[:-1] if len(learnt) > 1 else learnt\n",
    ),
    "a learnt literal has the wrong sign": (
        LEARN,
        LEARN + "        learnt[0] ^= len(learnt) == 1\n",
    ),
    "a conflict at level 1 is taken for one at level 0": (
        "if self.propagator.trail.level > 0:",
        "if self.propagator.trail.level > 1:",
    ),
    "the search stops before each variable has a value": (
        "if literal == 0:",
        "if literal == 0 or self.decisions > 2:",
    ),
    "the search gives up and says UNSAT": (
        "while not self._refuted:",
        "while not self._refuted and self.conflicts < 2:",
    ),
}


def formulas():
    rng = Random(0)
    for _ in range(40):
        clauses = [[rng.choice((v, -v)) for v in rng.sample(range(1, 9), 3)] for _ in range(36)]
        yield clauses, truth_table_satisfiable(clauses)


@pytest.mark.parametrize("bug", BUGS)
def test_no_bug_gives_a_wrong_verdict(bug, monkeypatch):
    broken = mutant(interpreted(cdcl), *BUGS[bug])
    monkeypatch.setitem(
        ALGORITHMS, "cdcl", dataclasses.replace(ALGORITHMS["cdcl"], compiled=broken)
    )
    caught = 0
    for clauses, satisfiable in formulas():
        try:
            result = solve(clauses, algorithm="cdcl", engine="compiled", z3=False, contracts=False)
        except CrossCheckError:
            caught += 1
        else:
            assert bool(result) == satisfiable
            assert not result or all(set(clause) & set(result.model) for clause in clauses)
    assert caught > 0


def test_an_engine_that_writes_to_its_input_is_caught(monkeypatch):
    def careless(problem, log):
        problem.flat[0] = -problem.flat[0]
        return cdcl(problem, log)

    row = dataclasses.replace(ALGORITHMS["cdcl"], compiled=careless)
    monkeypatch.setitem(ALGORITHMS, "cdcl", row)
    with pytest.raises(CrossCheckError, match="changed the formula"):
        solve([[1], [1]], algorithm="cdcl", engine="compiled", z3=False, contracts=False)


@pytest.mark.parametrize("answer", [None, vec[i32]([3, 5])], ids=["no model", "a wrong model"])
def test_a_wrong_answer_to_a_query_is_caught(answer):
    if not queries.__file__.endswith(".py"):
        pytest.skip("only source can be patched")
    asked = queries.Queries(problem_of([[1, 2]]))
    asked.solver = SimpleNamespace(solve=lambda _: answer, failed=vec[i32](), failed_id=0)
    with pytest.raises(CrossCheckError, match="the checker rejects"):
        asked.solve(vec[i32]())
