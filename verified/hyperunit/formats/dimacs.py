"""DIMACS CNF files. `docs/formats.md` lists the rules and limits."""

import os
from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace

from hyperunit.base.cnf import Cnf
from hyperunit.base.plain_file import PlainFile
from hyperunit.formats.rules import Reading
from hyperunit.formats.source import DEFAULT_MAX_BYTES, Source, byte_chunks, source_name
from hyperunit.formats.text import text_chunks
from hyperunit.formats.writer import write_dimacs
from hyperunit_reference.errors import InputError

__all__ = ["read_dimacs", "write_dimacs"]


def read_dimacs(
    source: Source,
    *,
    strict: bool = False,
    lenient: bool = False,
    max_bytes: int = DEFAULT_MAX_BYTES,
) -> Cnf:
    """Read a formula from a path or an open binary or text stream, compressed or not.

    What is irregular but clear goes in `Cnf.warnings`; `strict` refuses it. `lenient` also reads
    a file with fewer clauses than it declares. `max_bytes` limits the decompressed size.
    Anything else that is wrong raises a one-line `InputError`.
    """
    if strict and lenient:
        raise InputError("found both --strict and --lenient; expected at most one of them")
    file = PlainFile.at(source) if isinstance(source, str | os.PathLike) else None
    returns: list[bool] = []
    with closing(byte_chunks(source, max_bytes)) as chunks:
        text = text_chunks(_noting_returns(chunks, returns))
        reading = Reading(text, source_name(source), strict=strict, lenient=lenient)
        cnf = reading.formula()
    is_plain = reading.is_plain() and not cnf.warnings and not any(returns)
    return replace(cnf, _file=file) if is_plain else cnf


def _noting_returns(chunks: Iterator[bytes], returns: list[bool]) -> Iterator[bytes]:
    """We take a carriage return for a line end, and Z3 does not."""
    for chunk in chunks:
        if not returns and b"\r" in chunk:
            returns.append(True)
        yield chunk
