"""A trace as a table, like those of Kusper's Examples 10.2 and 10.3."""

from collections.abc import Sequence
from typing import Final

from hyperunit.jobs.solve.trace import MOST_STEPS, Step
from hyperunit_reference.logic.notation import show

_HEADINGS: Final = ("level", "step", "formula S", "clause B", "sets", "assignment M")
_FORMULA_WIDTH: Final = 60
_SET_WIDTH: Final = 32


def step_table(steps: Sequence[Step]) -> str:
    """One line for each step. Long sets are cut short; `--json` has them whole."""
    rows = [_HEADINGS, *(_row(step) for step in steps if step.kind != "cut")]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
    if steps and steps[-1].kind == "cut":
        lines.append(f"the trace is cut after {MOST_STEPS:,} steps")
    return "\n".join(lines)


def _row(step: Step) -> tuple[str, ...]:
    sets = (step.clause, step.literals, step.assignment)
    return (
        str(step.level),
        step.kind,
        "" if step.formula is None else show(step.formula, _FORMULA_WIDTH),
        *("" if value is None else show(value, _SET_WIDTH) for value in sets),
    )
