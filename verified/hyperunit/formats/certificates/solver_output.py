"""Reads what a solver prints: its verdict and its model.

Solvers keep to the SAT Competition's `s` and `v` lines only loosely. MiniSat leaves out the
letters, Z3 leaves out the closing 0, and many print statistics with no `c`, which are passed over.
"""

import re
from collections.abc import Iterator
from typing import Final

from hyperunit.formats.certificates.errors import RejectedError
from hyperunit.formats.messages import quoted

VERDICTS: Final = {
    **dict.fromkeys([b"sat", b"satisfiable"], True),
    **dict.fromkeys([b"unsat", b"unsatisfiable"], False),
    **dict.fromkeys([b"indet", b"indeterminate", b"unknown", b"timeout"], None),
}

_NUMBER: Final = re.compile(rb"0|[+-]?[1-9][0-9]{0,17}")
_OPENING_WORDS: Final = 64


class SolverOutput:
    """One pass over `text_chunks`. The fields describe what `literals` has read so far."""

    def __init__(self, chunks: Iterator[bytes]) -> None:
        self._chunks = chunks
        self.verdicts: dict[bool | None, tuple[int, bytes]] = {}
        """Each verdict that was given, with its first line and its spelling there."""
        self.has_model = False
        self._awaits_literals = False
        self._first_variable = 0

    def literals(self) -> Iterator[int]:
        """The model's literals. Raises `RejectedError` at a malformed `s` or `v` line."""
        current, in_model = 0, False
        for line, words in _line_parts(self._chunks):
            if line != current:
                current = line
                in_model, words = self._start_line(line, words)
            if in_model:
                self.has_model = True
                yield from self._read_literals(line, words)

    def model(self) -> Iterator[int]:
        """Like `literals`, but it also rejects an output that claims no model."""
        yield from self.literals()
        for verdict, (line, word) in self.verdicts.items():
            if verdict is not True:
                raise RejectedError(
                    f"line {line}: found the answer {quoted(word)}; expected a model or a proof"
                )
        if not self.has_model:
            raise RejectedError("found an answer with no model; expected v lines")

    def _start_line(self, line: int, words: list[bytes]) -> tuple[bool, list[bytes]]:
        """Whether the line holds a part of the model, and its words without the opening one."""
        mark, rest = words[0].lower(), words[1:]
        if mark == b"v":
            return True, rest
        if mark == b"s":
            verdict = rest[0] if rest else b""
            if verdict.lower() not in VERDICTS:
                raise RejectedError(f"line {line}: found {quoted(verdict)}; expected a verdict")
            self._note_verdict(line, verdict)
        elif mark in VERDICTS and _are_numbers(rest):
            self._note_verdict(line, words[0])
            return self._awaits_literals and bool(rest), rest
        elif words == [b"c", b"UNKNOWN"]:  # CaDiCaL says no more when it reaches a limit.
            self._note_verdict(line, words[1])
        return self._awaits_literals and _are_numbers(words), words

    def _note_verdict(self, line: int, word: bytes) -> None:
        verdict = VERDICTS[word.lower()]
        self.verdicts.setdefault(verdict, (line, word))
        self._awaits_literals = verdict is True and not self.has_model

    def _read_literals(self, line: int, words: list[bytes]) -> Iterator[int]:
        for word in words:
            if not _NUMBER.fullmatch(word):
                raise RejectedError(f"line {line}: found {quoted(word)}; expected a literal")
            literal = int(word)
            if literal and abs(literal) == self._first_variable and not self._awaits_literals:
                raise RejectedError(f"line {line}: found a second model; expected only one")
            self._first_variable = self._first_variable or abs(literal)
            self._awaits_literals = literal != 0
            if literal:
                yield literal


def _are_numbers(words: list[bytes]) -> bool:
    return all(map(_NUMBER.fullmatch, words))


def _line_parts(chunks: Iterator[bytes]) -> Iterator[tuple[int, list[bytes]]]:
    """Words, with the number of their line. A long line comes in several parts.

    The first part decides what a line is, so it is the same however the chunks were cut.
    """
    line, opened = 1, False
    held: list[bytes] = []
    for chunk in chunks:
        for offset, part in enumerate(chunk.split(b"\n")):
            if offset:
                if held:
                    yield line, held
                line, opened, held = line + 1, False, []
            held += part.split()
            if not opened and len(held) >= _OPENING_WORDS:
                yield line, held[:_OPENING_WORDS]
                opened, held = True, held[_OPENING_WORDS:]
        if opened and held:
            yield line, held
            held = []
    if held:
        yield line, held
