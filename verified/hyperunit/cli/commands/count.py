"""`hyperunit count`."""

from json import dumps

from hyperunit.cli import exits, options
from hyperunit.cli.deadline import printing
from hyperunit.cli.printing import print_lines, print_warnings
from hyperunit.cli.waiting import null_answer, working
from hyperunit.formats.source import DEFAULT_MAX_BYTES
from hyperunit.jobs.count.count import answer
from hyperunit.jobs.count.digits import digits, fraction_digits
from hyperunit.jobs.count.question import settle
from hyperunit.jobs.count.result import CountResult
from hyperunit.jobs.count.text import lines
from hyperunit.jobs.solve.crosscheck import asking_once
from hyperunit_reference.errors import InputError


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
    with null_answer(json, "count", "weighted_count", "projected"):
        with working(timeout) as limit, asking_once():
            cnf = options.read_formula(file, strict, lenient, max_bytes, assumed)
            question = settle(cnf, listed, None, assumed, None)
            if strict and question.warnings:
                raise InputError(f"{question.warnings[0]} (refused by --strict)")
            print_warnings(question.warnings)
            result = answer(question, contracts=not no_contracts, z3=not no_z3)
            origin = None if not result.projected else "file" if inputs is None else "option"
            # A count of millions of digits takes seconds to put in decimal.
            if json:
                text = [_as_json(result, origin, cnf.warnings)]
            else:
                text = list(lines(question, result, origin, len(assumed), not no_contracts))
        with printing(limit):
            print_lines(text)
    return exits.SUCCESS


def _as_json(result: CountResult, origin: str | None, warnings: tuple[str, ...]) -> str:
    """`json` cannot write an integer of more than 4,300 digits."""
    weighted = None if result.weighted_count is None else fraction_digits(result.weighted_count)
    rest = {"weighted_count": weighted, **_fields(result, origin)}
    rest["warnings"] = warnings + result.warnings
    return f'{{"count": {digits(result.count)}, {dumps(rest)[1:]}'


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
