"""The parts of Construction 25, and the instances and assignments on which its lemmas are run."""

from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from itertools import combinations, product
from random import Random
from typing import Final

from hyperunit_proofs.claim import Arguments, Domain
from hyperunit_proofs.claims.formulas import formula
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Assignment,
    Clause,
    Formula,
    Variables,
    atoms,
    negate,
    propagate,
    variables,
)
from hyperunit_reference.logic.notation import ordered
from hyperunit_reference.logic.subsets import subsets
from hyperunit_reference.mitchell.propagation import unit_literals, unit_propagation
from hyperunit_reference.runtime.choosers import conventional
from hyperunit_reference.runtime.limits import paced
from hyperunit_reference.vlcek.families import MatchingProblem, construction_25
from hyperunit_reference.vlcek.generalised import refutes
from hyperunit_reference.vlcek.lookahead.slur import choosable


def a_variables(problem: MatchingProblem) -> Variables:
    """a_1 to a_q+1, and u."""
    return frozenset(range(1, problem.q + 3))


def rows(problem: MatchingProblem, j: int) -> tuple[range, range]:
    """The variables b of row g(j), and the variables c of row h(j). Here j counts from 0."""
    q, w = problem.q, len(problem.triples)
    _, g, h = problem.triples[j]
    b, c = (q + 3 + (row - 1) * w for row in (g, q + h))
    return range(b, b + w), range(c, c + w)


@lru_cache(maxsize=8)
def d_clauses(problem: MatchingProblem) -> tuple[Clause, ...]:
    """The clauses D_j of F_W, in the order of the triples. Only D_j has its own b positive."""
    f = construction_25(problem)
    return tuple(
        next(c for c in f if rows(problem, j)[0][j] in c) for j in range(len(problem.triples))
    )


def chain(q: int) -> Formula:
    """Formula (3.3): A_1 to A_q, and the three clauses that make them contradictory."""
    return formula(
        *([i, -(i + 1)] for i in range(1, q + 1)), [q + 1, 1], [-1, q + 2], [-1, -(q + 2)]
    )


def disjoint(problem: MatchingProblem, j: int, k: int) -> bool:
    """E_j and E_k share no element."""
    return all(a != b for a, b in zip(problem.triples[j], problem.triples[k], strict=True))


def selecting(problem: MatchingProblem, chosen: Iterable[int]) -> Assignment:
    """For disjoint triples, the assignment that leaves just A_f(j) of each of their D_j."""
    false = EMPTY.union(*(d_clauses(problem)[j] for j in chosen))
    return frozenset(-l for l in false if abs(l) not in a_variables(problem))


def failing_variables(f: Formula) -> Variables:
    """Those with which SLUR gives up at F. It chooses none while F has a unit or empty clause."""
    if EMPTY in f or unit_literals(f):
        return EMPTY
    return frozenset(
        x for x in variables(f) if all(refutes(propagate(f, frozenset({l})), 1) for l in (x, -x))
    )


def _triples(q: int) -> list[tuple[int, int, int]]:
    span = range(1, q + 1)
    return list(product(span, span, span))


def problems(most_q: int, most_w: int) -> Iterator[MatchingProblem]:
    """Every instance with 1 ≤ q ≤ most_q and w ≤ most_w."""
    for q, w in product(range(1, most_q + 1), range(most_w + 1)):
        yield from (MatchingProblem(q, triples) for triples in combinations(_triples(q), w))


def smallest_problems() -> Iterator[MatchingProblem]:
    """Those with q, w ≤ 2, up to renaming in Y and Z: a first triple has y_1 and z_1."""
    return (p for p in problems(2, 2) if all(t[1:] == (1, 1) for t in p.triples[:1]))


SMALLEST: Final = "every instance with 1 ≤ q ≤ 2 and w ≤ 2, up to renaming in Y and Z"


def _satisfying_no_d() -> Iterator[Arguments]:
    for problem in smallest_problems():
        true = EMPTY.union(*d_clauses(problem))
        yield from ({"problem": problem, "v": v} for v in ordered(subsets(negate(true) - true)))


SATISFYING_NO_D: Final = Domain(
    f"{SMALLEST}, with every assignment to variables of the D_j that satisfies no D_j",
    _satisfying_no_d,
)


@cache
def _dead_ends(problem: MatchingProblem) -> list[Assignment]:
    """An assignment for each formula at which a run on F_W can give up."""
    start = construction_25(problem)
    reached, waiting, ends = {start: EMPTY}, [start], []
    while waiting:
        f, conflicts = waiting.pop(), set()
        for l in paced(ordered(choosable(f))):
            g, w = unit_propagation(propagate(f, frozenset({l})), conventional, True)
            if EMPTY in g:
                conflicts.add(l)
            elif g not in reached:
                reached[g] = reached[f] | w | {l}
                waiting.append(g)
        if any(-l in conflicts for l in conflicts):
            ends.append(reached[f])
    return ends


DEAD_ENDS: Final = Domain(
    f"{SMALLEST}, at every formula where a run gives up",
    lambda: ({"problem": p, "v": v} for p in smallest_problems() for v in _dead_ends(p)),
)


def planted(rng: Random) -> tuple[MatchingProblem, list[int]]:
    """An instance with q ≤ 4, and the places of a matching in it."""
    q = rng.randint(2, 4)
    span = range(1, q + 1)
    matching = list(zip(span, rng.sample(span, q), rng.sample(span, q), strict=True))
    triples = sorted({*matching, *rng.sample(_triples(q), rng.randint(0, 3))})
    rng.shuffle(triples)
    return MatchingProblem(q, tuple(triples)), [triples.index(t) for t in matching]


def nearly_selected(rng: Random) -> Arguments:
    """An assignment that selects a matching, but for up to three variables."""
    problem, matching = planted(rng)
    v = selecting(problem, matching)
    for x in rng.sample(sorted(variables(construction_25(problem))), rng.choice((0, 0, 1, 2, 3))):
        v = (v - {x, -x}) | rng.choice((EMPTY, frozenset({x}), frozenset({-x})))
    return {"problem": problem, "v": v}


def shortening(rng: Random) -> Arguments:
    """An assignment that shortens two clauses D_j and satisfies neither, but for one variable."""
    problem, _ = planted(rng)
    true = EMPTY.union(*rng.sample(d_clauses(problem), 2))
    share = rng.choice((0.3, 0.7, 0.9))
    v = frozenset(l for l in ordered(negate(true) - true) if rng.random() < share)
    x = rng.choice(sorted(atoms(true)))
    return {"problem": problem, "v": (v - {x, -x}) | {rng.choice((x, -x))}}
