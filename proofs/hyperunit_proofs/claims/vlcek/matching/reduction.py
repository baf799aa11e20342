"""The reduction from 3D matching to membership in SLUR (Section 3.2)."""

from hyperunit_proofs.claim import claim
from hyperunit_proofs.claims.vlcek.families.numbers import each_of_a_link, numbered
from hyperunit_proofs.claims.vlcek.matching.cases import (
    nearly_selected,
    one_variable_left,
    only,
    planted,
    problems,
    shortening,
)
from hyperunit_proofs.claims.vlcek.matching.rows import (
    clash_needs_a_row,
    each_clause,
    each_place,
    in_range,
    is_a,
    never_alone,
    parts_of_d,
    same_row,
    shared_row_clashes,
    two_clashes,
)
from hyperunit_proofs.claims.vlcek.matching.traps import (
    chain,
    chain_is_open,
    is_selected,
    leaves_the_a,
    links_select,
    matching_traps,
    selecting,
    whole_chain,
)
from hyperunit_proofs.claims.vlcek.slur.cases import BY_RECURSION
from hyperunit_proofs.language import (
    Clauses,
    have,
    lemma,
    premise,
    proof,
    reveal,
    showing,
    some,
    use,
)
from hyperunit_proofs.lemmas.propagation import LITERALWISE, propagate_twice
from hyperunit_proofs.lemmas.sizes import size_of_a_singleton
from hyperunit_proofs.lemmas.units import unit_literal
from hyperunit_proofs.lemmas.vlcek.decisions import left_to_choose, unit_clause
from hyperunit_proofs.lemmas.vlcek.reduction import refuted_if_refutable
from hyperunit_proofs.lemmas.vlcek.runs import both_steps, slur_is_uc
from hyperunit_proofs.lemmas.vlcek.stable import two_members
from hyperunit_proofs.lemmas.vlcek.unitprop import (
    is_dead_end,
    some_dead_end,
    stable_is_reduced,
    stable_trap,
)
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Assignment,
    Clause,
    Formula,
    Literal,
    Variables,
    atoms,
    clashes,
    is_assignment,
    negate,
    propagate,
    resolvable,
    subsumed,
)
from hyperunit_reference.logic.semantics import satisfiable
from hyperunit_reference.logic.subsets import subsets
from hyperunit_reference.vlcek.assignments import choosable
from hyperunit_reference.vlcek.completeness import is_stable, stable_assignments
from hyperunit_reference.vlcek.families import link, links, variable
from hyperunit_reference.vlcek.generalised import FALSUM, refutes
from hyperunit_reference.vlcek.hardness import in_uc
from hyperunit_reference.vlcek.lookahead.classes import fails_on, in_slur, step
from hyperunit_reference.vlcek.matching import (
    MatchingProblem,
    cell,
    construction_25,
    d_clause,
    disjoint,
    has_matching,
    is_instance,
    is_matching,
    places,
    selector,
    selectors,
    share_a_row,
    triple,
)


@claim(
    "vlcek:lemma-26",
    "proved",
    "Lemma 26",
    "Let neither D_j[v] nor D_k[v] be true. They resolve exactly when E_j and E_k are "
    "disjoint, f(j) and f(k) differ by 1, and v leaves a_i open for the larger i of the "
    "two. They then resolve on a_i.",
    note="The lemma prints j = k ± 1, which would depend on the order of the triples. Its proof "
    "has f(j) = f(k) ± 1.",
    slip="author",
    generate=shortening,
    rank="typo",
)
def lemma_26(problem: MatchingProblem, v: Assignment, j: Literal, k: Literal) -> bool:
    premise(is_instance(problem) and j in places(problem) and k in places(problem))
    premise(d_clause(problem, j).isdisjoint(v) and d_clause(problem, k).isdisjoint(v))
    one, other = d_clause(problem, j) - negate(v), d_clause(problem, k) - negate(v)
    m, n = triple(problem, j)[0], triple(problem, k)[0]
    a = variable(m if m > n else n)
    if_so = disjoint(problem, j, k) and (m == n + 1 or n == m + 1) and a not in v and -a not in v
    return resolvable(one, other) == if_so and (not if_so or atoms(clashes(one, other)) == {a})


