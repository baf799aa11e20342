"""Section 4.2 of Vlček's thesis: the classes SLUR*(i)."""

from hyperunit_proofs.claim import claim
from hyperunit_proofs.claims.formulas import formula
from hyperunit_proofs.claims.vlcek.families.complete import its_levels
from hyperunit_proofs.claims.vlcek.families.cycle import (
    safe_for_star,
    safe_one_level_up,
    trapped_at_its_level,
)
from hyperunit_proofs.claims.vlcek.families.guards import (
    four_clauses,
    guarded,
    guarded_classes,
    one_round_less,
    trapped_by_its_guards,
)
from hyperunit_proofs.claims.vlcek.families.numbers import so_many
from hyperunit_proofs.claims.vlcek.hierarchies.cases import (
    GUARDED,
    each_formula,
    each_level,
)
from hyperunit_proofs.claims.vlcek.slur.cases import BY_RECURSION, borderline
from hyperunit_proofs.language import have, premise, proof, reveal
from hyperunit_proofs.lemmas.vlcek.decisions import nothing_to_choose
from hyperunit_proofs.lemmas.vlcek.reduction import what_is_left
from hyperunit_proofs.lemmas.vlcek.runs import slur_is_uc
from hyperunit_proofs.lemmas.vlcek.star import (
    first_round_is_all,
    shorter_rounds,
    star_follows_tuple,
    tuple_within_star,
)
from hyperunit_reference.logic.clauses import Formula, variables
from hyperunit_reference.vlcek import families
from hyperunit_reference.vlcek.depth import in_canon
from hyperunit_reference.vlcek.families import first
from hyperunit_reference.vlcek.generalised import FALSUM, reduced
from hyperunit_reference.vlcek.lookahead.classes import in_slur, in_star, in_tuple, star_can_give_up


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
    "proved",
    "Section 4.2",
    "SLUR*(i) ⊆ SLUR*(m·i) for i, m ≥ 1.",
    note=f"Where a round of m·i decisions ends, a round of i decisions can end too. {BY_RECURSION}",
    ours=True,
    generate=lambda rng: {"f": borderline(rng), "i": rng.randint(1, 2), "m": rng.randint(2, 3)},
    cases=40,
)
def slur_star_nesting_corrected(f: Formula, i: int, m: int) -> bool:
    premise(i >= 1 and m >= 1 and in_star(f, i))
    return in_star(f, m * i)


@proof(slur_star_nesting_corrected)
def _slur_star_nesting_corrected(f: Formula, i: int, m: int) -> None:
    reveal(in_star)
    what_is_left(f, 1)
    if reduced(f, 1) == FALSUM:
        have(in_star(f, m * i), nothing_to_choose(FALSUM), star_can_give_up)
    elif not in_star(f, m * i):
        shorter_rounds(reduced(f, 1), i, m, i, m - 1)


@claim(
    "vlcek:slur-star-nesting-divisors",
    "proved",
    "Section 4.2",
    "For i, k ≥ 1, G_i is in SLUR*(k) exactly when k does not divide i.",
    note=f"{GUARDED} So SLUR*(k) ⊆ SLUR*(i) fails unless k divides i. {BY_RECURSION}",
    ours=True,
    generate=lambda rng: {"i": rng.randint(1, 4), "k": rng.randint(1, 5)},
    cases=10,
)
def slur_star_nesting_divisors(i: int, k: int) -> bool:
    premise(i >= 1 and k >= 1)
    return in_star(guarded(i), k) == (i % k != 0)


@proof(slur_star_nesting_divisors)
def _slur_star_nesting_divisors(i: int, k: int) -> None:
    guarded_classes(i, k)
    one_round_less(i, k)


@claim(
    "vlcek:lemma-42",
    "proved",
    "Lemma 42",
    "For i ≥ 1, SLUR*(i + 1) has a formula that SLUR*(i) lacks: all the clauses on i + 2 "
    "variables.",
    note=f"The witness is the thesis's. Levels start at 1. {BY_RECURSION}",
    **each_level(1, 3),
)
def lemma_42(i: int) -> bool:
    premise(i >= 1)
    f = families.lemma_42(i)
    return in_star(f, i + 1) and not in_star(f, i)


@proof(lemma_42)
def _lemma_42(i: int) -> None:
    so_many(i + 2)
    its_levels(first(i + 2), i)
    its_levels(first(i + 2), i + 1)
    reveal(families.lemma_42, families.lemma_38, families.example_9)


