"""The two forms of output: JSON, and the SAT Competition's lines. Long lists are streamed."""

import json
import sys
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import fields, is_dataclass

from hyperunit.formats.messages import printable
from hyperunit_reference.logic.notation import ordered


def comment(text: str) -> None:
    """Print `c` lines."""
    for line in text.splitlines() or [""]:
        print(f"c {printable(line)}".rstrip())


def print_warnings(warnings: Iterable[str]) -> None:
    """Print warnings on standard error."""
    for warning in warnings:
        print(f"hyperunit: warning: {warning}", file=sys.stderr)


def print_counts(title: str, counts: Mapping[str, int]) -> None:
    """Print named counts as comments, one to a line."""
    if counts:
        comment(f"{title}:")
        width = len(f"{max(counts.values()):,}")
        comment("\n".join(f"  {count:>{width},}  {name}" for name, count in counts.items()))


def print_json(members: Mapping[str, object]) -> None:
    """Print one object on one line. A value may be an iterator of pieces of a list's text."""
    write = sys.stdout.write
    write("{")
    for position, (key, value) in enumerate(members.items()):
        write(f"{', ' if position else ''}{json.dumps(key)}: ")
        if isinstance(value, Iterator):
            write("[")
            sys.stdout.writelines(value)
            write("]")
        else:
            write(json.dumps(value, default=_plain))
    write("}\n")


def _plain(value: object) -> object:
    if isinstance(value, frozenset):
        return ordered(value)
    if isinstance(value, Mapping):
        return dict(value)
    if is_dataclass(value):
        return {field.name: getattr(value, field.name) for field in fields(value)}
    raise TypeError(f"{type(value).__name__} has no JSON form")