@proof(lemma_26)
def _lemma_26(
    problem: MatchingProblem,
    j: Literal,
    k: Literal,
    one: Clause,
    other: Clause,
    m: int,
    n: int,
    a: Literal,
) -> None:
    use(each_place, numbered, each_of_a_link)
    parts_of_d(problem, j)
    parts_of_d(problem, k)
    clashing = clashes(one, other)
    have(
        all((l in clashing) == (-l in d_clause(problem, k)) for l in d_clause(problem, j)),
        clashes,
        negate,
    )
    have(clashing <= d_clause(problem, j), clashes)
    if j != k and share_a_row(problem, j, k):
        shared_row_clashes(problem, j, k)
        x = some(l for l in selectors(problem, j) if l > 0 and -l in selectors(problem, k))
        y = some(l for l in selectors(problem, j) if l < 0 and -l in selectors(problem, k))
        have(x in clashing and y in clashing)
        two_members(clashing)
    else:
        for l in selectors(problem, j):
            if -l in selectors(problem, k):
                clash_needs_a_row(problem, j, k, l)
        have(all(l in link(m) and -l in link(n) for l in clashing))
        if m == n + 1 or n == m + 1:
            pivot = a if m > n else -a
            have(pivot in link(m) and -pivot in link(n) and clashing == {pivot})
            have(len(clashing) == 1 and atoms(clashing) == {a}, size_of_a_singleton, atoms)
        else:
            have(clashing == EMPTY)
    reveal(resolvable, disjoint)


@claim(
    "vlcek:lemma-27",
    "proved",
    "Lemma 27",
    "If D_j[v] is not true and has exactly one variable of its row of b, or of c, then v "
    "satisfies each other clause of F_W that has a variable of that row.",
    generate=only("problem v j row", one_variable_left),
)
def lemma_27(problem: MatchingProblem, v: Assignment, j: Literal, row: int) -> bool:
    premise(is_instance(problem) and j in places(problem))
    d, own = d_clause(problem, j), selector(problem, row, j)
    premise(row == triple(problem, j)[1] or row == problem.q + triple(problem, j)[2])
    premise(d.isdisjoint(v) and len(own - negate(v)) == 1)
    return all(
        c == d or not c.isdisjoint(v) or atoms(c).isdisjoint(atoms(own))
        for c in construction_25(problem)
    )


@proof(lemma_27)
def _lemma_27(
    problem: MatchingProblem, v: Assignment, j: Literal, row: int, d: Clause, own: Clause
) -> None:
    use(each_place, in_range)
    have(own <= selectors(problem, j), selectors)
    parts_of_d(problem, j)
    two_members(own - negate(v))
    for c in construction_25(problem):
        with showing(c == d or not c.isdisjoint(v) or atoms(c).isdisjoint(atoms(own))):
            if c != d and c.isdisjoint(v) and not atoms(c).isdisjoint(atoms(own)):
                have(any(abs(l) == abs(x) for l in own for x in c), atoms)
                l, x = some((l, x) for l in own for x in c if abs(l) == abs(x))
                have(not is_a(x, problem))
                each_clause(problem, c)
                k = some(k for k in places(problem) if c == d_clause(problem, k))
                parts_of_d(problem, k)
                g, h = triple(problem, k)[1], problem.q + triple(problem, k)[2]
                s = g if x in selector(problem, g, k) else h
                have(x in selector(problem, s, k) and selector(problem, s, k) <= c, selectors)
                same_row(problem, row, j, l, s, k, x)
                two_clashes(problem, row, j, k)
                y, z = cell(problem, row, j), -cell(problem, row, k)
                have(y in own - negate(v) and z in own - negate(v), negate)


@claim(
    "vlcek:corollary-28",
    "proved",
    "Corollary 28",
    "If F_W[v] has no empty clause, each variable b or c has a value that makes none.",
    note="The proof writes u, which is another variable of F_W, where it means x.",
    slip="author",
    generate=only("problem v x", one_variable_left),
    rank="typo",
)
def corollary_28(problem: MatchingProblem, v: Assignment, x: Literal) -> bool:
    premise(is_instance(problem) and not is_a(x, problem))
    f = propagate(construction_25(problem), v)
    premise(EMPTY not in f)
    return EMPTY not in propagate(f, frozenset({x})) or EMPTY not in propagate(f, frozenset({-x}))


@proof(corollary_28)
def _corollary_28(problem: MatchingProblem, v: Assignment, x: Literal, f: Formula) -> None:
    use(each_place)
    have(not is_a(-x, problem), is_a)
    unit_clause(f, x)
    unit_clause(f, -x)
    unit_literal(f, x)
    unit_literal(f, -x)
    if frozenset({x}) in f and frozenset({-x}) in f:
        never_alone(problem, v, frozenset({x}), frozenset({-x}), x)


def gives_up_with(x: Literal, v: Assignment, f: Formula) -> bool:
    """A round of SLUR may begin at F[v], and gives up if it chooses x."""
    return is_stable(v, f) and x in choosable(propagate(f, v)) and fails_on(propagate(f, v), x, 1)


@lemma
def gives_up_at_a_dead_end(x: Literal, v: Assignment, f: Clauses) -> bool:
    """SLUR gives up only where no model is left."""
    premise(gives_up_with(x, v, f))
    return is_dead_end(v, f)


@proof(gives_up_at_a_dead_end)
def _gives_up_at_a_dead_end(x: Literal, v: Assignment, f: Clauses) -> None:
    both_steps(propagate(f, v), x, 1)
    reveal(gives_up_with, fails_on, is_dead_end)


