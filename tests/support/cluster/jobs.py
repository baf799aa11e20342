"""Jobs that the workers of a test's cluster import."""

import os
import time
from pathlib import Path

from hyperunit.workers.pool import executor, results


def hang(folder):
    """Leave this process's id, and never reach a checkpoint."""
    Path(folder, f"{os.getpid()}.pid").touch()
    time.sleep(600)


def hanging(folder):
    return [int(path.stem) for path in Path(folder).glob("*.pid")]


def slow_and_rash(clauses):
    """A solver that calls every formula satisfiable, and leaves a sign that it is at work."""
    Path("at-work").touch()
    time.sleep(0.01)
    return True


def in_a_pool(number):
    with executor(1) as pool:
        return next(results(pool, abs, [number]))
