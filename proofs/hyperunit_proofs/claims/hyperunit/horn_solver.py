"""The compiled Horn solver: Mitchell's Propositions 4 and 5, of the code that runs."""

from random import Random

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit_proofs.claim import Arguments, claim
from hyperunit_proofs.compiled.flat import clauses_of, literals_of
from hyperunit_proofs.compiled.horn import solver as hints  # noqa: F401 (it brings the hints)
from hyperunit_proofs.compiled.horn.invariant import (
    OUTLINE,
    HornSolver,
    formula_of,
    horn,
    is_input,
    is_not_horn,
)
from hyperunit_proofs.compiled.horn.rules import is_least_model
from hyperunit_proofs.language import in_loop, premise, proof, reveal
from hyperunit_reference.logic.semantics import satisfiable
from hyperunit_reference.runtime.contracts import invariant


def rules_and_pauses(rng: Random) -> Arguments:
    """Clauses that are mostly Horn, with repeated literals and tautologies among them."""
    largest = rng.randint(1, 6)
    flat: list[int] = []
    for _ in range(rng.randint(0, 9)):
        [heads] = rng.choices((0, 1, 2), weights=(2, 14, 1))
        body = rng.choice((0, 1, 1, 2, 3)) if heads or rng.random() < 0.1 else rng.randint(1, 3)
        clause = [sign * rng.randint(1, largest) for sign in [1] * heads + [-1] * body]
        flat += [*rng.sample(clause, len(clause)), 0]
    pauses = tuple(rng.randint(-1, 3 * len(flat)) for _ in range(rng.randint(0, 3)))
    return {"flat": vec[i32](flat), "largest": largest, "pauses": pauses}


@claim(
    "hyperunit:horn",
    "proved",
    "hyperunit_verified/horn.py",
    "On n ≤ 2·10⁹ literals and zeros that close each clause and keep to the stated largest "
    "variable, wherever it is paused, the compiled Horn solver ends within 5n + 1 rounds of its "
    "loops. It then has the least model, or there is no model, or it rightly says that a clause is "
    "not Horn.",
    note="This is Mitchell's Proposition 5 of the running code. The proof counts the rounds "
    "itself. The count leaves out the constructor, which copies the input and clears three "
    "tables with an entry for each variable.",
    generate=rules_and_pauses,
)
def horn_solver(flat: vec[i32], largest: i32, pauses: tuple[i64, ...]) -> bool:
    premise(is_input(tuple(flat), largest))
    solver = horn.HornSolver(flat, largest)
    for limit in pauses:
        solver.run(limit)
    if solver.status == horn.RUNNING:
        solver.run(2**62)
    formula = clauses_of(flat)
    if solver.work > 5 * len(flat) + 1:
        return False
    if solver.status == horn.LEAST_MODEL:
        return is_least_model(formula, literals_of(solver.atoms))
    if solver.status == horn.NO_MODEL:
        return not satisfiable(formula)
    return solver.status == horn.NOT_HORN and is_not_horn(formula)


@proof(horn_solver)
def _horn_solver(solver: HornSolver) -> None:
    reveal(OUTLINE, clauses_of, literals_of)
    with in_loop("for limit"):
        invariant(
            "a model is the least",
            lambda: (
                solver.status != horn.LEAST_MODEL
                or is_least_model(formula_of(solver), literals_of(solver.atoms))
            ),
        )
