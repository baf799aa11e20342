"""The instances and assignments on which the lemmas about Construction 25 are run."""

from collections.abc import Callable, Iterator
from itertools import combinations, product
from random import Random

from hyperunit_proofs.claim import Arguments
from hyperunit_proofs.claims.vlcek.matching.traps import selecting
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Variables,
    atoms,
    negate,
    variables,
)
from hyperunit_reference.notation import ordered
from hyperunit_reference.vlcek.matching import (
    MatchingProblem,
    construction_25,
    d_clause,
    places,
    selector,
    triple,
)


def _triples(q: int) -> list[tuple[int, int, int]]:
    span = range(1, q + 1)
    return list(product(span, span, span))


def problems(most_q: int, most_w: int) -> Iterator[MatchingProblem]:
    """Every instance with 1 ≤ q ≤ most_q and w ≤ most_w."""
    for q, w in product(range(1, most_q + 1), range(most_w + 1)):
        yield from (MatchingProblem(q, triples) for triples in combinations(_triples(q), w))


def planted(rng: Random) -> tuple[MatchingProblem, Variables]:
    """An instance with q ≤ 4, and the places of a matching in it."""
    q = rng.randint(2, 4)
    span = range(1, q + 1)
    matching = list(zip(span, rng.sample(span, q), rng.sample(span, q), strict=True))
    triples = sorted({*matching, *rng.sample(_triples(q), rng.randint(0, 3))})
    rng.shuffle(triples)
    return MatchingProblem(q, tuple(triples)), frozenset(triples.index(t) + 1 for t in matching)


def nearly_selected(rng: Random) -> Arguments:
    """A variable, and an assignment that selects a matching, but for up to two variables."""
    problem, matching = planted(rng)
    v, names = selecting(problem, matching), sorted(variables(construction_25(problem)))
    for x in rng.sample(names, rng.choice((0, 0, 1, 2))):
        v = (v - {x, -x}) | rng.choice((EMPTY, frozenset({x}), frozenset({-x})))
    return {
        "problem": problem,
        "v": v,
        "x": rng.choice(sorted(frozenset(names) - atoms(v) or names)),
    }


def shortening(rng: Random) -> Arguments:
    """Two clauses D_j, and an assignment that shortens them and satisfies neither."""
    problem, _ = planted(rng)
    j, k = rng.sample(sorted(places(problem)), 2)
    true, share = d_clause(problem, j) | d_clause(problem, k), rng.choice((0.3, 0.7, 0.9))
    v = frozenset(l for l in ordered(negate(true) - true) if rng.random() < share)
    return {"problem": problem, "v": v, "j": j, "k": k}


def one_variable_left(rng: Random) -> Arguments:
    """An assignment that makes all of a selector of D_j false but for the variable x."""
    problem, _ = planted(rng)
    j = rng.choice(sorted(places(problem)))
    _, g, h = triple(problem, j)
    row = rng.choice((g, problem.q + h))
    l = rng.choice(ordered(selector(problem, row, j)))
    v = negate(selector(problem, row, j) - {l})
    return {"problem": problem, "v": v, "j": j, "row": row, "x": abs(l)}


def only(names: str, generate: Callable[[Random], Arguments]) -> Callable[[Random], Arguments]:
    """Some of the arguments that a generator makes."""
    return lambda rng: {
        name: value for name, value in generate(rng).items() if name in names.split()
    }
