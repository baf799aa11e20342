"""The output of `hyperunit solve --all`."""

import sys
from collections.abc import Callable, Iterator
from itertools import islice

from hyperunit.cli import exits
from hyperunit.cli.printing import comment, print_json
from hyperunit.cli.waiting import working
from hyperunit.formats.messages import counted
from hyperunit.jobs.solve.incremental.models import Enumeration
from hyperunit.jobs.solve.selection import engine_name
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
        with working(timeout):
            enumeration = start()
            for model in islice(enumeration, limit and min(limit, sys.maxsize)):
                if json:
                    kept.append(str(list(model)))
                else:
                    _print_model(model, enumeration, is_first=count == 0)
                count += 1
                report_progress(counted(count, "model"))
    except OutOfTimeError as error:
        reason = str(error)
    complete = enumeration is not None and enumeration.complete
    status = "SAT" if count else "UNSAT" if complete else "UNKNOWN"
    z3 = "unknown" if enumeration is None else enumeration.z3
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
                "certified": status != "UNKNOWN",
                "warnings": () if enumeration is None else enumeration.warnings,
            }
        )
    else:
        ending = "it is certified that there is no other" if complete else f"incomplete: {reason}"
        comment(f"{counted(count, 'model')}, each checked; {ending}")
        comment(f"z3: {z3}")
        if not count:
            print("s UNSATISFIABLE" if complete else "s UNKNOWN")
    return exits.SATISFIABLE if count else exits.UNSATISFIABLE if complete else exits.SUCCESS


def _print_model(model: tuple[int, ...], enumeration: Enumeration, is_first: bool) -> None:
    if is_first:
        if enumeration.inputs is not None:
            inputs = counted(len(enumeration.inputs), "input variable")
            comment(f"each model is given on the {inputs}; --inputs all gives every variable")
        print("s SATISFIABLE")
    print(" ".join(["v", *map(str, model), "0"]), flush=True)


def _with_commas(items: list[str]) -> Iterator[str]:
    return (f", {item}" if position else item for position, item in enumerate(items))
