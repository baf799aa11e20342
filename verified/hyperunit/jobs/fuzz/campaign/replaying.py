"""Runs saved findings again, as a regression suite."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from hyperunit.formats.messages import file_name
from hyperunit.jobs.fuzz.campaign.findings import Tally
from hyperunit.jobs.fuzz.campaign.tasks import Plan
from hyperunit.jobs.fuzz.formulas.cases import is_within
from hyperunit.jobs.fuzz.modes.dispatch import examiner
from hyperunit.jobs.fuzz.result import Failure
from hyperunit.jobs.fuzz.saving import described, load, suffix_for
from hyperunit_reference.errors import InputError
from hyperunit_reference.runtime.limits import paced, report_progress


def replayed(place: Path, plan: Plan, tally: Tally) -> Iterator[Failure]:
    """Each fault that a file, or a folder's findings, still show. Nothing is written."""
    suffix = suffix_for(plan.target)
    paths = sorted(place.rglob(f"*{suffix}")) if place.is_dir() else [place]
    if not paths:
        raise InputError(f"{file_name(str(place))}: no {suffix} file; expected findings to replay")
    with examiner(plan.target, plan.only) as examine:
        for index, path in enumerate(paced(paths)):
            report_progress(f"file {index + 1:,} of {len(paths):,}")
            case = load(path, plan.target)
            if plan.only is not None and not is_within(case, plan.only):
                raise InputError(f"{file_name(str(path))}: not {plan.only}, as --only expects")
            outcome = examine(case, False)
            tally.add(outcome)
            for shown_by, fault in outcome.faults:
                failure = described(shown_by, fault, path, plan.target, plan.only)
                yield replace(failure, first_case=index)
