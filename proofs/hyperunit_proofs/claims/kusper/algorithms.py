"""The three algorithms, and the theorems that say that they are right."""

from random import Random

from hyperunit_proofs.claim import Arguments, claim
from hyperunit_proofs.claims.kusper.cases import a_resolution_free_formula
from hyperunit_proofs.language import premise, proof, use
from hyperunit_proofs.lemmas.models import meets_each_clause
from hyperunit_reference.kusper.general import general_unicorn
from hyperunit_reference.kusper.recursive import general_unicorn_recursive
from hyperunit_reference.kusper.unicorn import unicorn
from hyperunit_reference.kusper.vocabulary import resolution_free
from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Assignment,
    Formula,
    is_model,
    propagate,
)
from hyperunit_reference.logic.semantics import satisfiable
from hyperunit_reference.runtime.choosers import Chooser


def _a_resolution_free_input(rng: Random) -> Arguments:
    return {"x": a_resolution_free_formula(rng)["s"]}


@claim(
    "kusper:algorithm-5.1",
    "proved",
    "Algorithm 5.1",
    "If RfS(X) and ∅ ∉ X, Unicorn-SAT ends with an assignment Z for which X[Z] = ∅.",
    generate=_a_resolution_free_input,
)
def algorithm_5_1(x: Formula, choose: Chooser) -> bool:
    premise(resolution_free(x) and EMPTY not in x)
    return is_model(unicorn(x, choose), x)


@claim(
    "kusper:theorem-5.2",
    "proved",
    "Theorem 5.2",
    "A resolution-free formula without the empty clause has a model, and Unicorn-SAT returns one.",
    generate=a_resolution_free_formula,
)
def theorem_5_2(s: Formula, choose: Chooser) -> bool:
    premise(resolution_free(s) and EMPTY not in s)
    i = unicorn(s, choose)
    return is_model(i, s) and satisfiable(s)


@claim(
    "kusper:algorithm-9.1",
    "proved",
    "Algorithms 9.1 and 10.1",
    "Our General Unicorn-SAT returns a model of S, or None, and None only if there is no model.",
    note="The listings add the resolvent by S ∪ B, where S ∪ {B} is meant. Each L(B) must be the "
    "value that was propagated, so we keep it. We return None for the paper's ∅, which admits the "
    "empty formula. Our copy lacks the definitions of Inv1 and Inv2: we reconstructed them.",
    slip="author",
    rank="typo",
)
def algorithm_9_1(s: Formula, choose: Chooser) -> bool:
    m = general_unicorn(s, choose)
    return not satisfiable(s) if m is None else is_model(m, s)


@claim(
    "kusper:theorem-9.2",
    "proved",
    "Theorem 9.2",
    "For S ≠ ∅, General Unicorn-SAT gives a model M ≠ ∅ if S has one, and M = ∅ if it has none.",
    note="Our None is read as the paper's ∅.",
)
def theorem_9_2(s: Formula, choose: Chooser) -> bool:
    premise(s != NO_CLAUSES)
    z = general_unicorn(s, choose)
    m = EMPTY if z is None else z
    return (is_model(m, s) and m != EMPTY) if satisfiable(s) else m == EMPTY


@proof(theorem_9_2)
def _theorem_9_2(s: Formula) -> None:
    use(meets_each_clause)


@claim(
    "kusper:appendix-a",
    "proved",
    "Appendix A",
    "Our recursive form returns a model of X1 that extends X2, or None, and None only if X1[X2] "
    "has no model.",
    note="We return None for failure, to tell it from the empty model. Our copy has Res(B, L(B)), "
    "which has lost the overline on L(B).",
    slip="text",
    ours=True,
)
def appendix_a(x1: Formula, x2: Assignment, choose: Chooser) -> bool:
    z = general_unicorn_recursive(x1, x2, choose)
    return not satisfiable(propagate(x1, x2)) if z is None else is_model(z, x1) and x2 <= z
