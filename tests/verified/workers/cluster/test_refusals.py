"""A cluster that cannot do the work gets one clear error."""

import socket
import sys

import pytest

from hyperunit.workers.cluster.address import as_address
from hyperunit.workers.pool import executor, results
from hyperunit_reference.errors import InputError, OutOfTimeError
from hyperunit_reference.runtime.limits import time_limit
from support.cluster.jobs import hang, hanging
from support.cluster.processes import eventually, has_ended, started
from support.command import hyperunit, hyperunit_process

AUDIT = "audit", "kusper:lemma-4.2", "--scheduler"
MALFORMED = ["", "host", ":1", "tcp://host", "host:0", "host:65536", "http://host:1", "a b:1"]


@pytest.fixture
def port():
    """Ours, so that nothing else can be there."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield held


def address_of(port):
    return "tcp://{}:{}".format(*port.getsockname())


@pytest.mark.parametrize("value", [*MALFORMED, "host:1\n", "a..b:1", 8786, b"host:1"])
def test_a_malformed_address(value):
    with pytest.raises(InputError, match="expected tcp://HOST:PORT"):
        as_address(value)


def test_addresses_are_written_in_full():
    assert as_address("head.example:8786") == "tcp://head.example:8786"
    assert as_address("tls://[::1]:1") == "tls://[::1]:1"


def test_the_command_refuses_an_empty_address():
    assert hyperunit(*AUDIT, "").refused("expected tcp://HOST:PORT")


def test_a_missing_extra(port, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    monkeypatch.delitem(sys.modules, "hyperunit.workers.cluster.client", raising=False)
    assert hyperunit(*AUDIT, address_of(port)).refused("needs Dask", "[dask]")


@pytest.mark.deep
@pytest.mark.parametrize("is_listening", [False, True])
def test_no_answer(port, is_listening):
    if is_listening:
        port.listen()
    assert hyperunit_process(*AUDIT, address_of(port)).refused(address_of(port), "did not answer")


def test_a_time_out_ends_the_wait_for_an_answer(port):
    port.listen()
    with pytest.raises(OutOfTimeError), time_limit(0.2), executor(1, address_of(port)):
        pytest.fail("connected")


@pytest.mark.deep
def test_a_cluster_that_falls_apart(tmp_path, monkeypatch):
    monkeypatch.setattr("hyperunit.workers.cluster.client._NO_WORKER_SECONDS", 0.3)
    with started(tmp_path) as cluster:
        assert hyperunit(*AUDIT, cluster.address).refused("has no workers")

        worker = cluster.add_worker(prelude="import sys; sys.modules['hyperunit'] = None")
        assert hyperunit(*AUDIT, cluster.address).refused("needs hyperunit", "installed")
        worker.kill()

        for lost, words in [("worker", "has no workers"), ("scheduler", "no longer answers")]:
            (folder := tmp_path / lost).mkdir()
            worker = cluster.add_worker()
            with executor(1, cluster.address) as pool:
                future = pool.submit(hang, folder)
                [pid] = eventually(lambda: hanging(folder))
                (worker if lost == "worker" else cluster.scheduler).kill()
                with pytest.raises(InputError, match=words):
                    future.result(60)
                with pytest.raises(InputError, match=words):
                    list(results(pool, abs, [1]))
            eventually(lambda: has_ended(pid))
