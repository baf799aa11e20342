"""A cluster that loses one of its two workers midway finds what a local run does."""

from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest

import hyperunit
from support.cluster.processes import eventually, started

CLAIMS = [
    "kusper:lemma-4.2",
    "mitchell:exercise-1",
    "mitchell:exercise-2",
    "mitchell:proposition-3",
    "mitchell:ucr-fixpoint",
]


@pytest.fixture
def with_a_loss(tmp_path):
    """Runs the work on a cluster, and kills the first worker that is seen to be busy."""

    def run(work, is_busy):
        with ThreadPoolExecutor() as threads, started(tmp_path) as cluster:
            workers = [cluster.add_worker(), cluster.add_worker()]
            result = threads.submit(work, scheduler=cluster.address)
            eventually(lambda: result.done() or any(map(is_busy, workers)))
            assert not result.done(), result.result()
            next(filter(is_busy, workers)).kill()
            return result.result(120)

    return run


def test_fuzz(with_a_loss, tmp_path, monkeypatch):
    def findings(**where):
        function = "support.cluster.jobs:slow_and_rash"
        result = hyperunit.fuzz(function=function, cases=24, seed=1, only="2-cnf", **where)
        assert (result.ending, result.cases) == ("completed", 24)
        return result.failures, result.satisfiable, result.unsatisfiable, result.variants

    remote = with_a_loss(
        lambda scheduler: findings(scheduler=scheduler, jobs=3),
        lambda worker: (worker.folder / "at-work").exists(),
    )
    monkeypatch.chdir(tmp_path)
    assert remote == findings()
    assert [failure.kind for failure in remote[0]] == ["wrong-verdict"]


@pytest.mark.deep
def test_audit(with_a_loss):
    def findings(**where):
        claims = hyperunit.audit(CLAIMS, cases=0, **where).claims
        return [(claim.id, claim.status, claim.cases, claim.counterexample) for claim in claims]

    remote = with_a_loss(findings, lambda worker: psutil.Process(worker.pid).children())
    assert remote == findings()
    assert [status for _, status, *_ in remote] == 3 * ["proved"] + 2 * ["refuted"]
