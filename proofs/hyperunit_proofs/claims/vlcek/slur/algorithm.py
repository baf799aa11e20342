"""Algorithm 3, and the classes that SLUR contains (the opening of Chapter 3)."""

from random import Random

import hyperunit_proofs.programs.vlcek.slur  # noqa: F401
from hyperunit_proofs.claim import Arguments, claim
from hyperunit_proofs.claims.formulas import formula
from hyperunit_proofs.claims.vlcek.hierarchies.cases import each_formula
from hyperunit_proofs.claims.vlcek.slur.cases import near_the_border, random_clause
from hyperunit_proofs.claims.vlcek.slur.renaming import (
    a_model_by_renaming,
    all_but_one,
    complemented,
    renamed_by_a_model,
)
from hyperunit_proofs.language import before, have, premise, proof, reveal, showing, some, use
from hyperunit_proofs.lemmas.models import fewer_clauses, meets_each_clause
from hyperunit_proofs.lemmas.propagation import LITERALWISE, where_it_came_from
from hyperunit_proofs.lemmas.vlcek.runs import slur_is_uc
from hyperunit_proofs.lemmas.vlcek.stable import two_members
from hyperunit_proofs.lemmas.vlcek.unitprop import is_dead_end, some_dead_end
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Formula,
    is_assignment,
    is_model,
    literals,
    negate,
    propagate,
    units,
    variables,
)
from hyperunit_reference.logic.semantics import satisfiable, some_model
from hyperunit_reference.logic.subsets import subsets
from hyperunit_reference.mitchell.horn import is_horn, is_horn_clause, positives
from hyperunit_reference.mitchell.propagation import unit_propagation
from hyperunit_reference.runtime.choosers import Chooser
from hyperunit_reference.vlcek.completeness import is_stable, stable_assignments
from hyperunit_reference.vlcek.hardness import in_uc
from hyperunit_reference.vlcek.lookahead.classes import in_slur
from hyperunit_reference.vlcek.lookahead.slur import slur
from hyperunit_reference.vlcek.syntactic import is_renamable_horn, not_both


@claim(
    "vlcek:algorithm-3",
    "proved",
    "Algorithm 3",
    "For every series of choices SLUR ends. Unless it gives up, it returns a model of F, "
    "or reports rightly that F has none.",
    note="Lines 11 and 14 have their tests the wrong way round, and so take a branch with a "
    "conflict. We take the branch without one, as the chapter's opening describes. It "
    "gives up only outside the class SLUR (vlcek:definition-19).",
    slip="author",
    rank="wrong pseudocode",
    ours=True,
)
def algorithm_3(f: Formula, choose: Chooser) -> bool:
    v = slur(f, choose)
    return not satisfiable(f) if v is None else is_model(v, f)


@proof(algorithm_3, may_give_up=True)
def _algorithm_3() -> None:
    """The contract of the program says it all."""


@claim(
    "vlcek:definition-19",
    "proved",
    "Definition 19",
    "If F is in SLUR, no run of Algorithm 3 gives up. Each returns a model of F, or reports "
    "rightly that F has none.",
    note="That some run gives up on any other formula is vlcek:lemma-24-certificate.",
    generate=near_the_border,
    cases=30,
)
def definition_19(f: Formula, choose: Chooser) -> bool:
    premise(in_slur(f))
    v = slur(f, choose)
    return not satisfiable(f) if v is None else is_model(v, f)


@claim(
    "vlcek:algorithm-3-as-printed",
    "refuted",
    "Algorithm 3",
    "With lines 11 and 14 as printed, every run ends with a model, with a right report that "
    "there is none, or by giving up.",
    note="On the Horn formula (¬x ∨ y)(¬x ∨ ¬y), line 11 sees that x = 0 has no conflict and "
    "takes x = 1. Only the empty clause is left, so line 6 has no variable to choose. No "
    "formula at all reaches line 18.",
    counterexample={"f": formula([-1, 2], [-1, -2]), "choose": None},
    correction="vlcek:algorithm-3",
    rank="wrong pseudocode",
)
def algorithm_3_as_printed(f: Formula, choose: Chooser) -> bool:
    g, v = unit_propagation(f, choose, True)
    if EMPTY in g:
        return not satisfiable(f)
    while g:
        if not variables(g):
            return False
        x = choose(variables(g))
        g1, v1 = unit_propagation(g | units(frozenset({-x})), choose, True)
        g2, v2 = unit_propagation(g | units(frozenset({x})), choose, True)
        if EMPTY in g1 and EMPTY in g2:
            return True
        g, v = (g2, v | v2) if EMPTY not in g1 else (g1, v | v1)
    return is_model(v, f)


def _horn(rng: Random) -> Formula:
    rows = [rng.sample(range(1, 6), rng.choice((2, 2, 3, 3))) for _ in range(rng.randint(1, 9))]
    return formula(*([rng.choice((y, -y)), *(-z for z in rest)] for y, *rest in rows))


