"""An audit as lines of text: a table by paper, or the whole evidence for one statement."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby
from textwrap import wrap
from typing import Final

from hyperunit.jobs.audit.result import proved_totals
from hyperunit_proofs.auditing.finding import Finding
from hyperunit_proofs.auditing.trials import show_arguments
from hyperunit_reference.notation import show

_WIDTH: Final = 100
_WIDEST_ID: Final = 40
_WIDEST_CASE: Final = 44
_SLIPS: Final = {"author": "a typo or a gap in the paper", "text": "text lost in extraction"}
_PROVED: Final = {
    "for_every_size": "for every size",
    "conditional": "under a condition",
    "computed": "computed on particular formulas",
}
STATUSES: Final = (
    "proved",
    "bounded",
    "tested",
    "measured",
    "refuted",
    "cited",
    "unknown",
    "error",
)


def table(findings: Sequence[Finding]) -> Iterator[str]:
    """A row for each statement, with totals for each paper and for all."""
    width = min(max(len(finding.id) for finding in findings), _WIDEST_ID)
    groups = [(title, list(rows)) for title, rows in groupby(findings, group_of)]
    for title, rows in groups:
        yield from _fitted(f"{title}: {_totals(rows)}", "", 4)
        for finding in rows:
            row = f"{finding.id:<{width}}  {finding.status:<8}  {_summary(finding)}"
            yield from _fitted(row, "  ", width + 14)
            if finding.conditions:
                yield from _fitted(f"CONDITION: {'; '.join(finding.conditions)}", "    ")
            for label, text in troubles(finding):
                yield from _fitted(f"{label}: {text}", "    ")
        yield ""
    yield from _fitted(f"total: {_totals(findings)}", "", 4)
    if differing := [f.id for f in findings if f.recorded and not f.ok]:
        yield from _fitted(f"without their expected status: {', '.join(differing)}", "", 4)


def _fitted(text: str, indent: str, hang: int = 6) -> list[str]:
    return wrap(
        text, _WIDTH, initial_indent=indent, subsequent_indent=" " * hang, break_on_hyphens=False
    )


def details(finding: Finding) -> Iterator[str]:
    """The statement, the evidence, and what the proof rests on."""
    yield from _fitted(", ".join([f"{finding.id}: {finding.status}", *conditions(finding)]), "")
    yield from _labelled([("source", finding.source), ("says", finding.says)])
    if finding.code:
        yield from ["", *(f"    {line}".rstrip() for line in finding.code.splitlines()), ""]
    yield from _labelled([*evidence(finding), *troubles(finding)])


def conditions(finding: Finding) -> Iterator[str]:
    """What limits the status, in phrases that can follow it."""
    yield from finding.conditions


def _labelled(rows: list[tuple[str, str]]) -> Iterator[str]:
    for label, text in rows:
        first = f"  {label + ':':<16}"
        yield from wrap(
            text,
            _WIDTH,
            initial_indent=first,
            subsequent_indent=" " * len(first),
            break_long_words=False,
            break_on_hyphens=False,
        )


def evidence(f: Finding) -> Iterator[tuple[str, str]]:
    """Labels and their texts, of which some may be empty."""
    if f.computed:
        yield "computed", "it has no parameters, and was run"
    if f.generated:
        yield "generated", f"{f.cases:,} of {f.generated:,} distinct cases met the premises"
    if f.large:
        yield "large cases", f"{f.large:,} more met the premises"
    if f.bound:
        yield "exhaustive", f"true of {f.bound} ({f.exhaustive:,} met the premises)"
    if f.status == "proved" and not f.computed:
        yield "proof", f"Z3 proved {_counted(f.obligations, 'obligation')}, for every size"
        yield "functions", ", ".join(f.functions)
        yield "rests on", ", ".join(("the axioms", *f.rests_on))
    yield "measured", f.figures or ""
    yield "counterexample", show_arguments(f.counterexample or {})
    yield "correction", f.correction or ""
    yield "checkable core", f.core or ""
    yield "erratum", _SLIPS.get(f.slip or "", "")
    yield "kind of error", f.rank or ""
    yield "ours", "our statement, not the paper's" * f.ours
    yield "note", f.note


def troubles(finding: Finding) -> Iterator[tuple[str, str]]:
    """What went wrong, with labels."""
    if finding.recorded and not finding.ok:
        yield "MISMATCH", f"expected {finding.recorded}, but it is {finding.status}"
    if finding.problem:
        yield "problem", finding.problem
    if finding.call and finding.problem:
        yield "failing call", finding.call
    if finding.proof_failure:
        ran_out = finding.unproved and finding.unproved.out_of_steps
        if finding.unproved and finding.unproved.function != finding.id and not finding.recorded:
            yield "rests on", f"{finding.unproved.function}, which is not proved"
        yield "no proof", finding.proof_failure + " (Z3 ran out of steps)" * bool(ran_out)
    if finding.diagnosis:
        yield "diagnosis", finding.diagnosis
    if finding.unproved and finding.unproved.state:
        yield "Z3's state", "; ".join(finding.unproved.state)


def _summary(f: Finding) -> str:
    parts = []
    match f.status:
        case "refuted" if f.correction:
            parts.append(f"see {f.correction}")
        case "refuted" if not f.problem:
            case = show_arguments(f.counterexample or {}) or f.figures or "computed"
            parts.append(show(case, _WIDEST_CASE))
        case "proved" | "bounded" | "tested" if f.computed:
            parts.append("computed")
        case "proved":
            parts.append(_counted(f.obligations, "obligation"))
        case "bounded":
            parts.append(_counted(f.exhaustive, "small case"))
        case "tested" | "measured":
            parts.append(_counted(f.cases, "case"))
        case "cited":
            parts.append(f"core: {f.core}")
    if f.ours:
        parts.append("ours")
    if f.slip:
        parts.append(_SLIPS[f.slip])
    return "; ".join(parts)


def group_of(finding: Finding) -> str:
    """The paper, or what stands in its place."""
    if finding.recorded:
        return finding.id.partition(":")[0]
    return "faulty modules" if finding.kind == "claim" else f"{finding.kind}s"


def _totals(findings: Sequence[Finding]) -> str:
    counts = Counter(finding.status for finding in findings)
    limited = Counter(finding.status for finding in findings if finding.conditions)
    remarks = {status: f" ({count} under a condition)" for status, count in limited.items()}
    proved = proved_totals(findings)
    apart = ", ".join(f"{count} {_PROVED[how]}" for how, count in proved.items() if count)
    remarks["proved"] = f" ({apart})" * (proved["for_every_size"] < counts["proved"])
    parts = (f"{counts[s]} {s}{remarks.get(s, '')}" for s in STATUSES if s in counts)
    return f"{_counted(len(findings), 'statement')}: {', '.join(parts)}"


def _counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"
