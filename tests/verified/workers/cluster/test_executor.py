"""Jobs on a real cluster, and how they end."""

import os
import signal
import subprocess
import sys

import pytest

from hyperunit.workers.pool import executor, results
from hyperunit_reference.errors import InputError, OutOfTimeError
from hyperunit_reference.runtime.limits import time_limit
from support.cluster.jobs import hang, hanging, in_a_pool
from support.cluster.processes import eventually, has_ended, started
from support.command import hyperunit_process

BUSY = """
import signal, sys
from hyperunit.workers.pool import executor, results
from support.cluster.jobs import hang
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    with executor(1, sys.argv[1]) as pool:
        list(results(pool, hang, [sys.argv[2]] * 5))
except KeyboardInterrupt:
    print("interrupted")
"""


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    with started(tmp_path_factory.mktemp("cluster")) as cluster:
        cluster.add_worker()
        yield cluster.address


def test_results_and_errors_come_back(address):
    with executor(1, address) as pool:
        assert list(results(pool, abs, range(-9, 0))) == list(range(9, 0, -1))
        assert list(results(pool, print, ["not into the pipe"])) == [None]
        assert list(results(pool, in_a_pool, [-3])) == [3]
        with pytest.raises(ValueError, match="invalid literal"):
            list(results(pool, int, ["x"]))


def test_a_crash_is_one_error_and_spares_the_worker(address):
    with executor(1, address) as pool:
        with pytest.raises(InputError, match="worker process died"):
            list(results(pool, os._exit, [1]))
        assert list(results(pool, abs, [-1])) == [1]


def test_each_thread_has_a_process_and_a_time_out_ends_them(address, tmp_path):
    with pytest.raises(OutOfTimeError), executor(1, address) as pool:
        for _ in range(5):
            pool.submit(hang, tmp_path)
        eventually(lambda: len(hanging(tmp_path)) == 2)
        with time_limit(0.1):
            list(results(pool, hang, [tmp_path]))
    eventually(lambda: all(map(has_ended, hanging(tmp_path))))


def test_a_cancelled_job_ends(address, tmp_path):
    with executor(1, address) as pool:
        future = pool.submit(hang, tmp_path)
        [pid] = eventually(lambda: hanging(tmp_path))
        assert future.cancel()
        eventually(lambda: has_ended(pid))


def test_ctrl_c_ends_the_jobs_quietly(address, tmp_path, request):
    command = [sys.executable, "-c", BUSY, address, tmp_path]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, cwd=request.config.rootpath / "tests", **pipes) as caller:
        try:
            eventually(lambda: len(hanging(tmp_path)) == 2)
            caller.send_signal(signal.SIGINT)
            assert caller.communicate(timeout=60) == (b"interrupted\n", b"")
        finally:
            caller.kill()
    eventually(lambda: all(map(has_ended, hanging(tmp_path))))


def test_a_worker_of_another_version_is_refused(address, monkeypatch):
    monkeypatch.setattr("hyperunit.workers.cluster.client.VERSION", "0.0.0")
    with pytest.raises(InputError, match=r"expected 0\.0\.0"), executor(1, address) as pool:
        list(results(pool, abs, [1]))


def test_the_command_audits_with_no_noise(address):
    arguments = "audit", "kusper:lemma-4.2", "--cases", 0, "--json"
    remote = hyperunit_process(*arguments, "--scheduler", address)
    assert (remote.status, remote.err) == (0, "")
    assert [claim["status"] for claim in remote.json["claims"]] == ["proved"]
