"""The two forms of output: JSON, and lines of text. Long lists are streamed."""

import json
import sys
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import fields, is_dataclass
from itertools import islice
from typing import Final

from hyperunit_reference.notation import ordered

_CLAUSES_AT_ONCE: Final = 1 << 12


def print_lines(lines: Iterable[str]) -> None:
    """Print a result's text."""
    sys.stdout.writelines(f"{line}\n" for line in lines)


def print_warnings(warnings: Iterable[str]) -> None:
    """Print warnings on standard error."""
    for warning in warnings:
        print(f"hyperunit: warning: {warning}", file=sys.stderr)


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


def json_clauses(clauses: Iterable[tuple[int, ...]]) -> Iterator[str]:
    """Clauses for `print_json`, in pieces, so that a time limit can act between them."""
    rest, comma = iter(clauses), ""
    while some := list(islice(rest, _CLAUSES_AT_ONCE)):
        yield comma + json.dumps(some)[1:-1]
        comma = ", "


def _plain(value: object) -> object:
    if isinstance(value, frozenset):
        return ordered(value)
    if isinstance(value, Mapping):
        return dict(value)
    if is_dataclass(value):
        return {field.name: getattr(value, field.name) for field in fields(value)}
    raise TypeError(f"{type(value).__name__} has no JSON form")
