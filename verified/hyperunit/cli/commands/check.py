"""`hyperunit check`."""

from dataclasses import asdict
from typing import Annotated

from hyperunit.cli import exits, options
from hyperunit.cli.deadline import printing
from hyperunit.cli.printing import print_json, print_lines
from hyperunit.cli.signatures import Argument, Option
from hyperunit.cli.waiting import interruptible_reading, null_answer, working
from hyperunit.formats.source import DEFAULT_MAX_BYTES
from hyperunit.jobs.check.check import check
from hyperunit.jobs.check.text import lines
from hyperunit_reference.errors import InputError

_Certificate = Annotated[
    str,
    Argument(
        metavar="CERTIFICATE",
        help="A model, or an LRAT, DRAT or FRAT proof, compressed or not; - is standard input.",
    ),
]
_EveryLemma = Annotated[
    bool,
    Option("--every-lemma", help="Check the DRAT lemmas that the refutation does not need too."),
]


def command(
    file: options.File,
    certificate: _Certificate,
    assume: options.Assume = None,
    every_lemma: _EveryLemma = False,
    timeout: options.Timeout = None,
    json: options.Json = False,
    strict: options.Strict = False,
    lenient: options.Lenient = False,
    max_bytes: options.MaxBytes = DEFAULT_MAX_BYTES,
) -> int:
    """Check a model, or an LRAT, DRAT or FRAT proof.

    The content tells which it is, and whether it is text or binary. The exit status is 0 if it is
    valid, and 1 if it is rejected or time runs out.

    Example: hyperunit check formula.cnf proof.lrat
    """
    if file == certificate == "-":
        raise InputError("FILE and CERTIFICATE are both -; only one can be standard input")
    assumed = options.assumptions(assume)
    with null_answer(json, "valid", "kind"):
        with working(timeout) as limit:
            cnf = options.read_formula(file, strict, lenient, max_bytes, assumed)
            with interruptible_reading():
                source = options.source(certificate)
                result = check(
                    cnf, source, assumptions=assumed, max_bytes=max_bytes, every_lemma=every_lemma
                )
        with printing(limit):
            if json:
                print_json(asdict(result) | {"warnings": cnf.warnings})
            else:
                print_lines(lines(result))
    return exits.SUCCESS if result.valid else exits.NEGATIVE
