"""Section 4.4 of Vlček's thesis: how the hierarchies lie within each other."""

from typing import Any

from hyperunit_proofs.claim import claim
from hyperunit_proofs.claims.formulas import formula
from hyperunit_proofs.claims.vlcek.hierarchies.cases import (
    GUARDED,
    each_formula,
    each_level,
    guarded,
    in_canon,
    in_nested,
    in_slur,
    in_star,
    in_tuple,
    in_uc,
)
from hyperunit_proofs.claims.vlcek.hierarchies.nested import HARDNESS_NOTE
from hyperunit_proofs.claims.vlcek.hierarchies.star import corollary_44
from hyperunit_proofs.language import premise
from hyperunit_reference.logic.clauses import Formula
from hyperunit_reference.runtime.giving_up import GiveUp
from hyperunit_reference.vlcek import families
from hyperunit_reference.vlcek.depth import depths
from hyperunit_reference.vlcek.lookahead.star import slur_star


@claim(
    "vlcek:lemma-60",
    "bounded",
    "Lemma 60",
    "SLUR ⊆ SLUR(i) ⊆ SLUR*(i) for i ≥ 1.",
    note="That they are strict is vlcek:lemma-60-strict.",
    **each_formula(1, 3),
)
def lemma_60(f: Formula, i: int) -> bool:
    """The inclusions."""
    return in_star(f, i) if in_tuple(f, i) else not in_slur(f)


@claim(
    "vlcek:lemma-60-strict",
    "bounded",
    "Lemma 60",
    "SLUR ≠ SLUR(i) for i ≥ 1, and SLUR(i) ≠ SLUR*(i) for i ≥ 2.",
    **each_level(1, 4),
)
def lemma_60_strict(i: int) -> bool:
    """By the four 2-clauses, and by Corollary 44."""
    f = families.example_9(2)
    return in_tuple(f, i) and not in_slur(f) and (i == 1 or corollary_44(i))


@claim(
    "vlcek:lemma-61",
    "bounded",
    "Lemma 61",
    "CANON(2) has a formula that SLUR*(i) and SLUR(i) lack.",
    note=f"We take G_i. {GUARDED}",
    **each_level(1, 4),
)
def lemma_61(i: int) -> bool:
    """No level holds CANON(2)."""
    f = guarded(i)
    return in_canon(f, 2) and not in_star(f, i) and not in_tuple(f, i)


def _falsify_guards(options: frozenset[Any], /) -> Any:
    """In copies of formula (3.6), make an a, b, c or d false while there is one."""
    return min(options, key=lambda l: ((abs(l) - 1) % 6 < 2, l))


@claim(
    "vlcek:lemma-61-witness",
    "bounded",
    "Lemma 61, proof",
    "On i copies of formula (3.6) a run of SLUR*(i) gives up, and each clause that resolution "
    "derives is subsumed by one of depth at most 2.",
    note="Resolution derives every prime implicate, so the copies are in CANON(2).",
    **each_level(1, 6),
)
def lemma_61_witness(i: int) -> bool:
    """The thesis's witness is right."""
    f = families.lemma_45(i)
    try:
        slur_star(f, i, _falsify_guards)
    except GiveUp:
        depth = depths(f)
        return all(any(d <= c and depth[d] <= 2 for d in depth) for c in depth)
    return False


@claim(
    "vlcek:theorem-62",
    "bounded",
    "Theorem 62",
    "The inclusions hold: CANON(i) ⊆ UC_i for i ≥ 0, and SLUR*(i) ⊆ SLUR_(i+1) for i ≥ 1.",
    note="These are part 1 and the inclusion of part 3. The separations are "
    "vlcek:theorem-62-2 to vlcek:theorem-62-5. SLUR*(i) has no level 0.",
    **each_formula(0, 2, cases=20),
)
def theorem_62(f: Formula, i: int) -> bool:
    """What it says of every formula."""
    return theorem_62_1(f, i) and (i == 0 or not in_star(f, i) or in_nested(f, i + 1))


@claim(
    "vlcek:theorem-62-1",
    "bounded",
    "Theorem 62, part 1",
    "CANON(i) ⊆ UC_i.",
    note=HARDNESS_NOTE,
    **each_formula(0, 2, cases=20),
)
def theorem_62_1(f: Formula, i: int) -> bool:
    """Depth bounds hardness."""
    return not in_canon(f, i) or in_uc(f, i)


@claim(
    "vlcek:theorem-62-2",
    "bounded",
    "Theorem 62, part 2",
    "UC_1 has a formula that CANON(i) lacks: a unit clause and a chain of 2^i implications.",
    note="The witness is the thesis's. Our copy has 2^(i-1) and 2^(i-2) for 2^i - 1 and 2^i - 2.",
    slip="text",
    **each_level(0, 2),
)
def theorem_62_2(i: int) -> bool:
    """x_k is k + 1."""
    f = formula([2**i + 1], *([k, -(k + 1)] for k in range(1, 2**i + 1)))
    return in_uc(f, 1) and not in_canon(f, i)


@claim(
    "vlcek:theorem-62-3",
    "bounded",
    "Theorem 62, part 3",
    "For i ≥ 1, SLUR_(i+1) has a formula that SLUR*(i) lacks.",
    note=f"The inclusion itself is in vlcek:theorem-62. We take G_i. {GUARDED}",
    **each_level(1, 4),
)
def theorem_62_3(i: int) -> bool:
    """The inclusion is strict."""
    return in_nested(guarded(i), i + 1) and not in_star(guarded(i), i)


@claim(
    "vlcek:theorem-62-4",
    "bounded",
    "Theorem 62, part 4",
    "For i ≥ 1, SLUR_2 has a formula that SLUR*(i) lacks.",
    note=f"We take G_i. {GUARDED}",
    **each_level(1, 4),
)
def theorem_62_4(i: int) -> bool:
    """No level holds SLUR_2."""
    return in_nested(guarded(i), 2) and not in_star(guarded(i), i)


@claim(
    "vlcek:theorem-62-5",
    "bounded",
    "Theorem 62, part 5",
    "For i ≥ 2, neither of SLUR*(i) and SLUR_i holds the other.",
    note=f"We take all the clauses on i + 1 variables, and G_i. {GUARDED}",
    **each_level(2, 4),
)
def theorem_62_5(i: int) -> bool:
    """The two are incomparable."""
    f, g = families.example_9(i + 1), guarded(i)
    return in_star(f, i) and not in_nested(f, i) and in_nested(g, i) and not in_star(g, i)


@claim(
    "vlcek:theorem-62-5-witness",
    "refuted",
    "Theorem 62, proof of part 5",
    "For i ≥ 2, the formula of all clauses on i variables, or else that on i + 1, is in "
    "SLUR(i + 1) and not in SLUR*(i).",
    note="The proof mixes up its indices and its classes, and both formulas are in SLUR*(i). It "
    "needs the one on i + 1 variables, which is in SLUR*(i) and not in SLUR_i.",
    counterexample={"i": 2},
    correction="vlcek:theorem-62-5",
    rank="wrong step",
)
def theorem_62_5_witness(i: int) -> bool:
    """Neither reading of F_i helps."""
    premise(i >= 2)
    candidates = families.example_9(i), families.example_9(i + 1)
    return any(in_tuple(f, i + 1) and not in_star(f, i) for f in candidates)
