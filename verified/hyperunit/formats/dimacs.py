"""DIMACS CNF files. `docs/dimacs.md` lists the rules and limits."""

from contextlib import closing

from hyperunit.base.cnf import Cnf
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
    with closing(byte_chunks(source, max_bytes)) as chunks:
        reading = Reading(text_chunks(chunks), source_name(source), strict=strict, lenient=lenient)
        return reading.formula()
