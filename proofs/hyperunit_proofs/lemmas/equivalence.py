"""Equivalence, also of formulas that have tautologies, as lists of clauses may."""

from hyperunit_proofs.language import (
    Clauses,
    Literals,
    have,
    lemma,
    premise,
    proof,
    reveal,
    use,
    whenever,
)
from hyperunit_proofs.lemmas.models import countermodel, keeps_an_implicate, meets_each_clause
from hyperunit_proofs.lemmas.pure import completed
from hyperunit_reference.logic.clauses import (
    EMPTY,
    atoms,
    is_clause,
    is_model,
    negate,
    units,
    variables,
)
from hyperunit_reference.logic.semantics import equivalent, implies, satisfiable, some_model


@lemma
def a_member_is_implied(s: Clauses, c: Literals) -> bool:
    """A formula implies each of its clauses."""
    whenever(lambda: implies(s, c))
    premise(c in s)
    return implies(s, c)


@proof(a_member_is_implied)
def _a_member_is_implied() -> None:
    use(countermodel, meets_each_clause)


@lemma
def implication_is_transitive(s: Clauses, t: Clauses, c: Literals) -> bool:
    """If S implies each clause of T, it implies all that T does."""
    premise(all(implies(s, d) for d in t) and implies(t, c))
    return implies(s, c)


@proof(implication_is_transitive)
def _implication_is_transitive(s: Clauses, t: Clauses, c: Literals) -> None:
    if not implies(s, c):
        countermodel(s, c)
        m, proper = some_model(s | units(negate(c))), frozenset(d for d in t if is_clause(d))
        have(is_model(m, proper), meets_each_clause, keeps_an_implicate)
        completed(m, proper, t)
        total = m | (variables(t - proper) - atoms(m))
        have(is_model(total, t | units(negate(c))), meets_each_clause, units)
        have(not implies(t, c), implies)


@lemma
def the_same_implicates(s: Clauses, t: Clauses, c: Literals) -> bool:
    """Equivalent formulas imply the same clauses."""
    premise(equivalent(s, t))
    return implies(s, c) == implies(t, c)


@proof(the_same_implicates)
def _the_same_implicates(s: Clauses, t: Clauses, c: Literals) -> None:
    use(equivalent, a_member_is_implied)
    for d in s:
        have(d in t or d in s - t)
    for d in t:
        have(d in s or d in t - s)
    if implies(s, c):
        implication_is_transitive(t, s, c)
    if implies(t, c):
        implication_is_transitive(s, t, c)


@lemma
def equivalent_formulas(s: Clauses, t: Clauses) -> bool:
    """Equivalence is symmetric, and equivalent formulas are equally satisfiable."""
    whenever(lambda: equivalent(s, t))
    premise(equivalent(s, t))
    return equivalent(t, s) and satisfiable(s) == satisfiable(t)


@proof(equivalent_formulas)
def _equivalent_formulas(s: Clauses, t: Clauses) -> None:
    the_same_implicates(s, t, EMPTY)
    have(s | units(negate(EMPTY)) == s and t | units(negate(EMPTY)) == t, units, negate)
    reveal(equivalent, implies)


@lemma
def equivalence_is_transitive(r: Clauses, s: Clauses, t: Clauses) -> bool:
    """Two formulas that are equivalent to a third are equivalent."""
    whenever(lambda: (equivalent(r, s), equivalent(s, t)))
    premise(equivalent(r, s) and equivalent(s, t))
    return equivalent(r, t)


@proof(equivalence_is_transitive)
def _equivalence_is_transitive(r: Clauses, s: Clauses, t: Clauses) -> None:
    use(a_member_is_implied, equivalent)
    for c in r:
        the_same_implicates(r, s, c)
        the_same_implicates(s, t, c)
    for c in t:
        the_same_implicates(r, s, c)
        the_same_implicates(s, t, c)
