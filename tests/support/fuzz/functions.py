"""Small solver functions with plain faults, for tests of the campaign."""

import os
import signal
import time
from pathlib import Path

from support.fuzz.buggy_solvers import Solver


def right(clauses):
    return Solver(clauses, "correct").solve()


def always_unsatisfiable(clauses):
    return None


def two_crashes(clauses):
    if sum(len(clause) == 3 for clause in clauses) >= 3:
        raise KeyError(clauses[0])
    if any(len(clause) == 2 for clause in clauses):
        raise IndexError(len(clauses))
    return right(clauses)


def hangs_on_two_literals(clauses):
    if any(len(clause) > 1 for clause in clauses):
        time.sleep(60)
    return right(clauses)


def stalls_while_shrinking(clauses):
    """Crashes on a formula of some size. Once that is on file, it says so, and waits."""
    if any(Path().glob("*/crash-*.cnf")):
        Path("stalled").touch()
        time.sleep(60)
    if len(clauses) > 3:
        os.kill(os.getpid(), signal.SIGKILL)
    return right(clauses)
