"""However the work ends, no process is left."""

import multiprocessing
import os
import signal
import subprocess
import sys
import time

import pytest

from hyperunit.workers.pool import executor, results
from hyperunit_reference.errors import InputError, OutOfTimeError
from hyperunit_reference.runtime.limits import time_limit

BUSY = """
import time
from hyperunit.workers.pool import executor, results
try:
    with executor(2) as pool:
        for _ in results(pool, time.sleep, [0, 600, 600]):
            print("busy", flush=True)
except KeyboardInterrupt:
    pass
"""


def test_results_come_in_order():
    with executor(2) as pool:
        assert list(results(pool, abs, range(-5, 0))) == [5, 4, 3, 2, 1]
    assert multiprocessing.active_children() == []


def test_a_time_out_ends_busy_workers():
    with pytest.raises(OutOfTimeError), time_limit(0.5), executor(2) as pool:
        list(results(pool, time.sleep, [600] * 5))
    assert multiprocessing.active_children() == []


def test_a_worker_that_dies_is_one_clear_error():
    with pytest.raises(InputError, match="worker process died"), executor(2) as pool:
        list(results(pool, os._exit, [1]))


@pytest.mark.skipif(sys.platform == "win32", reason="needs process groups")
@pytest.mark.parametrize("is_ctrl_c", [True, False])
def test_workers_end_with_their_parent(is_ctrl_c):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    script = f"import signal; signal.signal(signal.SIGINT, signal.default_int_handler){BUSY}"
    with subprocess.Popen(
        [sys.executable, "-c", script], start_new_session=True, **pipes
    ) as parent:
        assert parent.stdout.readline() == b"busy\n"
        if is_ctrl_c:
            os.killpg(parent.pid, signal.SIGINT)
        else:
            parent.kill()
        # The workers hold the pipes, so these close only when all have ended.
        _, errors = parent.communicate(timeout=60)
    assert b"Traceback" not in errors
