"""Every verdict is certified, whatever the algorithm and the options."""

import pytest

from hyperunit import solve
from hyperunit.jobs.solve.algorithms import ALGORITHMS

ROWS = [
    (row.name, engine)
    for row in ALGORITHMS.values()
    for engine in ("reference", "compiled")
    if getattr(row, engine)
]


@pytest.mark.parametrize(("algorithm", "engine"), ROWS)
def test_both_verdicts_are_certified_with_every_check_switched_off(algorithm, engine):
    options = {"algorithm": algorithm, "engine": engine, "z3": False, "contracts": False}
    found = solve([[-1, 2]], **options)
    assert (found.status, found.certified, found.proof_from) == ("SAT", True, None)
    refuted = solve([[-1, 2]], assumptions=[3, 1, -2], **options)
    assert (refuted.status, refuted.certified) == ("UNSAT", True)
    assert refuted.proof_from == (algorithm if ALGORITHMS[algorithm].proves else "cdcl")
    assert refuted.failed_assumptions == (1, -2)


def test_a_borrowed_proof_is_named_and_leaves_the_counts_alone():
    result = solve([[1, 2], [1, -2], [-1, 2], [-1, -2]], algorithm="er", z3=False)
    assert result._rests_on().endswith("a refutation by cdcl, as er gives none")
    assert "propagations" not in result.stats


def test_no_verdict_is_not_certified():
    result = solve([[1]], timeout=0)
    assert (result.status, result.certified) == ("UNKNOWN", False)
