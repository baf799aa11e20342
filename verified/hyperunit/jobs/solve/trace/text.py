"""A trace for the terminal: the algorithm's idea, its steps, and the tables that explain them.

The steps are laid out like Kusper's Examples 10.2 and 10.3.
"""

import re
import textwrap
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import Final

from hyperunit.jobs.solve.trace.branching import sub_models
from hyperunit.jobs.solve.trace.ideas import IDEAS, explain
from hyperunit.jobs.solve.trace.steps import MOST_STEPS, Step
from hyperunit.jobs.solve.trace.tables import Row, Table
from hyperunit_reference.notation import show

_HEADINGS: Final = "level", "step", "formula", "clause", "sets", "count", "assignment"
_KUSPERS: Final = "level", "step", "formula S", "clause B", "sets L(B)", "count", "assignment M"
_GAP: Final = "  "
_LONGEST_WHOLE: Final = 1000
"""A set of more characters than this is cut, to `_CUT_TO`."""
_CUT_TO: Final = 60


def trace_text(algorithm: str, steps: Sequence[Step], width: int) -> str:
    """Lines of at most `width` characters, if the headings fit. A long cell takes more lines."""
    is_kuspers = IDEAS[algorithm].explain is sub_models
    table = _step_table(steps, _KUSPERS if is_kuspers else _HEADINGS)
    blocks = [textwrap.fill(IDEAS[algorithm].summary, width), _table_text(table, width)]
    if any("…" in cell for row in table.rows for cell in row.cells):
        blocks.append(textwrap.fill("Long sets are cut at …; --json has them whole.", width))
    if steps[-1].kind == "cut":
        blocks.append(f"the trace is cut after {MOST_STEPS:,} steps")
    if not is_kuspers:  # The table of steps is already theirs.
        tables = explain(algorithm, steps).tables
        blocks += [_table_text(table, width).replace("¬", "-") for table in tables]
    return "\n\n".join(blocks)


def _step_table(steps: Sequence[Step], headings: tuple[str, ...]) -> Table:
    has_levels = any(step.level for step in steps)
    has_values = any(step.assignment for step in steps)
    rows = []
    for at, step in enumerate(steps):
        if step.kind != "cut":
            sets = map(_set_text, (step.formula, step.clause, step.literals))
            count = "" if step.count is None else f"{step.count:,}"
            assignment = _set_text(step.assignment) * has_values
            rows.append(
                Row(at, (str(step.level) * has_levels, step.kind, *sets, count, assignment))
            )
    return Table("", "", headings, rows).without_unused_columns()


def _set_text(value: object) -> str:
    text = "" if value is None else show(value)
    return text if len(text) <= _LONGEST_WHOLE else text[:_CUT_TO] + "…"


def _table_text(table: Table, width: int) -> str:
    rows = [tuple(h[0].lower() + h[1:] for h in table.headings), *(row.cells for row in table.rows)]
    about = textwrap.wrap(f"{table.title}. {table.note}", width) if table.title else []
    return "\n".join([*about, *aligned(rows, width)])


def aligned(rows: Sequence[tuple[str, ...]], width: int) -> Iterator[str]:
    """The rows in columns, which are narrowed until they fit."""
    widths = _widths(list(zip(*rows, strict=True)), width - len(_GAP) * (len(rows[0]) - 1))
    for row in rows:
        for parts in zip_longest(*map(_wrapped, row, widths), fillvalue=""):
            yield _GAP.join(map(str.ljust, parts, widths)).rstrip()


def _widths(columns: list[tuple[str, ...]], room: int) -> list[int]:
    """Narrow the columns in proportion to their text, but none below its longest word."""
    widths = [max(map(len, column)) for column in columns]
    least = [max(len(word) for cell in column for word in cell.split()) for column in columns]
    weights = [sum(map(len, column)) ** 0.5 for column in columns]
    while sum(widths) > room:
        spare = [at for at in range(len(widths)) if widths[at] > least[at]]
        if not spare:
            break
        widths[max(spare, key=lambda at: widths[at] / weights[at])] -= 1
    return widths


def _wrapped(cell: str, width: int) -> Iterator[str]:
    """The lines of a cell. A clause is broken only if it is wider than the column."""
    line = ""
    for group in re.findall(r"[{(]+[^{}()]*[})]\S*|\S+", cell):
        for word in [group] if len(group) <= width else group.split():
            if line and len(line) + 1 + len(word) > width:
                yield line
                line = ""
            line = f"{line} {word}".lstrip()
    yield line
