"""Section 4.2 of Vlček's thesis: the classes SLUR*(i)."""

from hyperunit_proofs.claim import claim
from hyperunit_proofs.claims.formulas import formula
from hyperunit_proofs.claims.vlcek.hierarchies.cases import (
    GUARDED,
    each_formula,
    each_level,
    guarded,
    in_canon,
    in_slur,
    in_star,
    in_tuple,
)
from hyperunit_proofs.language import premise
from hyperunit_reference.logic.clauses import Formula, variables
from hyperunit_reference.vlcek import families


@claim("vlcek:example-40", "proved", "Example 40", "Formula (4.1) is in SLUR*(2), not in SLUR(2).")
def example_40() -> bool:
    """Propagation between two choices helps."""
    f = formula([1, -2], [-1, 2], [1, 2, 3, 4], [1, 2, -3, 4], [1, 2, 3, -4], [1, 2, -3, -4])
    return in_star(f, 2) and not in_tuple(f, 2)


@claim(
    "vlcek:slur-star-nesting",
    "refuted",
    "Section 4.2",
    "SLUR*(i) ⊆ SLUR*(i + 1) for i ≥ 1.",
    note="The thesis's own formula (3.6) is at level 3 and not at level 4. Four decisions leave it "
    "with no model and no conflict. A round that ends just there must give up, and a round that "
    "does not end there sees the conflict in time. Lemma 42 shows only that the levels differ.",
    counterexample={"f": families.FORMULA_3_6, "i": 3},
    correction="vlcek:slur-star-nesting-corrected",
    rank="wrong result",
)
def slur_star_nesting(f: Formula, i: int) -> bool:
    """The levels are not nested."""
    premise(i >= 1)
    return not in_star(f, i) or in_star(f, i + 1)


@claim(
    "vlcek:slur-star-nesting-corrected",
    "bounded",
    "Section 4.2",
    "SLUR*(i) ⊆ SLUR*(2i) and SLUR*(i) ⊆ SLUR*(3i).",
    note="Where a round of m·i decisions ends, a round of i decisions can end too.",
    ours=True,
    **each_formula(1, 2),
)
def slur_star_nesting_corrected(f: Formula, i: int) -> bool:
    """A level lies within its multiples."""
    return not in_star(f, i) or (in_star(f, 2 * i) and in_star(f, 3 * i))


@claim(
    "vlcek:slur-star-nesting-divisors",
    "bounded",
    "Section 4.2",
    "For k from 1 to i + 1, G_i is in SLUR*(k) exactly when k does not divide i.",
    note=f"{GUARDED} So for these k, SLUR*(k) ⊆ SLUR*(i) fails unless k divides i.",
    ours=True,
    **each_level(1, 5),
)
def slur_star_nesting_divisors(i: int) -> bool:
    """No more of the nesting can be saved."""
    return all(in_star(guarded(i), k) == (i % k != 0) for k in range(1, i + 2))


@claim(
    "vlcek:lemma-42",
    "bounded",
    "Lemma 42",
    "SLUR*(i + 1) has a formula that SLUR*(i) lacks: all the clauses on i + 2 variables.",
    note="The witness is the thesis's. Levels start at 1.",
    **each_level(1, 4),
)
def lemma_42(i: int) -> bool:
    """The levels do not collapse."""
    f = families.lemma_42(i)
    return in_star(f, i + 1) and not in_star(f, i)


@claim(
    "vlcek:slur-star-exhausts",
    "bounded",
    "Section 4.2",
    "A formula on n variables is in SLUR*(n), or in SLUR*(1) if n = 0.",
    **each_formula(),
)
def slur_star_exhausts(f: Formula) -> bool:
    """Every formula is at some level."""
    return in_star(f, max(1, len(variables(f))))


@claim(
    "vlcek:slur-tuple-within-star",
    "bounded",
    "Section 4.2",
    "SLUR(i) ⊆ SLUR*(i).",
    **each_formula(1, 3),
)
def slur_tuple_within_star(f: Formula, i: int) -> bool:
    """Propagation between the choices loses nothing."""
    return not in_tuple(f, i) or in_star(f, i)


