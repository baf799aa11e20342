"""Implicates, and prime, canonical and irredundant formulas (Definitions 2 and 3)."""

from collections.abc import Iterator

from hyperunit_reference.logic.clauses import Clause, Formula, is_clause, subsumed, variables
from hyperunit_reference.logic.semantics import implies
from hyperunit_reference.logic.subsets import subsets
from hyperunit_reference.notation import ordered
from hyperunit_reference.runtime.limits import paced
from hyperunit_reference.vlcek.assignments import assignments, shortest_first
from hyperunit_reference.vlcek.witnesses import MissingImplicate, NotPrime, OffendingClause


def is_implicate(c: Clause, f: Formula) -> bool:
    """C is a clause, and every model of F satisfies it."""
    return is_clause(c) and implies(f, c)


def is_prime_implicate(c: Clause, f: Formula) -> bool:
    """C is an implicate of F, and no proper subset of C is."""
    return is_implicate(c, f) and not any(d != c and is_implicate(d, f) for d in subsets(c))


def implicates(f: Formula) -> Formula:
    """The implicates of F over its own variables."""
    return frozenset(c for c in paced(assignments(variables(f))) if is_implicate(c, f))


def prime_implicates(f: Formula) -> Formula:
    """The canonical formula of the function that F represents."""
    return frozenset(c for c in paced(assignments(variables(f))) if is_prime_implicate(c, f))


def is_canonical(f: Formula) -> bool:
    """F is exactly its prime implicates."""
    return f == prime_implicates(f)


def each_prime_implicate(f: Formula) -> Iterator[Clause]:
    """The prime implicates one at a time, shortest first."""
    found: Formula = frozenset()
    for c in shortest_first(variables(f)):
        if not subsumed(c, found) and is_implicate(c, f):
            found |= {c}
            yield c


def prime_obstacle(f: Formula) -> NotPrime | None:
    """A clause of F that is still an implicate without one of its literals."""
    shortened = (NotPrime(c, c - {l}) for c in ordered(f) for l in paced(ordered(c)))
    return next((w for w in shortened if is_implicate(w.implicate, f)), None)


def irredundant_obstacle(f: Formula) -> OffendingClause | None:
    """A clause of F that the others imply."""
    return next((OffendingClause(c) for c in paced(ordered(f)) if is_implicate(c, f - {c})), None)


def canonical_obstacle(f: Formula) -> NotPrime | MissingImplicate | None:
    """A clause of F that is not prime, or else a prime implicate that F lacks."""
    return prime_obstacle(f) or missing_prime_implicate(f, f)


def missing_prime_implicate(f: Formula, clauses: Formula) -> MissingImplicate | None:
    """A shortest prime implicate of F that is not among the clauses."""
    return next((MissingImplicate(c) for c in each_prime_implicate(f) if c not in clauses), None)
