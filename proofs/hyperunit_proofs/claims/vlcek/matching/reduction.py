"""The reduction from 3D matching to membership in SLUR (Section 3.2)."""

from collections.abc import Iterator
from itertools import combinations, product

from hyperunit_proofs.claim import Domain, claim
from hyperunit_proofs.claims.vlcek.hierarchies.cases import in_slur
from hyperunit_proofs.claims.vlcek.matching.cases import (
    DEAD_ENDS,
    SATISFYING_NO_D,
    SMALLEST,
    a_variables,
    chain,
    d_clauses,
    disjoint,
    failing_variables,
    nearly_selected,
    planted,
    problems,
    rows,
    selecting,
    shortening,
    smallest_problems,
)
from hyperunit_proofs.language import premise
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Assignment,
    Clause,
    atoms,
    clashes,
    negate,
    propagate,
    resolvable,
    subsumed,
    variables,
)
from hyperunit_reference.logic.semantics import satisfiable
from hyperunit_reference.vlcek.families import MatchingProblem, construction_25, has_matching
from hyperunit_reference.vlcek.generalised import refutes


def _nontrivial(problem: MatchingProblem, v: Assignment) -> dict[int, Clause]:
    """D_j[v] for each j for which that is neither true nor empty."""
    false = negate(v)
    return {j: d - false for j, d in enumerate(d_clauses(problem)) if d.isdisjoint(v) and d - false}


@claim(
    "vlcek:lemma-26",
    "bounded",
    "Lemma 26",
    "Let D_j[v] and D_k[v] be neither true nor empty. They resolve exactly when E_j and E_k "
    "are disjoint, f(j) and f(k) differ by 1, and v leaves a_i open for the larger i of the "
    "two. They then resolve on a_i.",
    note="The lemma prints j = k ± 1, which would depend on the order of the triples. Its proof "
    "has f(j) = f(k) ± 1.",
    slip="author",
    generate=shortening,
    domain=SATISFYING_NO_D,
    rank="typo",
)
def lemma_26(problem: MatchingProblem, v: Assignment) -> bool:
    left = _nontrivial(problem, v)
    premise(len(left) >= 2)

    def as_described(j: int, k: int) -> bool:
        low, i = sorted((problem.triples[j][0], problem.triples[k][0]))
        if disjoint(problem, j, k) and i == low + 1 and v.isdisjoint({i, -i}):
            return resolvable(left[j], left[k]) and atoms(clashes(left[j], left[k])) == {i}
        return not resolvable(left[j], left[k])

    return all(as_described(j, k) for j, k in product(left, left))


@claim(
    "vlcek:lemma-27",
    "bounded",
    "Lemma 27",
    "If D_j[v] is not true and has exactly one variable of its row of b, or of c, then no "
    "other clause of F_W keeps a variable of that row under v.",
    generate=shortening,
    domain=SATISFYING_NO_D,
)
def lemma_27(problem: MatchingProblem, v: Assignment) -> bool:
    left = _nontrivial(problem, v)
    lone = [
        (j, r) for j in left for r in rows(problem, j) if len(atoms(left[j]).intersection(r)) == 1
    ]
    premise(bool(lone))
    f, d = construction_25(problem), d_clauses(problem)
    return all(variables(propagate(f - {d[j]}, v)).isdisjoint(row) for j, row in lone)


@claim(
    "vlcek:corollary-28",
    "bounded",
    "Corollary 28",
    "If F_W[v] has no empty clause, each variable b or c that is left has a value that makes none.",
    note="The proof writes u, which is another variable of F_W, where it means x.",
    slip="author",
    generate=shortening,
    domain=SATISFYING_NO_D,
    rank="typo",
)
def corollary_28(problem: MatchingProblem, v: Assignment) -> bool:
    f = propagate(construction_25(problem), v)
    premise(EMPTY not in f)
    return all(
        any(EMPTY not in propagate(f, frozenset({l})) for l in (x, -x))
        for x in variables(f) - a_variables(problem)
    )