@claim(
    "vlcek:slur-star-level-1",
    "bounded",
    "Section 4.2",
    "SLUR ⊆ SLUR*(1) = SLUR(1).",
    **each_formula(),
)
def slur_star_level_1(f: Formula) -> bool:
    """At level 1 the two hierarchies agree."""
    return in_star(f, 1) == in_tuple(f, 1) and (in_star(f, 1) or not in_slur(f))


def _shows_lemma_43(f: Formula, i: int) -> bool:
    return in_tuple(f, i) and not in_tuple(f, i - 1) and in_star(f, 2)


@claim(
    "vlcek:lemma-43",
    "bounded",
    "Lemma 43",
    "For i ≥ 2, some formula of SLUR*(2) is in SLUR(i) and not in SLUR(i - 1).",
    note="The proof's formula is one level too high. We take its formula for i - 1, and at i = 2 "
    "all the clauses on three variables.",
    slip="author",
    rank="wrong step",
    **each_level(2, 5),
)
def lemma_43(i: int) -> bool:
    """SLUR*(2) meets every layer of SLUR(i)."""
    return _shows_lemma_43(families.lemma_43(i - 1) if i > 2 else families.example_9(3), i)


@claim(
    "vlcek:lemma-43-witness",
    "refuted",
    "Lemma 43, proof",
    "The proof's formula for i is in SLUR*(2) and SLUR(i), and not in SLUR(i - 1).",
    note="The proof itself shows that SLUR(i) gives up on it.",
    counterexample={"i": 2},
    correction="vlcek:lemma-43",
    rank="wrong step",
)
def lemma_43_witness(i: int) -> bool:
    """It is not in SLUR(i)."""
    premise(i >= 2)
    return _shows_lemma_43(families.lemma_43(i), i)


@claim(
    "vlcek:corollary-44",
    "bounded",
    "Corollary 44",
    "For i ≥ 2, SLUR*(i) has a formula that SLUR(i) lacks: the one in Lemma 43's proof.",
    note="The inclusion itself is vlcek:slur-tuple-within-star. The thesis derives this from Lemma "
    "43, which would need SLUR*(2) ⊆ SLUR*(i); we check the formula at level i itself.",
    **each_level(2, 5),
)
def corollary_44(i: int) -> bool:
    """The inclusion is strict."""
    return in_star(families.lemma_43(i), i) and not in_tuple(families.lemma_43(i), i)


@claim(
    "vlcek:formula-3.6-level-2",
    "proved",
    "Section 4.2",
    "Formula (3.6) is in neither SLUR(2) nor SLUR*(2).",
)
def formula_3_6_level_2() -> bool:
    """Two rounds of two decisions end on the trap."""
    return not in_tuple(families.FORMULA_3_6, 2) and not in_star(families.FORMULA_3_6, 2)


def _shows_lemma_45(f: Formula, i: int) -> bool:
    return in_star(f, i) and not (in_star(f, i - 1) if i > 1 else in_slur(f)) and in_canon(f, 2)


@claim(
    "vlcek:lemma-45",
    "bounded",
    "Lemma 45",
    "For i ≥ 1, some formula of CANON(2) is in SLUR*(i) and not in SLUR*(i - 1), where level 0 "
    "stands for SLUR.",
    note="At i = 1 the lemma uses SLUR*(0), which the thesis does not define. Its witness fails, "
    f"so we take G_(i-1). {GUARDED}",
    slip="author",
    rank="edge case",
    **each_level(1, 5),
)
def lemma_45(i: int) -> bool:
    """CANON(2) meets every layer of SLUR*(i)."""
    return _shows_lemma_45(guarded(i - 1), i)


@claim(
    "vlcek:lemma-45-witness",
    "refuted",
    "Lemma 45, sketch of a proof",
    "For i ≥ 1, some number of copies of formula (3.6), from 1 to i, shows Lemma 45.",
    note="The thesis does not say how many copies. At i = 2 no number will do: the two rounds that "
    "trap SLUR*(2) in one copy trap it beside any others.",
    counterexample={"i": 2},
    correction="vlcek:lemma-45",
    rank="wrong step",
)
def lemma_45_witness(i: int) -> bool:
    """The copies are not in SLUR*(2)."""
    premise(i >= 1)
    return any(_shows_lemma_45(families.lemma_45(copies), i) for copies in range(1, i + 1))