@claim(
    "vlcek:lemma-29",
    "proved",
    "Lemma 29",
    "If SLUR gives up on F_W with the variable x, then x is u or some a_i.",
    note="`gives_up_with` says that propagation rests at v and refutes both values of x. The proof "
    "of vlcek:algorithm-3 shows this of each run that gives up.",
    generate=nearly_selected,
    cases=40,
)
def lemma_29(problem: MatchingProblem, v: Assignment, x: Literal) -> bool:
    premise(is_instance(problem) and gives_up_with(x, v, construction_25(problem)))
    return is_a(x, problem)


@proof(lemma_29)
def _lemma_29(problem: MatchingProblem, v: Assignment, x: Literal) -> None:
    use(each_place)
    f = construction_25(problem)
    gives_up_at_a_dead_end(x, v, f)
    whole_chain(problem, v)
    reveal(gives_up_with)
    if not is_a(x, problem):
        left_to_choose(f, v)
        have(all(not is_a(l, problem) for l in v), chain_is_open(problem, v))
        leaves_the_a(problem, v | {x})
        stable_is_reduced(f, v | {x})
        have(is_assignment(v | {x}), LITERALWISE)
        propagate_twice(f, v, frozenset({x}))
        have(step(propagate(f, v), x, 1) != FALSUM, step, refuted_if_refutable)
    reveal(fails_on)


@claim(
    "vlcek:lemma-30",
    "proved",
    "Lemma 30",
    "If SLUR gives up on F_W at v, then F_W[v] has every clause of formula (3.3).",
    note="Giving up is `gives_up_with`, as in vlcek:lemma-29.",
    generate=nearly_selected,
    cases=40,
)
def lemma_30(problem: MatchingProblem, v: Assignment, x: Literal) -> bool:
    premise(is_instance(problem) and gives_up_with(x, v, construction_25(problem)))
    return chain(problem.q) <= propagate(construction_25(problem), v)


@proof(lemma_30)
def _lemma_30(problem: MatchingProblem, v: Assignment, x: Literal) -> None:
    use(each_place)
    gives_up_at_a_dead_end(x, v, construction_25(problem))
    whole_chain(problem, v)


@claim(
    "vlcek:lemma-31",
    "proved",
    "Lemma 31",
    "For q ≥ 1, W has a matching exactly when F_W is not in SLUR.",
    note="We take q ≥ 1 as understood in Construction 25. See vlcek:lemma-31-empty-sets. "
    f"{BY_RECURSION}",
    generate=lambda rng: {
        "problem": rng.choice([p for p in problems(2, 1) if p.triples or p.q == 2])
    },
    cases=3,
)
def lemma_31(problem: MatchingProblem) -> bool:
    premise(is_instance(problem))
    return has_matching(problem) != in_slur(construction_25(problem))


@proof(lemma_31)
def _lemma_31(problem: MatchingProblem) -> None:
    use(each_place, has_matching)
    f = construction_25(problem)
    slur_is_uc(f)
    if has_matching(problem):
        m = some(m for m in subsets(places(problem)) if is_matching(m, problem))
        matching_traps(problem, m)
        reveal(is_dead_end)
        stable_trap(f, selecting(problem, m))
    if not in_uc(f, 1):
        some_dead_end(f)
        v = some(v for v in stable_assignments(f) if is_dead_end(v, f))
        whole_chain(problem, v)
        have(is_assignment(v) and problem.q >= 1, is_dead_end, is_instance)
        have(links(problem.q) <= propagate(f, v), chain)
        links_select(problem, v, problem.q)
        have(has_matching(problem), is_selected, is_matching)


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


@claim(
    "vlcek:lemma-31-witness",
    "proved",
    "Proof of Lemma 31",
    "For q ≥ 1, let v make the b and c literals of a matching's clauses false. Then F_W[v] "
    "contains formula (3.3), which subsumes the rest. It has no model, and unit propagation "
    "does not refute it.",
    generate=lambda rng: dict(zip(("problem", "m"), planted(rng), strict=True)),
    cases=40,
)
def lemma_31_witness(problem: MatchingProblem, m: Variables) -> bool:
    premise(is_instance(problem) and is_matching(m, problem))
    left, trap = propagate(construction_25(problem), selecting(problem, m)), chain(problem.q)
    return (
        trap <= left
        and all(subsumed(c, trap) for c in left)
        and not satisfiable(left)
        and not refutes(left, 1)
    )


@proof(lemma_31_witness)
def _lemma_31_witness(problem: MatchingProblem, m: Variables) -> None:
    use(each_place, is_matching, is_dead_end, refutes, refuted_if_refutable)
    matching_traps(problem, m)
    leaves_the_a(problem, selecting(problem, m))
    stable_is_reduced(construction_25(problem), selecting(problem, m))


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
