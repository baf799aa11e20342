"""Algorithm 3, and the classes that SLUR contains (the opening of Chapter 3)."""

from random import Random

import hyperunit_proofs.programs.vlcek.slur  # noqa: F401
from hyperunit_proofs.claim import Arguments, claim
from hyperunit_proofs.claims.formulas import formula
from hyperunit_proofs.claims.vlcek.hierarchies.cases import each_formula, in_slur
from hyperunit_proofs.claims.vlcek.slur.cases import complemented, random_clause
from hyperunit_proofs.language import premise, proof
from hyperunit_reference.logic.clauses import EMPTY, Formula, is_model, units, variables
from hyperunit_reference.logic.semantics import satisfiable
from hyperunit_reference.mitchell.horn import is_horn
from hyperunit_reference.mitchell.propagation import unit_propagation
from hyperunit_reference.runtime.choosers import Chooser
from hyperunit_reference.vlcek.lookahead.slur import slur
from hyperunit_reference.vlcek.syntactic import is_renamable_horn


@claim(
    "vlcek:algorithm-3",
    "proved",
    "Algorithm 3",
    "For every series of choices SLUR ends. Unless it gives up, it returns a model of F, or "
    "reports rightly that F has none.",
    note="Lines 11 and 14 have their tests the wrong way round, and so take a branch with a "
    "conflict. We take the branch without one, as the chapter's opening describes.",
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
    "bounded",
    "After Definition 19",
    "Every Horn formula is in SLUR.",
    generate=lambda rng: {"f": _horn(rng)},
    cases=60,
)
def horn_is_slur(f: Formula) -> bool:
    premise(is_horn(f))
    return in_slur(f)


@claim(
    "vlcek:renamable-horn-is-slur",
    "bounded",
    "After Definition 19",
    "If complementing some variables makes F Horn, F is in SLUR.",
    note="The thesis calls these formulas hidden Horn. It also lists extended Horn and "
    "CC-balanced formulas without defining them, and we do not check those.",
    generate=lambda rng: {"f": complemented(_horn(rng), frozenset(rng.sample(range(1, 6), 2)))},
    domain=each_formula()["domain"],
    cases=60,
)
def renamable_horn_is_slur(f: Formula) -> bool:
    premise(is_renamable_horn(f))
    return in_slur(f)


def _two_cnf(rng: Random) -> Arguments:
    return {"f": formula(*(random_clause(rng, 5, 2) for _ in range(rng.randint(2, 10))))}


@claim(
    "vlcek:satisfiable-2-cnf-is-slur",
    "bounded",
    "After formula (3.7)",
    "A satisfiable formula with at most two literals in each clause is in SLUR.",
    generate=_two_cnf,
    cases=60,
)
def satisfiable_2_cnf_is_slur(f: Formula) -> bool:
    premise(all(len(c) <= 2 for c in f) and satisfiable(f))
    return in_slur(f)
