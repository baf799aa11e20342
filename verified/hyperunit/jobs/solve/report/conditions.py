"""Watches the conditions that a run evaluates, and tells those that held from those that were idle.

A postcondition such as `z is None or is_model(z, x)` is true of a run that finds no model, but
it says nothing about that run. It must not be shown as if it had.
"""

import ast
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from types import CodeType, FunctionType
from typing import Final

from hyperunit.jobs.solve.report.listing import lambda_at
from hyperunit.jobs.solve.report.places import Place, Places
from hyperunit_reference.runtime.checks import current_run

_EXCEPTION_COMES_LAST: Final = ("UP(Γ) has no unit clause", "|QL| = k")
"""These read `statement or exception`. All others read `exception or statement`."""


@dataclass
class Condition:
    """One condition in the source, and what became of it in the run."""

    name: str
    kind: str
    function: Callable[..., object]
    source: str
    place: Place | None
    held: int = 0
    idle: int = 0
    """How often it did not apply."""


class Conditions:
    """The observer of a run."""

    def __init__(self, places: Places) -> None:
        self.seen: list[Condition] = []
        self._places = places
        self._positions: dict[tuple[str, int, str], int] = {}
        self._recent: Counter[tuple[int, bool]] = Counter()

    def __call__(
        self, kind: str, name: str, predicate: FunctionType, arguments: tuple[object, ...]
    ) -> None:
        name, code = name or f"unnamed {kind}", predicate.__code__
        applied = kind != "postcondition" or applies(name, predicate, arguments)
        key = code.co_filename, code.co_firstlineno, name
        position = self._positions.setdefault(key, len(self.seen))
        if position == len(self.seen):
            call, place = current_run().calls[-1], self._places.at(*key[:2])
            self.seen.append(Condition(name, kind, call.function, call.source, place))
        self.seen[position].held += applied
        self.seen[position].idle += not applied
        self._recent[position, applied] += 1

    def take_recent(self) -> list[tuple[int, bool, int]]:
        """Since the last call: the position of a condition, whether it applied, and how often."""
        recent, self._recent = self._recent, Counter()
        return [(position, applied, times) for (position, applied), times in recent.items()]


def applies(name: str, postcondition: FunctionType, arguments: tuple[object, ...]) -> bool:
    """Whether a postcondition says something about this result."""
    code = postcondition.__code__
    first = _first_alternative(code.co_filename, code.co_firstlineno)
    if first is None:
        return True
    scope = postcondition.__globals__ | dict(zip(code.co_varnames, arguments, strict=False))
    for variable, cell in zip(code.co_freevars, postcondition.__closure__ or (), strict=True):
        with suppress(ValueError):  # Not assigned on this path.
            scope[variable] = cell.cell_contents
    return bool(eval(first, scope)) == (name in _EXCEPTION_COMES_LAST)


@cache
def _first_alternative(file: str, line: int) -> CodeType | None:
    match lambda_at(file, line):
        case ast.Lambda(body=ast.BoolOp(ast.Or(), [first, *_])):
            return compile(ast.Expression(first), file, "eval")
    return None
