"""The page that `solve --report` writes."""

import os
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Final

from hyperunit.base.cnf import Cnf
from hyperunit.formats.html.page import write_page
from hyperunit.formats.output import StrPath
from hyperunit.jobs.solve.algorithms import ALGORITHMS
from hyperunit.jobs.solve.report.recording import MOST_SIZE, Recording
from hyperunit.jobs.solve.result import Result
from hyperunit.jobs.solve.selection import SMALL_FORMULA, is_small
from hyperunit.jobs.solve.trace import MOST_STEPS
from hyperunit_reference.runtime.limits import no_time_limit

MOST_LISTED: Final = 300
"""The most clauses or literals that the page lists in one place."""


@dataclass(frozen=True)
class TitledPath:
    """The path of a report, with the name of the file that it is about."""

    path: StrPath
    title: str

    def __fspath__(self) -> str:
        return os.fspath(self.path)


def write_solve_report(
    path: StrPath,
    result: Result,
    assumptions: tuple[int, ...],
    cnf: Cnf | None = None,
    recording: Recording | None = None,
) -> None:
    """Write the page, even after a time-out. `cnf` is None if the formula was never read."""
    with no_time_limit():
        model, row = result._model, ALGORITHMS.get(result.algorithm)
        if recording is not None:
            recording.finish(model)
        write_page(
            path,
            Path(__file__).parent / "templates/solve.html",
            path.title if isinstance(path, TitledPath) else "A run of solve",
            result=result,
            source=row and row.source,
            cnf=cnf,
            assumptions=assumptions,
            model=model and list(islice(model, MOST_LISTED)),
            model_size=model and model.variables,
            run=recording and _as_json(recording, len(cnf or ()), result),
            no_steps=None if recording else _why_no_steps(result, cnf),
            most_steps=MOST_STEPS,
            most_listed=MOST_LISTED,
        )


def _as_json(recording: Recording, given: int, result: Result) -> dict[str, object]:
    return {
        "status": result.status,
        "given": given,
        "mostListed": MOST_LISTED,
        "omitted": recording.omitted,
        "clauses": [sorted(clause, key=abs) for clause in recording.clauses],
        "local": sorted(recording.local),
        "settings": [setting._asdict() for setting in recording.settings],
        "nodes": [node._asdict() for node in recording.nodes],
        "frames": [
            frame._asdict() | {"state": frame.state._asdict(), "checks": [*frame.checks.items()]}
            for frame in recording.frames
        ],
    }


def _why_no_steps(result: Result, cnf: Cnf | None) -> str:
    if cnf is None:
        return "Time ran out while the formula was read."
    if len(cnf.flat) > MOST_SIZE:
        return f"Steps are recorded only up to {MOST_SIZE:,} literals and clauses together."
    if result.engine == "reference":
        return "Time ran out before the search began."
    unrecorded = (
        f"This ran on the {result.engine} engine, and only the reference engine's steps are shown."
    )
    if is_small(cnf):
        return f"{unrecorded} Ask for it with --engine reference."
    return (
        f"{unrecorded} Above {SMALL_FORMULA:,} literals that engine is slow, "
        "and runs only with --engine reference."
    )
