"""Writing DIMACS CNF that reads back as the same formula, with no warning."""

import os
import reprlib
from collections.abc import Iterable, Iterator
from typing import IO, Any, Final, SupportsIndex

from hyperunit.base.cnf import Clauses, Cnf, as_cnf, as_literals
from hyperunit.base.directives import input_keyword_length
from hyperunit.base.printing import print_literals
from hyperunit.formats.messages import printable
from hyperunit.formats.output import StrPath, whole_file
from hyperunit_reference.errors import InputError
from hyperunit_reference.runtime.limits import checkpoint, paced

_SLICE: Final = 1 << 14


def write_dimacs(
    clauses: Clauses,
    destination: StrPath | IO[bytes] | IO[str],
    *,
    variables: int | None = None,
    inputs: Iterable[SupportsIndex] | None = None,
    comments: Iterable[str] = (),
) -> None:
    """Write clauses to a path, whole or not at all, or to an open binary or text stream.

    `variables` is the number to declare, and `inputs` go in a `c p show` line. A `Cnf` supplies
    its own unless they are given, and keeps its weights. Every argument is checked before the
    first byte is written.
    """
    cnf = as_cnf(clauses)
    shown = cnf.inputs if inputs is None else _as_inputs(inputs)
    head = [
        *_comment_lines(comments),
        f"p cnf {_variables_to_declare(cnf, shown or (), variables)} {cnf.clause_count}",
    ]
    if shown is not None:
        head.append(" ".join(["c p show", *map(str, shown), "0"]))
    head += [printable(directive.text) for directive in cnf.directives]
    pieces = _pieces(head, cnf)
    if isinstance(destination, str | os.PathLike):
        with whole_file(destination) as stream:
            stream.writelines(pieces)
    else:
        _write_to_stream(pieces, destination)


def _as_inputs(inputs: Iterable[SupportsIndex]) -> tuple[int, ...]:
    shown = tuple(sorted(set(as_literals(inputs, "inputs"))))
    if shown and shown[0] < 0:
        raise InputError(f"inputs holds {shown[0]}; expected variables (positive integers)")
    return shown


def _variables_to_declare(cnf: Cnf, inputs: tuple[int, ...], variables: int | None) -> int:
    largest = max(inputs, default=0)
    if variables is None:
        return max(cnf.variables, largest)
    # `as_literals` has the checks for type and size, but a count may be 0.
    is_zero = type(variables) is int and variables == 0
    count = 0 if is_zero else as_literals([variables], "variables")[0]
    if count < cnf.variables:
        for start in paced(range(0, len(cnf.flat), _SLICE)):
            largest = max(largest, max(map(abs, cnf.flat[start : start + _SLICE])))
    if count < largest:
        raise InputError(f"variables is {count}; expected at least {largest}, the largest in use")
    return count


def _comment_lines(comments: Iterable[str]) -> Iterator[str]:
    several = isinstance(comments, Iterable) and not isinstance(comments, str | bytes)
    for comment in comments if several else [comments]:
        if not isinstance(comment, str):
            raise InputError(f"a comment is {reprlib.repr(comment)}; expected a string")
        for line in comment.splitlines() or [""]:
            text = printable(line.expandtabs())
            if input_keyword_length([b"c", *text.encode().split()]):
                text = f'"{text}"'
            yield f"c {text}".rstrip()


def _pieces(head: list[str], cnf: Cnf) -> Iterator[bytes]:
    yield "".join(f"{line}\n" for line in head).encode()
    size = len(cnf.flat)
    for start in range(0, size, _SLICE):
        checkpoint()
        yield print_literals(cnf.flat, start, min(start + _SLICE, size))


def _write_to_stream(pieces: Iterator[bytes], stream: IO[Any]) -> None:
    if not hasattr(stream, "write"):
        raise InputError(f"found {reprlib.repr(stream)}; expected a path or an open stream")
    # Wrappers such as temporary files belong to neither class of stream, so we ask.
    try:
        stream.write(b"")
    except TypeError:
        encoding = getattr(stream, "encoding", None) or "utf-8"
        for piece in pieces:
            stream.write(piece.decode().encode(encoding, "backslashreplace").decode(encoding))
    except ValueError:
        raise InputError("found a closed or read-only stream; expected a writable one") from None
    else:
        for piece in pieces:
            stream.write(piece)
