"""The options that several commands share, and how their values are read."""

import re
import reprlib
import sys
from dataclasses import replace
from typing import Annotated, Final

from hyperunit.base.cnf import Cnf, as_literals
from hyperunit.cli.printing import print_warnings
from hyperunit.cli.signatures import Argument, Option
from hyperunit.cli.waiting import interruptible_reading
from hyperunit.formats.dimacs import read_dimacs
from hyperunit.formats.source import Source
from hyperunit_reference.errors import InputError

File = Annotated[
    str, Argument(metavar="FILE", help="A DIMACS CNF file, compressed or not; - is standard input.")
]
Assume = Annotated[
    list[str] | None,
    Option("--assume", metavar='"1 -2"', help="Literals that must be true. May be repeated."),
]
Inputs = Annotated[
    list[str] | None,
    Option(
        "--inputs",
        metavar='"1-8 12"|all',
        help="The input variables, in place of those that the file names. May be repeated.",
    ),
]
Seed = Annotated[
    int | None,
    Option("--seed", metavar="N", help="Make the free choices at random, from this seed."),
]
Timeout = Annotated[
    float | None, Option("--timeout", metavar="SECONDS", help="Give up after this long.")
]
Scheduler = Annotated[
    str | None,
    Option(
        "--scheduler",
        metavar="ADDRESS",
        help="Run on the Dask cluster at tcp://HOST:PORT, in place of local processes.",
    ),
]
Output = Annotated[
    str | None, Option("--output", "-o", metavar="OUT.cnf", help="Write the formula to this file.")
]
Report = Annotated[
    str | None,
    Option("--report", metavar="OUT.html", help="Write a page to explore in a browser."),
]
Engine = Annotated[
    str,
    Option(
        "--engine", metavar="NAME", help="auto, reference (every assertion) or compiled (fast)."
    ),
]
NoContracts = Annotated[bool, Option("--no-contracts", help="Skip the contracts.")]
NoZ3 = Annotated[bool, Option("--no-z3", help="Skip Z3's cross-check of the answer.")]
Json = Annotated[bool, Option("--json", help="Print one JSON object.")]
Strict = Annotated[bool, Option("--strict", help="Refuse a file that would draw a warning.")]
Lenient = Annotated[
    bool, Option("--lenient", help="Read a file that seems cut off, or to have lost zeros.")
]
MaxBytes = Annotated[
    int, Option("--max-bytes", metavar="N", help="The largest decompressed size to read.")
]

_INTEGER: Final = re.compile(r"[+-]?[0-9]{1,30}")


def source(file: str) -> Source:
    """The path, or standard input for `-`."""
    if file != "-":
        return file
    if sys.stdin is None:
        raise InputError("standard input is closed; expected a file on it")
    return sys.stdin.buffer


def read_formula(
    file: str, strict: bool, lenient: bool, max_bytes: int, assumed: tuple[int, ...] = ()
) -> Cnf:
    """Read FILE, and pass its warnings on. An assumption that it does not know may be a typo."""
    with interruptible_reading():
        cnf = read_dimacs(source(file), strict=strict, lenient=lenient, max_bytes=max_bytes)
    if (largest := max(map(abs, assumed), default=0)) > cnf.variables:
        note = f"--assume names variable {largest}, and the file has only {cnf.variables}"
        cnf = replace(cnf, warnings=(*cnf.warnings, note))
    print_warnings(cnf.warnings)
    return cnf


def assumptions(texts: list[str] | None) -> tuple[int, ...]:
    """The literals of `--assume`. A closing 0 is allowed, as in DIMACS."""
    literals: list[int] = []
    for text in texts or ():
        words = text.replace(",", " ").split()
        for word in words[:-1] if len(words) > 1 and words[-1] == "0" else words:
            if not _INTEGER.fullmatch(word):
                raise InputError(
                    f'--assume holds {reprlib.repr(word)}; expected literals such as "1 -2"'
                )
            literals.append(int(word))
    return as_literals(literals, "--assume")
