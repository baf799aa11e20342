"""`hyperunit count`."""

from fractions import Fraction
from json import dumps
from math import log10
from typing import Final

from hyperunit.cli import exits, options
from hyperunit.cli.printing import comment, print_counts, print_warnings
from hyperunit.cli.waiting import null_answer, working
from hyperunit.formats.source import DEFAULT_MAX_BYTES
from hyperunit.jobs.count.count import answer
from hyperunit.jobs.count.digits import digits, fraction_digits
from hyperunit.jobs.count.question import Question, settle
from hyperunit.jobs.count.result import CountResult
from hyperunit_reference.errors import InputError

_CONFIRMED: Final = {
    "agrees": "agrees with the count",
    "satisfiable": "confirms only that the count is above 0; there is too much to enumerate",
    "unknown": "gave no answer",
    "off": "off",
}


def command(
    file: options.File,
    inputs: options.Inputs = None,
    assume: options.Assume = None,
    timeout: options.Timeout = None,
    no_contracts: options.NoContracts = False,
    no_z3: options.NoZ3 = False,
    json: options.Json = False,
    strict: options.Strict = False,
    lenient: options.Lenient = False,
    max_bytes: options.MaxBytes = DEFAULT_MAX_BYTES,
) -> int:
    """Count a formula's models exactly.

    The count is over the declared variables. With input variables, it is the number of their
    assignments that extend to a model. If the file has weights, the last line is the weighted
    count. The exit status is 1 if time runs out.

    Example: hyperunit count formula.cnf --inputs "1-8 12"
    """
    listed = None if inputs is None else " ".join(inputs)
    assumed = options.assumptions(assume)
    with null_answer(json, "count", "weighted_count", "projected"), working(timeout):
        cnf = options.read_formula(file, strict, lenient, max_bytes, assumed)
        question = settle(cnf, listed, None, assumed, None)
        if strict and question.warnings:
            raise InputError(f"{question.warnings[0]} (refused by --strict)")
        print_warnings(question.warnings)
        result = answer(question, contracts=not no_contracts, z3=not no_z3)
        number = digits(result.count)
        weighted = None if result.weighted_count is None else fraction_digits(result.weighted_count)
    origin = None if not result.projected else "file" if inputs is None else "option"
    if json:
        # `json` cannot write an integer of more than 4,300 digits.
        warnings = cnf.warnings + result.warnings
        rest = {"weighted_count": weighted, **_fields(result, origin), "warnings": warnings}
        print(f'{{"count": {number}, {dumps(rest)[1:]}')
    else:
        _print_question(question, origin, len(assumed))
        _print_checks(result, not no_contracts)
        _print_counts(result, number, weighted)
    return exits.SUCCESS


def _fields(result: CountResult, origin: str | None) -> dict[str, object]:
    return {
        "projected": result.projected,
        "inputs": result.inputs,
        "inputs_from": origin,
        "variables": result.variables,
        "reason": None,
        "z3": result.z3,
        "contracts": dict(result.contracts),
        "stats": dict(result.stats),
    }


def _print_question(question: Question, origin: str | None, assumptions: int) -> None:
    cnf = question.cnf
    scope = "all counted" if cnf.inputs is None else f"projected on {len(cnf.inputs):,}"
    comment(f"variables: {cnf.variables:,}, {scope}")
    if origin == "file":
        comment("inputs: from the file's input lines; --inputs all counts over every variable")
    if assumptions:
        comment(f"assumptions: {assumptions:,}")
    if question.factor != 1:
        comment("factor: the last line is multiplied by that of the file's MUST MULTIPLY BY line")


def _print_checks(result: CountResult, contracts: bool) -> None:
    print_counts("contracts checked", result.contracts)
    if not contracts:
        comment("contracts: off")
    if result.stats:
        comment(", ".join(f"{name}: {times:,}" for name, times in result.stats.items()))
    confirmed = _CONFIRMED[result.z3]
    if result.weighted_count is not None:
        confirmed = confirmed.replace("the count is", "the number of models is")
    comment(f"z3: {confirmed}")


def _print_counts(result: CountResult, number: str, weighted: str | None) -> None:
    """The `c s` lines are those of the Model Counting Competition."""
    value = Fraction(result.count) if result.weighted_count is None else result.weighted_count
    if weighted is not None:
        print(f"c models, without their weights: {number}")
    print(f"c s type {'p' * result.projected}{'w' * (weighted is not None)}mc")
    print(f"c s {'neg' * (value < 0)}log10-estimate {_logarithm(abs(value))}")
    print(f"c s exact arb {'int' if weighted is None else 'frac'} {weighted or number}")
    print(weighted or number)


def _logarithm(value: Fraction) -> str:
    return f"{log10(value.numerator) - log10(value.denominator):.15g}" if value else "-inf"
