"""Section 4.4 of Vlček's thesis: how the hierarchies lie within each other."""

from hyperunit_proofs.claim import claim
from hyperunit_proofs.claims.vlcek.families.blocks import copies_are_shallow, copies_are_trapped
from hyperunit_proofs.claims.vlcek.families.chain import chain_is_deep, started_chain
from hyperunit_proofs.claims.vlcek.families.complete import its_levels
from hyperunit_proofs.claims.vlcek.families.guards import (
    four_clauses,
    guarded,
    trapped_by_its_guards,
)
from hyperunit_proofs.claims.vlcek.families.numbers import so_many
from hyperunit_proofs.claims.vlcek.hierarchies.cases import (
    GUARDED,
    each_formula,
    each_level,
)
from hyperunit_proofs.claims.vlcek.hierarchies.nested import HARDNESS_NOTE
from hyperunit_proofs.claims.vlcek.hierarchies.star import corollary_44
from hyperunit_proofs.claims.vlcek.slur.cases import BY_RECURSION
from hyperunit_proofs.language import premise, proof, reveal
from hyperunit_proofs.lemmas.vlcek.depth import canon_within_uc
from hyperunit_proofs.lemmas.vlcek.hardness import uc_is_nested
from hyperunit_proofs.lemmas.vlcek.runs import gives_up_outside_uc, slur_is_uc
from hyperunit_proofs.lemmas.vlcek.star import star_within_uc, tuple_within_star
from hyperunit_reference.logic.clauses import Formula
from hyperunit_reference.vlcek import families
from hyperunit_reference.vlcek.depth import in_canon
from hyperunit_reference.vlcek.families import first
from hyperunit_reference.vlcek.hardness import in_uc
from hyperunit_reference.vlcek.lookahead.classes import in_nested, in_slur, in_star, in_tuple


@claim(
    "vlcek:lemma-60",
    "proved",
    "Lemma 60",
    "SLUR ⊆ SLUR(i) ⊆ SLUR*(i) for i ≥ 1.",
    note=f"That they are strict is vlcek:lemma-60-strict. {BY_RECURSION}",
    **each_formula(1, 3),
)
def lemma_60(f: Formula, i: int) -> bool:
    premise(i >= 1)
    return in_star(f, i) if in_tuple(f, i) else not in_slur(f)


@proof(lemma_60)
def _lemma_60(f: Formula, i: int) -> None:
    tuple_within_star(f, i)
    slur_is_uc(f)


@claim(
    "vlcek:lemma-60-strict",
    "proved",
    "Lemma 60",
    "SLUR ≠ SLUR(i) for i ≥ 1, and SLUR(i) ≠ SLUR*(i) for i ≥ 2.",
    note=BY_RECURSION,
    **each_level(1, 3),
)
def lemma_60_strict(i: int) -> bool:
    premise(i >= 1)
    f, g = families.example_9(2), families.lemma_43(i)
    return in_tuple(f, i) and not in_slur(f) and (i == 1 or (in_star(g, i) and not in_tuple(g, i)))


@proof(lemma_60_strict)
def _lemma_60_strict(i: int) -> None:
    four_clauses(i)
    if i > 1:
        corollary_44(i)


@claim(
    "vlcek:lemma-61",
    "proved",
    "Lemma 61",
    "For i ≥ 1, CANON(2) has a formula that SLUR*(i) and SLUR(i) lack.",
    note=f"We take G_i. {GUARDED} {BY_RECURSION}",
    **each_level(1, 3),
)
def lemma_61(i: int) -> bool:
    premise(i >= 1)
    f = guarded(i)
    return in_canon(f, 2) and not in_star(f, i) and not in_tuple(f, i)


@proof(lemma_61)
def _lemma_61(i: int) -> None:
    trapped_by_its_guards(i)


@claim(
    "vlcek:lemma-61-witness",
    "proved",
    "Lemma 61, proof",
    "For i ≥ 1, the formula of i copies of (3.6) is in CANON(2), and not in SLUR*(i).",
    note=BY_RECURSION,
    **each_level(1, 1),
)
def lemma_61_witness(i: int) -> bool:
    """The thesis's witness is right."""
    premise(i >= 1)
    f = families.lemma_45(i)
    return in_canon(f, 2) and not in_star(f, i)


@proof(lemma_61_witness)
def _lemma_61_witness(i: int) -> None:
    copies_are_shallow(i)
    copies_are_trapped(i)


