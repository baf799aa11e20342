"""`hyperunit count`."""

from json import dumps
from typing import Final

from hyperunit.cli import exits, options
from hyperunit.cli.printing import comment, print_counts
from hyperunit.cli.waiting import null_answer, working
from hyperunit.formats.source import DEFAULT_MAX_BYTES
from hyperunit.jobs.count.count import count
from hyperunit.jobs.count.digits import digits
from hyperunit.jobs.count.result import CountResult

_CONFIRMED: Final = {
    "agrees": "agrees with the count",
    "satisfiable": "confirms only that the count is above 0; there is too much to enumerate",
    "off": "off",
}


def command(
    file: options.File,
    inputs: options.Inputs = None,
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
    assignments that extend to a model. The exit status is 1 if time runs out.

    Example: hyperunit count formula.cnf --inputs "1-8 12"
    """
    listed = None if inputs is None else " ".join(inputs)
    with null_answer(json, "count", "projected"), working(timeout):
        cnf = options.read_formula(file, strict, lenient, max_bytes)
        result = count(cnf, inputs=listed, contracts=not no_contracts, z3=not no_z3)
        number = digits(result.count)
    origin = None if not result.projected else "file" if inputs is None else "option"
    if json:
        # `json` cannot write an integer of more than 4,300 digits.
        rest = dumps(_fields(result, origin) | {"warnings": cnf.warnings})
        print(f'{{"count": {number}, {rest[1:]}')
    else:
        _print_comments(result, origin, not no_contracts)
        print(number)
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


def _print_comments(result: CountResult, origin: str | None, contracts: bool) -> None:
    if result.inputs is None:
        comment(f"variables: {result.variables:,}, all counted")
    else:
        comment(f"variables: {result.variables:,}, projected on {len(result.inputs):,}")
    if origin == "file":
        comment("inputs: from the file's input lines; --inputs all counts over every variable")
    print_counts("contracts checked", result.contracts)
    if not contracts:
        comment("contracts: off")
    if result.stats:
        comment(", ".join(f"{name}: {times:,}" for name, times in result.stats.items()))
    comment(f"z3: {_CONFIRMED[result.z3]}")
