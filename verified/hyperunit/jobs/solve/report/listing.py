"""Our own source as a report shows it: one function, with the conditions that it states."""

import ast
import linecache
from collections.abc import Iterator
from functools import lru_cache
from typing import Final, NamedTuple

from hyperunit_reference.runtime.sources import READING

KINDS: Final = {
    "require": "precondition",
    "ensure": "postcondition",
    "invariant": "invariant",
    "decreases": "measure",
    "holds": "assertion",
}


class Listing(NamedTuple):
    """A function at the top level of its file, without its decorators."""

    name: str
    first: int
    """The number of the first line."""
    lines: tuple[str, ...]
    conditions: tuple[tuple[str, str], ...]
    """The kind and the name of each condition that has a name."""


def listing_at(file: str, line: int) -> Listing | None:
    """The function that holds this line. None if the source cannot be read."""
    return next((f for f in listings(file) if f.first <= line < f.first + len(f.lines)), None)


@lru_cache(maxsize=64)
def listings(file: str) -> tuple[Listing, ...]:
    """Every function at the top level of a file."""
    lines, tree = _read(file)
    return tuple(
        Listing(
            node.name,
            node.lineno,
            tuple(line.rstrip() for line in lines[node.lineno - 1 : node.end_lineno]),
            tuple(dict.fromkeys(_conditions(node))),
        )
        for node in tree.body
        if isinstance(node, ast.FunctionDef)
    )


def lambda_at(file: str, line: int) -> ast.Lambda | None:
    """The outermost lambda that starts on this line."""
    nodes = ast.walk(_read(file)[1])
    return next((n for n in nodes if isinstance(n, ast.Lambda) and n.lineno == line), None)


@lru_cache(maxsize=64)
def _read(file: str) -> tuple[list[str], ast.Module]:
    with READING:
        lines = linecache.getlines(file)
        return lines, ast.parse("".join(lines))


def _conditions(function: ast.FunctionDef) -> Iterator[tuple[str, str]]:
    calls = (node for node in ast.walk(function) if isinstance(node, ast.Call))
    for call in sorted(calls, key=lambda call: call.lineno):
        match call:
            case ast.Call(ast.Name(word), [ast.Constant(str(name)), _]) if word in KINDS:
                yield KINDS[word], f"{name} decreases" if word == "decreases" else name
