"""Measure whole processes side by side, and write bench.md and bench.png.

A missed target is reported. A failed program or a wrong verdict ends the run with status 1.
"""

import argparse
import os
import platform
import shutil
import sys
from pathlib import Path

from speed.measure import PEERS, BenchError
from speed.report import Finding, findings_table, plot, runs_table
from speed.rows import NEED_DATA, ROWS, Bench

from hyperunit.build import is_compiled, staleness

_METHOD = """\
Figures are the wall time and peak resident memory of whole processes, with contracts on. A run of
under four seconds is repeated, and the median is shown. ≥ marks a run that was stopped: a peer that
had already lost to another, or any run at its time limit."""


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "rows", nargs="*", help=f"of {', '.join(ROWS)} (default: all but endurance)"
    )
    parser.add_argument("--data", type=Path, help="a folder of public files with an EXPECTED.tsv")
    parser.add_argument("--clauses", type=int, default=1_000_000, help="the Horn formulas' size")
    parser.add_argument("--cache", type=Path, default=Path(".bench/inputs"))
    parser.add_argument("--out", type=Path, default=Path(".bench"))
    options = parser.parse_args()
    usual = [row for row in ROWS if row != "endurance" and (options.data or row not in NEED_DATA)]
    options.rows = options.rows or usual
    programs = ["time", "timeout", *(command[0] for command in PEERS.values())]
    if unknown := [row for row in options.rows if row not in ROWS]:
        parser.error(f"there is no row {unknown[0]}; expected some of {', '.join(ROWS)}")
    if NEED_DATA & {*options.rows} and not Path(options.data or "", "EXPECTED.tsv").is_file():
        parser.error("these rows need --data, a folder that has an EXPECTED.tsv")
    if options.clauses < 2:
        parser.error("--clauses must be at least 2")
    if missing := [program for program in programs if not shutil.which(program)]:
        parser.error(f"install {', '.join(missing)} first")
    if reason := staleness():
        parser.error(f"{reason}; run `make build`")
    return options


def setting() -> str:
    engine = "compiled" if is_compiled() else "interpreted"
    machine = f"{platform.system()} on {platform.machine()}, {os.cpu_count()} cores"
    return f"{machine}, Python {platform.python_version()}, {engine} engine."


def main() -> None:
    options = arguments()
    for folder in options.cache, options.out:
        folder.mkdir(parents=True, exist_ok=True)
    bench = Bench(options.cache, options.data or Path(), options.clauses)
    findings: list[Finding] = []
    details: list[str] = []
    print(setting(), file=sys.stderr)
    for name in options.rows:
        bench.runs = {}
        findings += ROWS[name](bench)
        details += [f"## {name}", str(ROWS[name].__doc__), runs_table(bench.runs)]
        # After every row, so that an interrupted run keeps what it has measured.
        page = ["# Benchmarks", setting(), _METHOD, findings_table(findings), "![](bench.png)"]
        (options.out / "bench.md").write_text("\n\n".join(page + details) + "\n", encoding="utf-8")
        plot(findings, options.out / "bench.png")
    print(findings_table(findings))
    if left_out := [row for row in ROWS if row not in options.rows]:
        print(f"\nNot run: {', '.join(left_out)}.")


if __name__ == "__main__":
    try:
        main()
    except BenchError as error:
        sys.exit(f"bench: {error}")
