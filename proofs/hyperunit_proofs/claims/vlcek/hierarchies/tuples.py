"""Section 4.1 of Vlček's thesis: the classes SLUR(i)."""

from collections.abc import Iterator
from itertools import combinations, product
from random import Random

from hyperunit_proofs.claim import Arguments, Domain, claim
from hyperunit_proofs.claims.vlcek.hierarchies.cases import (
    each_formula,
    each_level,
    in_slur,
    in_tuple,
)
from hyperunit_reference.logic.clauses import Formula, variables
from hyperunit_reference.vlcek import families
from hyperunit_reference.vlcek.families import MatchingProblem, construction_25, has_matching


@claim(
    "vlcek:slur-within-slur-1",
    "bounded",
    "Section 4.1",
    "SLUR ⊆ SLUR(1).",
    **each_formula(),
)
def slur_within_slur_1(f: Formula) -> bool:
    """The first level holds SLUR."""
    return not in_slur(f) or in_tuple(f, 1)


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
    "bounded",
    "Section 4.1",
    "A formula on n variables is in SLUR(n) and SLUR(n + 1), where those levels are 1 or more.",
    **each_formula(),
)
def slur_tuple_exhausts(f: Formula) -> bool:
    """Every formula is at some level."""
    n = len(variables(f))
    return all(in_tuple(f, i) for i in (n, n + 1) if i >= 1)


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
    "bounded",
    "Lemma 38",
    "SLUR(i + 1) has a formula that SLUR(i) lacks: all the clauses on i + 2 variables.",
    note="The witness is the thesis's. Levels start at 1.",
    **each_level(1, 4),
)
def lemma_38(i: int) -> bool:
    """The levels do not collapse."""
    f = families.lemma_38(i)
    return in_tuple(f, i + 1) and not in_tuple(f, i)


@claim(
    "vlcek:lemma-39",
    "cited",
    "Lemma 39",
    "For each i, membership in SLUR(i) is coNP-complete.",
)
def lemma_39() -> str:
    """Its core is the reduction from 3DM."""
    return "vlcek:lemma-39-witness"


def _reduction(problem: MatchingProblem, i: int) -> Formula:
    """The clause (n_1 ∨ … ∨ n_i), and i copies of F_W on variables of their own."""
    f = construction_25(problem)
    n = max(variables(f))
    return frozenset(
        frozenset(l + shift if l > 0 else l - shift for l in c)
        for shift in range(i, i + i * n, n)
        for c in f
    ) | {frozenset(range(1, i + 1))}


def _instances() -> Iterator[Arguments]:
    for i, q, most in ((1, 1, 1), (1, 2, 1), (2, 1, 1), (3, 1, 1)):
        triples = list(product(range(1, q + 1), repeat=3))
        for w in range(most + 1):
            for chosen in combinations(triples, w):
                yield {"q": q, "triples": chosen, "i": i}
    for second in ((2, 2, 2), (2, 2, 1), (1, 2, 2)):
        yield {"q": 2, "triples": ((1, 1, 1), second), "i": 1}
    yield {"q": 2, "triples": ((1, 1, 1),), "i": 2}


def _instance(rng: Random) -> Arguments:
    return rng.choice([case for case in _instances() if case["i"] == 1])


@claim(
    "vlcek:lemma-39-witness",
    "bounded",
    "Lemma 39, proof",
    "i copies of F_W and a clause of i new variables are in SLUR(i) exactly when W has no "
    "matching.",
    domain=Domain(
        "every W of at most one triple with i = 1 and q = 2, or i ≤ 3 and q = 1; and four "
        "larger instances with q = 2",
        _instances,
    ),
    generate=_instance,
    cases=3,
)
def lemma_39_witness(q: int, triples: tuple[tuple[int, int, int], ...], i: int) -> bool:
    """The reduction is right."""
    problem = MatchingProblem(q, triples)
    return in_tuple(_reduction(problem, i), i) != has_matching(problem)
