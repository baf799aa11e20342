"""Measures the fuzzer. `docs/measurements.md` has the method.

A missed target is reported. A finding on a peer ends the run with status 1.
"""

import argparse
import math
import shutil
import sys
import tempfile
from collections import Counter
from pathlib import Path
from statistics import median

from speed.measure import HYPERUNIT, BenchError, measure
from speed.searching import search

import hyperunit
from hyperunit import FuzzResult
from hyperunit.base.cnf import as_cnf
from hyperunit.engine.cdcl.schedule import forced_early
from hyperunit.jobs.fuzz.formulas.cases import make_case
from hyperunit_reference.runtime.run import running

sys.path.append(str(Path(__file__).parents[1] / "tests"))
from support.fuzz import buggy_incremental
from support.fuzz.buggy_solvers import BUGS
from support.fuzz.buggy_targets import target

MIXES = {"mix": None, "3-CNF": "3-cnf"}
PEERS = {
    "cadical": "cadical -q {} {proof}",
    "minisat": "minisat -verb=0 {} /dev/stdout",
    "picosat": "picosat {}",
}
INCREMENTAL = [
    "hyperunit:Solver",
    *(f"support.fuzz.hasty:{name}" for name in ("Hasty", "HastyWithoutElimination")),
    *(f"pysat.solvers:{name}" for name in ("Minisat22", "Glucose4", "Cadical195")),
]
_CASES_PER_REPORT = 5000
_LONGEST_RATE_RUN = 3600.0


def bugs(options: argparse.Namespace) -> None:
    """Each bug under the mix and under plain 3-CNF, as far as its first finding, shrunk."""
    _heading("bug", *(f"{mix}: {what}" for mix in MIXES for what in ("cases", "clauses", "s")))
    rows = []
    for bug in options.bug or BUGS:
        rows.append([_first_finding(bug, only, options) for only in MIXES.values()])
        _row(f"`{bug}`", *(cell for result in rows[-1] for cell in _cells(result)))
    print()
    for mix, results in zip(MIXES, zip(*rows, strict=True), strict=True):
        sizes = [len(result.failures[0].clauses) for result in results if result.failures]
        middle = f"; median clauses of those: {median(sizes):g}" if sizes else ""
        print(f"{mix}: found {len(sizes)} of {len(results)}{middle}")


def _first_finding(bug: str, only: str | None, options: argparse.Namespace) -> FuzzResult:
    return hyperunit.fuzz(
        **target(bug),
        only=only,
        seed=options.seed,
        cases=options.most_cases,
        stop_after=1,
        timeout=options.most_seconds,
    )


def _cells(result: FuzzResult) -> tuple[str, str, str]:
    if not result.failures:
        return f"none in {result.cases}", "", f"{result.seconds:.1f}"
    first = result.failures[0]
    clauses = f"{len(first.clauses)}{'' if first.shrunk else ' (cut)'}"
    return str(first.first_case + 1), clauses, f"{result.seconds:.1f}"


def rate(options: argparse.Namespace) -> None:
    """The whole command against cadical, at N cases and at 10 N."""
    _heading("cases", "s", "cases a second", "peak MB")
    peaks = []
    for cases in options.rate_cases, 10 * options.rate_cases:
        command = [*HYPERUNIT, "fuzz", "--solver", "cadical -q {}", "--cases", str(cases)]
        command += ["--jobs", str(options.jobs), "--seed", str(options.seed)]
        with tempfile.TemporaryDirectory() as folder:
            run = measure("hyperunit", [*command, "--out", folder], _LONGEST_RATE_RUN)
        if run.stopped:
            raise BenchError(f"{cases} cases did not end within {_LONGEST_RATE_RUN:g} s")
        peaks.append(run.megabytes)
        _row(cases, f"{run.seconds:.1f}", math.floor(cases / run.seconds), f"{run.megabytes:.0f}")
    print(f"\nPeak memory at 10 N over that at N: {peaks[1] / peaks[0]:.2f}")


