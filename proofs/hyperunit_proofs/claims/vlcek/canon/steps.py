"""CANON(1) in a form that Z3 reads, and the proofs behind Lemmas 33 and 34."""

from hyperunit_proofs.language import (
    Clauses,
    Literals,
    have,
    lemma,
    premise,
    proof,
    reveal,
    showing,
    some,
    use,
)
from hyperunit_proofs.lemmas.models import countermodel, meets_each_clause
from hyperunit_proofs.lemmas.propagation import LITERALWISE, variables_left, what_remains
from hyperunit_proofs.lemmas.sizes import at_most_one, size_of_a_singleton
from hyperunit_proofs.lemmas.vlcek.implicates import (
    each_prime,
    has_a_prime_part,
    implies_its_clauses,
    least,
    lifted,
)
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Assignment,
    Clause,
    Formula,
    Literal,
    clashes,
    is_clause,
    negate,
    propagate,
    resolvable,
    resolvent,
)
from hyperunit_reference.logic.semantics import implies, satisfiable
from hyperunit_reference.vlcek.implicates import prime_implicates


def in_one_step(c: Clause, f: Formula) -> bool:
    """C is a clause of F, or the resolvent of two."""
    return c in f or any(resolvable(a, b) and resolvent(a, b) == c for a in f for b in f)


def in_canon_1(f: Formula) -> bool:
    """Definition 13 for i = 1. vlcek:canon-1 shows that it is that."""
    return all(in_one_step(c, f) for c in prime_implicates(f))


@lemma
def has_a_pivot(a: Literals, b: Literals) -> bool:
    """Clauses that resolve clash in one literal."""
    premise(resolvable(a, b))
    return any(clashes(a, b) == {l} for l in a)


@proof(has_a_pivot)
def _has_a_pivot(a: Literals, b: Literals) -> None:
    reveal(resolvable)
    l = some(l for l in clashes(a, b))
    at_most_one(clashes(a, b), l)
    have(l in a, clashes)


@lemma
def on_the_pivot(a: Literals, b: Literals, l: Literal) -> bool:
    """The resolvent of clauses that clash in l alone."""
    premise(clashes(a, b) == {l})
    return l in a and -l in b and resolvable(a, b) and resolvent(a, b) == (a - {l}) | (b - {-l})


@proof(on_the_pivot)
def _on_the_pivot(a: Literals, b: Literals, l: Literal) -> None:
    have(l in a and -l in b, clashes)
    have(clashes(b, a) == {-l}, clashes)
    use(size_of_a_singleton, resolvable, resolvent)


@lemma
def sound(f: Clauses, a: Literals, b: Literals, l: Literal) -> bool:
    """F implies what is left of two of its clauses without l and ¬l."""
    premise(a in f and b in f)
    return implies(f, (a - {l}) | (b - {-l}))


@proof(sound)
def _sound() -> None:
    use(countermodel, meets_each_clause, LITERALWISE)


@lemma
def step_survives(f: Clauses, i: Assignment, c: Literals, p: Literals) -> bool:
    """If P is one step from F and P[I] lies in a prime implicate C of F[I], C is one from F[I]."""
    premise(c in prime_implicates(propagate(f, i)) and in_one_step(p, f))
    premise(p.isdisjoint(i) and p - negate(i) <= c)
    return in_one_step(c, propagate(f, i))


@proof(step_survives)
def _step_survives(f: Clauses, i: Assignment, c: Literals, p: Literals) -> None:
    reveal(in_one_step)
    rest = propagate(f, i)
    each_prime(rest, c)
    if p in f:
        clause_survives(f, i, c, p)
    else:
        a = some(a for a in f if any(resolvable(a, b) and resolvent(a, b) == p for b in f))
        b = some(b for b in f if resolvable(a, b) and resolvent(a, b) == p)
        has_a_pivot(a, b)
        l = some(l for l in a if clashes(a, b) == {l})
        on_the_pivot(a, b, l)
        have(all(k == l or k in p for k in a) and all(k == -l or k in p for k in b))
        have(all(k in negate(i) or k in c for k in p))
        if -l in i:
            have(a.isdisjoint(i) and a - negate(i) <= c, LITERALWISE)
            clause_survives(f, i, c, a)
        elif l in i:
            have(b.isdisjoint(i) and b - negate(i) <= c, LITERALWISE)
            clause_survives(f, i, c, b)
        else:
            left, right = a - negate(i), b - negate(i)
            what_remains(f, i, a)
            what_remains(f, i, b)
            have(clashes(left, right) == {l}, clashes, negate)
            on_the_pivot(left, right, l)
            sound(rest, left, right, l)
            have(resolvent(left, right) <= c)
            least(rest, c, resolvent(left, right))


@lemma
def clause_survives(f: Clauses, i: Literals, c: Literals, a: Literals) -> bool:
    """A prime implicate of F[I] that contains what is left of a clause of F is that clause."""
    premise(c in prime_implicates(propagate(f, i)))
    premise(a in f and a.isdisjoint(i) and a - negate(i) <= c)
    return c in propagate(f, i)


@proof(clause_survives)
def _clause_survives(f: Clauses, i: Literals, c: Literals, a: Literals) -> None:
    each_prime(propagate(f, i), c)
    what_remains(f, i, a)
    implies_its_clauses(propagate(f, i), a - negate(i))
    least(propagate(f, i), c, a - negate(i))


@lemma
def stays_in_canon_1(f: Clauses, i: Assignment) -> bool:
    """CANON(1) is closed under assignments."""
    premise(in_canon_1(f))
    return in_canon_1(propagate(f, i))


@proof(stays_in_canon_1)
def _stays_in_canon_1(f: Clauses, i: Assignment) -> None:
    reveal(in_canon_1)
    rest = propagate(f, i)
    variables_left(f, i)
    for c in prime_implicates(rest):
        with showing(in_one_step(c, rest)):
            each_prime(rest, c)
            have(is_clause(c | negate(i)) and i.isdisjoint(c | negate(i)), LITERALWISE)
            lifted(f, i, c)
            has_a_prime_part(f, c | negate(i))
            p = some(p for p in prime_implicates(f) if p <= c | negate(i))
            step_survives(f, i, c, p)


@lemma
def plain_conflict(f: Clauses) -> bool:
    """A formula of CANON(1) with no model has the empty clause or two opposite unit clauses."""
    premise(in_canon_1(f) and not satisfiable(f))
    return EMPTY in f or any(c == {l} and frozenset({-l}) in f for c in f for l in c)


@proof(plain_conflict)
def _plain_conflict(f: Clauses) -> None:
    have(implies(f, EMPTY), countermodel)
    have(is_clause(EMPTY), is_clause)
    has_a_prime_part(f, EMPTY)
    p = some(p for p in prime_implicates(f) if p <= EMPTY)
    have(p == EMPTY and in_one_step(p, f), in_canon_1)
    reveal(in_one_step)
    if EMPTY not in f:
        a = some(a for a in f if any(resolvable(a, b) and resolvent(a, b) == p for b in f))
        b = some(b for b in f if resolvable(a, b) and resolvent(a, b) == p)
        has_a_pivot(a, b)
        l = some(l for l in a if clashes(a, b) == {l})
        on_the_pivot(a, b, l)
        have(a == {l} and b == {-l})
