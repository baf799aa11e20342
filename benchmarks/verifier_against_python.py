"""Tests the verifier against Python itself, on random programs. `make verifier` runs this.

Each program is run on one input. Its true result, as a postcondition, must hold at run time. The
opposite must not be proved, nor an invariant that leaves out a state of the loop, nor the safety
of a program that raises. With --compiled, the programs have native integers, and those that are
proved are also compiled by mypyc and run.
"""

import argparse
import re
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from random_programs.judging import Effort, Judgement, judged
from random_programs.native import differences
from random_programs.writing import program

from hyperunit.workers import pool
from hyperunit_proofs.verifier.search import strategies

_BATCH = 25


def _batch(native: bool | None, effort: Effort, seeds: range) -> list[Judgement]:
    with tempfile.TemporaryDirectory() as folder:
        return [judged(program(seed, native=native), Path(folder), effort) for seed in seeds]


def _judgements(seeds: range, options: argparse.Namespace) -> Iterator[Judgement]:
    batches = [seeds[start : start + _BATCH] for start in range(0, len(seeds), _BATCH)]
    effort = Effort(one_in=1) if options.compiled else Effort()
    effort = Effort(strategies.ALL, 1) if options.thorough else effort
    work = partial(_batch, options.compiled or None, effort)
    if options.jobs == 1:
        yield from (judgement for batch in map(work, batches) for judgement in batch)
        return
    with pool.executor(options.jobs) as workers:
        yield from (each for batch in pool.results(workers, work, batches) for each in batch)


def _summarise(judgements: list[Judgement], *, reasons: int) -> None:
    fates = Counter(judgement.fate for judgement in judgements)
    ran = len(judgements) - fates["endless"]
    accepted, raising = ran - fates["refused"], fates["raises"]
    print(f"{len(judgements):,} programs, of which {ran:,} ended soon enough to be judged")
    print(f"accepted: {accepted:,} ({accepted / max(ran, 1):.0%}), of which {raising:,} raise")
    print(f"true result proved: {fates['proved']:,} of {fates['proved'] + fates['open']:,} tried")
    refusals = [each for each in judgements if each.fate == "refused"]
    kinds = {
        each: re.sub(r"^\S+: |`[^`]*`|\w+_[ab]\b|line \d+", "", each.detail)[:110]
        for each in refusals
    }
    for reason, count in Counter(kinds.values()).most_common(reasons):
        seed = next(each.seed for each, kind in kinds.items() if kind == reason)
        print(f"  refused {count:,} times, first at seed {seed}: {reason}")


def main() -> int:
    """Exit 1 if any program shows a fault."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--programs", type=int, default=20_000)
    parser.add_argument("--seed", type=int, default=0, help="that of the first program")
    parser.add_argument("--jobs", type=int, default=pool.cores())
    parser.add_argument("--compiled", action="store_true")
    parser.add_argument("--thorough", action="store_true", help="try every strategy, as audits do")
    parser.add_argument("--reasons", type=int, default=10, help="how many refusals to list")
    options = parser.parse_args()
    seeds, judgements = range(options.seed, options.seed + options.programs), []
    for judgement in _judgements(seeds, options):
        judgements.append(judgement)
        if judgement.fault:
            print(f"seed {judgement.seed}: {judgement.fault}", flush=True)
    faults = sum(bool(judgement.fault) for judgement in judgements)
    _summarise(judgements, reasons=options.reasons)
    if options.compiled:
        proved = [(program(j.seed, native=True), j) for j in judgements if j.fate == "proved"]
        with tempfile.TemporaryDirectory() as folder:
            reports = list(differences(proved, Path(folder)))
        print(*reports, f"compiled: {len(proved):,}, of which {len(reports)} differ", sep="\n")
        faults += len(reports)
    print(f"faults: {faults}")
    return int(faults > 0)


if __name__ == "__main__":
    sys.exit(main())
