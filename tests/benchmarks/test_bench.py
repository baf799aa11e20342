from collections import Counter
from itertools import combinations

import pytest
from speed.inputs import horn, resolution_free, shuffled
from speed.measure import BenchError, Run, agree
from speed.report import Finding, mean_ratio, time_ratio, worst_ratio

from hyperunit.jobs.solve.crosscheck import z3_satisfiable


def run(seconds, stopped=False):
    return Run("solver", seconds, 1, None if stopped else "SAT", stopped)


@pytest.mark.parametrize("widest", [1, 5])
@pytest.mark.parametrize("satisfiable", [True, False])
def test_horn_formulas_are_what_they_claim(widest, satisfiable):
    clauses = shuffled(horn(60, widest, satisfiable)).clauses
    assert (len(clauses), max(map(len, clauses))) == (60, widest + 1)
    assert all(sum(l > 0 for l in c) <= 1 and len({*map(abs, c)}) == len(c) for c in clauses)
    assert z3_satisfiable(clauses, ()) == satisfiable
    if not satisfiable:
        assert all(z3_satisfiable(set(clauses) - {clause}, ()) for clause in clauses)


def test_the_resolution_free_formula_has_clashes_but_none_single():
    cnf = shuffled(resolution_free(600))
    clashes = Counter(sum(-l in d for l in c) for c, d in combinations(cnf, 2))
    assert (cnf.literal_count, clashes[1]) == (600, 0)
    assert clashes[2] > 0


@pytest.mark.parametrize(
    ("ours", "theirs", "outcome"),
    [
        (run(1), run(2), "met"),
        (run(3), run(2), "missed"),
        (run(1, stopped=True), run(2), "undecided"),
        (run(3, stopped=True), run(2), "missed"),
        (run(1), run(2, stopped=True), "met"),
        (run(3), run(2, stopped=True), "undecided"),
    ],
)
def test_a_stopped_run_decides_only_what_it_bounds(ours, theirs, outcome):
    ratios = [time_ratio(ours, theirs), time_ratio(run(1), run(1))]
    for ratio in ratios[0], mean_ratio(ratios), worst_ratio(ratios):
        assert Finding("work", ratio, 1).outcome == outcome


def test_a_wrong_verdict_ends_the_benchmark():
    agree("file", "SAT", run(1), run(1, stopped=True))
    with pytest.raises(BenchError, match="solver answers SAT; expected UNSAT"):
        agree("file", "UNSAT", run(1))
