"""A seed varies the search of every algorithm on both engines, and repeats it."""

import pytest

from hyperunit import solve
from hyperunit.jobs.solve.algorithms import ALGORITHMS

SEEDS = range(24)
ONE_OF_THREE = [[1, 2, 3], [-1, -2], [-1, -3], [-2, -3]]
ONE_OR_BOTH = [[1, 2]]
HORN = ("horn", "horn-watched")
RUNS = [
    (name, engine)
    for name, row in ALGORITHMS.items()
    for engine in ("reference", "compiled")
    if getattr(row, engine) and name not in HORN
]


def models(clauses, **options):
    return [solve(clauses, seed=s, z3=False, contracts=False, **options).model for s in SEEDS]


@pytest.mark.parametrize(("algorithm", "engine"), [("auto", "auto"), *RUNS])
def test_seeds_reach_other_models_and_repeat_them(algorithm, engine):
    narrow = algorithm in ("2-cnf", "renamable-horn")
    clauses = ONE_OR_BOTH if narrow else ONE_OF_THREE
    found = models(clauses, algorithm=algorithm, engine=engine)
    assert len(set(found)) >= (2 if narrow else 3)
    assert found == models(clauses, algorithm=algorithm, engine=engine)


@pytest.mark.parametrize("algorithm", HORN)
def test_horn_derives_its_one_model_in_another_order(algorithm):
    facts = [[1], [2], [3]]
    runs = [solve(facts, algorithm=algorithm, seed=s, z3=False, trace=True) for s in SEEDS]
    assert {run.model for run in runs} == {(1, 2, 3)}
    assert len({run.trace for run in runs}) >= 3


@pytest.mark.parametrize("algorithm", HORN)
def test_compiled_horn_finds_another_refutation(algorithm, tmp_path):
    clauses, core = [[1], [2], [-1, 3], [-2, 3], [-3, 4], [-4, -3]], tmp_path / "core.cnf"
    cores = set()
    for seed in SEEDS:
        solve(clauses, algorithm=algorithm, engine="compiled", seed=seed, z3=False, core=core)
        cores.add(core.read_text())
    assert len(cores) == 2
