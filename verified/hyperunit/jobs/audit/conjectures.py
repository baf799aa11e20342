"""Loads the conjectures of a user's file."""

import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from inspect import isfunction
from itertools import count
from linecache import checkcache
from pathlib import Path
from types import ModuleType
from typing import Final

from hyperunit.formats.messages import file_name
from hyperunit_proofs.auditing.discovery import Statement
from hyperunit_proofs.auditing.parameters import KINDS, is_described, kinds_of
from hyperunit_reference.errors import InputError, OutOfTimeError

_LOADS: Final = count(1)


def conjectures_in(file: str) -> list[Statement]:
    """Run the file as a module, and take the functions that it marks."""
    path = Path(file)
    try:
        text = path.read_bytes()
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"{file_name(file)}: cannot read: {cause}") from None
    module = ModuleType(f"{path.stem}_{next(_LOADS)}")
    module.__file__ = file
    checkcache(file)
    try:
        with _as_script(module, path.resolve().parent):
            exec(compile(text, file, "exec", dont_inherit=True), vars(module))
    except OutOfTimeError:
        raise
    except (Exception, SystemExit) as error:
        raise InputError(f"{file_name(file)}{_line_and_cause(error, file)}") from None
    marked = (f for f in vars(module).values() if isfunction(f) and hasattr(f, "conjecture"))
    own = [f for f in dict.fromkeys(marked) if f.__module__ == module.__name__]
    if not own:
        raise InputError(f"{file_name(file)}: found no function marked with @conjecture")
    return [checked(statement) for statement in own]


def checked(statement: Statement) -> Statement:
    """The conjecture, if cases can be made for it."""
    if not hasattr(statement, "conjecture"):
        raise InputError(f"{statement.__name__} is not marked with @conjecture")
    for name, kind in kinds_of(statement).items():
        if not is_described(kind) and not statement.conjecture["generate"]:
            code = statement.__code__
            raise InputError(
                f"{file_name(code.co_filename)}:{code.co_firstlineno}: the parameter {name} of "
                f"{statement.__name__} has {f'the type {kind}' if kind else 'no readable type'}; "
                f"expected one of {', '.join(KINDS)}"
            )
    return statement


@contextmanager
def _as_script(module: ModuleType, folder: Path) -> Iterator[None]:
    """While it runs, the file can import its neighbours."""
    sys.modules[module.__name__] = module
    sys.path.insert(0, str(folder))
    try:
        yield
    finally:
        sys.path.remove(str(folder))


def _line_and_cause(error: BaseException, file: str) -> str:
    if isinstance(error, SyntaxError) and error.filename == file:
        return f":{error.lineno}: SyntaxError: {error.msg}"
    lines = [f.lineno for f in traceback.extract_tb(error.__traceback__) if f.filename == file]
    return f"{f':{lines[-1]}' if lines else ''}: {type(error).__name__}: {error}"
