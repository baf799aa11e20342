"""`hyperunit strengthen`."""

import sys
from dataclasses import replace
from typing import Annotated

from hyperunit.base.cnf import Cnf, as_cnf
from hyperunit.cli import exits, options
from hyperunit.cli.deadline import printing
from hyperunit.cli.printing import print_json, print_lines
from hyperunit.cli.signatures import Option
from hyperunit.cli.waiting import null_answer, working
from hyperunit.formats.comments import comments
from hyperunit.formats.dimacs import write_dimacs
from hyperunit.formats.output import check_outputs
from hyperunit.formats.source import DEFAULT_MAX_BYTES
from hyperunit.jobs.strengthen.result import Strengthening
from hyperunit.jobs.strengthen.strengthen import TARGETS, strengthen
from hyperunit.jobs.strengthen.text import summary


def command(
    file: options.File,
    to: Annotated[
        str, Option("--to", metavar="|".join(TARGETS), help="The property to reach.")
    ] = "pc",
    inputs: options.Inputs = None,
    project: Annotated[
        bool, Option("--project", help="Write an encoding over the input variables alone.")
    ] = False,
    output: options.Output = None,
    seed: options.Seed = None,
    timeout: options.Timeout = None,
    json: options.Json = False,
    strict: options.Strict = False,
    lenient: options.Lenient = False,
    max_bytes: options.MaxBytes = DEFAULT_MAX_BYTES,
) -> int:
    """Add implied clauses until propagation sees what the formula implies.

    Clauses that are not needed for that are dropped. Z3 confirms the equivalence, and classify
    the property, before anything is written. The exit status is 1 if time runs out.

    Example: hyperunit strengthen adder.cnf --to pc --inputs 1-5 --project -o strengthened.cnf
    """
    listed = None if inputs is None else " ".join(inputs)
    output = None if output == "-" else output
    check_outputs([file], [output])
    with null_answer(json, "clauses_before", "clauses_after", "clauses"):
        with working(timeout) as limit:
            cnf = options.read_formula(file, strict, lenient, max_bytes)
            result = strengthen(cnf, to=to, inputs=listed, project=project, seed=seed or 0)
            origin = None if result.inputs is None else "file" if inputs is None else "option"
            if output is not None:
                _write(result, cnf, origin, output)
        with printing(limit):
            if json:
                extras = {"stats": dict(result.stats), "inputs_from": origin, "reason": None}
                print_json(vars(result) | extras | {"warnings": cnf.warnings})
            elif output is None:
                _write(result, cnf, origin, None)
            else:
                print_lines(comments(summary(result, origin)))
    return exits.SUCCESS


def _write(result: Strengthening, cnf: Cnf, origin: str | None, output: str | None) -> None:
    write_dimacs(
        replace(as_cnf(result.clauses), directives=cnf.directives),
        sys.stdout if output is None else output,
        variables=result.variables,
        inputs=cnf.inputs if result.inputs is None else result.inputs,
        comments=summary(result, origin),
    )
