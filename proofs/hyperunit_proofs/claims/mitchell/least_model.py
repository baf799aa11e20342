"""Section 2: the positive-unit rule, and the least model that it finds."""

from random import Random

import hyperunit_proofs.programs.mitchell.horn  # noqa: F401
from hyperunit_proofs.claim import Arguments, claim
from hyperunit_proofs.claims.formulas import as_formula
from hyperunit_proofs.claims.mitchell.cases import horn_case
from hyperunit_proofs.language import (
    Clauses,
    Literals,
    have,
    lemma,
    premise,
    proof,
    reveal,
    some,
)
from hyperunit_proofs.lemmas.mitchell.horn import (
    only_negative_clauses_matter,
    rule_fires,
    tau_is_total,
    violated_clause_refutes,
)
from hyperunit_proofs.lemmas.models import forced_in_each_model
from hyperunit_proofs.lemmas.propagation import LITERALWISE
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Assignment,
    Variables,
    atoms,
    is_model,
    variables,
)
from hyperunit_reference.logic.semantics import forces, satisfiable
from hyperunit_reference.mitchell.horn import (
    false_clauses,
    horn,
    is_horn,
    negative_clauses,
    non_negative_clauses,
    positive_units,
    positives,
    tau,
)
from hyperunit_reference.mitchell.refutation import Refutation, is_refutation, model_or_refutation
from hyperunit_reference.notation import ordered
from hyperunit_reference.runtime.choosers import Chooser, conventional, every_run

P, Q, R, S, W, X = range(1, 7)


def _with_a_model(rng: Random) -> Arguments:
    x = horn_case(rng)["x"]
    t = positive_units(x, conventional) | {v for v in ordered(variables(x)) if rng.random() < 0.15}
    return {"x": x, "m": tau(x, t)}


def _with_a_rule(rng: Random) -> Arguments:
    x, t = horn_case(rng)["x"] | {frozenset({1})}, EMPTY
    states = []
    while rules := false_clauses(non_negative_clauses(x), t):
        c = rng.choice(ordered(rules))
        states.append({"x": x, "t": t, "c": c})
        t |= positives(c)
    return rng.choice(states)


@claim(
    "mitchell:proposition-4-step",
    "proved",
    "Proposition 4, proof",
    "If Horn Γ forces a set T of its atoms, it also forces T with the atom that the positive-unit "
    "rule adds.",
    generate=_with_a_rule,
)
def proposition_4_step(x: Clauses, t: Variables, c: Literals) -> bool:
    premise(is_horn(x) and t <= variables(x) and forces(x, t))
    premise(c in false_clauses(non_negative_clauses(x), t))
    return forces(x, t | positives(c))


@proof(proposition_4_step)
def _proposition_4_step(x: Clauses, t: Variables, c: Literals) -> None:
    rule_fires(x, t, c)


@lemma
def same_true_atoms(a: Assignment, b: Assignment) -> bool:
    """An assignment lies within any that has its atoms, and makes the same ones true."""
    premise(atoms(a) == atoms(b) and positives(a) == positives(b))
    return a <= b


@proof(same_true_atoms)
def _same_true_atoms(a: Assignment, b: Assignment) -> None:
    reveal(positives, LITERALWISE)
    for l in a:
        have(abs(l) in atoms(b))
        have(l in b or -l in b)
        have(l in b)


@claim(
    "mitchell:proposition-4",
    "proved",
    "Proposition 4",
    "For Horn Γ and every order of the rules, τ satisfies Γ exactly when it satisfies Γ⁻, and "
    "exactly when Γ has a model. Each model M makes true all that τ does; if M is total and is "
    "not τ, it makes more atoms true.",
    generate=_with_a_model,
)
def proposition_4(x: Clauses, m: Assignment, choose: Chooser) -> bool:
    premise(is_horn(x))
    t = positive_units(x, choose)
    least = tau(x, t)
    decides = is_model(least, x) == is_model(least, negative_clauses(x)) == satisfiable(x)
    fewer = len(positives(least)) < len(positives(m))
    unique = m == least or atoms(m) != variables(x) or fewer
    return decides and (not is_model(m, x) or (positives(least) <= positives(m) and unique))


@proof(proposition_4)
def _proposition_4(x: Clauses, m: Assignment, t: Variables, least: Assignment) -> None:
    tau_is_total(x, t)
    only_negative_clauses_matter(x, t)
    if not is_model(least, x):
        c = some(c for c in false_clauses(negative_clauses(x), t))
        violated_clause_refutes(x, t, c)
    if is_model(m, x):
        forced_in_each_model(m, x, t)
        have(positives(least) <= positives(m), positives)
        if atoms(m) == variables(x) and positives(least) == positives(m):
            same_true_atoms(m, least)
            same_true_atoms(least, m)


@claim(
    "mitchell:horn-sat",
    "proved",
    "Section 2",
    "On Horn Γ, for every order of the rules, Horn-SAT ends. It returns nothing if Γ has no "
    "model, and otherwise a total model whose true atoms are true in every model.",
    generate=horn_case,
)
def horn_sat_is_correct(x: Clauses, choose: Chooser) -> bool:
    premise(is_horn(x))
    m = horn(x, choose)
    if m is None:
        return not satisfiable(x)
    return is_model(m, x) and atoms(m) == variables(x) and forces(x, positives(m))


@claim(
    "mitchell:exercise-3",
    "proved",
    "Exercise 3",
    "In every order of the rules, the first set has the least model in which only X is false, and "
    "the run on the second gives a resolution refutation.",
    note="The paper gives no answers; these are ours.",
)
def exercise_3() -> bool:
    first = as_formula([[P, -Q, -R], [Q, -S], [R], [-W, S], [W], [-W, -X, -P]])
    second = first | as_formula([[-S, -P, X]])
    models = set(every_run(lambda choose: horn(first, choose)))
    return models == {frozenset({P, Q, R, S, W, -X})} and all(
        isinstance(answer, Refutation) and is_refutation(answer, second)
        for answer in every_run(lambda choose: model_or_refutation(horn, second, choose))
    )


@claim(
    "mitchell:exercise-3-general",
    "bounded",
    "Exercise 3",
    "A run of Horn-SAT that finds no model gives a resolution refutation, from the rules that "
    "fired.",
    generate=horn_case,
)
def runs_give_refutations(x: Clauses, choose: Chooser) -> bool:
    premise(is_horn(x) and not satisfiable(x))
    answer = model_or_refutation(horn, x, choose)
    return isinstance(answer, Refutation) and is_refutation(answer, x)
