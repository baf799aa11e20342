"""Section 3: one watched literal a clause, and what that saves."""

from collections.abc import Iterator

import hyperunit_proofs.programs.mitchell.watched  # noqa: F401
from hyperunit_proofs.claim import Arguments, Domain, Measurement, claim
from hyperunit_proofs.claims.formulas import as_formula
from hyperunit_proofs.claims.mitchell.cases import every_formula, horn_case
from hyperunit_proofs.claims.mitchell.least_model import same_true_atoms
from hyperunit_proofs.language import Clauses, Literals, have, lemma, premise, proof, reveal
from hyperunit_proofs.lemmas.models import forced_in_each_model
from hyperunit_reference.logic.clauses import (
    Assignment,
    Formula,
    atoms,
    is_model,
    length,
    variables,
)
from hyperunit_reference.logic.semantics import forces, satisfiable
from hyperunit_reference.mitchell.horn import horn, is_horn, positive_units, positives
from hyperunit_reference.mitchell.watched import horn_watched, watched_units
from hyperunit_reference.runtime.choosers import Chooser, conventional
from hyperunit_reference.runtime.run import counted, running


def _small_horn_formulas() -> Iterator[Arguments]:
    return ({"x": x} for x in every_formula(3, 3) if is_horn(x))


def _chain(n: int) -> Formula:
    """It runs downwards, so that setting up the watches does not already fire its rules."""
    return as_formula([[n], *([v, -(v + 1)] for v in range(1, n))])


@claim(
    "mitchell:watch-invariant",
    "proved",
    "Section 3",
    "On Horn Γ the watched algorithm ends, with the same answer as the plain one. Its loop keeps "
    "the invariant that every literal left of a watch negates an atom of Γ⁺⁺, which is part of the "
    "proof.",
    note="The paper has Γ⁺ for Γ⁺⁺. With (P), (¬P ∨ Q) and (¬Q ∨ R), a watch passes ¬Q though (Q) "
    "is no clause of Γ⁺. Example 2 also counts three watches on ¬Q and then moves four; its "
    "figures are missing from our copy.",
    slip="author",
    rank="typo",
    generate=horn_case,
    domain=Domain("every Horn formula of up to 3 clauses over 3 variables", _small_horn_formulas),
)
def watch_invariant(x: Clauses, choose: Chooser) -> bool:
    premise(is_horn(x))
    watched = horn_watched(x, choose)
    plain = horn(x, choose)
    return watched == plain


@proof(watch_invariant)
def _watch_invariant(x: Clauses, watched: Assignment | None, plain: Assignment | None) -> None:
    if watched is not None and plain is not None:
        one_least_model(x, watched, plain)
        one_least_model(x, plain, watched)
        have(frozenset(watched) == frozenset(plain))


@lemma
def one_least_model(x: Clauses, a: Literals, b: Literals) -> bool:
    """Two models on the same atoms agree if Γ forces what each makes true."""
    premise(is_model(a, x) and is_model(b, x) and atoms(a) == atoms(b))
    premise(forces(x, positives(a)) and forces(x, positives(b)))
    return a <= b


@proof(one_least_model)
def _one_least_model(x: Clauses, a: Literals, b: Literals) -> None:
    reveal(is_model)
    forced_in_each_model(a, x, positives(b))
    forced_in_each_model(b, x, positives(a))
    have(positives(a) == positives(b), positives)
    same_true_atoms(a, b)


@claim(
    "mitchell:horn-watched",
    "proved",
    "Section 3",
    "On Horn Γ, for every order of the rules, the watched algorithm ends. It returns nothing if Γ "
    "has no model, and otherwise a total model whose true atoms are true in every model.",
    generate=horn_case,
)
def watched_is_correct(x: Clauses, choose: Chooser) -> bool:
    premise(is_horn(x))
    m = horn_watched(x, choose)
    if m is None:
        return not satisfiable(x)
    return is_model(m, x) and atoms(m) == variables(x) and forces(x, positives(m))


@claim(
    "mitchell:proposition-5",
    "proved",
    "Proposition 5",
    "On Horn Γ the watches visit at most l literals, where l counts the literal occurrences.",
    note="The count leaves out setting up and the last pass over Γ⁻. The reference code sorts "
    "each clause while it sets up, which the algorithm does not need. The paper "
    "queues (R) without asking whether it is in Γ⁺⁺ already; we ask.",
    generate=horn_case,
)
def proposition_5(x: Clauses, choose: Chooser) -> bool:
    premise(is_horn(x))
    start = counted("literal visits")
    watched_units(x, choose)
    return counted("literal visits") - start <= length(x)


@claim(
    "mitchell:naive-scans",
    "measured",
    "Section 3",
    "On a chain of m rules, the plain algorithm takes m rounds, each of which scans all of Γ⁺.",
)
def naive_scans() -> Measurement:
    rounds = {}
    for m in 25, 50, 100:
        with running(contracts=False) as run:
            positive_units(_chain(m), conventional)
        rounds[m] = run.stats["propagations"]
    return Measurement(
        all(count == m for m, count in rounds.items()),
        "rounds/m: " + ", ".join(f"{count}/{m}" for m, count in rounds.items()),
        len(rounds),
    )
