"""The rows of the benchmark: what each runs, and its targets."""

import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from hyperunit import write_dimacs
from speed import counting, inputs
from speed.inputs import Formula
from speed.measure import HYPERUNIT, PEERS, BenchError, Run, agree, measure, ours, peer
from speed.report import Finding, Ratio, cell, mean_ratio, memory_ratio, time_ratio, worst_ratio

_HORN: tuple[str, ...] = ("--no-z3",)
_UNICORN = ("--no-z3", "--engine", "compiled", "--algorithm", "unicorn")
_CDCL = ("--no-z3", "--engine", "compiled", "--algorithm", "cdcl")
_TEN_MINUTES = 600
_SHIFT = 0.5


@dataclass
class Bench:
    """One run of the benchmark."""

    cache: Path
    data: Path
    clauses: int
    """The size of the Horn formulas. The resolution-free one has three times as many literals."""
    runs: dict[str, list[Run]] = field(default_factory=dict)
    """What the row in hand has measured."""
    _solved: dict[Formula, Run] = field(default_factory=dict)

    def record(self, formula: Formula, *runs: Run) -> None:
        agree(formula.name, formula.expected, *runs)
        self.show(formula.name, *runs)

    def show(self, name: str, *runs: Run) -> None:
        self.runs.setdefault(name, []).extend(runs)
        print(name, *(f"{run.program} {cell(run)}" for run in runs), sep=" | ", file=sys.stderr)

    def solve_once(self, formula: Formula, options: tuple[str, ...]) -> Run:
        """Our run on a generated formula, which two rows share."""
        if formula not in self._solved:
            self._solved[formula] = ours(formula.path, *options)
        self.record(formula, self._solved[formula])
        return self._solved[formula]

    def race(self, formula: Formula) -> tuple[Run, Run]:
        """The fastest peer's run, and MiniSat's. The others are stopped once they have lost."""
        fastest = minisat = peer("minisat", formula.path)
        runs = [minisat]
        for name in [name for name in PEERS if name != "minisat"]:
            runs.append(peer(name, formula.path, cap=fastest.seconds))
            if not runs[-1].stopped and runs[-1].seconds < fastest.seconds:
                fastest = runs[-1]
        self.record(formula, *runs)
        return fastest, minisat

    def linear(self, scale: int) -> Iterator[tuple[Formula, tuple[str, ...]]]:
        for formula in inputs.horn_files(self.cache, scale * self.clauses):
            yield formula, _HORN
        yield inputs.resolution_free_file(self.cache, 3 * scale * self.clauses), _UNICORN

    @cached_property
    def middling(self) -> dict[Formula, Run | None]:
        files = inputs.middling_files(self.cache, self.data)
        if not files:
            raise BenchError(f"no file in {self.data} takes MiniSat 0.2 to 60 s")
        return files

    @cached_property
    def contested(self) -> list[Formula]:
        return list(inputs.contested_files(self.cache, self.data))


def horn(bench: Bench) -> Iterator[Finding]:
    """Horn formulas: `auto` against the four peers."""
    for formula in inputs.horn_files(bench.cache, bench.clauses):
        run = bench.solve_once(formula, _HORN)
        fastest, minisat = bench.race(formula)
        yield Finding(f"{formula.name}: time / fastest peer", time_ratio(run, fastest), 0.3)
        yield Finding(f"{formula.name}: memory / MiniSat", memory_ratio(run, minisat), 1)


def unicorn(bench: Bench) -> Iterator[Finding]:
    """A resolution-free formula: `unicorn` against the four peers."""
    formula = inputs.resolution_free_file(bench.cache, 3 * bench.clauses)
    run = bench.solve_once(formula, _UNICORN)
    fastest, _ = bench.race(formula)
    yield Finding(f"{formula.name}: time / fastest peer", time_ratio(run, fastest), 0.7)


