"""The fuzzer against a solver with one bug at a time. Only the deep tests are bounded by time."""

from functools import cache
from statistics import median

import pytest

import hyperunit
from hyperunit.jobs.fuzz.arguments import as_target
from hyperunit.jobs.fuzz.examining import examine
from hyperunit.jobs.fuzz.formulas.cases import make_case
from hyperunit.jobs.fuzz.fuzz import CASE_SECONDS, DEFAULT_SECONDS
from support.fuzz.buggy_solvers import BUGS, FIRST_RESTART, Solver
from support.fuzz.buggy_targets import as_function, as_program, target

CASES = 600
SMALL = 6
SHALLOW = [
    "short_watch_search",
    "stale_queue",
    "pure_ignores_units",
    "tautology_shortened",
    "repeat_is_tautology",
    "empty_clause_skipped",
    "clashing_units",
    "variable_gaps",
    "shifted_ids",
]
LATE = {
    "restart_hang": {"time-out"},
    "deleted_reason": {"crash"},
    "deleted_input": {"wrong-verdict", "invalid-model"},
}
ONLY_DEEP = {"restart_loses_units", "wrong_deletion_line"}
OTHERS = sorted(BUGS.keys() - {*SHALLOW, *LATE, *ONLY_DEEP})


def opened(solver=None, function=None, proof=None):
    return as_target(solver, {"function": function}, CASE_SECONDS, proof, False).opened()


def first_fault(bug):
    """The first faulty answer to a campaign's cases, with no time spent on shrinking."""
    with opened(**target(bug)) as ask:
        for index in range(CASES):
            if faults := examine(ask, make_case(0, index), None).faults:
                return faults[0]
    return pytest.fail(f"{CASES} cases do not show {bug}")


@pytest.mark.parametrize(
    ("form", "cases"),
    [
        (as_function, 200),
        (as_program, 60),
        pytest.param(as_function, 3000, marks=pytest.mark.deep),
        pytest.param(as_program, 1000, marks=pytest.mark.deep),
    ],
)
def test_the_correct_solver_gives_no_finding(form, cases):
    result = hyperunit.fuzz(**form("correct"), cases=cases)
    assert (result.failures, result.cases, result.unknown) == ((), cases, 0)
    assert min(result.satisfiable, result.unsatisfiable) > cases / 4


@pytest.mark.parametrize("bug", SHALLOW)
def test_a_shallow_bug_shrinks_to_a_few_clauses_that_replay(bug, tmp_path):
    folder = tmp_path / "findings"
    (failure,) = hyperunit.fuzz(**target(bug), cases=CASES, stop_after=1, out=folder).failures
    assert failure.shrunk
    assert len(failure.clauses) <= SMALL
    (again,) = hyperunit.fuzz(**target(bug), replay=folder).failures
    assert again.kind == failure.kind


@pytest.mark.parametrize("bug", OTHERS)
def test_a_fault_is_due_to_its_bug(bug):
    case, _ = first_fault(bug)
    with opened(**as_program("correct")) as ask:
        assert examine(ask, case, None).faults == ()


@pytest.mark.deep
@pytest.mark.parametrize("bug", LATE)
def test_the_mix_reaches_bugs_that_need_dozens_of_conflicts(bug):
    case, fault = first_fault(bug)
    assert fault.kind in LATE[bug]
    correct = Solver(case.clauses, "correct")
    correct.solve()
    assert correct.conflicts >= FIRST_RESTART


@cache
def first_findings(bug):
    """At the defaults, but the run ends at one finding, and its shrinking within the minute."""
    return hyperunit.fuzz(**target(bug), stop_after=1, timeout=DEFAULT_SECONDS).failures


@pytest.mark.deep
@pytest.mark.parametrize("bug", BUGS)
def test_each_bug_is_found_within_a_minute(bug):
    assert first_findings(bug)


@pytest.mark.deep
def test_the_median_finding_has_a_few_clauses():
    assert median(len(first_findings(bug)[0].clauses) for bug in BUGS) <= SMALL
