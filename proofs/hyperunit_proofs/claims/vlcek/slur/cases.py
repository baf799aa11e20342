"""Formulas near the borders of SLUR and CANON(1)."""

from itertools import product
from random import Random
from typing import Final

from hyperunit_proofs.claim import Arguments
from hyperunit_proofs.claims.formulas import formula
from hyperunit_reference.logic.clauses import Clause, Formula

BY_RECURSION: Final = (
    "Membership is by the recursive definitions in `lookahead.classes`. That a formula which they "
    "reject has a run that gives up is only bounded (vlcek:lemma-24-certificate, "
    "vlcek:hierarchy-runs)."
)
"""For a claim that concludes that a formula is outside a class, or assumes that it is inside."""


def random_clause(rng: Random, n: int, width: int) -> Clause:
    """Literals of `width` different variables out of n, drawn uniformly."""
    return frozenset(rng.choice((y, -y)) for y in rng.sample(range(1, n + 1), width))


def borderline(rng: Random, n: int = 4) -> Formula:
    """A formula on n ≥ 4 variables. Every second one hides all clauses on two variables."""
    if rng.random() < 0.5:
        widths = rng.choices((1, 2, 2, 2, 3, 3, 3), k=rng.randint(1, 2 * n))
        return formula(*(random_clause(rng, n, width) for width in widths))
    guards = [rng.choice((y, -y)) for y in range(3, n + 1)]
    core = [(*c, *(l for l in guards if rng.random() < 0.5)) for c in product((1, -1), (2, -2))]
    return formula(*core, *(random_clause(rng, n, 2) for _ in range(rng.randint(0, 2))))


def near_the_border(rng: Random) -> Arguments:
    """The argument F."""
    return {"f": borderline(rng)}