def peers(options: argparse.Namespace) -> None:
    """Solvers that should give no finding."""
    _heading("command", "cases", "variants", "SAT", "UNSAT", "UNKNOWN", "findings", "s")
    found = []
    for name, command in PEERS.items():
        run = hyperunit.fuzz(
            solver=command,
            cases=options.peer_cases,
            seed=options.seed,
            jobs=options.jobs,
            out=options.out / name,
        )
        counts = run.cases, run.variants, run.satisfiable, run.unsatisfiable, run.unknown
        _row(f"`{command}`", *counts, len(run.failures), f"{run.seconds:.0f}")
        found += [f"{failure.kind}: {failure.replay}" for failure in run.failures]
    if found:
        raise BenchError("\n".join(["a peer has a finding", *found]))


def techniques(options: argparse.Namespace) -> None:
    """The fuzzer's formulas on `cdcl`, with each technique forced to run early.

    The proved checker judges each lemma and each answer. Every other case does without
    elimination, which would leave little for the rest.
    """
    totals = Counter[str]()
    for index in range(options.own_cases):
        cnf = as_cnf(make_case(options.seed, index).clauses)
        try:
            with forced_early("all but elimination" if index % 2 else "all"), running() as run:
                status = search(cnf, certified=True)
            totals[{10: "SAT", 20: "UNSAT"}[status]] += 1
        except Exception as error:
            raise BenchError(f"case {index} of seed {options.seed}: {error!r}") from error
        totals.update(name for name, count in run.stats.items() if count)
        if (index + 1) % _CASES_PER_REPORT == 0:
            print(f"{index + 1:,} cases", file=sys.stderr)
    _heading("event", "cases")
    for name, count in totals.items():
        _row(name, count)


def sequences(options: argparse.Namespace) -> None:
    """Sequences of calls: right solvers should give no finding, and each planted bug one."""
    _heading("target", "cases", "SAT", "UNSAT", "findings", "s")
    for solver in INCREMENTAL:
        out = options.out / solver.replace(":", ".")
        run = hyperunit.fuzz(
            incremental=solver,
            cases=options.peer_cases,
            seed=options.seed,
            jobs=options.jobs,
            out=out,
        )
        counts = run.cases, run.satisfiable, run.unsatisfiable, len(run.failures)
        _row(f"`{solver}`", *counts, f"{run.seconds:.0f}")
        if run.failures:
            raise BenchError(f"{solver} has a finding: {run.failures[0].replay}")
    print()
    _heading("bug", "cases", "calls", "s")
    for bug in buggy_incremental.BUGS:
        run = hyperunit.fuzz(incremental=bug, seed=options.seed, stop_after=1, timeout=30)
        calls = (run.failures[0].script or "").count("solver.") if run.failures else "not found"
        _row(f"`{bug.__name__}`", run.cases, calls, f"{run.seconds:.1f}")


def _heading(*names: str) -> None:
    _row(*names)
    print(f"|---|{'--:|' * (len(names) - 1)}")


def _row(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


PARTS = {part.__name__: part for part in (bugs, rate, peers, techniques, sequences)}
_NEEDS = {"rate": ["cadical", "time", "timeout"], "peers": list(PEERS)}


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"of {', '.join(PARTS)} (default: all)")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--bug", action="append", choices=BUGS, metavar="NAME", help="only this")
    parser.add_argument("--most-cases", type=int, default=1000, help="for a bug under one mix")
    parser.add_argument("--most-seconds", type=float, default=60, help="likewise, with shrinking")
    parser.add_argument("--rate-cases", type=int, default=2000, help="N")
    parser.add_argument("--peer-cases", type=int, default=10_000)
    parser.add_argument("--own-cases", type=int, default=100_000, help="for techniques")
    parser.add_argument("--jobs", type=int, default=2, help="for rate, peers and sequences")
    parser.add_argument("--out", type=Path, default=Path(".bench/fuzz"), help="peers' findings")
    options = parser.parse_args()
    options.parts = options.parts or list(PARTS)
    if unknown := [part for part in options.parts if part not in PARTS]:
        parser.error(f"there is no part {unknown[0]}; expected some of {', '.join(PARTS)}")
    needed = {program for part in options.parts for program in _NEEDS.get(part, [])}
    if missing := sorted(program for program in needed if not shutil.which(program)):
        parser.error(f"install {', '.join(missing)} first")
    return options


def main() -> None:
    options = arguments()
    for part in options.parts:
        print(f"\n## {part}\n")
        PARTS[part](options)


if __name__ == "__main__":
    try:
        main()
    except (BenchError, hyperunit.InputError) as error:
        sys.exit(f"fuzzing: {error}")
