"""Runs a user's file, and finds its conjectures and its functions under contract."""

import traceback
from collections.abc import Iterator
from inspect import isfunction, ismemberdescriptor, unwrap
from pathlib import Path
from types import FunctionType, ModuleType
from typing import Any, Final, NamedTuple, cast

from hyperunit.formats.messages import file_name
from hyperunit.jobs.audit.imports import FreshImports
from hyperunit_proofs.auditing.discovery import Statement
from hyperunit_proofs.auditing.subjects import (
    is_specified_by_hints,
    is_under_contract,
    keeps_an_invariant,
)
from hyperunit_proofs.cases.kinds import is_described, kinds_of, name_in_class, owner_of, parts_of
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
        for each in parts_of(getattr(member, "__func__", member)):
            if _has_a_result(each):
                yield each
    if hasattr(owner, "__invariant__"):
        yield from (_unchecked(owner, name) for name in _other_ways_into(owner))


def _has_a_result(method: Any) -> bool:
    is_python = isfunction(method) and isfunction(unwrap(method))
    return is_python and _has_a_contract(method) and _stands_alone(method)


def _other_ways_into(owner: Any) -> Iterator[str]:
    """The public members that run on an object, and that no result holds to its invariant."""

    def is_covered(method: Any) -> bool:
        if not (isfunction(method) and keeps_an_invariant(method)):
            return False
        home: Any = owner_of(method)
        is_same = unwrap(home.__invariant__) is unwrap(owner.__invariant__)
        return is_same and (home is not owner or _has_a_result(method))

    bases = (base for base in reversed(owner.__mro__) if base is not tuple)
    for name, member in {n: m for base in bases for n, m in vars(base).items()}.items():
        is_field = ismemberdescriptor(member) or name in getattr(owner, "_fields", ())
        is_bound = hasattr(type(member), "__get__") and not is_field
        is_on_object = is_bound and not isinstance(member, staticmethod | classmethod)
        if name[0] != "_" and is_on_object and not all(map(is_covered, parts_of(member))):
            yield name


def _unchecked(owner: Any, name: str) -> Statement:
    """Stands for such a member, at the place of the invariant, so that its result is `unknown`."""
    invariant = unwrap(owner.__invariant__)
    stand_in: Any = FunctionType(invariant.__code__, {}, name, None, invariant.__closure__)
    stand_in.__qualname__, stand_in.__doc__ = f"{owner.__qualname__}.{name}", None
    stand_in.__module__ = owner.__module__
    stand_in.unchecked = (
        "nothing checks that it keeps the invariant; expected a plain method or property "
        f"that is defined in {owner.__name__}"
    )
    return cast(Statement, stand_in)


def _has_a_contract(function: Statement) -> bool:
    tests = is_under_contract, keeps_an_invariant, is_specified_by_hints
    return hasattr(function, "unchecked") or any(test(function) for test in tests)


def _stands_alone(method: Statement) -> bool:
    """A private method with no contract is judged where it is called."""
    code = unwrap(method).__code__
    names = {name for inner in nested(code) for name in inner.co_names}
    called = name_in_class(method)
    is_helper = called[0] == "_" and called[-2:] != "__"
    is_written = code.co_filename == unwrap(method).__globals__.get("__file__")
    is_written &= unwrap(method).__globals__.get("__name__") == method.__module__
    has_contract = hasattr(method, "hints") or not names.isdisjoint({"require", "ensure", "raises"})
    return is_written and (has_contract or not is_helper)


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