@claim(
    "vlcek:theorem-62",
    "proved",
    "Theorem 62",
    "The inclusions hold: CANON(i) ⊆ UC_i for i ≥ 0, and SLUR*(i) ⊆ SLUR_(i+1) for i ≥ 1.",
    note="These are part 1 and the inclusion of part 3. The separations are "
    "vlcek:theorem-62-2 to vlcek:theorem-62-5. SLUR*(i) has no level 0. "
    f"{BY_RECURSION}",
    **each_formula(0, 2, cases=20),
)
def theorem_62(f: Formula, i: int) -> bool:
    premise(i >= 0)
    return (not in_canon(f, i) or in_uc(f, i)) and (
        i == 0 or not in_star(f, i) or in_nested(f, i + 1)
    )


@proof(theorem_62)
def _theorem_62(f: Formula, i: int) -> None:
    if in_canon(f, i):
        canon_within_uc(f, i)
    if i > 0 and in_star(f, i):
        star_within_uc(f, i)
        gives_up_outside_uc(f, i + 1)


@claim(
    "vlcek:theorem-62-1",
    "proved",
    "Theorem 62, part 1",
    "CANON(i) ⊆ UC_i for i ≥ 0.",
    note=HARDNESS_NOTE,
    **each_formula(0, 2, cases=20),
)
def theorem_62_1(f: Formula, i: int) -> bool:
    premise(i >= 0 and in_canon(f, i))
    return in_uc(f, i)


@proof(theorem_62_1)
def _theorem_62_1(f: Formula, i: int) -> None:
    canon_within_uc(f, i)


@claim(
    "vlcek:theorem-62-2",
    "proved",
    "Theorem 62, part 2",
    "For i ≥ 0, UC_1 has a formula that CANON(i) lacks: a unit clause and a chain of 2^i "
    "implications.",
    note="The witness is the thesis's. Our copy has 2^(i-1) and 2^(i-2) for 2^i - 1 and 2^i - 2.",
    slip="text",
    **each_level(0, 2),
)
def theorem_62_2(i: int) -> bool:
    premise(i >= 0)
    f = started_chain(2**i)
    return in_uc(f, 1) and not in_canon(f, i)


@proof(theorem_62_2)
def _theorem_62_2(i: int) -> None:
    chain_is_deep(i)


@claim(
    "vlcek:theorem-62-3",
    "proved",
    "Theorem 62, part 3",
    "For i ≥ 1, SLUR_(i+1) has a formula that SLUR*(i) lacks.",
    note=f"The inclusion itself is in vlcek:theorem-62. We take G_i. {GUARDED} {BY_RECURSION}",
    **each_level(1, 3),
)
def theorem_62_3(i: int) -> bool:
    premise(i >= 1)
    return in_nested(guarded(i), i + 1) and not in_star(guarded(i), i)


@proof(theorem_62_3)
def _theorem_62_3(i: int) -> None:
    trapped_by_its_guards(i)
    uc_is_nested(guarded(i), 2, i + 1)
    gives_up_outside_uc(guarded(i), i + 1)


@claim(
    "vlcek:theorem-62-4",
    "proved",
    "Theorem 62, part 4",
    "For i ≥ 1, SLUR_2 has a formula that SLUR*(i) lacks.",
    note=f"We take G_i. {GUARDED} {BY_RECURSION}",
    **each_level(1, 3),
)
def theorem_62_4(i: int) -> bool:
    premise(i >= 1)
    return in_nested(guarded(i), 2) and not in_star(guarded(i), i)


@proof(theorem_62_4)
def _theorem_62_4(i: int) -> None:
    trapped_by_its_guards(i)
    gives_up_outside_uc(guarded(i), 2)


@claim(
    "vlcek:theorem-62-5",
    "proved",
    "Theorem 62, part 5",
    "For i ≥ 2, neither of SLUR*(i) and SLUR_i holds the other.",
    note=f"We take all the clauses on i + 1 variables, and G_i. {GUARDED} {BY_RECURSION}",
    **each_level(2, 3),
)
def theorem_62_5(i: int) -> bool:
    premise(i >= 2)
    f, g = families.example_9(i + 1), guarded(i)
    return in_star(f, i) and not in_nested(f, i) and in_nested(g, i) and not in_star(g, i)


@proof(theorem_62_5)
def _theorem_62_5(i: int) -> None:
    trapped_by_its_guards(i)
    uc_is_nested(guarded(i), 2, i)
    gives_up_outside_uc(guarded(i), i)
    so_many(i + 1)
    its_levels(first(i + 1), i)
    gives_up_outside_uc(families.example_9(i + 1), i)
    reveal(families.example_9)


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
