"""The benchmark's figures against their targets, as Markdown and as a plot."""

from collections.abc import Iterable
from pathlib import Path
from statistics import geometric_mean
from typing import NamedTuple

from matplotlib.figure import Figure

from speed.measure import Run


class Ratio(NamedTuple):
    """A run that was stopped leaves the true value higher (ours) or lower (the peer's)."""

    value: float
    may_be_higher: bool = False
    may_be_lower: bool = False

    def __str__(self) -> str:
        sign = ["", "≥ ", "≤ ", "? "][self.may_be_higher + 2 * self.may_be_lower]
        return f"{sign}{self.value:.2f}"


class Finding(NamedTuple):
    what: str
    ratio: Ratio
    target: float

    @property
    def outcome(self) -> str:
        if self.ratio.value <= self.target:
            return "undecided" if self.ratio.may_be_higher else "met"
        return "undecided" if self.ratio.may_be_lower else "missed"


def time_ratio(run: Run, base: Run, shift: float = 0.0) -> Ratio:
    """The shift is added to both times, so that the shortest runs do not rule a mean."""
    return Ratio((run.seconds + shift) / (base.seconds + shift), run.stopped, base.stopped)


def memory_ratio(run: Run, base: Run) -> Ratio:
    return Ratio(run.megabytes / base.megabytes, run.stopped, base.stopped)


def mean_ratio(ratios: list[Ratio]) -> Ratio:
    values, higher, lower = zip(*ratios, strict=True)
    return Ratio(geometric_mean(values), any(higher), any(lower))


def worst_ratio(ratios: list[Ratio]) -> Ratio:
    return max(ratios)._replace(may_be_higher=any(ratio.may_be_higher for ratio in ratios))


def cell(run: Run) -> str:
    return f"{'≥ ' if run.stopped else ''}{run.seconds:.2f} s, {run.megabytes:.0f} MB"


def findings_table(findings: list[Finding]) -> str:
    rows = ([f.what, str(f.ratio), f"{f.target:g}", f.outcome] for f in findings)
    return _table(["Work", "Ratio", "At most", "Target"], rows)


def runs_table(runs: dict[str, list[Run]]) -> str:
    programs = list(dict.fromkeys(run.program for row in runs.values() for run in row))
    cells = {name: {run.program: cell(run) for run in row} for name, row in runs.items()}
    rows = ([name, *(row.get(program, "") for program in programs)] for name, row in cells.items())
    return _table(["Input", *programs], rows)


def plot(findings: list[Finding], path: Path) -> None:
    figure = Figure(figsize=(10, 1.2 + 0.3 * len(findings)), layout="constrained")
    axes = figure.subplots()
    colours = {"met": "tab:blue", "missed": "tab:red", "undecided": "tab:gray"}
    bars = axes.barh(
        [finding.what for finding in findings],
        [finding.ratio.value / finding.target for finding in findings],
        color=[colours[finding.outcome] for finding in findings],
    )
    axes.bar_label(bars, [f"{f.ratio} (target {f.target:g})" for f in findings], padding=3)
    axes.axvline(1, color="black", linewidth=1)
    axes.invert_yaxis()
    axes.margins(x=0.3)
    axes.set_xlabel("ratio / target (met up to 1)")
    figure.savefig(path, dpi=110)


def _table(head: list[str], rows: Iterable[list[str]]) -> str:
    rule = ["---", *["--:"] * (len(head) - 1)]
    return "\n".join(f"| {' | '.join(row)} |" for row in [head, rule, *rows])
