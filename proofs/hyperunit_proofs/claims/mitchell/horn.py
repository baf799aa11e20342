"""Section 2: Horn formulas, and when they have a model."""

from random import Random

import hyperunit_proofs.programs.mitchell.horn
import hyperunit_proofs.programs.mitchell.unit_propagation  # noqa: F401
from hyperunit_proofs.claim import Arguments, claim
from hyperunit_proofs.claims.formulas import as_formula
from hyperunit_proofs.claims.mitchell.cases import horn_case, short_clauses
from hyperunit_proofs.language import Clauses, have, premise, proof, reveal, some, use
from hyperunit_proofs.lemmas.mitchell.horn import (
    all_false_is_a_model,
    occurs,
    propagation_keeps_horn,
    tau_satisfies,
)
from hyperunit_proofs.lemmas.models import forced_keeps_satisfiability, plain_cases
from hyperunit_reference.logic.clauses import EMPTY, NO_CLAUSES, Assignment, Formula, variables
from hyperunit_reference.logic.semantics import satisfiable
from hyperunit_reference.mitchell.horn import (
    false_clauses,
    is_horn,
    negative_clauses,
    non_negative_clauses,
    positives,
)
from hyperunit_reference.mitchell.propagation import unit_literals, unit_propagation
from hyperunit_reference.runtime.choosers import Chooser


def _without_negative_clauses(rng: Random) -> Arguments:
    return {"x": non_negative_clauses(short_clauses(rng))}


def has_no_fact(x: Clauses) -> bool:
    """Γ⁺ has no unit clause."""
    return all(len(c) != 1 for c in non_negative_clauses(x))


@claim(
    "mitchell:proposition-2",
    "proved",
    "Proposition 2",
    "For Horn Γ and every order of the unit clauses, □ ∈ UP(Γ) exactly when Γ has no model.",
    generate=horn_case,
)
def proposition_2(x: Clauses, choose: Chooser) -> bool:
    premise(is_horn(x))
    rest, _t = unit_propagation(x, choose)
    return (EMPTY in rest) == (not satisfiable(x))


@proof(proposition_2)
def _proposition_2(x: Clauses, rest: Formula, _t: Assignment) -> None:
    use(plain_cases)
    forced_keeps_satisfiability(x, _t)
    propagation_keeps_horn(x, _t)
    if EMPTY not in rest:
        for c in rest:
            if c != EMPTY:
                l = some(l for l in c)
                have(l not in unit_literals(rest))
                have(len(c) != 1, unit_literals)
        have(non_negative_clauses(rest) <= rest, non_negative_clauses)
        all_false_is_a_model(rest)


@claim(
    "mitchell:proposition-3",
    "refuted",
    "Proposition 3",
    "A Horn formula has a model if Γ⁻ = ∅, or if Γ⁺ has no unit clause.",
    note="It is false only if Γ holds the empty clause, which is Horn and lies in Γ⁻: for Γ = "
    "{□}, Γ⁺ is empty and there is no model. Proposition 2 is not harmed.",
    rank="edge case",
    counterexample={"x": as_formula([[]])},
    correction="mitchell:proposition-3-corrected",
)
def proposition_3(x: Clauses) -> bool:
    premise(is_horn(x) and (negative_clauses(x) == NO_CLAUSES or has_no_fact(x)))
    return satisfiable(x)


@claim(
    "mitchell:exercise-2",
    "proved",
    "Exercise 2",
    "Any formula with Γ⁻ = ∅, Horn or not, has a model.",
    generate=_without_negative_clauses,
)
def exercise_2(x: Clauses) -> bool:
    premise(negative_clauses(x) == NO_CLAUSES)
    return satisfiable(x)


@proof(exercise_2)
def _exercise_2(x: Clauses) -> None:
    for c in x:
        have(positives(c) != EMPTY, negative_clauses)
        have(not c.isdisjoint(variables(x)), positives, occurs)
    have(false_clauses(x, variables(x)) == NO_CLAUSES, false_clauses)
    tau_satisfies(x, variables(x), x)


@claim(
    "mitchell:proposition-3-corrected",
    "proved",
    "Proposition 3",
    "A Horn formula has a model if Γ⁻ = ∅, or if □ ∉ Γ and Γ⁺ has no unit clause.",
    ours=True,
    generate=horn_case,
)
def proposition_3_corrected(x: Clauses) -> bool:
    premise(is_horn(x))
    premise(negative_clauses(x) == NO_CLAUSES or (EMPTY not in x and has_no_fact(x)))
    return satisfiable(x)


@proof(proposition_3_corrected)
def _proposition_3_corrected(x: Clauses) -> None:
    reveal(has_no_fact)
    if negative_clauses(x) == NO_CLAUSES:
        exercise_2(x)
    else:
        all_false_is_a_model(x)
