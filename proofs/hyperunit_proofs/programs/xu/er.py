"""ER counts the maximum terms rightly, and so is totally correct."""

from hyperunit_proofs.language import after, at, have, in_loop, proof, reveal, use
from hyperunit_proofs.lemmas.models import plain_cases, splitting
from hyperunit_proofs.lemmas.propagation import (
    LITERALWISE,
    continues,
    fewer_variables,
    has_a_variable,
    propagate_keeps_formulas,
    propagate_nothing,
)
from hyperunit_proofs.lemmas.xu.terms import (
    all_are_covered,
    atoms_are_variables,
    clashes_cover_nothing,
    covered,
    inclusion_and_exclusion,
    joins,
    nothing_covered,
    number_of_extensions,
    number_of_n_clauses,
    over_m,
)
from hyperunit_reference.kusper.n_clauses import n_clauses_of
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Assignment,
    Clause,
    Formula,
    Literal,
    Variables,
    atoms,
    is_assignment,
    is_clause,
    is_formula,
    is_model,
    is_variables,
    variables,
)
from hyperunit_reference.logic.semantics import satisfiable
from hyperunit_reference.runtime.contracts import decreases, ensure, invariant, require, visited
from hyperunit_reference.xu.er import er, misses_a_term
from hyperunit_reference.xu.extension import count_maximum_terms, sum_of_terms


@proof(sum_of_terms)
def _sum_of_terms(
    x: Formula,
    u: Clause,
    m: Variables,
    total: int,
    earlier: list[Clause],
    c: Clause,
    union: Clause,
    compatible: Formula,
) -> None:
    require("M is a set of atoms", lambda: is_variables(m))
    require("U ∨ C is over M", lambda: all(is_clause(u | c) and atoms(u | c) <= m for c in x))
    ensure("Formula 1", lambda s: s == len(covered(x, u, m)))
    decreases("|Σ|", lambda: len(x))
    nothing_covered(u, m)
    with in_loop("for c in x"):
        invariant(lambda: frozenset(earlier) == visited())
        invariant(lambda: total == len(covered(visited(), u, m)))
    with after("compatible ="):
        before_c = frozenset(earlier)
        have(compatible <= before_c and compatible <= x and c not in compatible)
        for d in before_c:
            joins(u, c, d, m)
        number_of_extensions(union, m)
        clashes_cover_nothing(before_c, compatible, union, m)
        inclusion_and_exclusion(before_c, c, u, m)


@proof(count_maximum_terms)
def _count_maximum_terms(x: Formula, m: Variables) -> None:
    ensure("Formula 1", lambda s: s == len(n_clauses_of(x, m)))
    over_m(x, m)
    for c in x:
        have(EMPTY | c == c and is_clause(c), is_formula)
    all_are_covered(x, m)
    number_of_n_clauses(m)


@proof(misses_a_term)
def _misses_a_term(s: Formula) -> None:
    require("S is a formula", lambda: is_formula(s))
    ensure("Theorem 1", lambda misses: misses == satisfiable(s))
    use(plain_cases, atoms_are_variables)


@proof(er)
def _er(x: Formula, s: Formula, i: Assignment, l: Literal, step: Assignment) -> None:
    use(propagate_keeps_formulas, plain_cases)
    propagate_nothing(x)
    have(is_assignment(EMPTY) and atoms(EMPTY) == EMPTY, LITERALWISE)
    with in_loop("while splits("):
        invariant(lambda: is_assignment(i) and atoms(i) <= variables(x))
        has_a_variable(s)
    with after("step ="):
        splitting(s, l)
        have(abs(l) in variables(s) and abs(-l) == abs(l), variables, atoms)
        have(is_assignment(step) and atoms(step) == {abs(l)}, LITERALWISE)
        continues(x, i, step)
        fewer_variables(s, step)
    with at("M(X, Z)"):
        reveal(is_model)
