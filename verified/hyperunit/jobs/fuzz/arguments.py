"""Checks the arguments of `fuzz`, before any solver is started."""

import os
import sys
from collections.abc import Callable, Mapping
from keyword import iskeyword
from numbers import Real
from pathlib import Path
from typing import Any

from hyperunit.base.arguments import as_integer, shown
from hyperunit.jobs.fuzz.formulas.cases import RESTRICTIONS
from hyperunit.jobs.fuzz.targets.kinds import (
    Function,
    Hosted,
    Ourselves,
    Program,
    Target,
    is_incremental,
)
from hyperunit_reference.errors import InputError

Solver = str | Callable[..., Any]


def as_target(
    solver: str | None,
    in_python: Mapping[str, Solver | None],
    seconds: float,
    proof: str | None,
    odd_files: bool,
) -> Target:
    """The program, or what one option of `in_python` names, or else our own algorithms."""
    seconds = as_seconds(seconds, "the time for a case")
    named = {mode: value for mode, value in in_python.items() if value is not None}
    options = [f"--{name}" for name in ["solver"] * (solver is not None) + [*named]]
    if len(options) > 1:
        raise InputError(f"found both {options[0]} and {options[1]}; expected at most one of them")
    if solver is not None:
        if not isinstance(solver, str) or not isinstance(proof, str | None):
            found = shown(proof if isinstance(solver, str) else solver)
            raise InputError(f"found {found}; expected --solver and --proof as strings")
        return Program(solver, seconds, proof, odd_files)
    if proof is not None or odd_files:
        raise InputError("found --proof or --odd-files without a program; expected --solver too")
    if not named:
        return Ourselves(seconds)
    ((mode, value),) = named.items()
    name = _name(value)
    if mode == "incremental" and not _is_spelt_in_python(name):
        raise InputError(f"the class is {shown(name)}; expected module:Class")
    return Function(name, seconds) if mode == "function" else Hosted(mode, name, seconds)


def as_seconds(value: Any, name: str) -> float:
    """A finite, positive time."""
    is_number = isinstance(value, Real) and not isinstance(value, bool)
    if not is_number or not 0 < value < 1e9:
        raise InputError(f"{name} is {shown(value)}; expected seconds, above 0 and below 1e9")
    return float(value)


def as_count(value: object, name: str) -> int | None:
    """None, or a whole number from 1."""
    return None if value is None else as_integer(value, name, 1)


def as_restriction(only: object, target: Target) -> str | None:
    """None, or a class that the formulas can be kept within."""
    if only is not None and is_incremental(target):
        raise InputError("found both --only and --incremental; expected at most one of them")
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


def _is_spelt_in_python(name: str) -> bool:
    """A finding's script holds the name as code."""
    words = name.replace(":", ".").split(".")
    return name.count(":") == 1 and all(w.isidentifier() and not iskeyword(w) for w in words)


def _name(function: Solver) -> str:
    if isinstance(function, str):
        return function
    module, name = getattr(function, "__module__", ""), getattr(function, "__qualname__", "")
    if module == "__main__" or getattr(sys.modules.get(module), name, None) is not function:
        raise InputError(
            f'a worker cannot import {shown(function)}; expected "module:name", or a function '
            "or class at the top level of a module other than the main script"
        )
    return f"{module}:{name}"
