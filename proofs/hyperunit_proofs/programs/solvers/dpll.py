"""Hints for DPLL."""

import hyperunit_proofs.programs.mitchell.unit_propagation  # noqa: F401
from hyperunit_proofs.language import (
    Clauses,
    Literals,
    after,
    have,
    lemma,
    premise,
    proof,
    some,
    use,
    whenever,
)
from hyperunit_proofs.lemmas.models import (
    as_units,
    fewer_clauses,
    forced_keeps_satisfiability,
    joined,
    plain_cases,
    splitting,
)
from hyperunit_proofs.lemmas.propagation import (
    LITERALWISE,
    fewer_variables,
    propagate_keeps_formulas,
    propagate_nothing,
    variables_left,
)
from hyperunit_proofs.lemmas.sizes import size_of_a_singleton
from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Assignment,
    Formula,
    Literal,
    atoms,
    is_assignment,
    is_formula,
    is_model,
    literals,
    propagate,
    units,
    variables,
)
from hyperunit_reference.logic.semantics import satisfiable
from hyperunit_reference.mitchell.propagation import unit_literals
from hyperunit_reference.vlcek.solvers.dpll import dpll, search_size


@lemma
def branch(f: Formula, l: Literal) -> bool:
    """F & l is a formula on the same variables, has a unit clause, and stands for F[l]."""
    premise(abs(l) in variables(f))
    g = f | {frozenset({l})}
    return (
        is_formula(g)
        and variables(g) == variables(f)
        and unit_literals(g) != EMPTY
        and satisfiable(g) == satisfiable(propagate(f, frozenset({l})))
    )


@proof(branch)
def _branch(f: Formula, l: Literal) -> None:
    unit = frozenset({l})
    have(is_formula(f | {unit}), is_formula, LITERALWISE)
    have(literals(f | {unit}) == literals(f) | unit, literals)
    have(variables(f | {unit}) == variables(f), variables, atoms)
    have(l in unit_literals(f | {unit}), unit_literals, size_of_a_singleton)
    have(units(unit) == {unit}, units)
    have(is_assignment(unit), LITERALWISE)
    as_units(f, unit)


@lemma
def without_the_branch(m: Literals, f: Clauses, l: Literal) -> bool:
    """A model of F & l is one of F."""
    whenever(lambda: is_model(m, f | {frozenset({l})}))
    premise(is_model(m, f | {frozenset({l})}))
    return is_model(m, f)


@proof(without_the_branch)
def _without_the_branch(m: Literals, f: Clauses, l: Literal) -> None:
    fewer_clauses(m, f | {frozenset({l})}, f)


@proof(dpll)
def _dpll(x: Formula, f: Formula, t: Assignment, v: Literal) -> None:
    use(search_size, plain_cases, without_the_branch, joined)
    with after("f, t = "):
        forced_keeps_satisfiability(x, t)
        propagate_keeps_formulas(x, t)
        have(is_model(t, x) == (f == NO_CLAUSES), is_model)
        if f != NO_CLAUSES and EMPTY not in f:
            c = some(c for c in f)
            have(not c <= EMPTY or c == EMPTY)
            l = some(l for l in c)
            have(abs(l) in variables(f), variables, atoms, literals)
        if t == EMPTY:
            propagate_nothing(x)
        else:
            have(not atoms(t).isdisjoint(variables(x)), atoms)
            fewer_variables(x, t)
        variables_left(x, t)
    with after("v = choose("):
        have(v > 0, variables, atoms)
        branch(f, v)
        branch(f, -v)
        splitting(f, v)
