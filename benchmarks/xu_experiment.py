"""Xu's experiment (Section 4). Prints tables, and draws the plots of docs/measurements.md."""

import argparse
import time
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from random import Random
from unittest import mock

from xu_report import Point, Sample, draw, table

from hyperunit_reference.families import xu_random
from hyperunit_reference.logic.clauses import Formula, variables
from hyperunit_reference.logic.semantics import satisfiable
from hyperunit_reference.runtime.choosers import Chooser, seeded
from hyperunit_reference.runtime.run import running
from hyperunit_reference.xu import cier as cier_module
from hyperunit_reference.xu.cier import cier, default_depth
from hyperunit_reference.xu.er import er, ier

FORMULAS = 50
LONGEST = 10
SHORTEST = (1, 3)
# Each figure: what varies, and its points as (atoms, clauses).
FIGURES = {
    "20-atoms": ("clauses", [(20, n) for n in (10, 20, 30, 60, 90)]),
    "30-atoms": ("clauses", [(30, n) for n in (10, 20, 30, 60, 90)]),
    "90-clauses": ("atoms", [(m, 90) for m in (10, 15, 20, 30)]),
}

Solver = Callable[[Formula, Chooser], object]


class Capped(Exception):
    """The run has used all its operations."""


class Satisfiable(Exception):
    """ER has its verdict. The paper's algorithms stop here, so finding a model is not measured."""


class Meter(Counter[str]):
    """A run's statistics, which end the run at the cap or at ER's verdict."""

    cap = 0
    operations = 0

    def __setitem__(self, counter: str, count: int) -> None:
        if counter in ("terms", "splits", "propagations", "pure literals"):
            if self.operations == self.cap:
                raise Capped
            self.operations += 1
        elif counter == "models recovered":
            raise Satisfiable


def any_order(s: Formula, k: int, choose: Chooser) -> tuple[int, ...]:
    """In place of MOAMD: k atoms and their signs, as the chooser likes."""
    free, ql = variables(s), list[int]()
    while free and len(ql) < k:
        a = choose(free)
        free -= {a}
        ql.append(choose(frozenset({a, -a})))
    return tuple(ql)


def cier_with(order: Callable[[Formula, int, Chooser], tuple[int, ...]]) -> Solver:
    def solve(x: Formula, choose: Chooser) -> object:
        with mock.patch.object(cier_module, "moamd", order):
            return cier(x, default_depth(x), choose)

    return solve


SOLVERS: dict[str, Solver] = {
    "ER": er,
    "IER": ier,
    "CIER without MOAMD": cier_with(any_order),
    "CIER": cier_with(vars(cier_module)["moamd"]),
}


def measure(solve: Solver, x: Formula, seed: int, cap: int) -> Sample:
    meter, choose = Meter(), seeded(seed)
    meter.cap = cap
    verdict: bool | None
    with running(contracts=False) as run:
        run.stats = meter
        start = time.process_time()
        try:
            verdict = solve(x, choose) is not None
        except Satisfiable:
            verdict = True
        except Capped:
            verdict = None
        return Sample(verdict, meter.operations, time.process_time() - start)


def run_point(atoms: int, clauses: int, shortest: int, cap: int) -> Point:
    rng = Random(f"{atoms} {clauses} {shortest}")
    point = Point(atoms, clauses, shortest, [], {name: [] for name in SOLVERS})
    for seed in range(FORMULAS):
        x = frozenset(map(frozenset, xu_random(atoms, clauses, LONGEST, rng, shortest=shortest)))
        point.satisfiable.append(satisfiable(x))
        for name, solve in SOLVERS.items():
            sample = measure(solve, x, seed, cap)
            if sample.verdict not in (None, point.satisfiable[-1]):
                raise SystemExit(f"{name} and Z3 disagree on {sorted(map(sorted, x))}")
            point.samples[name].append(sample)
    return point


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cap", type=int, default=10_000, help="most operations for one formula")
    parser.add_argument("--images", type=Path, help="an existing folder for the plots")
    options = parser.parse_args()
    if options.cap < 1:
        parser.error(f"--cap is {options.cap}; expected 1 or more")
    if options.images and not options.images.is_dir():
        parser.error(f"--images is {options.images}, which is not a folder")

    sizes = sorted({size for _, figure in FIGURES.values() for size in figure})
    points = {}
    for shortest in SHORTEST:
        for size in sizes:
            points[size, shortest] = run_point(*size, shortest, options.cap)
        print(f"Clause lengths {shortest} to {LONGEST}\n")
        print(table([points[size, shortest] for size in sizes]), end="\n\n", flush=True)
    if options.images:
        for name, (axis, figure) in FIGURES.items():
            title = name.replace("-", " ")
            panels = {
                f"{title}, lengths {n} to {LONGEST}": [points[s, n] for s in figure]
                for n in SHORTEST
            }
            draw(panels, axis, options.cap, options.images / f"xu-{name}.png")


if __name__ == "__main__":
    main()
