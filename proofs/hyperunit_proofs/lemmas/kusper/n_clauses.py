"""Kusper's ≡, which compares sets of n-clauses, is the usual equivalence."""

from typing import Final

from hyperunit_proofs.language import (
    Clauses,
    Literals,
    have,
    lemma,
    premise,
    proof,
    reveal,
    showing,
    whenever,
)
from hyperunit_proofs.lemmas.models import (
    countermodel,
    keeps_an_implicate,
    meets_each_clause,
    plain_cases,
)
from hyperunit_proofs.lemmas.propagation import LITERALWISE, negate_twice, variables_of_a_clause
from hyperunit_reference.kusper.n_clauses import n_clauses, n_clauses_of, same_n_clauses
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Assignment,
    Clause,
    Formula,
    Variables,
    atoms,
    is_assignment,
    is_clause,
    is_formula,
    is_model,
    is_variables,
    literals,
    negate,
    subsumed,
    units,
    variables,
)
from hyperunit_reference.logic.semantics import equivalent, implies, satisfiable, some_model
from hyperunit_reference.logic.subsets import subsets

FALSE: Final[Formula] = frozenset({EMPTY})
"""{∅}."""


def falsified(m: Assignment, v: Variables) -> Clause:
    """The n-clause that is false when the variables in M are true and the others are false."""
    return (v - m) | negate(v - (v - m))


@lemma
def n_clause_shape(c: Literals, v: Variables) -> bool:
    """An n-clause is a clause whose variables are V."""
    whenever(lambda: c in n_clauses(v))
    return (c in n_clauses(v)) == (is_clause(c) and atoms(c) == v)


@proof(n_clause_shape)
def _n_clause_shape(c: Literals, v: Variables) -> None:
    reveal(is_variables)
    if c in n_clauses(v):
        have(any(c == p | negate(v - p) for p in subsets(v)), n_clauses)
        have(is_clause(c), is_clause, negate)
        for x in v:
            have(x in c or -x in c, negate)
            have(abs(x) == x and abs(-x) == x)
        have(v <= atoms(c), atoms)
        have(atoms(c) <= v, atoms, negate)
        have(atoms(c) == v)
    if is_clause(c) and atoms(c) == v:
        have(c <= (c & v) | negate(v - (c & v)), LITERALWISE)
        have((c & v) | negate(v - (c & v)) <= c, LITERALWISE)
        have(c == (c & v) | negate(v - (c & v)))
        have(c & v in subsets(v))
        have(c in n_clauses(v), n_clauses)


@lemma
def clear_clause(s: Clauses, c: Clause) -> bool:
    """An assignment to all variables of S is a model exactly if S does not subsume its negation."""
    premise(variables(s) <= atoms(c))
    return is_model(c, s) == (not subsumed(negate(c), s))


@proof(clear_clause)
def _clear_clause(s: Clauses, c: Clause) -> None:
    for b in s:
        with showing(b.isdisjoint(c) == (b <= negate(c))):
            have(atoms(b) <= atoms(c), variables_of_a_clause(s, b))
            for l in b:
                have(abs(l) in atoms(b), atoms)
                have(l in c or -l in c, atoms)
            reveal(negate, is_clause)
    meets_each_clause(c, s)
    reveal(subsumed, is_assignment)


@lemma
def falsified_is_an_n_clause(m: Literals, v: Variables) -> bool:
    """Each assignment names an n-clause."""
    return falsified(m, v) in n_clauses(v)


@proof(falsified_is_an_n_clause)
def _falsified_is_an_n_clause(m: Literals, v: Variables) -> None:
    reveal(falsified, n_clauses)
    have(v - m in subsets(v))


@lemma
def falsified_by(m: Assignment, v: Variables, c: Literals) -> bool:
    """That n-clause has no literal of M, and has each literal over V that M makes false."""
    d = falsified(m, v)
    return d.isdisjoint(m) and (c <= d or not (atoms(c) <= v and negate(c) <= m))


