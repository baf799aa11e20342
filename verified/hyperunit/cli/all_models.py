"""The output of `hyperunit solve --all`."""

import sys
from collections.abc import Callable, Iterator
from itertools import islice

from hyperunit.cli import exits
from hyperunit.cli.deadline import delivering
from hyperunit.cli.printing import print_json, print_lines
from hyperunit.cli.waiting import working
from hyperunit.formats.messages import counted
from hyperunit.jobs.solve.incremental.models import Enumeration
from hyperunit.jobs.solve.result import Status
from hyperunit.jobs.solve.selection import engine_name
from hyperunit.jobs.solve.text import closing_lines, model_lines
from hyperunit_reference.errors import OutOfTimeError
from hyperunit_reference.runtime.limits import report_progress


def print_all_models(
    start: Callable[[], Enumeration], limit: int | None, timeout: float | None, json: bool
) -> int:
    """Print each model as it is found, or with `json` all at the end. Returns the exit status."""
    enumeration, reason = None, "--limit was reached"
    kept: list[str] = []
    count = 0
    try:
        with working(timeout) as allowed:
            enumeration = start()
            for model in islice(enumeration, limit and min(limit, sys.maxsize)):
                if json:
                    kept.append(str(list(model)))
                else:
                    with delivering(allowed):
                        print_lines(model_lines(model, enumeration.inputs, is_first=count == 0))
                count += 1
                report_progress(counted(count, "model"))
    except OutOfTimeError as error:
        reason = str(error)
    complete = enumeration is not None and enumeration.complete
    status = Status.SAT if count else Status.UNSAT if complete else Status.UNKNOWN
    z3 = "unknown" if enumeration is None else enumeration.z3
    with delivering(allowed):
        if json:
            print_json(
                {
                    "status": status,
                    "models": _with_commas(kept),
                    "complete": complete,
                    "inputs": enumeration and enumeration.inputs,
                    "reason": None if complete else reason,
                    "algorithm": "cdcl",
                    "engine": engine_name(False),
                    "z3": z3,
                    "certified": status != Status.UNKNOWN,
                    "warnings": () if enumeration is None else enumeration.warnings,
                }
            )
        else:
            print_lines(closing_lines(count, status, None if complete else reason, z3))
    return exits.of_verdict(status)


def _with_commas(items: list[str]) -> Iterator[str]:
    return (f", {item}" if position else item for position, item in enumerate(items))
