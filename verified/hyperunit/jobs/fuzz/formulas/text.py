"""A case as a DIMACS file."""

from random import Random
from typing import Final

from hyperunit_proofs.cases.formulas.case import Case
from hyperunit_proofs.cases.formulas.dice import between, one_of

_COMMENTS: Final = ("c", "c a comment", "c 1 -2 0", "c p cnf 1 1", "c " + "long " * 1000)


def case_text(case: Case, rng: Random | None = None) -> bytes:
    """Clean DIMACS, one clause a line. With `rng`, the same formula in an odd but legal layout.

    The oddities are comments before the header and between clauses, blank lines, tabs and runs of
    spaces, clauses that wrap or share a line, CRLF, and a last line with no end.
    """
    header = f"p cnf {case.variables} {len(case.clauses)}\n"
    if rng is None:
        lines = (" ".join(map(str, (*clause, "0\n"))) for clause in case.clauses)
        return (header + "".join(lines)).encode()
    preamble = "".join(f"{one_of(_COMMENTS, rng)}\n" for _ in range(between(0, 2, rng)))
    body = _odd_clauses(case, rng)
    text = preamble + header + (body.rstrip() if rng.random() < 0.25 else body)
    return (text.replace("\n", "\r\n") if rng.random() < 0.2 else text).encode()


def _odd_clauses(case: Case, rng: Random) -> str:
    comment = f"\n{one_of(_COMMENTS[:-1], rng)}\n"
    gaps = [" ", *_some(("  ", "\t", "\n"), rng)]
    ends = ["\n", *_some((" ", "\n\n", " \n", "\n  ", comment), rng)]
    pieces = []
    for number, clause in enumerate(case.clauses, 1):
        pieces += [f"{literal}{one_of(gaps, rng)}" for literal in clause]
        pieces.append("0" + (one_of(ends, rng) if number < len(case.clauses) else "\n"))
    return "".join(pieces)


def _some(options: tuple[str, ...], rng: Random) -> list[str]:
    return [option for option in options if rng.random() < 0.35]
