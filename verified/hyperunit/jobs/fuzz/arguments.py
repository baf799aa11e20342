"""Checks the arguments of `fuzz`, before any solver is started."""

import os
import sys
from collections.abc import Callable
from numbers import Real
from pathlib import Path
from typing import Any

from hyperunit.base.arguments import as_integer, shown
from hyperunit.jobs.fuzz.formulas.cases import RESTRICTIONS
from hyperunit.jobs.fuzz.targets.kinds import Function, Ourselves, Program, Target
from hyperunit_reference.errors import InputError

Solver = str | Callable[..., Any]


def as_target(
    solver: str | None, function: Solver | None, seconds: float, proof: str | None, odd_files: bool
) -> Target:
    """The program, the function, or with neither our own algorithms."""
    seconds = as_seconds(seconds, "the time for a case")
    if solver is not None and function is not None:
        raise InputError("found both --solver and --function; expected at most one of them")
    if solver is not None:
        if not isinstance(solver, str) or not isinstance(proof, str | None):
            found = shown(proof if isinstance(solver, str) else solver)
            raise InputError(f"found {found}; expected --solver and --proof as strings")
        return Program(solver, seconds, proof, odd_files)
    if proof is not None or odd_files:
        raise InputError("found --proof or --odd-files without a program; expected --solver too")
    return Ourselves(seconds) if function is None else Function(_name(function), seconds)


def as_seconds(value: Any, name: str) -> float:
    """A finite, positive time."""
    is_number = isinstance(value, Real) and not isinstance(value, bool)
    if not is_number or not 0 < value < 1e9:
        raise InputError(f"{name} is {shown(value)}; expected seconds, above 0 and below 1e9")
    return float(value)


def as_count(value: object, name: str) -> int | None:
    """None, or a whole number from 1."""
    return None if value is None else as_integer(value, name, 1)


def as_restriction(only: object) -> str | None:
    """None, or a class that the formulas can be kept within."""
    if only is None or (isinstance(only, str) and only in RESTRICTIONS):
        return only
    raise InputError(f"--only is {shown(only)}; expected one of {', '.join(RESTRICTIONS)}")


def as_path(value: object, name: str) -> Path | None:
    """None, or a path."""
    if value is None:
        return None
    text = os.fspath(value) if isinstance(value, os.PathLike) else value
    if not isinstance(text, str) or not text or "\0" in text:
        raise InputError(f"{name} is {shown(value)}; expected a path")
    return Path(text)


def _name(function: Solver) -> str:
    if isinstance(function, str):
        return function
    module, name = getattr(function, "__module__", ""), getattr(function, "__qualname__", "")
    if module == "__main__" or getattr(sys.modules.get(module), name, None) is not function:
        raise InputError(
            f'a worker cannot import {shown(function)}; expected "module:name", or a function '
            "at the top level of a module other than the main script"
        )
    return f"{module}:{name}"
