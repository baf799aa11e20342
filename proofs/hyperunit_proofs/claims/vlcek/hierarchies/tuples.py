"""Section 4.1 of Vlček's thesis: the classes SLUR(i)."""

from typing import Final

from hyperunit_proofs.claim import claim
from hyperunit_proofs.claims.vlcek.families.complete import its_levels
from hyperunit_proofs.claims.vlcek.families.numbers import so_many
from hyperunit_proofs.claims.vlcek.hierarchies.cases import each_formula, each_level
from hyperunit_proofs.claims.vlcek.matching.copies import (
    copies,
    copies_stay_uc,
    copies_trap,
    matching_is_a_path,
)
from hyperunit_proofs.claims.vlcek.matching.reduction import lemma_31
from hyperunit_proofs.claims.vlcek.matching.rows import each_place
from hyperunit_proofs.claims.vlcek.matching.traps import selecting
from hyperunit_proofs.claims.vlcek.slur.cases import BY_RECURSION
from hyperunit_proofs.language import premise, proof, reveal, some, use
from hyperunit_proofs.lemmas.vlcek.reduction import what_is_left
from hyperunit_proofs.lemmas.vlcek.runs import slur_is_uc
from hyperunit_proofs.lemmas.vlcek.star import tuple_within_star
from hyperunit_proofs.lemmas.vlcek.tuples import one_round_is_all
from hyperunit_reference.logic.clauses import Formula, variables
from hyperunit_reference.logic.subsets import subsets
from hyperunit_reference.vlcek import families
from hyperunit_reference.vlcek.families import first
from hyperunit_reference.vlcek.generalised import reduced
from hyperunit_reference.vlcek.lookahead.classes import in_slur, in_tuple
from hyperunit_reference.vlcek.matching import (
    MatchingProblem,
    construction_25,
    has_matching,
    is_instance,
    is_matching,
    places,
)


@claim(
    "vlcek:slur-within-slur-1",
    "proved",
    "Section 4.1",
    "SLUR ⊆ SLUR(1).",
    note=BY_RECURSION,
    **each_formula(),
)
def slur_within_slur_1(f: Formula) -> bool:
    premise(in_slur(f))
    return in_tuple(f, 1)


@proof(slur_within_slur_1)
def _slur_within_slur_1(f: Formula) -> None:
    tuple_within_star(f, 1)
    slur_is_uc(f)


@claim(
    "vlcek:slur-within-slur-1-witness",
    "proved",
    "Section 4.1",
    "The four 2-clauses on two variables are in SLUR(1) and not in SLUR.",
)
def slur_within_slur_1_witness() -> bool:
    """The inclusion is strict."""
    return in_tuple(families.example_9(2), 1) and not in_slur(families.example_9(2))


@claim(
    "vlcek:slur-tuple-exhausts",
    "proved",
    "Section 4.1",
    "A formula on n variables is in SLUR(i) for each level i ≥ n.",
    **each_formula(3, 5, cases=20),
)
def slur_tuple_exhausts(f: Formula, i: int) -> bool:
    premise(i >= 1 and i >= len(variables(f)))
    return in_tuple(f, i)


@proof(slur_tuple_exhausts)
def _slur_tuple_exhausts(f: Formula, i: int) -> None:
    what_is_left(f, 1)
    one_round_is_all(reduced(f, 1), i)
    reveal(in_tuple)


@claim(
    "vlcek:slur-tuple-not-nested",
    "proved",
    "Section 4.1",
    "Formula (3.6) is in SLUR(3) and not in SLUR(4).",
    note="The thesis calls these classes a hierarchy, but does not state that they are nested.",
)
def slur_tuple_not_nested() -> bool:
    """A higher level can lose a formula."""
    return in_tuple(families.FORMULA_3_6, 3) and not in_tuple(families.FORMULA_3_6, 4)


@claim(
    "vlcek:lemma-38",
    "proved",
    "Lemma 38",
    "For i ≥ 1, SLUR(i + 1) has a formula that SLUR(i) lacks: all the clauses on i + 2 variables.",
    note=f"The witness is the thesis's. Levels start at 1. {BY_RECURSION}",
    **each_level(1, 3),
)
def lemma_38(i: int) -> bool:
    premise(i >= 1)
    f = families.lemma_38(i)
    return in_tuple(f, i + 1) and not in_tuple(f, i)


@proof(lemma_38)
def _lemma_38(i: int) -> None:
    so_many(i + 2)
    its_levels(first(i + 2), i)
    its_levels(first(i + 2), i + 1)
    reveal(families.lemma_38, families.example_9)


@claim(
    "vlcek:lemma-39",
    "cited",
    "Lemma 39",
    "For each i, membership in SLUR(i) is coNP-complete.",
)
def lemma_39() -> str:
    """Its core is the reduction from 3DM."""
    return "vlcek:lemma-39-witness"


_SMALLEST: Final = (
    {"problem": MatchingProblem(1, ((1, 1, 1),)), "i": 1},
    {"problem": MatchingProblem(2, ((1, 1, 1),)), "i": 1},
    {"problem": MatchingProblem(1, ()), "i": 1},
)


@claim(
    "vlcek:lemma-39-witness",
    "proved",
    "Lemma 39, proof",
    "For q, i ≥ 1, i copies of F_W and a clause of i new variables are in SLUR(i) exactly "
    "when W has no matching.",
    note=BY_RECURSION,
    generate=lambda rng: rng.choice(_SMALLEST),
    cases=3,
)
def lemma_39_witness(problem: MatchingProblem, i: int) -> bool:
    premise(is_instance(problem) and i >= 1)
    return in_tuple(copies(construction_25(problem), i), i) != has_matching(problem)


@proof(lemma_39_witness)
def _lemma_39_witness(problem: MatchingProblem, i: int) -> None:
    use(each_place, has_matching)
    f = construction_25(problem)
    if has_matching(problem):
        m = some(m for m in subsets(places(problem)) if is_matching(m, problem))
        matching_is_a_path(problem, m)
        copies_trap(f, i, selecting(problem, m))
    else:
        lemma_31(problem)
        slur_is_uc(f)
        copies_stay_uc(f, i)
        tuple_within_star(copies(f, i), i)
