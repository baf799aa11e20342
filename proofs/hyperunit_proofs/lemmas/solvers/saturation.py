"""Formulas that stay free of subsumed clauses, and formulas that subsume all their implicates."""

from hyperunit_proofs.language import (
    Clauses,
    Literals,
    have,
    induction,
    lemma,
    premise,
    proof,
    reveal,
    some,
    use,
    whenever,
)
from hyperunit_proofs.lemmas.models import implication, meets_each_clause, plain_cases
from hyperunit_proofs.lemmas.propagation import LITERALWISE
from hyperunit_proofs.lemmas.sizes import at_most_one, clauses_split, size_of_a_singleton
from hyperunit_proofs.lemmas.units import unit_literal
from hyperunit_proofs.lemmas.vlcek.implicates import has_a_prime_part
from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Clause,
    Formula,
    Literal,
    clashes,
    is_clause,
    is_formula,
    negate,
    propagate,
    resolvable,
    resolvent,
    subsumed,
)
from hyperunit_reference.logic.semantics import implies, satisfiable
from hyperunit_reference.mitchell.propagation import unit_literals
from hyperunit_reference.vlcek.implicates import prime_implicates
from hyperunit_reference.vlcek.solvers.resolution import with_clause


@lemma
def a_safe_literal(s: Formula, l: Literal) -> bool:
    """In a formula with a model and its prime implicates, only a unit rules a literal out."""
    premise(prime_implicates(s) <= s and satisfiable(s))
    premise(l in unit_literals(s) or unit_literals(s) == EMPTY)
    return satisfiable(propagate(s, frozenset({l})))


@proof(a_safe_literal)
def _a_safe_literal(s: Formula, l: Literal) -> None:
    opposite = frozenset({-l})
    have(is_clause(opposite) and negate(opposite) == {l}, is_clause, negate)
    implication(s, opposite)
    if implies(s, opposite):
        has_a_prime_part(s, opposite)
        p = some(p for p in prime_implicates(s) if p <= opposite)
        plain_cases(s)
        have(p != EMPTY)
        have(p == opposite)
        unit_literal(s, -l)
        unit_literal(s, l)
        have(not satisfiable(s), meets_each_clause, LITERALWISE)


@lemma
def either_order(a: Clause, b: Clause) -> bool:
    """Resolution is symmetric, and no clause resolves with itself."""
    premise(resolvable(a, b))
    return resolvable(b, a) and resolvent(b, a) == resolvent(a, b) and a != b


@proof(either_order)
def _either_order(a: Clause, b: Clause) -> None:
    reveal(resolvable)
    have(clashes(a, b) != EMPTY)
    l = some(clashes(a, b))
    at_most_one(clashes(a, b), l)
    for k in clashes(b, a):
        have(-k in clashes(a, b), clashes)
    have(clashes(b, a) == {-l}, clashes)
    size_of_a_singleton(-l)
    have(a != b, clashes, is_clause)
    reveal(resolvent)


def is_reduced(f: Formula) -> bool:
    """No clause of F subsumes another."""
    return all(d == c or not d <= c for c in f for d in f)


def supersedes(f: Formula, start: Formula) -> bool:
    """F subsumes each clause of `start`, and `start` subsumes no new clause of F."""
    return all(subsumed(c, f) for c in start) and all(
        c in start or not subsumed(c, start) for c in f
    )


@lemma
def subsumption_is_kept(f: Clauses, start: Clauses, c: Literals) -> bool:
    """What was subsumed stays so."""
    whenever(lambda: (supersedes(f, start), subsumed(c, start)))
    premise(supersedes(f, start) and subsumed(c, start))
    return subsumed(c, f) and (c in start or c not in f)


@proof(subsumption_is_kept)
def _subsumption_is_kept() -> None:
    reveal(supersedes, subsumed)


@lemma
def with_a_new_clause(f: Clauses, start: Clauses, r: Literals) -> bool:
    """Adding a clause that is not subsumed keeps a formula reduced, and loses nothing."""
    premise(is_reduced(f) and supersedes(f, start) and not subsumed(r, f))
    more = with_clause(f, r)
    return (
        more <= f | {r}
        and subsumed(r, more)
        and is_reduced(more)
        and supersedes(more, f)
        and supersedes(more, start)
    )


@proof(with_a_new_clause)
def _with_a_new_clause(f: Clauses, start: Clauses, r: Literals, more: Clauses) -> None:
    have(more <= f | {r} and r in more and r <= r, with_clause)
    have(subsumed(r, more), subsumed)
    have(is_reduced(more), is_reduced, with_clause, subsumed)
    for c in f:
        have(c <= c and (c in more or r <= c), with_clause)
        have(subsumed(c, more), subsumed)
    have(supersedes(more, f), supersedes)
    use(subsumption_is_kept, supersedes)


def is_resolved(f: Formula, done: Formula) -> bool:
    """F subsumes the clauses that are done, and the resolvents of those that it still has."""
    return all(subsumed(c, f) for c in done) and all(
        subsumed(resolvent(a, b), f) for a in f & done for b in f & done if resolvable(a, b)
    )


@lemma
def one_more_is_done(f: Formula, start: Clauses, done: Clauses, c: Literals) -> bool:
    """A clause is done once it has met each of those that were."""
    premise(is_resolved(start, done) and supersedes(f, start) and c in start)
    premise(
        all(subsumed(resolvent(c, d), f) for d in f & start & done if c in f and resolvable(c, d))
    )
    return is_resolved(f, done | {c})


@proof(one_more_is_done)
def _one_more_is_done(f: Formula, start: Clauses, done: Clauses, c: Literals) -> None:
    use(subsumption_is_kept, is_resolved)
    have(subsumed(c, start), subsumed)
    for a in f & (done | {c}):
        for b in f & (done | {c}):
            if resolvable(a, b):
                have(is_clause(a) and is_clause(b), is_formula)
                either_order(a, b)
                have(a in start and b in start)
                have(a == c or (a in start & done and a in f & start & done))
                have(b == c or (b in start & done and b in f & start & done))
                have(subsumed(resolvent(a, b), f))


def has_met(f: Formula, c: Clause, others: Formula) -> bool:
    """F subsumes the resolvents of C with the others, as far as it still has their parents."""
    return all(
        subsumed(resolvent(c, d), f) for d in others if c in f and d in f and resolvable(c, d)
    )


@lemma
def three_ways(f: Formula, v: Literals) -> bool:
    """At most 3ⁿ clauses differ only in n variables: each is positive, negative or absent."""
    premise(all(l in d or abs(l) in v for c in f for d in f for l in c))
    return bool(len(f) <= 3 ** len(v))


@proof(three_ways)
def _three_ways(f: Formula, v: Literals) -> None:
    induction(len(v))
    if v != EMPTY:
        a = some(v)
        positive = frozenset(c for c in f if a in c)
        negative = frozenset(c for c in f - positive if -a in c)
        have(all(a not in c or -a not in c for c in f), is_formula, is_clause)
        have(is_formula(positive) and is_formula(negative), is_formula)
        have(is_formula(f - positive - negative), is_formula)
        three_ways(positive, v - {a})
        three_ways(negative, v - {a})
        three_ways(f - positive - negative, v - {a})
        clauses_split(f, positive)
        clauses_split(f - positive, negative)
    elif f != NO_CLAUSES:
        c = some(f)
        have(all(d == c for d in f))
        have(len(f - {c}) == 0)
