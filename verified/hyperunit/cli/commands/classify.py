"""`hyperunit classify`."""

import sys
from collections.abc import Callable
from typing import Annotated

from hyperunit.cli import exits, options
from hyperunit.cli.deadline import delivering
from hyperunit.cli.printing import print_json, print_lines
from hyperunit.cli.signatures import Option
from hyperunit.cli.waiting import null_answer, working
from hyperunit.formats.messages import printable
from hyperunit.formats.output import check_outputs
from hyperunit.formats.source import DEFAULT_MAX_BYTES
from hyperunit.jobs.classify.classify import classify
from hyperunit.jobs.classify.names import ALLOWED, parse_classes
from hyperunit.jobs.classify.report.page import write_classification
from hyperunit.jobs.classify.result import Classification, Verdict
from hyperunit.jobs.classify.text import lines

_Replay = Callable[[Verdict], str | None]


def command(
    file: options.File,
    classes: Annotated[
        list[str] | None,
        Option("--class", metavar="NAME", help=f"A class to decide: {ALLOWED}. May be repeated."),
    ] = None,
    require: Annotated[
        list[str] | None,
        Option(
            "--require",
            metavar="NAME",
            help="Decide this class, and exit with 1 unless the formula is in it. May be repeated.",
        ),
    ] = None,
    inputs: options.Inputs = None,
    hardness: Annotated[
        bool, Option("--hardness", help="Bound the hardness, as a profile does.")
    ] = False,
    no_shortcuts: Annotated[
        bool, Option("--no-shortcuts", help="Infer no membership from membership in another class.")
    ] = False,
    report: options.Report = None,
    timeout: options.Timeout = None,
    no_contracts: options.NoContracts = False,
    json: options.Json = False,
    strict: options.Strict = False,
    lenient: options.Lenient = False,
    max_bytes: options.MaxBytes = DEFAULT_MAX_BYTES,
) -> int:
    """Tell which classes a formula is in, with a witness for each that it is not in.

    With no class named, this gives a profile in about ten seconds. Input variables restrict uc,
    pc, uc:K and the hardness only.

    Example: hyperunit classify encoding.cnf --inputs "1-8 12" --require pc
    """
    required = parse_classes(require or ())
    named = [*parse_classes(classes or ()), *required]
    check_outputs([file], [report])
    with null_answer(json, "classes", "hardness"), working(timeout) as limit:
        cnf = options.read_formula(file, strict, lenient, max_bytes)
        result = classify(
            cnf,
            classes=named or None,
            inputs=None if inputs is None else " ".join(inputs),
            hardness=hardness,
            shortcuts=not no_shortcuts,
            contracts=not no_contracts,
        )
        if report is not None:
            title = "standard input" if file == "-" else printable(file)
            write_classification(report, cnf, result, infer=not no_shortcuts, name=title)
    origin = None if result.inputs is None else "file" if inputs is None else "option"
    reading = ["--lenient"] * lenient
    reading += ["--max-bytes", str(max_bytes)] * (max_bytes != DEFAULT_MAX_BYTES)

    def replay(verdict: Verdict) -> str | None:
        return verdict.command("FILE" if file == "-" else file, *reading)

    unmet = [name for name in required if not result.classes[name].member]
    with delivering(limit):  # What was decided in time is printed, however long it is.
        if json:
            more = {"inputs_from": origin, "unmet": unmet, "warnings": cnf.warnings}
            print_json(_fields(result, replay) | more)
        else:
            print_lines(lines(result, origin, replay, hardness=hardness or not named))
    for name in unmet:
        why = "time ran out" if result.classes[name].member is None else "the formula is not in it"
        print(f"hyperunit: {name} is required, but {why}", file=sys.stderr)
    return exits.NEGATIVE if unmet else exits.SUCCESS


def _fields(result: Classification, replay: _Replay) -> dict[str, object]:
    verdicts = result.classes.items()
    classes = {name: vars(verdict) | {"command": replay(verdict)} for name, verdict in verdicts}
    undecided = any(verdict.member is None for _, verdict in verdicts)
    reason = "the time limit was reached" if undecided else None
    return vars(result) | {"classes": classes, "reason": reason}
