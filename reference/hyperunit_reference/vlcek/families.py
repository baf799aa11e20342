"""The formulas that Vlček's thesis builds."""

from typing import Final

from hyperunit_reference.logic.clauses import Clause, Formula, Literal, Variables, negate
from hyperunit_reference.runtime.limits import paced
from hyperunit_reference.vlcek.assignments import total_assignments

_X, _Y, _A, _B, _C, _D = range(1, 7)

FORMULA_3_6: Final[Formula] = frozenset(
    map(frozenset, [(_X, _Y, _A), (_X, -_Y, _B), (-_X, _Y, _C), (-_X, -_Y, _D)])
)
"""Formula (3.6), in CANON(2) but not SLUR. The variables x, y, a, b, c, d are 1 to 6."""

CLAUSES_3_7: Final[Formula] = frozenset(
    map(frozenset, [(_X, _A, _B), (_Y, _A, _C), (-_Y, _B, _D), (-_X, _C, _D), (_A, _B, _C, _D)])
)
"""The other prime implicates of formula (3.6)."""


def variable(n: int) -> Literal:
    """The variable with the number n. Numbers start at 1."""
    return n if n > 0 else 1


def first(n: int) -> Variables:
    """The variables 1 to n."""
    return frozenset(variable(k) for k in range(1, n + 1))


def link(i: int) -> Clause:
    """x_i ∨ ¬x_i+1."""
    return frozenset({variable(i), -variable(i + 1)})


def links(n: int) -> Formula:
    """The chain of implications from x_n+1 down to x_1."""
    return frozenset(link(i) for i in paced(first(n)))


def example_9(n: int) -> Formula:
    """Every clause on all of n variables."""
    return total_assignments(first(n))


def widened(g: Variables, v: Variables) -> Formula:
    """Every clause on all the variables V, each with the positive literals G as well."""
    return frozenset(c | g for c in total_assignments(v))


def pair(k: int, n: int) -> Clause:
    """x_k ∨ ¬y_k, where x_k is k and y_k is n + k."""
    return frozenset({variable(k), -variable(n + k)})


def pairs(v: Variables, n: int) -> Formula:
    """The clause x_k ∨ ¬y_k for each k of V."""
    return frozenset(pair(k, n) for k in paced(v))


def example_11(n: int) -> Formula:
    """3n literals that have 2ⁿ + n prime implicates, for n ≥ 2."""
    return pairs(first(n), n) | {negate(first(n))}


def lemma_38(i: int) -> Formula:
    """F_i+1, which is in SLUR(i + 1) but not in SLUR(i)."""
    return example_9(i + 2)


def lemma_42(i: int) -> Formula:
    """F_i+1, which is in SLUR*(i + 1) but not in SLUR*(i). It is the formula of Lemma 38."""
    return lemma_38(i)


def lemma_43(i: int) -> Formula:
    """A cycle of i ≥ 2 equivalent variables y, and all clauses on a and b, each widened by the ys.

    y_k is k, a is i + 1 and b is i + 2.
    """
    # The lemma puts this in SLUR(i), but it first appears in SLUR(i + 1) (vlcek:lemma-43-witness).
    return cycle(i) | widened(first(i), first(i + 2) - first(i))


def cycle(n: int) -> Formula:
    """Implications that make the variables 1 to n equivalent."""
    return links(n - 1) | {frozenset({variable(n), -variable(1)})}


def block(shift: int) -> Formula:
    """Formula (3.6) on the six variables after `shift`."""
    x, y = variable(shift + 1), variable(shift + 2)
    a, b, c, d = variable(shift + 3), variable(shift + 4), variable(shift + 5), variable(shift + 6)
    return frozenset(
        {frozenset({x, y, a}), frozenset({x, -y, b}), frozenset({-x, y, c}), frozenset({-x, -y, d})}
    )


def lemma_45(copies: int) -> Formula:
    """Copies of formula (3.6) on disjoint variables. The thesis does not say how many to take."""
    return frozenset(c for j in paced(first(copies)) for c in block(6 * j - 6))
