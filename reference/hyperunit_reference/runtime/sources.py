"""Finds the source of a running function, for the contracts that cannot be checked without it."""

import __future__

import ast
import dis
import functools
import linecache
import threading
import warnings
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from types import CodeType, FunctionType
from typing import Any, Final

READING: Final = threading.RLock()
"""Held while source is read: before Python 3.13, `linecache` and `ast` are not safe in threads."""


def definition(function: FunctionType) -> ast.FunctionDef | None:
    """The function's `def`, if its file can be read and still holds the code that runs.

    The node is shared: copy it before changing it.
    """
    code = function.__code__
    with READING:
        for _ in range(2):
            tree = _tree(function)
            for top in tree.body:
                if not _first_line(top) <= code.co_firstlineno <= (top.end_lineno or 0):
                    continue
                for node in ast.walk(top):
                    is_here = _first_line(node) == code.co_firstlineno
                    if isinstance(node, ast.FunctionDef) and is_here and _gives(tree, top, code):
                        return node
            # The text that is remembered may be of an earlier version of the file.
            if Path(code.co_filename).is_file():
                linecache.cache.pop(code.co_filename, None)
    return None


def text_of(predicate: Any) -> str:
    """The body of a lambda as it is written, or else the function's name."""
    if getattr(predicate, "__name__", "") != "<lambda>":
        return str(getattr(predicate, "__name__", predicate))
    code = predicate.__code__
    spans = [span for span in code.co_positions() if None not in span and span[2:] != (0, 0)]
    with READING:
        for node in ast.walk(_tree(predicate)):
            if isinstance(node, ast.Lambda) and node.lineno == code.co_firstlineno:
                start, end = (node.lineno, node.col_offset), (node.end_lineno, node.end_col_offset)
                if all(start <= (a, c) and (b, d) <= end for a, b, c, d in spans):
                    return ast.unparse(node.body)
    return f"line {code.co_firstlineno}"


def nested(code: CodeType) -> Iterator[CodeType]:
    """This code, and that of each function, lambda and comprehension within it."""
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from nested(constant)


def rebound(code: CodeType) -> set[str]:
    """The variables that this code shares with its lambdas, and assigns or deletes."""
    steps = (step for inner in nested(code) for step in dis.get_instructions(inner))
    return {step.argval for step in steps if step.opname in ("STORE_DEREF", "DELETE_DEREF")}


def compiled(tree: ast.Module, like: CodeType) -> CodeType:
    """Compile a module with the file name and the options of this code."""
    return _compiled(tree, like.co_filename, like.co_flags & __future__.annotations.compiler_flag)


@functools.lru_cache(maxsize=4)
def _compiled(tree: ast.Module, file: str, flags: int) -> CodeType:
    with warnings.catch_warnings(action="ignore"):  # The import has given them already.
        code: CodeType = compile(tree, file, "exec", flags=flags, dont_inherit=True)
    return code


def _gives(tree: ast.Module, top: ast.stmt, code: CodeType) -> bool:
    """A notebook compiles each statement alone, and pytest rewrites each `assert`."""
    if any("@pytest_ar" in inner.co_names for inner in nested(code)):
        return True
    with suppress(SyntaxError):
        return any(code in nested(compiled(t, code)) for t in (tree, ast.Module([top], [])))
    return False


def _tree(function: FunctionType) -> ast.Module:
    return _parsed("".join(linecache.getlines(function.__code__.co_filename, function.__globals__)))


@functools.lru_cache(maxsize=4)
def _parsed(text: str) -> ast.Module:
    with suppress(SyntaxError, ValueError), warnings.catch_warnings(action="ignore"):
        return ast.parse(text)
    return ast.Module([], [])


def _first_line(node: ast.AST) -> int:
    return min(getattr(part, "lineno", 0) for part in [node, *getattr(node, "decorator_list", ())])
