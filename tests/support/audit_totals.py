"""Writes the audit's totals into the manual, from the claims' expected statuses (`make errata`)."""

import re
from collections import Counter
from inspect import signature

from hyperunit_proofs.auditing.discovery import PAPERS, catalogue, record_of
from support.reference_page import table
from support.surface import ROOT

THEIRS, CORRECTIONS, CODE = GROUPS = (
    "The papers' statements",
    "Our corrections",
    "Our compiled code",
)
EVERY_SIZE, COMPUTED = "proved for every size", "computed"
GIVING_UP = "proved unless it gives up"
STATUSES = EVERY_SIZE, GIVING_UP, COMPUTED, "bounded", "tested", "measured", "cited", "refuted"
BLOCK = re.compile(r"(?<=<!-- totals -->\n\n).*?(?=\n\n<!-- end of totals -->)", re.DOTALL)


def totals():
    counts = {group: Counter() for group in GROUPS}
    for paper in PAPERS:
        assert catalogue(paper).faults == {}
        for statement in catalogue(paper).statements.values():
            record = record_of(statement)
            group = CODE if paper == "hyperunit" else CORRECTIONS if record.ours else THEIRS
            proved = EVERY_SIZE if signature(statement).parameters else COMPUTED
            proved = GIVING_UP if getattr(statement, "may_give_up", False) else proved
            counts[group][proved if record.status == "proved" else record.status] += 1
    return counts


def headline(counts):
    theirs, ours = counts[THEIRS], counts[CORRECTIONS]
    return (
        f"- Of {theirs.total()} claims from the papers, Z3 proves {theirs[EVERY_SIZE]} for every "
        f"size. Another {theirs[COMPUTED]} are about particular\n"
        f"  formulas and are computed, {theirs['bounded']} are checked only up to a bound, and "
        f"{theirs['refuted']} are [false](docs/errata.md).\n"
        f"  We add {ours.total()} corrections of our own, of which {ours[EVERY_SIZE]} are proved "
        f"for every size. Apart from these,\n  {theirs[GIVING_UP] + ours[GIVING_UP]} claims about "
        "SLUR algorithms are proved only of the runs that do not give up."
    )


def in_full(counts):
    rows = [[s.capitalize(), *(str(counts[g][s]) for g in GROUPS)] for s in STATUSES]
    rows.append(["All", *(str(counts[group].total()) for group in GROUPS)])
    return table(["Status", *GROUPS], rows)


def blocks():
    """What each page should have between its two marks."""
    counts = totals()
    return {ROOT / "README.md": headline(counts), ROOT / "docs/measurements.md": in_full(counts)}


if __name__ == "__main__":
    for path, block in blocks().items():
        path.write_text(BLOCK.sub(block, path.read_text("utf-8")), encoding="utf-8")
