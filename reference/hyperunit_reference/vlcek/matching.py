"""3D matching, and the formula F_W that reduces it to membership in SLUR (Construction 25).

a_i is variable i, and u is q + 2. Then come the q rows of w variables b, and the q rows of c.
"""

from typing import NamedTuple

from hyperunit_reference.logic.clauses import Clause, Formula, Literal, Variables
from hyperunit_reference.logic.subsets import subsets
from hyperunit_reference.runtime.limits import paced
from hyperunit_reference.vlcek.families import first, link, variable


class MatchingProblem(NamedTuple):
    """An instance of 3DM: X, Y and Z are each numbered from 1 to q, and W is `triples`."""

    q: int
    triples: tuple[tuple[int, int, int], ...]


def is_instance(p: MatchingProblem) -> bool:
    """Each triple is of elements of X, Y and Z, which are not empty."""
    return p.q >= 1 and all(
        1 <= f <= p.q and 1 <= g <= p.q and 1 <= h <= p.q for f, g, h in p.triples
    )


def places(p: MatchingProblem) -> Variables:
    """The numbers j of the triples E_j, from 1 to w."""
    return first(len(p.triples))


def triple(p: MatchingProblem, j: Literal) -> tuple[int, int, int]:
    """f(j), g(j) and h(j)."""
    return p.triples[j - 1]


def share_a_row(p: MatchingProblem, j: Literal, k: Literal) -> bool:
    """E_j and E_k have the same element of Y, or of Z."""
    return triple(p, j)[1] == triple(p, k)[1] or triple(p, j)[2] == triple(p, k)[2]


def disjoint(p: MatchingProblem, j: Literal, k: Literal) -> bool:
    """E_j and E_k share no element."""
    return triple(p, j)[0] != triple(p, k)[0] and not share_a_row(p, j, k)


def is_matching(m: Variables, p: MatchingProblem) -> bool:
    """M numbers q triples that are pairwise disjoint."""
    return (
        m <= places(p) and len(m) == p.q and all(j == k or disjoint(p, j, k) for j in m for k in m)
    )


def has_matching(p: MatchingProblem) -> bool:
    """Some set of the triples is a matching. Every set is tried."""
    return any(is_matching(m, p) for m in paced(subsets(places(p))))


def cell(p: MatchingProblem, row: int, k: Literal) -> Literal:
    """b_i^k is in row i, and c_i^k in row q + i."""
    return variable(p.q + 2 + (row - 1) * len(p.triples) + k)


def selector(p: MatchingProblem, row: int, j: Literal) -> Clause:
    """B_i^j or C_i^j: all the variables of a row, of which only the j-th is positive."""
    return frozenset(cell(p, row, k) if k == j else -cell(p, row, k) for k in places(p))


def selectors(p: MatchingProblem, j: Literal) -> Clause:
    """B_g(j)^j ∨ C_h(j)^j."""
    return selector(p, triple(p, j)[1], j) | selector(p, p.q + triple(p, j)[2], j)


def d_clause(p: MatchingProblem, j: Literal) -> Clause:
    """D_j."""
    return link(triple(p, j)[0]) | selectors(p, j)


def closing(q: int) -> Formula:
    """The three clauses that make A_1 to A_q contradictory."""
    a_1, last, u = variable(1), variable(q + 1), variable(q + 2)
    return frozenset({frozenset({last, a_1}), frozenset({-a_1, u}), frozenset({-a_1, -u})})


def construction_25(p: MatchingProblem) -> Formula:
    """F_W, which is SLUR exactly when W has no matching (Lemma 31)."""
    return frozenset(d_clause(p, j) for j in paced(places(p))) | closing(p.q)