@claim(
    "vlcek:lemma-29",
    "bounded",
    "Lemma 29",
    "If SLUR gives up on F_W with the variable x, then x is u or some a_i.",
    generate=nearly_selected,
    domain=DEAD_ENDS,
    cases=100,
)
def lemma_29(problem: MatchingProblem, v: Assignment) -> bool:
    failing = failing_variables(propagate(construction_25(problem), v))
    premise(failing != EMPTY)
    return failing <= a_variables(problem)


@claim(
    "vlcek:lemma-30",
    "bounded",
    "Lemma 30",
    "If SLUR gives up on F_W at v, with u or some a_i, then F_W[v] has every clause of "
    "formula (3.3).",
    generate=nearly_selected,
    domain=DEAD_ENDS,
    cases=100,
)
def lemma_30(problem: MatchingProblem, v: Assignment) -> bool:
    f = propagate(construction_25(problem), v)
    premise(not failing_variables(f).isdisjoint(a_variables(problem)))
    return chain(problem.q) <= f


@claim(
    "vlcek:lemma-31",
    "bounded",
    "Lemma 31",
    "For q ≥ 1, W has a matching exactly when F_W is not in SLUR.",
    note="We take q ≥ 1 as understood in Construction 25. See vlcek:lemma-31-empty-sets.",
    generate=lambda rng: {"problem": rng.choice(list(problems(2, 2)))},
    domain=Domain(SMALLEST, lambda: ({"problem": p} for p in smallest_problems())),
    cases=3,
)
def lemma_31(problem: MatchingProblem) -> bool:
    premise(problem.q >= 1)
    return has_matching(problem) != in_slur(construction_25(problem))


@claim(
    "vlcek:lemma-31-empty-sets",
    "proved",
    "Lemma 31",
    "The lemma needs q ≥ 1: with q = 0 the empty set is a matching, and yet F_W is in SLUR.",
    note="One instance makes no difference to Theorem 32.",
)
def lemma_31_empty_sets() -> bool:
    nothing = MatchingProblem(0, ())
    return has_matching(nothing) and in_slur(construction_25(nothing))


def _matchings(problem: MatchingProblem) -> Iterator[tuple[int, ...]]:
    for m in combinations(range(len(problem.triples)), problem.q):
        if all(disjoint(problem, j, k) for j, k in combinations(m, 2)):
            yield m


@claim(
    "vlcek:lemma-31-witness",
    "bounded",
    "Proof of Lemma 31",
    "For q ≥ 1, let v make the b and c literals of a matching's clauses false. Then F_W[v] "
    "contains formula (3.3), which subsumes the rest. It has no model, and unit propagation "
    "does not refute it.",
    generate=lambda rng: {"problem": planted(rng)[0]},
    domain=Domain(
        "every instance with 1 ≤ q ≤ 2", lambda: ({"problem": p} for p in problems(2, 8))
    ),
    cases=40,
)
def lemma_31_witness(problem: MatchingProblem) -> bool:
    premise(problem.q >= 1 and has_matching(problem))
    core, f = chain(problem.q), construction_25(problem)
    traps = [propagate(f, selecting(problem, m)) for m in _matchings(problem)]
    return bool(traps) and all(
        core <= g and all(subsumed(c, core) for c in g) and not satisfiable(g) and not refutes(g, 1)
        for g in traps
    )


@claim(
    "vlcek:construction-25-idea",
    "refuted",
    "Before Construction 25",
    "If W has a matching, F_W has no model.",
    note="With q = 1 and one triple, making b true satisfies D_1. What has no model is the "
    "formula that a run reaches by selecting the matching. The proof of Lemma 31 has this "
    "right.",
    counterexample={"problem": MatchingProblem(1, ((1, 1, 1),))},
    correction="vlcek:lemma-31-witness",
    generate=lambda rng: {"problem": planted(rng)[0]},
    rank="wrong step",
)
def construction_25_idea(problem: MatchingProblem) -> bool:
    premise(has_matching(problem))
    return not satisfiable(construction_25(problem))


@claim(
    "vlcek:theorem-32",
    "cited",
    "Theorem 32",
    "Membership in SLUR is coNP-complete.",
    note="It follows from Lemmas 24 and 31, as 3D matching is NP-complete.",
)
def theorem_32() -> str:
    return "vlcek:lemma-31"
