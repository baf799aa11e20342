"""The pigeonhole formula, as a set of clauses, and why it has no model."""

from hyperunit_proofs.language import (
    Literals,
    have,
    induction,
    lemma,
    premise,
    proof,
    showing,
    some,
    use,
)
from hyperunit_proofs.lemmas.models import meets_each_clause
from hyperunit_proofs.lemmas.propagation import LITERALWISE
from hyperunit_reference.logic.clauses import EMPTY, Clause, Formula, Literal, is_model
from hyperunit_reference.vlcek.families import first, variable


def sits(p: int, h: Literal, n: int) -> Literal:
    """Pigeon p is in hole h, of n."""
    return variable((p - 1) * n + h)


def somewhere(p: int, n: int) -> Clause:
    """Pigeon p is in some hole."""
    return frozenset(sits(p, h, n) for h in first(n))


def apart(p: int, q: int, h: Literal, n: int) -> Clause:
    """Pigeons p and q are not both in hole h."""
    return frozenset({-sits(p, h, n), -sits(q, h, n)})


def pigeons(n: int) -> Formula:
    """Each of n + 1 pigeons has one of n holes to itself."""
    flock = first(n + 1)
    placed = frozenset(somewhere(p, n) for p in flock)
    return placed | frozenset(
        apart(p, q, h, n) for p in flock for q in flock if p != q for h in first(n)
    )


@lemma
def enough_holes(m: Literals, n: int, flock: Literals, holes: Literals) -> bool:
    """In a model, some pigeons are no more than the holes that they are in."""
    premise(is_model(m, pigeons(n)) and flock <= first(n + 1) and holes <= first(n))
    premise(all(any(sits(p, h, n) in m for h in holes) for p in flock))
    return len(flock) <= len(holes)


@proof(enough_holes)
def _enough_holes(m: Literals, n: int, flock: Literals, holes: Literals) -> None:
    induction(len(flock))
    if flock != EMPTY:
        p = some(p for p in flock)
        h = some(h for h in holes if sits(p, h, n) in m)
        for q in flock - {p}:
            with showing(sits(q, h, n) not in m):
                have(p in first(n + 1) and q in first(n + 1) and h in first(n))
                have(apart(p, q, h, n) in pigeons(n), pigeons)
                use(meets_each_clause, apart, LITERALWISE)
        enough_holes(m, n, flock - {p}, holes - {h})
