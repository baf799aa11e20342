"""SLUR without giving up decides each 2-CNF formula, for every series of choices."""

import hyperunit_proofs.programs.mitchell.unit_propagation  # noqa: F401
from hyperunit_proofs.language import (
    Clauses,
    Literals,
    after,
    at,
    have,
    lemma,
    premise,
    proof,
    reveal,
    showing,
    some,
    use,
)
from hyperunit_proofs.lemmas.models import (
    fewer_clauses,
    forced_keeps_satisfiability,
    plain_cases,
    splitting,
)
from hyperunit_proofs.lemmas.propagation import (
    LITERALWISE,
    continues,
    fewer_variables,
    has_a_variable,
    where_it_came_from,
)
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Assignment,
    Formula,
    Literal,
    atoms,
    is_assignment,
    is_model,
    negate,
    propagate,
    variables,
)
from hyperunit_reference.logic.semantics import satisfiable, some_model
from hyperunit_reference.mitchell.propagation import unit_literals
from hyperunit_reference.vlcek.solvers.two_cnf import attempt, is_two_cnf, two_cnf


@lemma
def true_or_untouched(f: Clauses, w: Literals) -> bool:
    """Where unit propagation rests without a conflict, it has shortened no clause of a 2-CNF."""
    g = propagate(f, w)
    premise(is_two_cnf(f) and EMPTY not in g and unit_literals(g) == EMPTY)
    return g <= f and all(len(c) == 2 for c in g)


@proof(true_or_untouched)
def _true_or_untouched(f: Clauses, w: Literals, g: Clauses) -> None:
    for d in g:
        with showing(d in f and len(d) == 2):
            where_it_came_from(f, w, d)
            c = some(c for c in f if d == c - negate(w))
            have(d != EMPTY)
            l = some(d)
            have(l not in unit_literals(g))
            have(len(d) != 1, unit_literals)
            have(d <= c and len(c) <= 2, is_two_cnf)


@proof(attempt)
def _attempt(f: Formula, l: Literal, decision: Assignment, w: Assignment) -> None:
    use(plain_cases)
    have(is_assignment(frozenset({l})) and atoms(frozenset({l})) <= variables(f), LITERALWISE)
    with after("g, w = unit_propagation("):
        continues(f, decision, w)
        forced_keeps_satisfiability(propagate(f, decision), w)


@proof(two_cnf)
def _two_cnf(x: Formula, f: Formula, g: Formula, v: Assignment, l: Literal, w: Assignment) -> None:
    use(plain_cases)
    with after("f, v = unit_propagation("):
        forced_keeps_satisfiability(x, v)
        if EMPTY not in f:
            true_or_untouched(x, v)
    with at("there is a choice"):
        has_a_variable(f)
    with after("l = choose("):
        have(abs(l) in variables(f) and abs(-l) == abs(l), variables, LITERALWISE)
        have(is_two_cnf(f), is_two_cnf)
        splitting(f, l)
        if satisfiable(x):
            fewer_clauses(some_model(x), x, f)
    with after("g, w = attempt("):
        have(abs(l) in atoms(w), atoms)
        continues(x, v, w)
        fewer_variables(f, w)
        if EMPTY not in g:
            true_or_untouched(f, w)
    with at("v is a model of X"):
        reveal(is_model)
