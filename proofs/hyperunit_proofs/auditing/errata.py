"""Makes `docs/errata.md` from the claims. `make errata` runs this module."""

import re
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Final

from hyperunit_proofs.auditing.discovery import PAPERS, catalogue, record_of
from hyperunit_proofs.auditing.trials import show_arguments
from hyperunit_proofs.claim import claim
from hyperunit_reference.errors import InternalError

_AUTHORS: Final = {"kusper": "Kusper", "mitchell": "Mitchell", "xu": "Xu", "vlcek": "Vlček"}
_HEAD: Final = """\
# Errata

This page lists what we found wrong in the four papers, with the most serious kinds first. Most
entries are small, and each false statement comes with a correction. Statements are in our words,
and those marked "ours" are not the authors'. `hyperunit audit ID` replays the evidence for an
entry, and [The audit](audit.md) explains the statuses. `make errata` makes this page.
"""
_DAMAGE: Final = "damage"
_SECTIONS: Final = {
    "wrong result": ("Wrong results", "A stated result is false on ordinary inputs."),
    "wrong pseudocode": (
        "Wrong pseudocode",
        "The listing misbehaves as printed. The algorithm that the text describes works.",
    ),
    "wrong step": (
        "Wrong steps",
        "A remark, or a step or a witness in a proof, is wrong. The result that it serves has an "
        "entry of its own in the audit.",
    ),
    "edge case": ("Edge cases", "The statement fails or is unclear only in a degenerate case."),
    "typo": ("Typos", "A word, a symbol or a reference is wrong, and the meaning is clear."),
    "open question": (
        "Open questions",
        "The paper leaves the matter open, and we answer it. This is no error.",
    ),
    None: ("Not ranked", "The claim gives no rank."),
    _DAMAGE: (
        "Text lost in extraction",
        "We read the papers as extracted text. These faults are probably of our copies, and we do "
        "not hold them against the authors.",
    ),
}


def recorded_claims() -> list[claim]:
    """The record of every claim."""
    for paper in PAPERS:
        for name, fault in catalogue(paper).faults.items():
            raise InternalError(f"{name}: {fault}")
    statements = (s for paper in PAPERS for s in catalogue(paper).statements.values())
    return [record for statement in statements if (record := record_of(statement))]


def errata(claims: list[claim]) -> str:
    """The page. A fault is listed once: a correction stands in the entry that it corrects."""
    by_id = {c.id: c for c in claims}
    corrections = {c.correction for c in claims}
    sections: dict[str | None, list[claim]] = {kind: [] for kind in _SECTIONS}
    for c in claims:
        if c.slip == "text":
            sections[_DAMAGE].append(c)
        elif c.status == "refuted" or (c.slip and c.id not in corrections):
            sections[c.rank].append(c)
    parts = [(*_SECTIONS[kind], members) for kind, members in sections.items() if members]
    lines = [_HEAD, f"| Kind | {' | '.join(_AUTHORS.values())} |", f"|---{'|--:' * len(_AUTHORS)}|"]
    for title, _, members in parts:
        counts = " | ".join(str(len(_of(paper, members))) for paper in _AUTHORS)
        lines.append(f"| [{title}](#{title.lower().replace(' ', '-')}) | {counts} |")
    for title, about, members in parts:
        lines += ["", f"## {title}", "", about]
        lines += [line for c in members for line in _entry(c, by_id)]
    return "\n".join(lines) + "\n"


def _of(paper: str, claims: Iterable[claim]) -> list[claim]:
    return [c for c in claims if c.id.startswith(f"{paper}:")]


def _entry(c: claim, by_id: dict[str, claim]) -> Iterator[str]:
    yield from ("", f"### {_AUTHORS[c.id.partition(':')[0]]}, {_text(c.source)}", "")
    yield _statement("Statement", c)
    if c.note:
        yield f"- **Note:** {_text(c.note)}"
    if c.counterexample:
        yield f"- **Counterexample:** `{show_arguments(c.counterexample)}`"
    if c.correction:
        corrected = by_id[c.correction]
        yield _statement("Correction", corrected)
        if corrected.note and corrected.slip != "text":
            yield f"- **Note on the correction:** {_text(corrected.note)}"


def _statement(label: str, c: claim) -> str:
    return f"- **{label}** (`{c.id}`, {c.status}{', ours' if c.ours else ''}): {_text(c.says)}"


def _text(words: str) -> str:
    """One line, in which SLUR*(i) and S[I](x) are no markup. Code spans stay."""
    return re.sub(r"(`[^`]*`)|[\\*_<~$]|\](?=\()", _escaped, " ".join(words.split()))


def _escaped(match: re.Match[str]) -> str:
    return match[1] or f"\\{match[0]}"


if __name__ == "__main__":
    Path(sys.argv[1]).write_bytes(errata(recorded_claims()).encode())
