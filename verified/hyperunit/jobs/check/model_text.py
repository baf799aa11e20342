"""Reads a model from a solver's output, or from MiniSat's result file."""

import re
from collections.abc import Iterator
from typing import Final

from hyperunit.formats.messages import quoted
from hyperunit.jobs.check.result import RejectedError

SATISFIABLE: Final = (b"sat", b"satisfiable")
OTHER_ANSWERS: Final = (b"unsat", b"unsatisfiable", b"indet", b"indeterminate", b"unknown")

_LITERAL: Final = re.compile(rb"[+-]?[1-9][0-9]{0,17}")


def model_literals(chunks: Iterator[bytes]) -> Iterator[int]:
    """The literals in `text_chunks`: those of `v` lines, and bare ones after MiniSat's `SAT`."""
    bare = found = answered = False
    current, mark = 0, b""
    for line, words in _line_parts(chunks):
        if line != current:
            current, mark = line, words[0].lower()
            answered = False
            if mark in (b"v", b"s"):
                words = words[1:]
        if mark.startswith(b"c"):
            continue
        if mark in (b"s", *SATISFIABLE, *OTHER_ANSWERS):
            if words and not answered:
                _require_satisfiable(words.pop(0), line)
                answered = True
            bare = bare or mark != b"s"
            if mark == b"s" or not words:
                continue
        elif mark != b"v" and not bare:
            raise RejectedError(f"line {line}: found {quoted(mark)}; expected a c, s or v line")
        found = True
        yield from (_literal(word, line) for word in words if word != b"0")
    if not found:
        raise RejectedError("found an answer with no model; expected v lines")


def _require_satisfiable(answer: bytes, line: int) -> None:
    if answer.lower() not in SATISFIABLE:
        raise RejectedError(
            f"line {line}: found the answer {quoted(answer)}; expected a model or a proof"
        )


def _line_parts(chunks: Iterator[bytes]) -> Iterator[tuple[int, list[bytes]]]:
    """Words, with the number of their line. A long line comes in several parts."""
    line = 1
    for chunk in chunks:
        for offset, part in enumerate(chunk.rstrip().split(b"\n")):
            if words := part.split():
                yield line + offset, words
        line += chunk.count(b"\n")


def _literal(word: bytes, line: int) -> int:
    if not _LITERAL.fullmatch(word):
        raise RejectedError(f"line {line}: found {quoted(word)}; expected a literal")
    return int(word)
