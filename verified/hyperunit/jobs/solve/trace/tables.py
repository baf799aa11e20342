"""The tables that explain a run. The terminal and the page show the same ones."""

from collections.abc import Iterable
from typing import Final, NamedTuple

from hyperunit_reference.notation import ordered

_MOST_NAMED: Final = 24


class Row(NamedTuple):
    """`step` is the position in the trace of the step that the row is about."""

    step: int
    cells: tuple[str, ...]


class Table(NamedTuple):
    """`note` says how to read the rows."""

    title: str
    note: str
    headings: tuple[str, ...]
    rows: list[Row]
    during: tuple[int, int] | None = None
    """If it is about a part of the run: the first step, and the first that is not in that part."""

    def without_unused_columns(self) -> "Table":
        """The same table, with only the columns that have an entry."""
        used = [at for at in range(len(self.headings)) if any(row.cells[at] for row in self.rows)]
        return self._replace(
            headings=tuple(self.headings[at] for at in used),
            rows=[Row(row.step, tuple(row.cells[at] for at in used)) for row in self.rows],
        )


class Explanation(NamedTuple):
    """What an algorithm's steps mean in its own terms."""

    tables: list[Table]
    captions: dict[int, str]
    """A sentence for each step that means more here than its kind says."""


def listed(texts: Iterable[str], glue: str = ", ") -> str:
    """The texts in a row. A long row says how many it leaves out."""
    named = list(texts)
    if len(named) > _MOST_NAMED:
        named[_MOST_NAMED:] = [f"… ({len(named) - _MOST_NAMED:,} more)"]
    return glue.join(named)


def literal_text(literal: int) -> str:
    """As in `¬3`."""
    return str(literal).replace("-", "¬")


def literals_text(literals: Iterable[int] | None) -> str:
    """As in `1, ¬3`."""
    return listed(map(literal_text, ordered(literals or ())))


def clause_text(clause: Iterable[int] | None) -> str:
    """As in `(1 ∨ ¬3)`. The empty clause is `∅`."""
    return f"({listed(map(literal_text, ordered(clause)), ' ∨ ')})" if clause else "∅"
