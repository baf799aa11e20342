"""`hyperunit audit`."""

import sys
from contextlib import redirect_stdout
from typing import Annotated, Final

from hyperunit.cli import exits, options
from hyperunit.cli.deadline import printing
from hyperunit.cli.printing import print_json
from hyperunit.cli.signatures import Argument, Option
from hyperunit.cli.waiting import interruptible_reading, null_answer, working
from hyperunit.formats.messages import printable
from hyperunit.jobs.audit import library
from hyperunit.jobs.audit.audit import audit
from hyperunit.jobs.audit.result import AuditResult
from hyperunit.jobs.audit.text import details, table
from hyperunit.workers.pool import cores
from hyperunit_proofs.auditing.finding import Finding
from hyperunit_proofs.auditing.search import DEFAULT_CASES, FEWEST_CASES
from hyperunit_proofs.cases.values import in_order
from hyperunit_reference.errors import InputError
from hyperunit_reference.runtime.values import spelt

_KEYS: Final = ("claims", "ok")

Ids = Annotated[
    list[str] | None,
    Argument(
        "[ID ...]", "Ids of claims, papers (kusper, mitchell, xu, vlcek, hyperunit), or .py files."
    ),
]
Cases = Annotated[
    int,
    Option(
        "--cases",
        metavar="N",
        help=f"Generated cases for each statement; fewer than {FEWEST_CASES} count as that many.",
    ),
]
Seed = Annotated[int, Option("--seed", metavar="N", help="The seed of the generated cases.")]
Smtlib = Annotated[
    str | None, Option("--smtlib", metavar="DIR", help="Write each proved obligation to a file.")
]
Jobs = Annotated[
    int | None, Option("--jobs", metavar="N", help="Processes; the default is one for each CPU.")
]
Require = Annotated[
    str | None,
    Option(
        "--require", metavar="proved", help="Exit 1 unless all is proved, with nothing assumed."
    ),
]
Lemmas = Annotated[
    bool, Option("--lemmas", help="List the lemmas that the verifier applies by itself, and stop.")
]


def command(
    ids: Ids = None,
    require: Require = None,
    lemmas: Lemmas = False,
    cases: Cases = DEFAULT_CASES,
    seed: Seed = 0,
    smtlib: Smtlib = None,
    report: options.Report = None,
    jobs: Jobs = None,
    scheduler: options.Scheduler = None,
    timeout: options.Timeout = None,
    json: options.Json = False,
) -> int:
    """Check the papers' claims, or your own conjectures and functions under contract.

    Each is tested, tried on all small cases and proved, as far as it can be. One id shows its
    statement and its evidence. The exit status is 1 if a claim no longer has its expected status,
    a conjecture or a contract does not stand, --require is not met, or time runs out.

    Example: hyperunit audit kusper:lemma-4.1
    """
    if lemmas:
        if ids or require or smtlib or report:
            raise InputError("--lemmas audits nothing; expected it alone, or with --json")
        with null_answer(json, "lemmas"), working(timeout) as limit, printing(limit):
            return _list_lemmas(json=json)
    jobs = cores() if jobs is None else jobs
    # A user's file may print, and may loop without a checkpoint.
    with null_answer(json, *_KEYS), working(timeout) as limit:  # noqa: SIM117
        with redirect_stdout(sys.stderr), interruptible_reading():
            result = audit(
                ids,
                cases=cases,
                seed=seed,
                smtlib=smtlib,
                report=report,
                jobs=jobs,
                scheduler=scheduler,
                require=require,
            )
    with null_answer(json, *_KEYS), printing(limit):
        _print(result, smtlib, json=json)
    if result.unmet:
        lacking = f"a proof with nothing assumed is required of {', '.join(result.unmet)}"
        print(printable(f"hyperunit: {lacking}"), file=sys.stderr)
    return exits.SUCCESS if result.ok else exits.NEGATIVE


def _print(result: AuditResult, smtlib: str | None, *, json: bool) -> None:
    if json:
        summary = {"ok": result.ok, "totals": result.totals, "seed": result.seed, "reason": None}
        summary |= {"proved": result.proved, "unmet": result.unmet}
        claims = [_fields(finding) for finding in result.claims]
        print_json({"claims": claims, **summary, "smtlib_files": result.smtlib_files})
    else:
        for line in details(*result.claims) if len(result.claims) == 1 else table(result.claims):
            print(printable(line))
        if smtlib is not None:
            print(printable(f"obligations written to {smtlib}: {result.smtlib_files:,}"))


def _list_lemmas(*, json: bool) -> int:
    if json:
        print_json({"lemmas": [lemma._asdict() for lemma in library.lemmas()]})
    else:
        print(*map(printable, library.listing()), sep="\n")
    return exits.SUCCESS


def _fields(finding: Finding) -> dict[str, object]:
    case = finding.counterexample
    plain = None if case is None else {name: _plain(value) for name, value in case.items()}
    unproved = finding.unproved and vars(finding.unproved)
    return vars(finding) | {"counterexample": plain, "unproved": unproved, "ok": finding.ok}


def _plain(value: object) -> object:
    """A set is a sorted list, and a dictionary a list of pairs. An object is its text."""
    if isinstance(value, frozenset | set):
        return [_plain(member) for member in in_order(value)]
    if isinstance(value, tuple | list | bytes | dict):
        return [_plain(member) for member in (value.items() if isinstance(value, dict) else value)]
    return value if value is None or isinstance(value, int | str) else spelt(value)
