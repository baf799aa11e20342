"""Stable assignments, at which unit propagation rests, and the classes UC and PC."""

from hyperunit_proofs.language import (
    Clauses,
    Literals,
    have,
    lemma,
    premise,
    proof,
    reveal,
    some,
    use,
    whenever,
)
from hyperunit_proofs.lemmas.propagation import LITERALWISE, what_remains
from hyperunit_proofs.lemmas.sizes import at_least_two
from hyperunit_proofs.lemmas.vlcek.implicates import has_a_prime_part, over_its_variables
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Assignment,
    Clause,
    Literal,
    atoms,
    is_clause,
    negate,
    propagate,
    variables,
)
from hyperunit_reference.logic.semantics import implies
from hyperunit_reference.mitchell.propagation import unit_literals
from hyperunit_reference.vlcek.assignments import assignments
from hyperunit_reference.vlcek.completeness import is_stable, is_uc, is_uc_on, stable_assignments
from hyperunit_reference.vlcek.implicates import prime_implicates


@lemma
def each_stable(s: Clauses, b: Literals) -> bool:
    """The members of `stable_assignments`."""
    whenever(lambda: b in stable_assignments(s))
    fits = is_clause(b) and atoms(b) <= variables(s)
    return (b in stable_assignments(s)) == (fits and is_stable(b, s))


@proof(each_stable)
def _each_stable(s: Clauses, b: Literals) -> None:
    over_its_variables(s, b)
    reveal(stable_assignments)


@lemma
def at_rest(s: Clauses, b: Literals) -> bool:
    """B is stable exactly when S[B] has no empty clause and no unit literal."""
    rest = propagate(s, b)
    return is_stable(b, s) == (EMPTY not in rest and unit_literals(rest) == EMPTY)


@proof(at_rest)
def _at_rest(s: Clauses, b: Literals) -> None:
    reveal(is_stable, unit_literals)
    have(len(EMPTY) == 0)
    for c in propagate(s, b):
        if len(c) == 1:
            have(not c <= EMPTY)
            have(c <= unit_literals(propagate(s, b)))


@lemma
def no_last_literal(s: Clauses, b: Assignment, c: Literals, l: Literal) -> bool:
    """If a stable B makes all of a clause false but for L, then the clause has L, and L is true."""
    premise(is_stable(b, s) and c in s and c <= negate(b) | {l})
    return l in c and l in b


@proof(no_last_literal)
def _no_last_literal(s: Clauses, b: Assignment, c: Literals, l: Literal) -> None:
    have(b.isdisjoint(negate(b)), LITERALWISE)
    if c.isdisjoint(b):
        what_remains(s, b, c)
        have(len(c - negate(b)) >= 2, is_stable)
        at_least_two(c - negate(b), l)


@lemma
def no_false_clause(s: Clauses, b: Assignment, c: Literals) -> bool:
    """A stable B makes no clause false."""
    premise(is_stable(b, s) and c in s)
    return not c <= negate(b)


@proof(no_false_clause)
def _no_false_clause(s: Clauses, b: Assignment, c: Literals) -> None:
    have(b.isdisjoint(negate(b)), LITERALWISE)
    if c <= negate(b):
        what_remains(s, b, c)
        have(c - negate(b) == EMPTY)
        at_rest(s, b)


@lemma
def sees_each_implicate(s: Clauses, b: Assignment, c: Clause, l: Literal) -> bool:
    """If S has all its prime implicates, a stable B treats any implicate as a clause of S."""
    premise(prime_implicates(s) <= s and is_stable(b, s) and implies(s, c))
    premise(c <= negate(b) | {l})
    return l in c and l in b


@proof(sees_each_implicate)
def _sees_each_implicate(s: Clauses, b: Assignment, c: Clause, l: Literal) -> None:
    has_a_prime_part(s, c)
    p = some(p for p in prime_implicates(s) if p <= c)
    no_last_literal(s, b, p, l)


@lemma
def uc_unfolded(s: Clauses) -> bool:
    """UC, with all variables as inputs."""
    whenever(lambda: is_uc(s))
    return is_uc(s) == all(
        not (implies(s, negate(a)) and a <= b)
        for a in assignments(variables(s))
        for b in stable_assignments(s)
    )


@proof(uc_unfolded)
def _uc_unfolded(s: Clauses) -> None:
    use(is_uc, is_uc_on)
    have(variables(s) & variables(s) == variables(s))
