"""Random formulas are seldom in SLUR (Theorem 23).

Deciding SLUR is out of reach at these sizes. So we look for a v such that F[v] has no model and
unit propagation does not refute it. Then F[v] is not in SLUR, and by Lemma 20 neither is F.
"""

from collections import defaultdict, deque
from collections.abc import Mapping
from random import Random
from typing import Final, NamedTuple

from hyperunit_proofs.claim import Measurement, claim
from hyperunit_proofs.claims.formulas import formula
from hyperunit_proofs.claims.vlcek.slur.cases import random_clause
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Assignment,
    Clause,
    Formula,
    Literal,
    Variables,
    atoms,
    negate,
    propagate,
    variables,
)
from hyperunit_reference.logic.semantics import satisfiable
from hyperunit_reference.notation import ordered
from hyperunit_reference.runtime.limits import paced
from hyperunit_reference.vlcek.generalised import refutes

_SIZES: Final = (20, 80, 320, 1280)
_SAMPLES: Final = 12


class _Chain(NamedTuple):
    """Under v, clauses over the variables `links` become a chain of implications."""

    v: Assignment
    links: Variables


def _to_its_negation(
    start: Literal, holding: Mapping[Literal, list[Clause]], so_far: _Chain
) -> _Chain | None:
    """Extend the chain, breadth first, until `start` implies its own negation."""
    queue, seen = deque([(start, so_far)]), {start}
    while queue:
        l, (v, links) = queue.popleft()
        for c, implied in ((d, k) for d in holding[-l] for k in ordered(d - {-l})):
            rest = c - {-l, implied}
            if implied in seen or abs(implied) in atoms(v) or rest & v or atoms(rest) & links:
                continue
            longer = _Chain(v | negate(rest), links | {abs(implied)})
            if implied == -start:
                return longer
            seen.add(implied)
            queue.append((implied, longer))
    return None


def _shown_outside_slur(f: Formula) -> bool:
    """The search finds a restriction that hides x → ¬x → x from unit propagation."""
    holding: defaultdict[Literal, list[Clause]] = defaultdict(list)
    for c in ordered(f):
        for l in c:
            holding[l].append(c)
    for x in paced(sorted(variables(f))):
        there = _to_its_negation(x, holding, _Chain(EMPTY, frozenset({x})))
        back = there and _to_its_negation(-x, holding, there)
        if back and not refutes(g := propagate(f, back.v), 1) and not satisfiable(g):
            return True
    return False


def _count_outside(n: int, m: int) -> int:
    rng = Random(n)
    samples = (formula(*(random_clause(rng, n, 3) for _ in range(m))) for _ in range(_SAMPLES))
    return sum(map(_shown_outside_slur, samples))


@claim(
    "vlcek:theorem-23",
    "measured",
    "Theorem 23",
    "With n/2 random clauses of 3 literals on n variables, the share of samples that are "
    "shown to be outside SLUR starts below a half, never falls as n grows, and ends at 1.",
    note="The theorem is about the limit, for each k ≥ 3 and each density above 2/(k(k - 1)). "
    "That is 1/3 for k = 3. We sample one density above it, which does not test how sharp "
    "the bound is.",
)
def theorem_23() -> Measurement:
    counts = [_count_outside(n, n // 2) for n in _SIZES]
    figures = ", ".join(f"n = {n}: {k}" for n, k in zip(_SIZES, counts, strict=True))
    holds = counts == sorted(counts) and 2 * counts[0] < _SAMPLES == counts[-1]
    return Measurement(holds, f"outside SLUR, of {_SAMPLES}: {figures}", _SAMPLES * len(_SIZES))
