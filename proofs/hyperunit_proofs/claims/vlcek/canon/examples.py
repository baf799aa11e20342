"""Example 36 and formula (3.6), which set SLUR apart from CANON(1) and CANON(2)."""

from itertools import combinations
from typing import Final

from hyperunit_proofs.claim import claim
from hyperunit_proofs.claims.formulas import formula
from hyperunit_reference.logic.clauses import EMPTY, Formula, propagate, subsumed
from hyperunit_reference.logic.semantics import equivalent
from hyperunit_reference.vlcek.depth import depths, in_canon, resolution_depth
from hyperunit_reference.vlcek.families import CLAUSES_3_7, FORMULA_3_6, example_9
from hyperunit_reference.vlcek.generalised import refutes
from hyperunit_reference.vlcek.implicates import irredundant_obstacle, prime_implicates
from hyperunit_reference.vlcek.lookahead.classes import in_slur

_ABCD: Final = frozenset({3, 4, 5, 6})
_ALL_FALSE: Final = frozenset({-3, -4, -5, -6})


@claim(
    "vlcek:example-36",
    "proved",
    "Example 36",
    "x(¬x ∨ y)(¬x ∨ ¬y) is in SLUR and not in CANON(1). Unit propagation refutes it, and its "
    "one prime implicate, the empty clause, has depth 2.",
)
def example_36() -> bool:
    f = formula([1], [-1, 2], [-1, -2])
    only_at_depth_2 = prime_implicates(f) == {EMPTY} and resolution_depth(f, EMPTY) == 2
    return in_slur(f) and not in_canon(f, 1) and refutes(f, 1) and only_at_depth_2


@claim(
    "vlcek:formula-3.6", "proved", "Formula (3.6)", "Formula (3.6) is in CANON(2) and not in SLUR."
)
def formula_3_6() -> bool:
    return in_canon(FORMULA_3_6, 2) and not in_slur(FORMULA_3_6)


@claim(
    "vlcek:formula-3.6-witness",
    "proved",
    "After formula (3.7)",
    "Making a, b, c and d false in formula (3.6) leaves all four clauses on x and y, which "
    "unit propagation does not refute.",
)
def formula_3_6_witness() -> bool:
    left = propagate(FORMULA_3_6, _ALL_FALSE)
    return left == example_9(2) and not refutes(left, 1)


@claim(
    "vlcek:formula-3.6-implicates",
    "proved",
    "Formula (3.7)",
    "The list (3.7) is the other prime implicates of formula (3.6). Its last clause has "
    "depth 2 and the rest have depth 1. Resolution derives more clauses, but the list "
    "subsumes them.",
    note='The thesis offers the list as all that resolution derives, and omits "prime": y ∨ a ∨ b '
    "∨ c is derived too.",
    slip="author",
    rank="typo",
)
def formula_3_6_implicates() -> bool:
    depth = depths(FORMULA_3_6)
    others = depth.keys() - FORMULA_3_6 - CLAUSES_3_7
    return (
        prime_implicates(FORMULA_3_6) - FORMULA_3_6 == CLAUSES_3_7
        and all(depth[c] == (2 if c == _ABCD else 1) for c in CLAUSES_3_7)
        and frozenset({2, 3, 4, 5}) in others
        and all(subsumed(c, CLAUSES_3_7) for c in others)
    )


def _prime_representations(f: Formula) -> list[Formula]:
    primes = prime_implicates(f)
    parts = (frozenset(p) for size in range(len(primes) + 1) for p in combinations(primes, size))
    return [g for g in parts if equivalent(f, g)]


@claim(
    "vlcek:formula-3.6-representations",
    "proved",
    "After formula (3.7)",
    "Of the prime formulas for its function, (3.6) is the only irredundant one and the only "
    "one outside SLUR. So no prime and irredundant formula for that function is in SLUR.",
)
def formula_3_6_representations() -> bool:
    prime = _prime_representations(FORMULA_3_6)
    irredundant = [g for g in prime if irredundant_obstacle(g) is None]
    return irredundant == [g for g in prime if not in_slur(g)] == [FORMULA_3_6]


@claim(
    "vlcek:formula-3.6-extended",
    "proved",
    "After formula (3.7)",
    "With any one clause of (3.7), formula (3.6) is in SLUR, and unit propagation refutes it "
    "once a, b, c and d are false. With a ∨ b ∨ c ∨ d it is in CANON(1).",
)
def formula_3_6_extended() -> bool:
    extended = [FORMULA_3_6 | {c} for c in CLAUSES_3_7]
    repaired = all(in_slur(g) and refutes(propagate(g, _ALL_FALSE), 1) for g in extended)
    return repaired and in_canon(FORMULA_3_6 | {_ABCD}, 1)