@proof(falsified_by)
def _falsified_by(m: Assignment, v: Variables, c: Literals) -> None:
    reveal(falsified, LITERALWISE)
    have(falsified(m, v).isdisjoint(m))
    if atoms(c) <= v and negate(c) <= m:
        for l in c:
            have(abs(l) in v and -l in m)
            have(l in falsified(m, v))


@lemma
def subsumes_what_it_implies(s: Formula, t: Formula, v: Variables, c: Literals) -> bool:
    """If S subsumes the n-clauses that T does, S implies each clause of T."""
    premise(variables(t) <= v and n_clauses_of(t, v) <= n_clauses_of(s, v) and c in t)
    return implies(s, c)


@proof(subsumes_what_it_implies)
def _subsumes_what_it_implies(s: Formula, t: Formula, v: Variables, c: Literals) -> None:
    if not implies(s, c):
        countermodel(s, c)
        m = some_model(s | units(negate(c)))
        d = falsified(m, v)
        meets_each_clause(m, s)
        have(atoms(c) <= v, variables_of_a_clause(t, c))
        falsified_by(m, v, c)
        have(d in n_clauses_of(t, v), falsified_is_an_n_clause(m, v), n_clauses_of, subsumed)
        have(subsumed(d, s), n_clauses_of)
        have(not subsumed(d, s), subsumed)


@lemma
def equivalent_keeps_models(m: Literals, s: Formula, t: Formula) -> bool:
    """Equivalent formulas have the same models, partial ones included."""
    premise(equivalent(s, t))
    return is_model(m, s) == is_model(m, t)


@proof(equivalent_keeps_models)
def _equivalent_keeps_models(m: Literals, s: Formula, t: Formula) -> None:
    reveal(equivalent, is_formula)
    meets_each_clause(m, s)
    meets_each_clause(m, t)
    if is_model(m, s):
        for c in t:
            if c not in s:
                have(c in t - s)
                keeps_an_implicate(m, s, c)
    if is_model(m, t):
        for c in s:
            if c not in t:
                have(c in s - t)
                keeps_an_implicate(m, t, c)


@lemma
def agrees_with_equivalent(s: Formula, t: Formula, v: Variables) -> bool:
    """For formulas over V, ≡ is `equivalent`."""
    premise(variables(s) <= v and variables(t) <= v)
    return same_n_clauses(s, t, v) == equivalent(s, t)


@proof(agrees_with_equivalent)
def _agrees_with_equivalent(s: Formula, t: Formula, v: Variables) -> None:
    reveal(same_n_clauses)
    if same_n_clauses(s, t, v):
        for c in t:
            subsumes_what_it_implies(s, t, v, c)
        for c in s:
            subsumes_what_it_implies(t, s, v, c)
        have(equivalent(s, t), equivalent)
    if equivalent(s, t):
        for c in n_clauses(v):
            with showing(subsumed(c, s) == subsumed(c, t)):
                n_clause_shape(c, v)
                negate_twice(c)
                clear_clause(s, negate(c))
                clear_clause(t, negate(c))
                equivalent_keeps_models(negate(c), s, t)
        have(n_clauses_of(s, v) == n_clauses_of(t, v), n_clauses_of)


@lemma
def agrees_with_unsatisfiable(s: Formula, v: Variables) -> bool:
    """For a formula over V, S ≡ {∅} says that S has no model."""
    premise(variables(s) <= v)
    return same_n_clauses(s, FALSE, v) == (not satisfiable(s))


@proof(agrees_with_unsatisfiable)
def _agrees_with_unsatisfiable(s: Formula, v: Variables) -> None:
    have(is_formula(FALSE), is_formula, is_clause)
    have(variables(FALSE) <= v, variables, literals, atoms)
    agrees_with_equivalent(s, FALSE, v)
    if satisfiable(s):
        if equivalent(s, FALSE):
            equivalent_keeps_models(some_model(s), s, FALSE)
            plain_cases(FALSE)
    else:
        have(s | units(negate(EMPTY)) == s, units, negate)
        have(implies(s, EMPTY), implies)
        for c in s:
            have(implies(FALSE, c), implies, plain_cases(FALSE | units(negate(c))))
        have(equivalent(s, FALSE), equivalent)
