"""CC, the formula of all n-clauses, on which General Unicorn-SAT takes longest."""

from hyperunit_proofs.language import (
    Clauses,
    have,
    lemma,
    premise,
    proof,
    reveal,
    showing,
    some,
    use,
)
from hyperunit_proofs.lemmas.kusper.n_clauses import (
    falsified,
    falsified_is_an_n_clause,
    n_clause_shape,
)
from hyperunit_proofs.lemmas.lengths import one_literal_a_variable
from hyperunit_proofs.lemmas.propagation import (
    negate_twice,
    variables_of_a_clause,
    what_remains,
    where_it_came_from,
)
from hyperunit_reference.kusper.n_clauses import n_clauses
from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Assignment,
    Variables,
    atoms,
    is_assignment,
    is_clause,
    is_formula,
    is_variables,
    literals,
    negate,
    propagate,
    variables,
)


@lemma
def shape_of_cc(v: Variables) -> bool:
    """CC is a formula over just V, whose clauses all have length n."""
    cc = n_clauses(v)
    return (
        is_formula(cc)
        and cc != NO_CLAUSES
        and variables(cc) == v
        and all(atoms(c) == v and len(c) == len(v) for c in cc)
    )


@proof(shape_of_cc)
def _shape_of_cc(v: Variables, cc: Clauses) -> None:
    use(n_clause_shape)
    for c in cc:
        one_literal_a_variable(c)
    falsified_is_an_n_clause(EMPTY, v)
    variables_of_a_clause(cc, falsified(EMPTY, v))
    have(variables(cc) <= v, variables, literals, atoms)
    reveal(is_formula)


@lemma
def cc_stays_cc(v: Variables, a: Assignment) -> bool:
    """An assignment leaves the CC of the other variables."""
    premise(atoms(a) <= v)
    return propagate(n_clauses(v), a) == n_clauses(v - atoms(a))


@proof(cc_stays_cc)
def _cc_stays_cc(v: Variables, a: Assignment) -> None:
    rest = v - atoms(a)
    have(is_variables(rest), is_variables)
    for d in propagate(n_clauses(v), a):
        with showing(d in n_clauses(rest)):
            where_it_came_from(n_clauses(v), a, d)
            c = some(c for c in n_clauses(v) if c.isdisjoint(a) and d == c - negate(a))
            n_clause_shape(c, v)
            have(is_clause(d), is_clause)
            have(atoms(d) <= rest, atoms, negate)
            have(rest <= atoms(d), atoms, negate)
            have(atoms(d) == rest)
            n_clause_shape(d, rest)
    for d in n_clauses(rest):
        with showing(d in propagate(n_clauses(v), a)):
            n_clause_shape(d, rest)
            negate_twice(a)
            c = d | negate(a)
            have(all(l not in a and -l not in a for l in d), atoms)
            have(is_clause(c) and c.isdisjoint(a), is_clause, is_assignment, negate)
            have(atoms(c) == atoms(d) | atoms(negate(a)), atoms)
            have(atoms(c) == v)
            have(c - negate(a) == d, negate)
            n_clause_shape(c, v)
            what_remains(n_clauses(v), a, c)
