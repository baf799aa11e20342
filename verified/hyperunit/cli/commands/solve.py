"""`hyperunit solve`."""

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

from hyperunit.base.arguments import as_integer
from hyperunit.cli import exits, options
from hyperunit.cli.deadline import printing
from hyperunit.cli.printing import print_json
from hyperunit.cli.signatures import Option
from hyperunit.cli.waiting import working
from hyperunit.formats.output import check_outputs
from hyperunit.formats.source import DEFAULT_MAX_BYTES
from hyperunit.jobs.solve.algorithms import ALGORITHMS
from hyperunit.jobs.solve.crosscheck import asking_once
from hyperunit.jobs.solve.result import Result
from hyperunit.jobs.solve.selection import Wishes, algorithm_name
from hyperunit.jobs.solve.solve import no_result, solve
from hyperunit.jobs.solve.text import pieces
from hyperunit_reference.errors import InputError, OutOfTimeError
from hyperunit_reference.runtime.limits import Limit
from hyperunit_reference.runtime.run import running


def command(
    file: options.File,
    algorithm: Annotated[
        str, Option("--algorithm", metavar="NAME", help=f"auto, {', '.join(ALGORITHMS)}.")
    ] = "auto",
    level: Annotated[
        int | None, Option("--level", metavar="K", help="The i or k of a SLUR or CIER algorithm.")
    ] = None,
    engine: options.Engine = "auto",
    assume: options.Assume = None,
    seed: options.Seed = None,
    timeout: options.Timeout = None,
    no_contracts: options.NoContracts = False,
    no_z3: options.NoZ3 = False,
    proof: Annotated[
        str | None, Option("--proof", metavar="OUT.lrat|OUT.drat", help="Write a proof of UNSAT.")
    ] = None,
    core: Annotated[
        str | None,
        Option("--core", metavar="OUT.cnf", help="Write an unsatisfiable subset of the clauses."),
    ] = None,
    minimal: Annotated[
        bool, Option("--minimal", help="Shrink the core until no clause can be dropped.")
    ] = False,
    all_models: Annotated[
        bool, Option("--all", help="Print each model once, and certify that there is no other.")
    ] = False,
    inputs: options.Inputs = None,
    limit: Annotated[
        int | None, Option("--limit", metavar="N", help="With --all, stop after N models.")
    ] = None,
    trace: Annotated[bool, Option("--trace", help="Show a table of the steps.")] = False,
    report: options.Report = None,
    json: options.Json = False,
    strict: options.Strict = False,
    lenient: options.Lenient = False,
    max_bytes: options.MaxBytes = DEFAULT_MAX_BYTES,
) -> int:
    """Decide whether a formula is satisfiable.

    Contracts are checked as the algorithm runs, and Z3 cross-checks the verdict. The exit status is
    10 for satisfiable, 20 for unsatisfiable and 0 for unknown.

    Example: hyperunit solve formula.cnf --algorithm general-unicorn --trace
    """
    algorithm = algorithm_name(algorithm)
    Wishes(algorithm, engine, level, trace, proof is not None or core is not None)
    check_outputs([file], [proof, core, report])
    page = None
    if report is not None:
        from hyperunit.formats.html.page import TitledPath

        page = TitledPath(report, "standard input" if file == "-" else Path(file).name)
    assumptions = options.assumptions(assume)
    if all_models:
        # A plain solve should not pay for these imports.
        from hyperunit.cli.all_models import print_all_models
        from hyperunit.jobs.solve.incremental.models import Enumeration

        _refuse_beside_all(
            algorithm=algorithm not in ("auto", "cdcl"),
            engine=engine == "reference",
            level=level is not None,
            seed=seed is not None,
            proof=proof is not None,
            core=core is not None,
            minimal=minimal,
            trace=trace,
            report=report is not None,
        )

        def start() -> Enumeration:
            cnf = options.read_formula(file, strict, lenient, max_bytes, assumptions)
            listed = None if inputs is None else " ".join(inputs)
            return Enumeration(cnf, listed, assumptions, not no_z3)

        most = None if limit is None else as_integer(limit, "--limit", 1)
        with running(contracts=not no_contracts):
            return print_all_models(start, most, timeout, json)
    if inputs is not None or limit is not None:
        raise InputError("found --inputs or --limit without --all; expected --all too")
    warnings: tuple[str, ...] = ()
    result = None
    try:
        with working(timeout) as allowed, asking_once():
            cnf = options.read_formula(file, strict, lenient, max_bytes, assumptions)
            warnings = cnf.warnings
            result = solve(
                cnf,
                algorithm=algorithm,
                level=level,
                engine=engine,
                assumptions=assumptions,
                seed=seed,
                contracts=not no_contracts,
                z3=not no_z3,
                proof=proof,
                core=core,
                minimal=minimal,
                trace=trace,
                report=page,
            )
        return _print(result, allowed, json, trace, not no_contracts, warnings)
    except OutOfTimeError as error:
        reason = f"{error} while reading" if result is None else str(error)
        stopped = no_result(algorithm, engine, not no_z3, reason)
        if page is not None and result is None:
            from hyperunit.jobs.solve.report.page import write_solve_report  # Slow to import.

            write_solve_report(page, stopped, assumptions)
        return _print(stopped, allowed, json, trace, not no_contracts, warnings)


def _print(
    result: Result, limit: Limit, json: bool, trace: bool, contracts: bool, warnings: Sequence[str]
) -> int:
    with printing(limit):
        if json:
            print_json(_fields(result, trace) | {"warnings": warnings})
        else:
            sys.stdout.writelines(pieces(result, contracts))
    return exits.of_verdict(result.status)


def _refuse_beside_all(**given: bool) -> None:
    for name, is_given in given.items():
        if is_given:
            raise InputError(
                f"found --{name} with --all; expected none, as --all always runs the compiled "
                "cdcl and writes no file"
            )


def _fields(result: Result, trace: bool) -> dict[str, object]:
    return {
        "status": result.status,
        "model": None if result._model is None else result._model.json_items(),
        "reason": result.reason,
        "algorithm": result.algorithm,
        "engine": result.engine,
        "z3": result.z3,
        "certified": result.certified,
        "proof_from": result.proof_from,
        "failed_assumptions": result.failed_assumptions,
        "contracts": result.contracts,
        "unchecked": result.unchecked,
        "handover": result.handover,
        "stats": result.stats,
        "refutation": result.refutation,
    } | ({"trace": result.trace} if trace else {})
