"""Whole processes: their wall time, peak memory and verdict."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import IO, NamedTuple

from hyperunit.jobs.solve.z3_child import z3_program

HYPERUNIT = [sys.executable, "-m", "hyperunit"]
PEERS = {
    "minisat": ["minisat", "-verb=0"],
    "picosat": ["picosat"],
    "z3": [z3_program() or "z3", "-dimacs"],
    "cadical": ["cadical", "-q"],
}
_PYSAT = [sys.executable, str(Path(__file__).with_name("pysat_program.py"))]
MODERN_PEERS = {"kissat-4": [*_PYSAT, "kissat404"], "cadical-3": [*_PYSAT, "cadical300"]}
"""They start Python and are fed through it, so they take no part in the races on large files."""
LONGEST = 120.0
"""The seconds after which any run is stopped."""

_ENOUGH_SECONDS = 4.0
_MOST_RUNS = int(os.environ.get("BENCH_RUNS", "5"))
_KILLED = (124, 137)
_BY_STATUS = {10: "SAT", 20: "UNSAT"}
_BY_LINE = {b"s SATISFIABLE\n": "SAT", b"s UNSATISFIABLE\n": "UNSAT"}


class BenchError(Exception):
    """A program failed or gave a wrong verdict, so its time would mean nothing."""


class Run(NamedTuple):
    """The figures of a run that was stopped are lower bounds."""

    program: str
    seconds: float
    megabytes: float
    verdict: str | None
    stopped: bool


def measure(program: str, command: list[str], cap: float = LONGEST) -> Run:
    """The median run. A short command is repeated, up to five times or four seconds in all.

    `BENCH_RUNS=1` in the environment turns that off, for a quicker and rougher run.
    """
    runs = [_once(program, command, cap)]
    while len(runs) < _MOST_RUNS and sum(run.seconds for run in runs) < _ENOUGH_SECONDS:
        runs.append(_once(program, command, cap))
    if len({run.verdict for run in runs if not run.stopped}) > 1:
        raise BenchError(f"the verdict of {' '.join(command)} varies")
    return sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]


def peer(name: str, formula: Path, cap: float = LONGEST) -> Run:
    """Every solver prints its model, which MiniSat does only into a file."""
    model = ["/dev/null"] if name == "minisat" else []
    return measure(name, [*(PEERS | MODERN_PEERS)[name], str(formula), *model], cap)


def ours(formula: Path, *options: str, cap: float = LONGEST) -> Run:
    return measure("hyperunit", [*HYPERUNIT, "solve", str(formula), *options], cap)


def agree(name: str, expected: str, *runs: Run) -> None:
    for run in runs:
        if not run.stopped and run.verdict != expected:
            raise BenchError(f"{name}: {run.program} answers {run.verdict}; expected {expected}")


def _once(program: str, command: list[str], cap: float) -> Run:
    # A child of ours would inherit our peak memory. GNU time is small, and its child does not.
    wrapper = ["time", "--format=\n%M", "timeout", "--foreground", "--signal=KILL", f"{cap:.3f}"]
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        done = subprocess.run([*wrapper, *command], stdout=output, stderr=subprocess.PIPE)
        seconds = time.perf_counter() - start
        output.seek(0)
        verdict = _BY_STATUS.get(done.returncode) or _BY_LINE.get(output.readline(100))
        verdict = verdict or _count(output)
    errors, _, kilobytes = done.stderr.decode(errors="replace").rstrip().rpartition("\n")
    stopped = done.returncode in _KILLED and seconds >= cap - 0.001
    if not stopped and done.returncode not in (0, *_BY_STATUS):
        raise BenchError(f"{' '.join(command)} ended with status {done.returncode}: {errors}")
    return Run(program, seconds, int(kilobytes) / 1024, None if stopped else verdict, stopped)


def _count(output: IO[bytes]) -> str | None:
    """A counter's verdict is its count, which it gives in the Model Counting Competition's form."""
    output.seek(0)
    counts = [line.split()[-1] for line in output if line.startswith(b"c s exact ")]
    return counts[0].decode() if counts else None
