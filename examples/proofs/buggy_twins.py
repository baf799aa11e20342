"""The same algorithms, each with one mistake: hyperunit audit examples/proofs/buggy_twins.py"""

from dpll import assign, branching_literal, occurring
from elimination import is_pure
from models_of_lists import Cnf, with_true

from hyperunit.spec import (
    EMPTY,
    Literal,
    Literals,
    contracted,
    decreases,
    ensure,
    is_model,
    satisfiable,
)


@contracted
def dpll(clauses: Cnf) -> Literals | None:
    """It never tries the other value."""
    ensure("sound", lambda model: model is None or is_model(model, clauses))
    ensure("complete", lambda model: model is not None or not satisfiable(clauses))
    decreases(lambda: len(occurring(clauses)))
    if not clauses:
        return EMPTY
    if any(len(clause) == 0 for clause in clauses):
        return None
    literal = branching_literal(clauses)
    model = dpll(assign(clauses, literal))
    return None if model is None else with_true(model, literal)


@contracted
def eliminate_pure_literals(clauses: Cnf) -> Cnf:
    """It looks for the negation only in the clauses that follow."""
    ensure(lambda result: satisfiable(result) == satisfiable(clauses))
    kept = clauses
    for i, clause in enumerate(clauses):
        for literal in clause:
            if is_pure(literal, clauses[i:]):
                kept = [other for other in kept if literal not in other]
    return kept


def seems_blocked(clause: list[Literal], literal: Literal, clauses: Cnf) -> bool:
    """It takes the literal that is resolved on for a second clash."""
    return all(-literal not in other or any(-l in other for l in clause) for other in clauses)


@contracted
def eliminate_blocked_clauses(clauses: Cnf) -> Cnf:
    """It trusts `seems_blocked`."""
    ensure(lambda result: satisfiable(result) == satisfiable(clauses))
    kept = clauses
    for clause in clauses:
        if any(seems_blocked(clause, literal, kept) for literal in clause):
            kept = [other for other in kept if other != clause]
    return kept
