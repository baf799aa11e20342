"""What the state of the Horn solver means for the formula."""

from hyperunit_proofs.compiled.horn.invariant import is_not_horn
from hyperunit_proofs.compiled.horn.parts import is_forced
from hyperunit_proofs.language import Clauses, Literals, have, lemma, premise, proof, reveal, use
from hyperunit_proofs.lemmas.mitchell.horn import (
    occurs,
    tau_satisfies,
    variables_are_positive,
    violated_clause_refutes,
)
from hyperunit_proofs.lemmas.sizes import at_most_one
from hyperunit_proofs.lemmas.units import forces_a_union, last_literal_is_forced
from hyperunit_reference.logic.clauses import NO_CLAUSES, Literal, is_clause, is_model
from hyperunit_reference.logic.semantics import satisfiable
from hyperunit_reference.mitchell.horn import (
    false_clauses,
    is_horn_clause,
    negative_clauses,
    positives,
    tau,
)


def is_false(clause: Literals, true: Literals) -> bool:
    """It is false when these atoms are true and all others false."""
    return all(l not in true if l > 0 else -l in true for l in clause)


def is_least_model(formula: Clauses, true: Literals) -> bool:
    """With just these atoms true, the formula is true; and every model makes them true."""
    return is_forced(formula, true) and is_model(tau(formula, true), formula)


@lemma
def no_head(formula: Clauses, true: Literals, clause: Literals) -> bool:
    """A false clause with no positive literal shows that there is no model."""
    premise(is_forced(formula, true) and clause in formula and is_false(clause, true))
    premise(all(l < 0 for l in clause))
    return not satisfiable(formula)


@proof(no_head)
def _no_head(formula: Clauses, true: Literals, clause: Literals) -> None:
    reveal(is_forced, is_false, false_clauses, negative_clauses, positives)
    variables_are_positive(formula)
    violated_clause_refutes(formula, true, clause)


@lemma
def one_head(formula: Clauses, true: Literals, clause: Literals, head: Literal) -> bool:
    """The one positive literal of a false clause is forced."""
    premise(is_forced(formula, true) and clause in formula and is_false(clause, true))
    premise(head > 0 and head in clause and all(l < 0 or l == head for l in clause))
    return is_forced(formula, true | {head})


@proof(one_head)
def _one_head(formula: Clauses, true: Literals, clause: Literals, head: Literal) -> None:
    reveal(is_forced, is_false)
    use(forces_a_union)
    last_literal_is_forced(formula, true, clause, head)
    occurs(formula, clause, head)


@lemma
def two_heads(formula: Clauses, true: Literals, clause: Literals, head: Literal) -> bool:
    """A false clause is no tautology, so a second positive literal is one too many."""
    premise(clause in formula and is_false(clause, true))
    premise(head > 0 and head in clause and any(l > 0 and l != head for l in clause))
    return is_not_horn(formula)


@proof(two_heads)
def _two_heads(clause: Literals) -> None:
    reveal(is_false, is_not_horn)
    have(is_clause(clause), is_clause)
    have(not is_horn_clause(clause), is_horn_clause, positives, at_most_one)


@lemma
def none_is_false(formula: Clauses, true: Literals) -> bool:
    """Forced atoms that leave no clause false are the least model."""
    premise(is_forced(formula, true) and not any(is_false(clause, true) for clause in formula))
    return is_least_model(formula, true)


@proof(none_is_false)
def _none_is_false(formula: Clauses, true: Literals) -> None:
    reveal(is_least_model, is_forced)
    have(false_clauses(formula, true) == NO_CLAUSES, false_clauses, is_false)
    tau_satisfies(formula, true, formula)
