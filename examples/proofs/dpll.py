"""DPLL on lists, proved sound and complete: hyperunit audit examples/proofs/dpll.py"""

from models_of_lists import Cnf, clause_by_clause, satisfies, with_true

from hyperunit.spec import (
    EMPTY,
    Literal,
    Literals,
    after,
    before,
    contracted,
    decreases,
    ensure,
    have,
    is_assignment,
    is_clause,
    is_model,
    lemma,
    premise,
    proof,
    require,
    reveal,
    satisfiable,
    some,
    some_model,
)


@contracted
def dpll(clauses: Cnf) -> Literals | None:
    """A model, or None if there is none."""
    ensure("sound", lambda model: model is None or is_model(model, clauses))
    ensure("complete", lambda model: model is not None or not satisfiable(clauses))
    decreases(lambda: len(occurring(clauses)))
    if not clauses:
        return EMPTY
    if any(len(clause) == 0 for clause in clauses):
        return None
    literal = branching_literal(clauses)
    if_true = assign(clauses, literal)
    first = dpll(if_true)
    if first is not None:
        return with_true(first, literal)
    if_false = assign(clauses, -literal)
    second = dpll(if_false)
    if second is not None:
        return with_true(second, -literal)
    return None


@contracted
def branching_literal(clauses: Cnf) -> Literal:
    """That of a unit clause if there is one, which makes the search propagate units first."""
    require(lambda: len(clauses) > 0 and all(len(clause) > 0 for clause in clauses))
    ensure(lambda result: result in occurring(clauses))
    for clause in clauses:
        if len(clause) == 1:
            return clause[0]
    return clauses[0][0]


@contracted
def assign(clauses: Cnf, literal: Literal) -> Cnf:
    """The clauses that are left once the literal is true."""
    ensure(lambda result: adds_nothing(result, clauses, literal))
    ensure(lambda result: loses_nothing(result, clauses, literal))
    return [[l for l in clause if l != -literal] for clause in clauses if literal not in clause]


# The words of the contracts.


def occurring(clauses: Cnf) -> Literals:
    """The literals that occur."""
    return frozenset(l for clause in clauses for l in clause)


def is_rest(rest: list[Literal], clause: list[Literal], literal: Literal) -> bool:
    """The literal does not satisfy the clause, and this is what it leaves of it."""
    return literal not in clause and set(rest) == set(clause) - {-literal}


def adds_nothing(left: Cnf, clauses: Cnf, literal: Literal) -> bool:
    """Each clause that is left is the rest of an old one."""
    return all(any(is_rest(rest, clause, literal) for clause in clauses) for rest in left)


def loses_nothing(left: Cnf, clauses: Cnf, literal: Literal) -> bool:
    """Each old clause is satisfied, or its rest is left."""
    return all(literal in c or any(is_rest(rest, c, literal) for rest in left) for c in clauses)


# The proof: a lemma each for termination, soundness and completeness, and where they apply.


@lemma
def fewer_literals(left: Cnf, clauses: Cnf, literal: Literal) -> bool:
    """The variable is gone, and none is new."""
    premise(adds_nothing(left, clauses, literal))
    premise(literal in occurring(clauses) or -literal in occurring(clauses))
    return len(occurring(left)) < len(occurring(clauses))


@proof(fewer_literals)
def _fewer_literals(left: Cnf, clauses: Cnf, literal: Literal) -> None:
    for l in occurring(left):
        have(any(l in rest for rest in left), occurring)
        rest = some(rest for rest in left if l in rest)
        have(any(is_rest(rest, clause, literal) for clause in clauses), adds_nothing)
        clause = some(clause for clause in clauses if is_rest(rest, clause, literal))
        have(l in clause and l != literal and l != -literal, is_rest)
        have(l in occurring(clauses) and l != literal and l != -literal, occurring)
    have(occurring(left) < occurring(clauses))


@lemma
def a_model_extends(model: Literals, left: Cnf, clauses: Cnf, literal: Literal) -> bool:
    """A model of what is left becomes a model of the whole."""
    premise(loses_nothing(left, clauses, literal) and is_model(model, left))
    return is_model(with_true(model, literal), clauses)


@proof(a_model_extends)
def _a_model_extends(model: Literals, left: Cnf, clauses: Cnf, literal: Literal) -> None:
    clause_by_clause(model, left)
    whole = with_true(model, literal)
    have(is_assignment(whole), is_assignment, is_clause, with_true)
    have(satisfies(whole, clauses), satisfies, loses_nothing, is_rest, with_true)
    clause_by_clause(whole, clauses)


@lemma
def a_model_remains(model: Literals, left: Cnf, clauses: Cnf, literal: Literal) -> bool:
    """A model that does not make the literal false is a model of what is left."""
    premise(adds_nothing(left, clauses, literal) and is_model(model, clauses))
    return -literal in model or is_model(model, left)


@proof(a_model_remains)
def _a_model_remains(model: Literals, left: Cnf, clauses: Cnf, literal: Literal) -> None:
    clause_by_clause(model, clauses)
    have(-literal in model or satisfies(model, left), satisfies, adds_nothing, is_rest)
    clause_by_clause(model, left)


@proof(dpll)
def _dpll(
    clauses: Cnf,
    literal: Literal,
    if_true: Cnf,
    if_false: Cnf,
    first: Literals | None,
    second: Literals | None,
) -> None:
    with before("return EMPTY"):
        have(
            is_assignment(EMPTY) and satisfies(EMPTY, clauses), is_assignment, is_clause, satisfies
        )
        clause_by_clause(EMPTY, clauses)
    with before("if any("):
        if any(len(clause) == 0 for clause in clauses):
            have(not satisfies(some_model(clauses), clauses), satisfies)
            clause_by_clause(some_model(clauses), clauses)
    with after("if_true ="):
        fewer_literals(if_true, clauses, literal)
    with after("if_false ="):
        fewer_literals(if_false, clauses, -literal)
    with after("first ="):
        reveal(with_true)
        if first is not None:
            a_model_extends(first, if_true, clauses, literal)
    with after("second ="):
        if second is not None:
            a_model_extends(second, if_false, clauses, -literal)
        elif satisfiable(clauses):
            model = some_model(clauses)
            have(literal not in model or -literal not in model, is_model, is_assignment, is_clause)
            a_model_remains(model, if_true, clauses, literal)
            a_model_remains(model, if_false, clauses, -literal)
