"""Reads the names of a reference algorithm's contracts from its code."""

import dis
from collections.abc import Iterator
from functools import cache
from inspect import unwrap
from itertools import pairwise
from types import CodeType, FunctionType
from typing import Final

from hyperunit.base.deferred import Deferred
from hyperunit.jobs.solve.algorithms import ALGORITHMS
from hyperunit_reference.runtime.contracts import undecorated

_WORDS: Final = ("require", "ensure", "holds", "invariant", "decreases")
_RUNTIME: Final = "hyperunit_reference.runtime."


@cache
def reference_contracts(algorithm: str) -> tuple[str, ...]:
    """The names of the contracts in an algorithm's reference form, and in all that it calls."""
    names: dict[str, None] = {}
    reached: list[object] = [ALGORITHMS[algorithm].reference]
    for target in reached:
        if (function := undecorated(target)) is not None:
            names.update(dict.fromkeys(_names(function.__code__)))
        reached += [callee for callee in _callees(target) if callee not in reached]
    return tuple(names)


def _names(code: CodeType) -> Iterator[str]:
    """Each text that is the first argument of a contract word."""
    for word, name in pairwise(_loaded(code)):
        if word in _WORDS and isinstance(name, str):
            yield f"{name} decreases" if word == "decreases" else name


def _callees(target: object) -> list[object]:
    if isinstance(target, Deferred):
        return [target.load(), *target.first]
    function = unwrap(target) if callable(target) else None
    if not isinstance(function, FunctionType) or function.__module__.startswith(_RUNTIME):
        return []
    values = map(function.__globals__.get, dict.fromkeys(_used(function.__code__)))
    return [
        value
        for value in values
        if isinstance(value, FunctionType) and value.__module__.startswith("hyperunit_reference.")
    ]


def _used(code: CodeType) -> Iterator[str]:
    """The names in a body. What a condition calls is not checked, so conditions are left out."""
    is_condition = False
    for value in _loaded(code):
        if isinstance(value, CodeType):
            yield from () if is_condition else _used(value)
            is_condition = False
        elif isinstance(value, str):
            is_condition = is_condition or value in _WORDS
            yield value


def _loaded(code: CodeType) -> list[object]:
    """The globals and constants that the code loads, in order."""
    steps = dis.get_instructions(code)
    return [step.argval for step in steps if step.opname in ("LOAD_GLOBAL", "LOAD_CONST")]
