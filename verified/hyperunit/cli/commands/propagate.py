"""`hyperunit propagate`."""

import sys
from dataclasses import replace
from typing import Annotated

from hyperunit.base.cnf import Cnf, as_cnf
from hyperunit.cli import exits, options
from hyperunit.cli.deadline import printing
from hyperunit.cli.printing import json_clauses, print_json, print_lines
from hyperunit.cli.signatures import Option
from hyperunit.cli.waiting import null_answer, working
from hyperunit.formats.comments import comments
from hyperunit.formats.dimacs import write_dimacs
from hyperunit.formats.output import check_outputs
from hyperunit.formats.source import DEFAULT_MAX_BYTES
from hyperunit.jobs.propagate.propagate import Propagation, propagate
from hyperunit.jobs.propagate.text import summary
from hyperunit.jobs.solve.crosscheck import asking_once


def command(
    file: options.File,
    assume: options.Assume = None,
    level: Annotated[
        int, Option("--level", metavar="K", help="Apply r_k. Level 1 is unit propagation.")
    ] = 1,
    keep_units: Annotated[
        bool,
        Option("--keep-units", help="Keep the literals as unit clauses, so that no model changes."),
    ] = False,
    engine: options.Engine = "auto",
    output: options.Output = None,
    timeout: options.Timeout = None,
    no_contracts: options.NoContracts = False,
    no_z3: options.NoZ3 = False,
    json: options.Json = False,
    strict: options.Strict = False,
    lenient: options.Lenient = False,
    max_bytes: options.MaxBytes = DEFAULT_MAX_BYTES,
) -> int:
    """Show what propagation derives, and the clauses that it leaves.

    Example: hyperunit propagate formula.cnf --assume "1 -2" -o rest.cnf
    """
    assumptions = options.assumptions(assume)
    output = None if output == "-" else output
    check_outputs([file], [output])
    with null_answer(json, "conflict", "literals", "clauses"):
        with working(timeout) as limit, asking_once():
            cnf = options.read_formula(file, strict, lenient, max_bytes, assumptions)
            result = propagate(
                cnf,
                assumptions=assumptions,
                level=level,
                keep_units=keep_units,
                engine=engine,
                contracts=not no_contracts,
                z3=not no_z3,
            )
            if output is not None:
                _write(result, cnf, output)
        with printing(limit):
            if json:
                clauses = json_clauses(result.clauses)
                print_json(vars(result) | {"clauses": clauses, "warnings": cnf.warnings})
            elif output is None:
                _write(result, cnf, None)
            else:
                print_lines(comments(summary(result)))
    return exits.SUCCESS


def _write(result: Propagation, cnf: Cnf, output: str | None) -> None:
    write_dimacs(
        replace(as_cnf(result.clauses), directives=cnf.directives),
        sys.stdout if output is None else output,
        variables=cnf.variables,
        inputs=cnf.inputs,
        comments=summary(result),
    )
