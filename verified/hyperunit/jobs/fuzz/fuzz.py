"""`hyperunit.fuzz`: tests a solver against Z3, down to the smallest failing formula."""

import math
import time
from collections.abc import Callable
from concurrent.futures import BrokenExecutor
from contextlib import nullcontext
from pathlib import Path
from typing import Final

from hyperunit.base.arguments import as_integer
from hyperunit.formats.output import StrPath
from hyperunit.jobs.fuzz import arguments
from hyperunit.jobs.fuzz.campaign.findings import Findings, Tally
from hyperunit.jobs.fuzz.campaign.replaying import replayed
from hyperunit.jobs.fuzz.campaign.scheduling import Campaign, Extent, InProcess
from hyperunit.jobs.fuzz.campaign.tasks import Plan
from hyperunit.jobs.fuzz.result import Ending, Failure, FuzzInterrupted, FuzzResult
from hyperunit.jobs.fuzz.saving import Folder
from hyperunit.workers.pool import executor
from hyperunit_reference.errors import InputError, OutOfTimeError
from hyperunit_reference.runtime.limits import no_time_limit, time_limit

DEFAULT_SECONDS: Final = 60.0
CASE_SECONDS: Final = 5.0


def fuzz(
    *,
    solver: str | None = None,
    function: arguments.Solver | None = None,
    incremental: arguments.Solver | None = None,
    preprocessor: arguments.Solver | None = None,
    counter: arguments.Solver | None = None,
    cases: int | None = None,
    seconds: float | None = None,
    seed: int = 0,
    jobs: int = 1,
    scheduler: str | None = None,
    out: StrPath | None = None,
    only: str | None = None,
    timeout: float | None = None,
    case_timeout: float = CASE_SECONDS,
    stop_after: int | None = None,
    proof: str | None = None,
    odd_files: bool = False,
    replay: StrPath | None = None,
) -> FuzzResult:
    """Test a program (`solver`), a Python `function`, or with no target our own algorithms.

    The target may also be the class of an `incremental` solver, a `preprocessor` or a `counter`.
    The search ends after `cases`, `seconds` or `stop_after` findings; without the first two,
    after 60 seconds. Findings are shrunk, and saved if `out` names a folder. `replay` runs saved
    files instead. `timeout` ends everything, and the result holds what was found until then.
    Ctrl-C raises `FuzzInterrupted`, a `KeyboardInterrupt` with such a result.
    """
    in_python = {
        "function": function,
        "incremental": incremental,
        "preprocessor": preprocessor,
        "counter": counter,
    }
    target = arguments.as_target(solver, in_python, case_timeout, proof, odd_files)
    plan = Plan(target, as_integer(seed, "the seed"), arguments.as_restriction(only, target))
    jobs = as_integer(jobs, "--jobs", 1)
    with time_limit(timeout):
        if (saved := arguments.as_path(replay, "--replay")) is None:
            folder = Folder(arguments.as_path(out, "--out"), target, plan.only)
            extent = _extent(cases, seconds, stop_after)
            result = _search(plan, extent, jobs, scheduler, folder)
        elif any(value is not None for value in (cases, seconds, stop_after, out, scheduler)):
            raise InputError(
                "found --replay with --cases, --seconds, --stop-after, --out or --scheduler; "
                "expected none of them, as a replay runs each file once and writes nothing"
            )
        else:
            result = _replay(plan, saved)
    if result.ending == "interrupted":
        raise FuzzInterrupted(result)
    return result


def _extent(cases: int | None, seconds: float | None, stop_after: int | None) -> Extent:
    if seconds is None:
        seconds = DEFAULT_SECONDS if cases is None else math.inf
    else:
        seconds = arguments.as_seconds(seconds, "--seconds")
    findings = arguments.as_count(stop_after, "--stop-after")
    return Extent(arguments.as_count(cases, "--cases"), seconds, findings)


def _search(
    plan: Plan, extent: Extent, jobs: int, scheduler: str | None, folder: Folder
) -> FuzzResult:
    start = time.monotonic()
    campaign = Campaign(plan, extent, jobs, Findings(folder, plan.only))

    def run() -> None:
        alone = jobs == 1 and scheduler is None
        with nullcontext(InProcess()) if alone else executor(jobs, scheduler) as pool:
            campaign.run(pool)

    ending = _ending(run)
    with no_time_limit():
        campaign.take_stragglers()
    if ending == "completed" and campaign.has_enough():
        ending = "stop-after"
    failures = campaign.findings.failures()
    return campaign.tally.result(failures, plan.seed, time.monotonic() - start, ending)


def _replay(plan: Plan, place: Path) -> FuzzResult:
    start, tally = time.monotonic(), Tally()
    failures: list[Failure] = []
    ending = _ending(lambda: failures.extend(replayed(place, plan, tally)))
    return tally.result(failures, plan.seed, time.monotonic() - start, ending)


def _ending(work: Callable[[], None]) -> Ending:
    try:
        work()
    except OutOfTimeError:
        return "timeout"
    except KeyboardInterrupt:
        return "interrupted"
    except BrokenExecutor:
        raise InputError("a worker process died; run with one job to see why") from None
    return "completed"
