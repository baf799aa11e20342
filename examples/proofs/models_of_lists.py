"""What the proofs beside this file know of models: a definition on lists, and one lemma."""

from hyperunit.spec import (
    Literal,
    Literals,
    have,
    is_assignment,
    is_model,
    lemma,
    negate,
    proof,
    propagate,
    reveal,
)

Cnf = list[list[Literal]]


def satisfies(model: Literals, clauses: Cnf) -> bool:
    """The model has a literal of each clause."""
    return all(not model.isdisjoint(frozenset(clause)) for clause in clauses)


def with_true(model: Literals, literal: Literal) -> Literals:
    """The model, changed if need be so that the literal is true."""
    return model - {-literal} | {literal}


@lemma
def clause_by_clause(model: Literals, clauses: Cnf) -> bool:
    """A model is a consistent set of literals that satisfies each clause."""
    return is_model(model, clauses) == (is_assignment(model) and satisfies(model, clauses))


@proof(clause_by_clause)
def _clause_by_clause(model: Literals, clauses: Cnf) -> None:
    reveal(is_model, satisfies)
    if satisfies(model, clauses):
        have(all(False for _ in propagate(clauses, model)), propagate)
    if is_model(model, clauses):
        for clause in clauses:
            rest = frozenset(clause) - negate(model)
            have(rest not in propagate(clauses, model))
            have(not frozenset(clause).isdisjoint(model), propagate)
