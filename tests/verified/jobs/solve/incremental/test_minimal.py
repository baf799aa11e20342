"""`minimal_core` and `solve --minimal`, judged by the definition."""

from random import Random

import pytest
from pysat.solvers import Minisat22

import hyperunit
from hyperunit.jobs.solve.incremental import minimal
from support.command import hyperunit as command
from support.formulas import pigeonhole


def is_minimal(clauses, assumptions=()):
    def has_model(part):
        with Minisat22(part) as solver:
            return solver.solve(list(assumptions))

    parts = (clauses[:i] + clauses[i + 1 :] for i in range(len(clauses)))
    return not has_model(clauses) and all(map(has_model, parts))


def crowded(seed):
    """Unsatisfiable several times over, with repeated literals and tautologies."""
    rng = Random(seed)
    return [[rng.choice((1, -1)) * rng.randint(1, 8) for _ in range(3)] for _ in range(90)]


@pytest.mark.parametrize("seed", range(12))
def test_no_clause_can_be_dropped(seed):
    clauses, assumptions = crowded(seed), [1, -9][: seed % 3]
    core = hyperunit.minimal_core(clauses, assumptions=assumptions)
    assert is_minimal([clauses[position] for position in core], assumptions)


def test_the_corners():
    assert hyperunit.minimal_core([]) is None
    assert hyperunit.minimal_core([[1, -1], [2]]) is None
    assert hyperunit.minimal_core([[1], [], [2]]) == (1,)
    assert hyperunit.minimal_core([[2], [1], [1], [-1]]) in ((1, 3), (2, 3))
    assert hyperunit.minimal_core([[2]], assumptions=[1, -1]) == ()
    assert hyperunit.minimal_core([[100_000_000], [-100_000_000]]) == (0, 1)


def test_rotation_saves_most_questions(monkeypatch):
    asked, model = [], minimal._Search._model
    monkeypatch.setattr(minimal._Search, "_model", lambda self: asked.append(1) or model(self))
    assert len(hyperunit.minimal_core([[1], *([-v, v + 1] for v in range(1, 30)), [-30]])) == 31
    assert len(asked) == 2


def test_a_clause_is_kept_only_with_a_checked_model(monkeypatch):
    answers = iter([None])
    real = minimal._Search._model
    monkeypatch.setattr(minimal._Search, "_model", lambda self: next(answers, {1}) or real(self))
    with pytest.raises(hyperunit.CrossCheckError, match="rejects our model"):
        hyperunit.minimal_core(crowded(0))


def test_a_core_is_given_only_with_a_checked_refutation(monkeypatch):
    monkeypatch.setattr(minimal._Search, "run", lambda _: (0,))
    with pytest.raises(hyperunit.CrossCheckError, match="has a model"):
        hyperunit.minimal_core([[1], [-1]], z3=False)


def test_the_command_writes_a_minimal_core(cnf_file, tmp_path):
    path, core = cnf_file(crowded(1)), tmp_path / "core.cnf"
    assert command("solve", path, "--core", core, "--minimal").status == 20
    assert is_minimal([list(clause) for clause in hyperunit.read_dimacs(core)])


def test_the_time_out_holds():
    with pytest.raises(hyperunit.OutOfTimeError):
        hyperunit.minimal_core(pigeonhole(12), timeout=0.1)
