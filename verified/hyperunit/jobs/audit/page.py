"""The page of an audit: the claims, what their proofs rest on, and the errata."""

from collections.abc import Sequence
from pathlib import Path
from typing import Final

from hyperunit.formats.html.page import write_page
from hyperunit.formats.output import StrPath
from hyperunit.jobs.audit import text
from hyperunit.jobs.audit.dependencies import Dependencies
from hyperunit.jobs.audit.programs import programs_of
from hyperunit.jobs.audit.result import AuditResult
from hyperunit_proofs.auditing.discovery import find, record_of
from hyperunit_proofs.auditing.finding import Finding
from hyperunit_proofs.auditing.trials import show_arguments

_TITLES: Final = {"vlcek": "Vlček"}
_MEANINGS: Final = {
    "proved": "Z3 proved it for every size, or it is about particular formulas and was computed.",
    "bounded": "True of every case up to a stated bound. Not proved.",
    "tested": "True of generated cases. Not proved.",
    "measured": "A cost or a probability, checked by counting at growing sizes.",
    "refuted": "False: the counterexample was replayed.",
    "cited": "Not checkable by machine. It names a checkable core.",
    "unknown": "There is too little evidence.",
    "error": "The statement, or its record, is faulty.",
}


def write_audit(path: StrPath, result: AuditResult, dependencies: Sequence[Dependencies]) -> None:
    """`dependencies` has a graph for each finding, which is empty if there is no proof."""
    numbers = {finding.id: number for number, finding in enumerate(result.claims)}
    rows = [_row(number, finding) for number, finding in enumerate(result.claims)]
    write_page(
        path,
        Path(__file__).parent / "templates/audit.html",
        "Audit",
        result=result,
        rows=rows,
        numbers=numbers,
        papers=list(dict.fromkeys(row["paper"] for row in rows)),
        meanings={s: _MEANINGS[s] for s in text.STATUSES if s in result.totals},
        dependencies=[[node._asdict() for node in graph] for graph in dependencies],
    )


def _row(number: int, finding: Finding) -> dict[str, object]:
    group = text.group_of(finding)
    corrected = find(finding.correction) if finding.correction else None
    return {
        "number": number,
        "finding": finding,
        "status": finding.status,
        "conditions": list(text.conditions(finding)),
        "paper": _TITLES.get(group, group.capitalize()),
        "evidence": [row for row in text.evidence(finding) if row[1] and row[0] != "rests on"],
        "programs": programs_of(finding),
        "troubles": list(text.troubles(finding)),
        "erratum": _erratum(finding),
        "counterexample": [
            show_arguments({name: value}) for name, value in (finding.counterexample or {}).items()
        ],
        "correction": record_of(corrected) if corrected else None,
    }


def _erratum(finding: Finding) -> str | None:
    """A paper is called wrong only if this run bore out the record."""
    if not (finding.recorded and finding.ok):
        return None
    return "false" if finding.status == "refuted" else finding.slip