@claim(
    "vlcek:horn-is-slur",
    "proved",
    "After Definition 19",
    "Every Horn formula is in SLUR.",
    generate=lambda rng: {"f": _horn(rng)},
    cases=60,
)
def horn_is_slur(f: Formula) -> bool:
    premise(is_horn(f))
    return in_slur(f)


@proof(horn_is_slur)
def _horn_is_slur(f: Formula) -> None:
    m = frozenset(l for l in literals(f) if not l > 0)
    have(is_assignment(m), LITERALWISE)
    for c in f:
        with showing(all(k == l or k in m or l in m for k in c for l in c)):
            have(len(positives(c)) <= 1, is_horn, is_horn_clause)
            two_members(positives(c))
            have(all(l in m or l in positives(c) for l in c), positives, literals)
    all_but_one(f, m)


@claim(
    "vlcek:hidden-horn",
    "proved",
    "After Definition 19",
    "Complementing some variables makes F Horn exactly when one assignment makes all but at most "
    "one literal of each clause false.",
    note="The second form is `is_renamable_horn`, which the other claims use.",
    generate=near_the_border,
    cases=30,
)
def hidden_horn(f: Formula) -> bool:
    return is_renamable_horn(f) == any(is_horn(complemented(f, a)) for a in subsets(variables(f)))


@proof(hidden_horn)
def _hidden_horn(f: Formula) -> None:
    if is_renamable_horn(f):
        have(is_model(some_model(not_both(f)), not_both(f)), is_renamable_horn)
        renamed_by_a_model(f, some_model(not_both(f)))
        have(variables(f) & negate(some_model(not_both(f))) in subsets(variables(f)))
    for a in subsets(variables(f)):
        if is_horn(complemented(f, a)):
            a_model_by_renaming(f, a)


@claim(
    "vlcek:renamable-horn-is-slur",
    "proved",
    "After Definition 19",
    "If complementing some variables makes F Horn, F is in SLUR.",
    note="The thesis calls these formulas hidden Horn. It also lists extended Horn and "
    "CC-balanced formulas without defining them, and we do not check those.",
    generate=lambda rng: {"f": complemented(_horn(rng), frozenset(rng.sample(range(1, 6), 2)))},
    domain=each_formula()["domain"],
    cases=60,
)
def renamable_horn_is_slur(f: Formula) -> bool:
    premise(is_renamable_horn(f) or any(is_horn(complemented(f, a)) for a in subsets(variables(f))))
    return in_slur(f)


@proof(renamable_horn_is_slur)
def _renamable_horn_is_slur(f: Formula) -> None:
    hidden_horn(f)
    m = some_model(not_both(f))
    have(is_model(m, not_both(f)), is_renamable_horn)
    have(is_assignment(negate(m)), is_model, LITERALWISE)
    for c in f:
        for k in c:
            for l in c:
                with showing(k == l or k in negate(m) or l in negate(m)):
                    have(k == l or frozenset({-k, -l}) in not_both(f), not_both)
                    use(meets_each_clause, negate)
    all_but_one(f, negate(m))


@claim(
    "vlcek:renamable-horn",
    "proved",
    "After Definition 19",
    "On a renamable Horn formula, each run of Algorithm 3 ends without giving up. It returns a "
    "model of F, or reports rightly that F has none.",
    generate=lambda rng: {"f": complemented(_horn(rng), frozenset(rng.sample(range(1, 6), 2)))},
    cases=30,
)
def slur_decides_renamable_horn(f: Formula, choose: Chooser) -> bool:
    premise(is_renamable_horn(f))
    v = slur(f, choose)
    return not satisfiable(f) if v is None else is_model(v, f)


@proof(slur_decides_renamable_horn)
def _slur_decides_renamable_horn(f: Formula) -> None:
    with before("v = slur("):
        renamable_horn_is_slur(f)


def _two_cnf(rng: Random) -> Arguments:
    return {"f": formula(*(random_clause(rng, 5, 2) for _ in range(rng.randint(2, 10))))}


@claim(
    "vlcek:satisfiable-2-cnf-is-slur",
    "proved",
    "After formula (3.7)",
    "A satisfiable formula with at most two literals in each clause is in SLUR.",
    generate=_two_cnf,
    cases=60,
)
def satisfiable_2_cnf_is_slur(f: Formula) -> bool:
    premise(all(len(c) <= 2 for c in f) and satisfiable(f))
    return in_slur(f)


@proof(satisfiable_2_cnf_is_slur)
def _satisfiable_2_cnf_is_slur(f: Formula) -> None:
    slur_is_uc(f)
    if not in_uc(f, 1):
        some_dead_end(f)
        b = some(b for b in stable_assignments(f) if is_dead_end(b, f))
        reveal(is_dead_end)
        for d in propagate(f, b):
            with showing(d in f):
                have(len(d) >= 2, is_stable)
                where_it_came_from(f, b, d)
                c = some(c for c in f if d == c - negate(b))
                have(d <= c)
        fewer_clauses(some_model(f), f, propagate(f, b))
        have(not is_dead_end(b, f))