@claim(
    "vlcek:slur-star-exhausts",
    "proved",
    "Section 4.2",
    "A formula on n variables is in SLUR*(i) for each level i ≥ n.",
    **each_formula(3, 5, cases=20),
)
def slur_star_exhausts(f: Formula, i: int) -> bool:
    premise(i >= 1 and i >= len(variables(f)))
    return in_star(f, i)


@proof(slur_star_exhausts)
def _slur_star_exhausts(f: Formula, i: int) -> None:
    what_is_left(f, 1)
    first_round_is_all(reduced(f, 1), i, i)
    reveal(in_star)


@claim(
    "vlcek:slur-tuple-within-star",
    "proved",
    "Section 4.2",
    "SLUR(i) ⊆ SLUR*(i) for i ≥ 1.",
    note=BY_RECURSION,
    **each_formula(1, 3),
)
def slur_tuple_within_star(f: Formula, i: int) -> bool:
    premise(i >= 1 and in_tuple(f, i))
    return in_star(f, i)


@proof(slur_tuple_within_star)
def _slur_tuple_within_star(f: Formula, i: int) -> None:
    tuple_within_star(f, i)


@claim(
    "vlcek:slur-star-level-1",
    "proved",
    "Section 4.2",
    "SLUR ⊆ SLUR*(1) = SLUR(1).",
    note=BY_RECURSION,
    **each_formula(),
)
def slur_star_level_1(f: Formula) -> bool:
    return in_star(f, 1) == in_tuple(f, 1) and (in_star(f, 1) or not in_slur(f))


@proof(slur_star_level_1)
def _slur_star_level_1(f: Formula) -> None:
    tuple_within_star(f, 1)
    slur_is_uc(f)
    reveal(in_star, in_tuple)
    if not in_tuple(f, 1):
        star_follows_tuple(reduced(f, 1), True)


def _shows_lemma_43(f: Formula, i: int) -> bool:
    return in_tuple(f, i) and not in_tuple(f, i - 1) and in_star(f, 2)


@claim(
    "vlcek:lemma-43",
    "proved",
    "Lemma 43",
    "For i ≥ 2, some formula of SLUR*(2) is in SLUR(i) and not in SLUR(i - 1).",
    note="The proof's formula is one level too high. We take its formula for i - 1, and at i = 2 "
    "all the clauses on three variables. "
    f"{BY_RECURSION}",
    slip="author",
    rank="wrong step",
    **each_level(2, 4),
)
def lemma_43(i: int) -> bool:
    premise(i >= 2)
    return _shows_lemma_43(families.lemma_43(i - 1) if i > 2 else families.example_9(3), i)


@proof(lemma_43)
def _lemma_43(i: int) -> None:
    reveal(_shows_lemma_43, families.example_9)
    if i > 2:
        trapped_at_its_level(i - 1)
        safe_one_level_up(i - 1)
        safe_for_star(i - 1, 2)
    else:
        so_many(3)
        its_levels(first(3), 1)
        its_levels(first(3), 2)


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
    "proved",
    "Corollary 44",
    "For i ≥ 2, SLUR*(i) has a formula that SLUR(i) lacks: the one in Lemma 43's proof.",
    note="The inclusion itself is vlcek:slur-tuple-within-star. The thesis derives this from "
    "Lemma 43, which would need SLUR*(2) ⊆ SLUR*(i); we prove it of the formula at level "
    "i itself. "
    f"{BY_RECURSION}",
    **each_level(2, 4),
)
def corollary_44(i: int) -> bool:
    premise(i >= 2)
    return in_star(families.lemma_43(i), i) and not in_tuple(families.lemma_43(i), i)


@proof(corollary_44)
def _corollary_44(i: int) -> None:
    trapped_at_its_level(i)
    safe_for_star(i, i)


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
    "proved",
    "Lemma 45",
    "For i ≥ 1, some formula of CANON(2) is in SLUR*(i) and not in SLUR*(i - 1), where level 0 "
    "stands for SLUR.",
    note="At i = 1 the lemma uses SLUR*(0), which the thesis does not define. Its witness fails, "
    f"so we take G_(i-1). {GUARDED} "
    f"{BY_RECURSION}",
    slip="author",
    rank="edge case",
    **each_level(1, 4),
)
def lemma_45(i: int) -> bool:
    premise(i >= 1)
    return _shows_lemma_45(guarded(i - 1), i)


@proof(lemma_45)
def _lemma_45(i: int) -> None:
    reveal(_shows_lemma_45)
    guarded_classes(i - 1, i)
    if i > 1:
        trapped_by_its_guards(i - 1)
    else:
        four_clauses(1)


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