def contracts(bench: Bench) -> Iterator[Finding]:
    """The checks at every step, against the same command with `--no-contracts`."""
    chain = next(inputs.horn_files(bench.cache, bench.clauses))
    for algorithm, formula in [
        ("unicorn", inputs.resolution_free_file(bench.cache, 3 * bench.clauses)),
        ("slur", chain),
        # It takes far more steps than `dpll`, and would not end on as many holes.
        ("general-unicorn", inputs.pigeonhole_file(bench.cache, bench.clauses // 100 + 1)),
        ("dpll", inputs.pigeonhole_file(bench.cache, bench.clauses)),
    ]:
        options = "--no-z3", "--engine", "compiled", "--algorithm", algorithm
        checked, bare = ours(formula.path, *options), ours(formula.path, *options, "--no-contracts")
        bench.record(formula, checked._replace(program=algorithm))
        bench.record(formula, bare._replace(program=f"{algorithm} --no-contracts"))
        yield Finding(
            f"{algorithm} on {formula.name} / --no-contracts", time_ratio(checked, bare), 2
        )


def scaling(bench: Bench) -> Iterator[Finding]:
    """The Horn and resolution-free formulas at ten times the size."""
    for (small, options), (large, _) in zip(bench.linear(1), bench.linear(10), strict=True):
        base, run = bench.solve_once(small, options), bench.solve_once(large, options)
        yield Finding(f"{large.name}: time / a tenth's", time_ratio(run, base), 13)
        yield Finding(f"{large.name}: memory / a tenth's", memory_ratio(run, base), 10)


def cdcl(bench: Bench) -> Iterator[Finding]:
    """`--no-z3` on the public and generated files that take some peer over 0.2 s."""
    runs = {}
    for formula in bench.contested:
        peers = [peer(name, formula.path, inputs.PATIENCE) for name in inputs.SEARCH_PEERS]
        runs[formula] = [ours(formula.path, "--no-z3", cap=inputs.PATIENCE), *peers]
        bench.record(formula, *runs[formula])
    parts = {
        "all": list(runs),
        "public": [formula for formula in runs if formula.is_public],
        "held out": [formula for formula in runs if formula.is_held_out],
    }
    for column, (name, target) in enumerate(inputs.SEARCH_PEERS.items(), 1):
        for part, formulas in parts.items():
            if ratios := [time_ratio(runs[f][0], runs[f][column], _SHIFT) for f in formulas]:
                yield Finding(
                    f"--no-z3 / {name}, {part} ({len(ratios)})", mean_ratio(ratios), target
                )


def defaults(bench: Bench) -> Iterator[Finding]:
    """The defaults, so with Z3, on the public ones. Memory is that of the larger process."""
    ratios = []
    for formula in [formula for formula in bench.contested if formula.is_public]:
        run, z3 = ours(formula.path), peer("z3", formula.path)
        bench.record(formula, run, z3)
        ratios.append(time_ratio(run, z3, _SHIFT))
    yield Finding(f"defaults / Z3, geometric mean of {len(ratios)}", mean_ratio(ratios), 1.1)


def incremental(bench: Bench) -> Iterator[Finding]:
    """`Solver(z3=False)` against PySAT's MiniSat 2.2, under one script."""
    script = [sys.executable, str(Path(__file__).with_name("incremental.py"))]
    planning = inputs.plain_copy(bench.cache, bench.data / "logistics/logistics.d.cnf")
    for name, arguments in [
        ("all models of ten queens", ["queens", "10"]),
        ("1,000 questions about logistics.d", ["ask", str(planning)]),
    ]:
        commands = {who: [*script, who, *arguments] for who in ("hyperunit", "minisat")}
        if len({subprocess.check_output(command) for command in commands.values()}) > 1:
            raise BenchError(f"{name}: the two solvers print different results")
        run, base = (measure(who, command) for who, command in commands.items())
        bench.show(name, run, base)
        yield Finding(f"{name} / PySAT's MiniSat", time_ratio(run, base), 3)


def startup(bench: Bench) -> Iterator[Finding]:
    """The defaults on a tiny formula, against importing Z3."""
    formula = Formula("uf20-01", bench.data / "uf20/uf20-01.cnf", "SAT")
    run, base = ours(formula.path), measure("import z3", [sys.executable, "-c", "import z3"])
    bench.record(formula, run)
    bench.show(formula.name, base)
    yield Finding("defaults on uf20-01 / import z3", time_ratio(run, base), 4)


def lrat(bench: Bench) -> Iterator[Finding]:
    """Checking our LRAT proofs. The solves have no contracts, for those would check them too."""
    work = [(formula, _HORN) for formula in inputs.horn_files(bench.cache, bench.clauses)]
    work += [(formula, _CDCL) for formula in bench.middling]
    ratios = []
    for formula, options in [pair for pair in work if pair[0].expected == "UNSAT"]:
        with tempfile.TemporaryDirectory() as folder:
            proof = str(Path(folder, "proof.lrat"))
            run = ours(formula.path, *options, "--no-contracts", "--proof", proof)
            bench.record(formula, run._replace(program="solve --proof"))
            if not run.stopped:
                check = measure("check", [*HYPERUNIT, "check", str(formula.path), proof])
                bench.show(formula.name, check)
                ratios.append(time_ratio(check, run))
    yield Finding(f"check / solve, worst of {len(ratios)} LRAT proofs", worst_ratio(ratios), 1)


def drat(bench: Bench) -> Iterator[Finding]:
    """Checking CaDiCaL's DRAT proofs, against the runs that wrote them."""
    ratios = []
    for formula in [formula for formula in bench.middling if formula.expected == "UNSAT"]:
        with tempfile.TemporaryDirectory() as folder:
            files = str(formula.path), str(Path(folder, "proof.drat"))
            run = measure("cadical", [*PEERS["cadical"], *files])
            bench.record(formula, run)
            if not run.stopped:
                check = measure("check", [*HYPERUNIT, "check", *files])
                bench.show(formula.name, check)
                ratios.append(time_ratio(check, run))
    yield Finding(f"check / CaDiCaL, geometric mean of {len(ratios)}", mean_ratio(ratios), 1)


def certifying(bench: Bench) -> Iterator[Finding]:
    """`cdcl` with its lemmas and its answer checked, against the same search with neither."""
    ratios = []
    for formula in bench.middling:
        command = [sys.executable, str(Path(__file__).with_name("searching.py")), str(formula.path)]
        checked, bare = measure("certified", [*command, "certified"]), measure("bare", command)
        bench.record(formula, checked, bare)
        ratios.append(time_ratio(checked, bare))
    yield Finding(
        f"certified / bare cdcl, geometric mean of {len(ratios)}", mean_ratio(ratios), 1.3
    )


def count(bench: Bench) -> Iterator[Finding]:
    """`count` with its defaults, on the public files that Ganak counts in 10 s."""
    ratios, slowest = [], Ratio(0)
    for name, run, ganak in counting.races(bench.cache, bench.data):
        bench.show(name, run, ganak)
        ratios.append(Ratio((run.seconds + 0.5) / (ganak.seconds + 0.5), run.stopped))
        slowest = max(slowest, Ratio(run.seconds / counting.OUR_SECONDS, run.stopped))
    yield Finding(f"count / Ganak, geometric mean of {len(ratios)}", mean_ratio(ratios), 1.5)
    yield Finding("count: the slowest run / 60 s", slowest, 1)


def endurance(bench: Bench) -> Iterator[Finding]:
    """The memory of a certified search that is stopped after ten minutes."""
    path = bench.cache / "endless.cnf"
    write_dimacs(inputs.endless(), path)
    run = ours(path, *_CDCL, cap=_TEN_MINUTES)
    bench.show("random-3-sat-600", run)
    yield Finding("ten minutes of cdcl: memory / 1 GB", Ratio(run.megabytes / 1024), 1)


ROWS: dict[str, Callable[[Bench], Iterator[Finding]]] = {
    row.__name__: row
    for row in (
        *(horn, unicorn, contracts, scaling, cdcl, defaults, incremental, startup),
        *(lrat, drat, certifying, count, endurance),
    )
}
NEED_DATA = {"cdcl", "defaults", "incremental", "startup", "lrat", "drat", "certifying", "count"}
