"""When a proof is logged and checked."""

import pytest

from hyperunit import solve
from hyperunit.jobs.solve import solve as steps
from hyperunit.jobs.solve.certification import ProofPlan, plan_proof

EASY, LARGE = [[1], [-1]], [[1000], [-1000]]


@pytest.mark.parametrize(
    ("clauses", "options", "plan"),
    [
        (EASY, {}, ProofPlan.NOT_LOGGED),
        (EASY, {"timeout": 100}, ProofPlan.NOT_LOGGED),
        (LARGE, {"timeout": 100}, ProofPlan.CHECKED_UNLESS_Z3_AGREES),
        (LARGE, {"timeout": 100, "z3": False}, ProofPlan.NOT_LOGGED),
        (EASY, {"assumptions": [1], "z3": False}, ProofPlan.CHECKED),
        (EASY, {"assumptions": [1], "z3": False, "contracts": False}, ProofPlan.UNCHECKED),
        (EASY, {"assumptions": [1], "algorithm": "er"}, ProofPlan.NOT_LOGGED),
    ],
)
def test_the_plan_follows_the_request(monkeypatch, clauses, options, plan):
    plans = []
    monkeypatch.setattr(steps, "plan_proof", lambda *a: plans.append(plan_proof(*a)) or plans[0])
    result = solve(clauses, **options)
    assert (result.status, plans) == ("UNSAT", [plan])
    if plan is not ProofPlan.CHECKED_UNLESS_Z3_AGREES:
        assert result.certified == (plan is ProofPlan.CHECKED)
