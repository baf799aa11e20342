"""Runs a user's file, and finds its conjectures and its functions under contract."""

import traceback
from collections.abc import Iterator
from inspect import isfunction, unwrap
from pathlib import Path
from types import ModuleType
from typing import Any, Final, NamedTuple

from hyperunit.formats.messages import file_name
from hyperunit.jobs.audit.imports import FreshImports
from hyperunit_proofs.auditing.discovery import Statement
from hyperunit_proofs.auditing.subjects import (
    is_specified_by_hints,
    is_under_contract,
    keeps_an_invariant,
)
from hyperunit_proofs.cases.kinds import is_described, kinds_of
from hyperunit_reference.errors import InputError, OutOfTimeError
from hyperunit_reference.runtime.sources import nested

_TYPES: Final = (
    "int, bool, Literal, Clause, Formula, a list, set, dict or tuple with its item types, "
    "or a @contracted class"
)


class Own(NamedTuple):
    """A conjecture or a function of the user's, with the imports of its file if it has one."""

    subject: Statement
    imports: FreshImports | None = None


def subjects_in(file: str) -> list[Own]:
    """The conjectures of a file as it is on disk now, and then its functions under contract."""
    path = Path(file)
    try:
        text = path.read_bytes()
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"{file_name(file)}: cannot read: {cause}") from None
    imports = FreshImports(path.resolve().parent)
    with imports.active():
        module = imports.new_module(file)
        try:
            exec(compile(text, file, "exec", dont_inherit=True), vars(module))
        except OutOfTimeError:
            raise
        except (Exception, SystemExit) as error:
            raise InputError(f"{file_name(file)}{_line_and_cause(error, file)}") from None
        own = list(dict.fromkeys(_defined_in(module)))
        conjectures = [checked(f) for f in own if hasattr(f, "conjecture")]
    functions = [f for f in own if _has_a_contract(f) and not hasattr(f, "is_lemma")]
    if not conjectures + functions:
        raise InputError(
            f"{file_name(file)}: found no function marked with @conjecture or @contracted"
        )
    return [Own(subject, imports) for subject in conjectures + functions]


def checked(subject: Statement) -> Statement:
    """The function under contract, or the conjecture if cases can be made for it."""
    if not hasattr(subject, "conjecture"):
        if _has_a_contract(subject):
            return subject
        raise InputError(f"{subject.__name__} is not marked with @conjecture or @contracted")
    for name, kind in kinds_of(subject).items():
        if not is_described(kind) and not subject.conjecture["generate"]:
            code = unwrap(subject).__code__
            has = f"the type {kind}" if str(kind) else "no readable type"
            raise InputError(
                f"{file_name(code.co_filename)}:{code.co_firstlineno}: the parameter {name} of "
                f"{subject.__name__} has {has}; expected a type such as {_TYPES}"
            )
    return subject


def methods_of(owner: type) -> Iterator[Statement]:
    """The methods under contract that have a result of their own."""
    for name, member in vars(owner).items():
        if name == "__invariant__":
            continue
        if isinstance(member, type) and member.__qualname__.startswith(f"{owner.__qualname__}."):
            yield from methods_of(member)
        function = getattr(member, "fget", None) or getattr(member, "__func__", member)
        for each in (function, getattr(member, "fset", None)):
            if isfunction(each) and _has_a_contract(each) and _stands_alone(each):
                yield each


def _has_a_contract(function: Statement) -> bool:
    tests = is_under_contract, keeps_an_invariant, is_specified_by_hints
    return any(test(function) for test in tests)


def _stands_alone(method: Statement) -> bool:
    """A private method with no contract is judged where it is called."""
    code = unwrap(method).__code__
    names = {name for inner in nested(code) for name in inner.co_names}
    is_helper = method.__name__[0] == "_" and method.__name__[-2:] != "__"
    is_written = code.co_filename == unwrap(method).__globals__.get("__file__")
    is_written &= unwrap(method).__globals__.get("__name__") == method.__module__
    return is_written and not (is_helper and names.isdisjoint({"require", "ensure", "raises"}))


def _defined_in(module: ModuleType) -> Iterator[Any]:
    for value in list(vars(module).values()):
        if not callable(value) or getattr(value, "__module__", None) != module.__name__:
            continue
        if isinstance(value, type):
            yield from methods_of(value)
        elif isfunction(unwrap(value)):
            yield value


def _line_and_cause(error: BaseException, file: str) -> str:
    if isinstance(error, SyntaxError) and error.filename == file:
        return f":{error.lineno}: SyntaxError: {error.msg}"
    lines = [f.lineno for f in traceback.extract_tb(error.__traceback__) if f.filename == file]
    return f"{f':{lines[-1]}' if lines else ''}: {type(error).__name__}: {error}"
