"""Two simplifiers, proved to keep satisfiability: hyperunit audit examples/proofs/elimination.py"""

from models_of_lists import Cnf, clause_by_clause, satisfies, with_true

from hyperunit.spec import (
    Literal,
    at,
    contracted,
    ensure,
    have,
    invariant,
    is_assignment,
    is_clause,
    lemma,
    premise,
    proof,
    require,
    satisfiable,
    some,
    some_model,
)


def is_pure(literal: Literal, clauses: Cnf) -> bool:
    """No clause has its negation."""
    return all(-literal not in clause for clause in clauses)


def is_blocked(clause: list[Literal], literal: Literal, clauses: Cnf) -> bool:
    """Each resolvent of the clause on this literal of its own is a tautology."""
    return literal in clause and all(
        -literal not in other or any(l != literal and -l in other for l in clause)
        for other in clauses
    )


@contracted
def eliminate_pure_literals(clauses: Cnf) -> Cnf:
    """One pass: drop the clauses of each literal that is pure when its turn comes."""
    ensure(lambda result: satisfiable(result) == satisfiable(clauses))
    kept = clauses
    for literal in [l for clause in clauses for l in clause]:
        invariant(lambda: satisfiable(kept) == satisfiable(clauses))
        if is_pure(literal, kept):
            kept = without_pure_literal(kept, literal)
    return kept


@contracted
def without_pure_literal(clauses: Cnf, literal: Literal) -> Cnf:
    """The clauses that the literal does not satisfy."""
    require(lambda: is_pure(literal, clauses))
    ensure("as satisfiable", lambda result: satisfiable(result) == satisfiable(clauses))
    return [clause for clause in clauses if literal not in clause]


@contracted
def eliminate_blocked_clauses(clauses: Cnf) -> Cnf:
    """One pass: drop each clause that is blocked when its turn comes."""
    ensure(lambda result: satisfiable(result) == satisfiable(clauses))
    kept = clauses
    for clause in clauses:
        invariant(lambda: satisfiable(kept) == satisfiable(clauses))
        for literal in clause:
            invariant(lambda: satisfiable(kept) == satisfiable(clauses))
            if is_blocked(clause, literal, kept):
                kept = without_blocked_clause(kept, clause, literal)
                break
    return kept


@contracted
def without_blocked_clause(clauses: Cnf, clause: list[Literal], literal: Literal) -> Cnf:
    """The other clauses."""
    require(lambda: is_blocked(clause, literal, clauses))
    ensure("as satisfiable", lambda result: satisfiable(result) == satisfiable(clauses))
    return [other for other in clauses if other != clause]


# The proofs. Each says how a model of the clauses that are kept becomes a model of all.


@lemma
def fewer_clauses(kept: Cnf, clauses: Cnf) -> bool:
    """Dropping clauses loses no model."""
    premise(all(clause in clauses for clause in kept) and satisfiable(clauses))
    return satisfiable(kept)


@proof(fewer_clauses)
def _fewer_clauses(kept: Cnf, clauses: Cnf) -> None:
    model = some_model(clauses)
    clause_by_clause(model, clauses)
    have(satisfies(model, kept), satisfies)
    clause_by_clause(model, kept)


@lemma
def set_the_pure_literal(kept: Cnf, clauses: Cnf, literal: Literal) -> bool:
    """Making a pure literal true harms no clause."""
    premise(is_pure(literal, clauses) and satisfiable(kept))
    premise(all(literal in clause or clause in kept for clause in clauses))
    return satisfiable(clauses)


@proof(set_the_pure_literal)
def _set_the_pure_literal(kept: Cnf, clauses: Cnf, literal: Literal) -> None:
    clause_by_clause(some_model(kept), kept)
    model = with_true(some_model(kept), literal)
    have(is_assignment(model), is_assignment, is_clause, with_true)
    have(satisfies(model, clauses), satisfies, is_pure, with_true)
    clause_by_clause(model, clauses)


@lemma
def flip_the_blocking_literal(
    kept: Cnf, clauses: Cnf, clause: list[Literal], literal: Literal
) -> bool:
    """If a model makes a blocked clause false, flipping its literal harms no other clause."""
    premise(is_blocked(clause, literal, clauses) and satisfiable(kept))
    premise(all(other == clause or other in kept for other in clauses))
    return satisfiable(clauses)


@proof(flip_the_blocking_literal)
def _flip_the_blocking_literal(
    kept: Cnf, clauses: Cnf, clause: list[Literal], literal: Literal
) -> None:
    model = some_model(kept)
    clause_by_clause(model, kept)
    if any(-l not in model for l in clause):
        free = some(l for l in clause if -l not in model)
        extended = with_true(model, free)
        have(is_assignment(extended), is_assignment, is_clause, with_true)
        have(satisfies(extended, clauses), satisfies, with_true)
        clause_by_clause(extended, clauses)
    else:
        flipped = with_true(model, literal)
        have(is_assignment(flipped), is_assignment, is_clause, with_true)
        have(satisfies(flipped, clauses), satisfies, is_blocked, with_true)
        clause_by_clause(flipped, clauses)


@proof(without_pure_literal)
def _without_pure_literal(result: Cnf, clauses: Cnf, literal: Literal) -> None:
    with at("as satisfiable"):
        if satisfiable(clauses):
            fewer_clauses(result, clauses)
        if satisfiable(result):
            set_the_pure_literal(result, clauses, literal)


@proof(without_blocked_clause)
def _without_blocked_clause(
    result: Cnf, clauses: Cnf, clause: list[Literal], literal: Literal
) -> None:
    with at("as satisfiable"):
        if satisfiable(clauses):
            fewer_clauses(result, clauses)
        if satisfiable(result):
            flip_the_blocking_literal(result, clauses, clause, literal)
