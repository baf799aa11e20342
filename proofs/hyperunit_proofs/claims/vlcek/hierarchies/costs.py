"""Section 4.3 of Vlček's thesis: what r_i and SLUR_i cost."""

from hyperunit_proofs.claim import Measurement, claim
from hyperunit_proofs.claims.formulas import formula
from hyperunit_proofs.claims.vlcek.hierarchies.algorithms import decisions, last_branches
from hyperunit_reference.logic.clauses import EMPTY, Formula, propagate
from hyperunit_reference.notation import ordered
from hyperunit_reference.vlcek.assignments import choosable
from hyperunit_reference.vlcek.generalised import FALSUM, reduced
from hyperunit_reference.vlcek.lookahead.nested import slur_nested


def _counted(f: Formula, i: int) -> tuple[Formula, int]:
    """r_i(F) by Definition 48, for i ≥ 1, and how often it needs r_1."""
    if i == 1:
        return reduced(f, 1), 1
    total = 0
    while EMPTY not in f:
        for l in ordered(choosable(f)):
            g, count = _counted(propagate(f, frozenset({-l})), i - 1)
            total += count
            if g == FALSUM:
                f = propagate(f, frozenset({l}))
                break
        else:
            return f, total
    return FALSUM, total


def _late_literals(n: int) -> Formula:
    """A chain that r_2 makes true from n downwards, so that each scan finds its literal last."""
    return formula(
        *([x, y, *([-(x + 1)] if x < n else [])] for x in range(2, n + 1) for y in (1, -1))
    )


def _many_chains(n: int) -> Formula:
    """Each of half the variables starts that chain, so r_3 runs through it again and again."""
    half = n // 2
    chain = _late_literals(half)
    start = frozenset(c for c in chain if half in c)
    return (chain - start) | {c | {z} for c in start for z in range(half + 1, n + 1)}


@claim(
    "vlcek:lemma-49",
    "measured",
    "Lemma 49",
    "For i ≥ 1, r_i on n variables needs at most (n² + n)^(i-1) unit propagations.",
    note="Each takes linear time, which gives O(l·n^(2(i-1))). The bound cannot be meant for "
    "i = 0, where it is too small to read F. We count in a transcription of Definition 48, and "
    "compare its result with the reference's. Space is not measured.",
)
def lemma_49() -> Measurement:
    """Each level costs a factor of n²."""
    holds, figures = True, []
    for i, n in ((2, 8), (2, 16), (2, 32), (3, 8), (3, 16), (3, 24), (4, 8), (4, 12)):
        f = _late_literals(n) if i == 2 else _many_chains(n)
        result, count = _counted(f, i)
        holds &= result == reduced(f, i) and 0 < count <= (n * n + n) ** (i - 1)
        figures.append(f"{count} at ({i}, {n})")
    return Measurement(holds, "propagations at (i, n): " + ", ".join(figures), len(figures))


@claim(
    "vlcek:slur-nested-time",
    "measured",
    "Section 4.3.3",
    "On n variables the algorithm for SLUR_i makes at most 2n decisions, each with one use of r_i.",
    note="With Lemma 49 that gives O(l·n^(2i-1)). The thesis names SLUR*(i) here for SLUR_i.",
    slip="author",
    rank="typo",
)
def slur_nested_time() -> Measurement:
    """A linear number of reductions."""
    sizes = [(i, blocks) for i in (1, 2) for blocks in (1, 2, 4, 8)]
    rows = [(i, b * (i + 1), decisions(slur_nested, last_branches(b, i), i)) for i, b in sizes]
    return Measurement(
        all(count <= 2 * n for _, n, count in rows) and any(count for _, _, count in rows),
        "decisions at (i, n): " + ", ".join(f"{count} at ({i}, {n})" for i, n, count in rows),
        len(rows),
    )
