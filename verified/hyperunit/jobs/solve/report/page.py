"""The page that `solve --report` writes."""

import re
from itertools import islice
from pathlib import Path
from typing import Final

from hyperunit.base.cnf import Cnf
from hyperunit.formats.html.page import TitledPath, write_page
from hyperunit.formats.output import StrPath
from hyperunit.jobs.solve.algorithms import ALGORITHMS
from hyperunit.jobs.solve.report.contracts import Contract, by_origin, contracts_of
from hyperunit.jobs.solve.report.recording import MOST_SIZE, Recording
from hyperunit.jobs.solve.result import Result
from hyperunit.jobs.solve.selection import SMALL_FORMULA, is_small
from hyperunit.jobs.solve.trace.ideas import IDEAS, explain
from hyperunit.jobs.solve.trace.steps import MOST_STEPS
from hyperunit.jobs.solve.trace.tables import Explanation
from hyperunit_reference.runtime.limits import no_time_limit

MOST_LISTED: Final = 300
"""The most clauses or literals that the page lists in one place."""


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
        explanation = explain(result.algorithm, recording.tracer.steps if recording else ())
        contracts = contracts_of(result, recording.conditions.seen if recording else ())
        write_page(
            path,
            Path(__file__).parent / "templates/solve.html",
            path.title if isinstance(path, TitledPath) else "A run of solve",
            result=result,
            source=row and row.source,
            summary=row and IDEAS[row.name].summary,
            tables=explanation.tables,
            unbroken=_unbroken,
            contracts=contracts,
            by_origin=by_origin(contracts),
            cnf=cnf,
            assumptions=assumptions,
            model=model and list(islice(model, MOST_LISTED)),
            model_size=model and model.variables,
            run=recording and _as_json(recording, len(cnf or ()), result, explanation, contracts),
            no_steps=None if recording else _why_no_steps(result, cnf),
            most_steps=MOST_STEPS,
            most_listed=MOST_LISTED,
        )


def _unbroken(text: str) -> str:
    """The text, with no place for a line to break within a short clause."""
    return re.sub(r"\([^()]{1,14}\)", lambda clause: clause[0].replace(" ", "\xa0"), text)


def _as_json(
    recording: Recording,
    given: int,
    result: Result,
    explanation: Explanation,
    contracts: list[Contract],
) -> dict[str, object]:
    return {
        "status": result.status,
        "reason": result.reason,
        "given": given,
        "mostListed": MOST_LISTED,
        "omitted": recording.omitted,
        "clauses": [sorted(clause, key=abs) for clause in recording.clauses],
        "local": sorted(recording.local),
        "settings": [setting._asdict() for setting in recording.settings],
        "nodes": [node._asdict() for node in recording.nodes],
        "captions": explanation.captions,
        "listings": [listing._asdict() for listing in recording.places.listings],
        "contracts": [contract._asdict() for contract in contracts],
        "frames": [
            frame._asdict() | {"state": frame.state._asdict()} for frame in recording.frames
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
