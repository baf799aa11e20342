import math
from dataclasses import replace

import pytest

import hyperunit
from hyperunit.jobs.fuzz import examining
from hyperunit.jobs.fuzz.answer import Answer
from hyperunit.jobs.fuzz.campaign.findings import Findings
from hyperunit.jobs.fuzz.campaign.scheduling import Campaign, Extent, InProcess
from hyperunit.jobs.fuzz.campaign.tasks import Plan, search
from hyperunit.jobs.fuzz.examining import Outcome, examine
from hyperunit.jobs.fuzz.judging import Fault
from hyperunit.jobs.fuzz.saving import Folder
from hyperunit.jobs.fuzz.targets.kinds import Ourselves
from hyperunit_proofs.cases.formulas.case import Case
from hyperunit_reference.errors import OutOfTimeError
from hyperunit_reference.runtime.limits import time_limit
from support.fuzz import functions

CHAIN = Case(((1, 2), (-2, 3), (-3, 4), (-4, 5)), 5)


def no_findings():
    return Findings(Folder(None, Ourselves(1), None), None)


def test_a_right_solver_has_no_findings_and_gets_no_folder(tmp_path):
    result = hyperunit.fuzz(function=functions.right, cases=40, out=tmp_path / "out")
    assert (result.ok, result.cases, result.variants, result.failures) == (True, 40, 10, ())
    assert result.satisfiable + result.unsatisfiable == 40
    assert list(tmp_path.iterdir()) == []


def test_alike_faults_are_one_finding_and_one_file(tmp_path):
    result = hyperunit.fuzz(function=functions.always_unsatisfiable, cases=60, out=tmp_path)
    [failure] = result.failures
    assert (failure.kind, failure.clauses, failure.shrunk) == ("wrong-verdict", (), True)
    assert failure.count == result.satisfiable > 10
    assert list(map(str, tmp_path.iterdir())) == [failure.file]


def test_a_thousand_alike_faults_get_a_few_shrinks():
    findings = no_findings()
    for index in range(1000):
        findings.add(index, CHAIN, Fault("crash", "SAT", f"KeyError: {index}", "solver"))
    assert [(group.count, len(group.shrinks)) for group in findings.groups.values()] == [(1000, 3)]


def test_findings_do_not_depend_on_the_workers():
    one, three = (
        hyperunit.fuzz(function=functions.two_crashes, cases=60, seed=5, jobs=n) for n in (1, 3)
    )
    assert replace(one, seconds=0) == replace(three, seconds=0)
    assert sorted(len(failure.clauses) for failure in one.failures) == [1, 3]


def test_stop_after_ends_at_the_case_that_fails():
    result = hyperunit.fuzz(function=functions.always_unsatisfiable, stop_after=1)
    assert (result.ending, result.cases) == ("stop-after", result.failures[0].first_case + 1)


def test_a_hang_is_shrunk_and_confirmed_with_the_full_time():
    result = hyperunit.fuzz(function=functions.hangs_on_two_literals, stop_after=1, case_timeout=1)
    [failure] = result.failures
    assert (failure.kind, list(map(len, failure.clauses))) == ("time-out", [2])
    assert failure.observed == "no answer within 1 s"


def test_a_run_that_is_cut_short_is_no_pass():
    result = hyperunit.fuzz(function=functions.right, cases=10**9, timeout=0.2)
    assert (result.ending, result.ok, result.failures) == ("timeout", False, ())


def test_a_stalled_batch_bounds_the_work_ahead_of_it():
    class Stalling:
        submitted = 0

        def submit(self, job, plan, indices, *_):
            assert job is search
            self.submitted += 1
            done = InProcess().submit(lambda: [Outcome(True, False, 0, ())] * len(indices))
            return done if indices.start else type(done)()

    pool = Stalling()
    campaign = Campaign(Plan(Ourselves(1), 0, None), Extent(None, math.inf, None), 2, no_findings())
    with pytest.raises(OutOfTimeError), time_limit(0.5):
        campaign.run(pool)
    assert 1 < pool.submitted <= 8


@pytest.mark.parametrize("z3_decides", [True, False])
def test_a_verdict_that_depends_on_the_spelling_is_caught(monkeypatch, z3_decides):
    if not z3_decides:
        monkeypatch.setattr(examining, "expected", lambda _: None)
    assert not examine(lambda _: [Answer("solver", True)], CHAIN, None, True).faults
    [(case, fault)] = examine(lambda c: [Answer("solver", c == CHAIN)], CHAIN, None, True).faults
    assert (fault.kind, case != CHAIN) == ("wrong-verdict", z3_decides)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"solver": "a", "function": "b:c"}, "both"),
        ({"solver": ["cadical"]}, "strings"),
        ({"function": lambda _: None}, "cannot import"),
        ({"proof": "p.drat"}, "--solver too"),
        ({"cases": 0}, "--cases is 0"),
        ({"seconds": math.nan}, "--seconds is nan"),
        ({"case_timeout": 0}, "time for a case"),
        ({"jobs": True}, "--jobs is True"),
        ({"only": "cubes"}, "horn"),
        ({"out": ""}, "expected a path"),
        ({"out": __file__}, "not a folder"),
        ({"replay": ".", "cases": 5}, "found --replay with"),
    ],
)
def test_bad_arguments_are_refused(arguments, cause):
    with pytest.raises(hyperunit.InputError, match=cause):
        hyperunit.fuzz(**arguments)
