"""Opens a certificate, in whichever form the caller has it."""

import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing, contextmanager
from dataclasses import dataclass
from itertools import chain, islice
from typing import Any, Final

from hyperunit.base.arguments import shown
from hyperunit.base.cnf import Cnf
from hyperunit.formats.certificates.recognition import Content, Kind, recognise
from hyperunit.formats.certificates.returned import read_returned
from hyperunit.formats.certificates.solver_output import SolverOutput
from hyperunit.formats.certificates.steps import Steps
from hyperunit.formats.source import Source, byte_chunks
from hyperunit_reference.errors import InputError
from hyperunit_reference.runtime.limits import paced

Given = Source | Iterable[Any]
"""A path, an open stream, a list of lines, or a model as a solver's binding returns it."""

_LINES_AT_ONCE: Final = 1024
_SLICE: Final = 1 << 16


@dataclass(frozen=True)
class Certificate:
    """One way to read a certificate. It can be read once."""

    kind: Kind
    binary: bool = False
    chunks: Iterable[bytes] = ()
    given_model: tuple[int, ...] | None = None
    otherwise: "Certificate | None" = None
    """A second reading of the same content. It counts only if it is valid and this one is not."""

    def literals(self) -> Iterator[int]:
        """A model's literals. Raises `RejectedError` where the text is malformed."""
        if self.given_model is not None:
            return iter(self.given_model)
        return SolverOutput(iter(self.chunks)).model()

    def steps(self) -> Steps:
        """A proof's steps. Those of FRAT are read as DRAT."""
        return Steps(iter(self.chunks), self.binary, self.kind == "lrat", self.kind == "frat")


@contextmanager
def opened_certificate(
    given: Given, cnf: Cnf, assumptions: tuple[int, ...], max_bytes: int
) -> Iterator[Certificate]:
    """A certificate for the formula under the assumptions. A file is open within the block."""
    source = _as_source(given)
    if isinstance(source, Certificate):
        yield source
        return
    with closing(byte_chunks(source, max_bytes)) as chunks:
        yield _reading(recognise(chunks, len(cnf) + len(assumptions)), cnf)


def _as_source(given: Any) -> Source | Certificate:
    if isinstance(given, str | os.PathLike) or hasattr(given, "read"):
        source: Source = given
        return source
    if isinstance(given, bytes | bytearray) or not isinstance(given, Iterable):
        raise InputError(
            f"the certificate is {shown(given)}; "
            "expected a path, an open stream, a list of lines, or a model"
        )
    if not isinstance(given, Mapping) and getattr(given, "ndim", 1) != 0:
        items = iter(given)
        first = list(islice(items, 1))
        if not first:  # PySAT gives this for a proof if the clauses conflict as they stand.
            return Certificate("model", given_model=(), otherwise=Certificate("drat"))
        if isinstance(first[0], str | bytes):
            return _Lines(chain(first, items))
        given = tuple(chain(first, items))
    model = read_returned(given, "the model").model
    if model is None:
        raise InputError(f"the certificate is {shown(given)}, a verdict; expected a model")
    return Certificate("model", given_model=model)


class _Lines:
    """Lines, with their ends or without, as a stream."""

    def __init__(self, lines: Iterator[object]) -> None:
        self._lines = lines

    def read(self, size: int, /) -> bytes:
        return b"".join(map(_as_line, islice(self._lines, _LINES_AT_ONCE)))


def _as_line(line: object) -> bytes:
    if not isinstance(line, str | bytes):
        raise InputError(f"the certificate holds {shown(line)}; expected a line of text")
    text = line.encode(errors="replace") if isinstance(line, str) else line
    return text.removesuffix(b"\n") + b"\n"


def _reading(content: Content, cnf: Cnf) -> Certificate:
    """A lone list of literals is a model without its `v`, or a DRAT proof of one lemma.

    Only a list that gives every variable a value is taken for a model. Otherwise a wrong proof
    could pass for a partial model by chance, and its owner would see "verified". Likewise a
    wrong model must not pass for a proof, so only a list of one literal is tried as both.
    """
    if content.lone_list is None:
        return Certificate(content.kind, content.binary, content.chunks)
    proof = Certificate("drat", chunks=content.chunks)
    literals, closed = content.lone_list
    if closed and not _names_every_variable(literals, cnf):
        return proof
    may_be_unit = closed and len(literals) == 1
    return Certificate("model", given_model=literals, otherwise=proof if may_be_unit else None)


def _names_every_variable(literals: tuple[int, ...], cnf: Cnf) -> bool:
    named = {0, *map(abs, literals)}
    starts = paced(range(0, len(cnf.flat), _SLICE))
    return all(named.issuperset(map(abs, cnf.flat[start : start + _SLICE])) for start in starts)
