"""What the audit reads off a statement or a function without running it."""

import ast
import inspect
import re
import sysconfig
import textwrap
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from types import FunctionType
from typing import Any, Final

from hyperunit_proofs.auditing.discovery import Statement, record_of
from hyperunit_proofs.cases.kinds import name_in_class, owner_of
from hyperunit_reference.runtime.checks import OUR_PACKAGES
from hyperunit_reference.runtime.contracts import undecorated
from hyperunit_reference.runtime.sources import READING, nested

_STANDARD_LIBRARY: Final = sysconfig.get_path("stdlib")
_MOST_FUNCTIONS: Final = 50


def is_statement(subject: Statement) -> bool:
    """Whether its result must be True. If not, it is a function that must keep its contract."""
    return hasattr(subject, "is_lemma")


def is_under_contract(subject: Any) -> bool:
    """Whether `@contracted` is among its decorators."""
    return undecorated(inspect.unwrap(subject, stop=undecorated)) is not None


def is_specified_by_hints(subject: Statement) -> bool:
    """Whether its contract stands in its hints alone, where no run sees it."""
    hints = getattr(subject, "hints", None)
    if hints is None or is_statement(subject) or is_under_contract(subject):
        return False
    return not {"require", "ensure", "raises"}.isdisjoint(hints.__code__.co_names)


def keeps_an_invariant(subject: Statement) -> bool:
    """Whether it is a method that must leave its class's `__invariant__` true."""
    name, owner = name_in_class(subject), owner_of(subject)
    is_on_object = owner and not isinstance(vars(owner).get(name), staticmethod | classmethod)
    is_public = name == "__init__" or not name.startswith("_")
    return bool(is_on_object) and is_public and hasattr(owner, "__invariant__")


def name_of(subject: Statement) -> str:
    """The id of a claim, or else a name such as `drop` or `Trail.push`."""
    if record := record_of(subject):
        return record.id
    name = subject.__qualname__.rpartition("<locals>.")[2]
    return f"{name.rpartition('.')[0]}.{name_in_class(subject)}" if owner_of(subject) else name


def says_of(subject: Statement) -> str:
    """The first paragraph of its docstring, on one line."""
    return " ".join(inspect.cleandoc(subject.__doc__ or "").partition("\n\n")[0].split())


def place_of(subject: Statement) -> str:
    """`file:line`."""
    code = inspect.unwrap(subject).__code__
    return f"{code.co_filename}:{code.co_firstlineno}"


def code_of(subject: Statement) -> str:
    """Its text without its decorators. Empty if Python has not kept it."""
    try:
        with READING:
            text = textwrap.dedent(inspect.getsource(subject))
            start = ast.parse(text).body[0].lineno
    except (OSError, TypeError, SyntaxError):
        return ""
    return "\n".join(text.splitlines()[start - 1 :])


@lru_cache(maxsize=4096)
def is_users_file(file: str) -> bool:
    """Whether a source file is neither Python's, nor an installed package's, nor ours."""
    path = Path(file)
    if file.startswith("<frozen") or {"site-packages", "dist-packages"}.intersection(path.parts):
        return False
    packages = (folder for folder in path.parents if folder.name in OUR_PACKAGES)
    is_ours = any((folder / "__init__.py").is_file() for folder in packages)
    is_installed = any(part.name in _installed_in(part.parent) for part in (path, *path.parents))
    return not (is_ours or is_installed or path.is_relative_to(_STANDARD_LIBRARY))


@lru_cache(maxsize=1024)
def _installed_in(folder: Path) -> set[str]:
    """The modules and packages that an installer has put in a folder, as `pip --target` does."""
    names: set[str] = set()
    with suppress(OSError, ValueError):
        for record in folder.glob("*.dist-info/RECORD"):
            names.update(re.findall(r"^[^/,\n]+", record.read_text("utf-8"), re.MULTILINE))
    return names


def constants_of(subject: Statement) -> list[int]:
    """The integers that it speaks of, with those of its own helpers and their globals."""
    found: set[int] = set()
    functions = [first := inspect.unwrap(subject)]
    for function in functions:
        for value in _mentioned(function):
            if isinstance(value, FunctionType):
                plain = inspect.unwrap(value)
                file = getattr(getattr(plain, "__code__", None), "co_filename", "<frozen")
                is_near = file == first.__code__.co_filename or is_users_file(file)
                if is_near and plain not in functions and len(functions) < _MOST_FUNCTIONS:
                    functions.append(plain)
            elif type(value) is int and abs(value) > 2:
                found.add(value)
    return sorted(found)


def _mentioned(function: FunctionType) -> Iterator[object]:
    for code in nested(function.__code__):
        named = (function.__globals__.get(name) for name in code.co_names)
        for value in (*code.co_consts, *named, *(function.__defaults__ or ())):
            if isinstance(value, type):
                yield from vars(value).values()
            if isinstance(value, tuple | frozenset | list | set) and len(value) < 100:
                yield from value
            else:
                yield value
