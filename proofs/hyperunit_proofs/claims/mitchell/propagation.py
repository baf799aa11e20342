"""Section 1: unit propagation, and what it keeps."""

from random import Random

import hyperunit_proofs.programs.mitchell.unit_propagation  # noqa: F401
from hyperunit_proofs.claim import Arguments, claim
from hyperunit_proofs.claims.formulas import as_formula
from hyperunit_proofs.claims.mitchell.cases import short_clauses
from hyperunit_proofs.language import Clauses, premise, proof, reveal, use
from hyperunit_proofs.lemmas.models import forced_keeps_satisfiability, plain_cases
from hyperunit_proofs.lemmas.propagation import LITERALWISE, propagate_nothing
from hyperunit_proofs.lemmas.units import unit_is_forced
from hyperunit_reference.logic.clauses import EMPTY, Formula, Literal, is_assignment, propagate
from hyperunit_reference.logic.semantics import forces, satisfiable
from hyperunit_reference.mitchell.propagation import (
    unit_clause_rule,
    unit_literals,
    unit_propagation,
)
from hyperunit_reference.runtime.choosers import Chooser, every_run

P, Q, R, S, T, U, V, W, X = range(1, 10)


def _with_a_unit(rng: Random) -> Arguments:
    l = rng.choice([1, -1, 2, -2])
    return {"x": short_clauses(rng) | {frozenset({l})}, "l": l}


@claim(
    "mitchell:unit-propagation",
    "proved",
    "Definition 1",
    "For every order of the unit clauses, unit propagation ends. It returns Γ[τ], which has no "
    "unit clause, and an assignment τ that Γ forces.",
)
def propagation_is_correct(x: Clauses, choose: Chooser) -> bool:
    rest, t = unit_propagation(x, choose)
    return (
        is_assignment(t)
        and rest == propagate(x, t)
        and forces(x, t)
        and unit_literals(rest) == EMPTY
    )


@claim(
    "mitchell:proposition-1-step",
    "proved",
    "Proposition 1",
    "If (L) is a clause of Γ, then Γ forces L, and the rule for (L) leaves a formula that is "
    "satisfiable exactly when Γ is.",
    generate=_with_a_unit,
)
def proposition_1_step(x: Clauses, l: Literal) -> bool:
    premise(l in unit_literals(x))
    return forces(x, frozenset({l})) and satisfiable(unit_clause_rule(x, l)) == satisfiable(x)


@proof(proposition_1_step)
def _proposition_1_step(x: Clauses, l: Literal) -> None:
    reveal(unit_clause_rule, forces, LITERALWISE)
    propagate_nothing(x)
    unit_is_forced(x, EMPTY, l)
    forced_keeps_satisfiability(x, frozenset({l}))


@claim(
    "mitchell:proposition-1",
    "proved",
    "Proposition 1",
    "For every order of the unit clauses, UP(Γ) and Γ are both satisfiable or both not; and Γ has "
    "no model if □ ∈ UP(Γ).",
)
def proposition_1(x: Clauses, choose: Chooser) -> bool:
    rest, _t = unit_propagation(x, choose)
    return satisfiable(rest) == satisfiable(x) and (EMPTY not in rest or not satisfiable(x))


@proof(proposition_1)
def _proposition_1() -> None:
    use(forced_keeps_satisfiability, plain_cases)


def _results(x: Clauses) -> set[Formula]:
    return set(every_run(lambda choose: unit_propagation(x, choose)[0]))


@claim(
    "mitchell:example-1",
    "proved",
    "Example 1",
    "The rules for (P), (¬Q) and (V) give the three printed formulas, and every order ends in (R "
    "∨ U).",
)
def example_1() -> bool:
    x = as_formula([[P], [P, Q, -R], [-P, R, U], [-P, -Q], [-Q, -P, R], [R, -U, V], [-P, Q, V]])
    printed = [
        as_formula([[R, U], [-Q], [-Q, R], [R, -U, V], [Q, V]]),
        as_formula([[R, U], [R, -U, V], [V]]),
        as_formula([[R, U]]),
    ]
    return _results(x) == {printed[-1]} and all(
        l in unit_literals(before) and unit_clause_rule(before, l) == after
        for before, l, after in zip([x, *printed[:-1]], [P, -Q, V], printed, strict=True)
    )


@claim(
    "mitchell:exercise-1",
    "proved",
    "Exercise 1",
    "In every order, propagation sets P, ¬Q, R and S, and leaves just (¬T ∨ ¬W ∨ X).",
    note="The paper gives no answer; this one is ours.",
)
def exercise_1() -> bool:
    x = as_formula(
        [
            [P],
            [P, U, V],
            [-P, -Q],
            [-P, R],
            [-R, Q, S],
            [S, Q, -T, -U, V],
            [-S, Q, -T, -W, X],
            [-P, -Q, U, -V],
            [P, Q, U, -W],
        ]
    )
    answer = as_formula([[-T, -W, X]]), frozenset({P, -Q, R, S})
    return set(every_run(lambda choose: unit_propagation(x, choose))) == {answer}
