"""`--engine auto` leaves the reference engine after a counted amount of work."""

import pytest

from hyperunit import solve
from hyperunit.jobs.solve.monitoring import handover
from hyperunit.jobs.solve.selection import engine_name
from hyperunit_reference.families import pigeonhole

FAST = engine_name(on_reference=False)
OPTIONS = {"algorithm": "general-unicorn", "z3": False}


@pytest.fixture
def _little_allowance(monkeypatch):
    monkeypatch.setattr(handover, "ALLOWANCE", 3000)


@pytest.mark.usefixtures("_little_allowance")
def test_the_handover_comes_at_the_same_step_and_counts_start_again():
    first, second = (solve(pigeonhole(3), **OPTIONS) for _ in range(2))
    direct = solve(pigeonhole(3), engine="compiled", **OPTIONS)
    assert (first.status, first.engine, direct.handover) == ("UNSAT", FAST, None)
    assert "after 21 steps" in first.handover
    assert first.handover == second.handover
    assert (first.stats, first.contracts) == (direct.stats, direct.contracts)


@pytest.mark.usefixtures("_little_allowance")
@pytest.mark.parametrize("wish", [{"engine": "reference"}, {"trace": True}, {"algorithm": "ier"}])
def test_a_run_that_needs_the_reference_engine_stays_there(wish):
    result = solve(pigeonhole(2 if "algorithm" in wish else 3), **OPTIONS | wish)
    assert (result.engine, result.handover) == ("reference", None)


def test_a_short_run_stays_there():
    result = solve(pigeonhole(3), **OPTIONS)
    assert (result.engine, result.handover) == ("reference", None)


def test_cdcl_does_not_ask_z3_a_question_that_a_trial_search_finds_hard(monkeypatch):
    monkeypatch.setattr(handover, "_EASY_SEARCH", 100)
    result = solve(pigeonhole(4), algorithm="cdcl", z3=False)
    assert (result.status, result.engine) == ("UNSAT", FAST)
    assert "trial search" in result.handover
