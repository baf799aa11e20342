"""The classes that the shape of the clauses decides."""

from itertools import combinations

from hyperunit_reference.logic.clauses import Formula, resolvable
from hyperunit_reference.logic.semantics import satisfiable
from hyperunit_reference.mitchell.horn import is_horn_clause
from hyperunit_reference.notation import ordered
from hyperunit_reference.runtime.limits import paced
from hyperunit_reference.vlcek.witnesses import OffendingClause, OffendingClauses


def horn_obstacle(f: Formula) -> OffendingClause | None:
    """A clause with two positive literals or more."""
    return next((OffendingClause(c) for c in paced(ordered(f)) if not is_horn_clause(c)), None)


def two_cnf_obstacle(f: Formula) -> OffendingClause | None:
    """A clause with three literals or more."""
    return next((OffendingClause(c) for c in paced(ordered(f)) if len(c) > 2), None)


def resolution_free_obstacle(f: Formula) -> OffendingClauses | None:
    """Two clauses that differ in exactly one variable."""
    pairs = paced(combinations(ordered(f), 2))
    return next((OffendingClauses(frozenset(pair)) for pair in pairs if resolvable(*pair)), None)


def is_renamable_horn(f: Formula) -> bool:
    """Complementing some variables makes F Horn.

    Read an assignment as the literals that end up positive: no clause may hold two of them.
    """
    return satisfiable(not_both(f))


def not_both(f: Formula) -> Formula:
    """For each two literals of a clause of F, the clause that one of them is false."""
    return frozenset(frozenset({-k, -l}) for c in f for k in paced(c) for l in c if k != l)


def renamable_horn_obstacle(f: Formula) -> OffendingClauses | None:
    """A minimal set of clauses that no renaming makes Horn."""
    if is_renamable_horn(f):
        return None
    needed = f
    for c in paced(ordered(f)):
        if not is_renamable_horn(needed - {c}):
            needed -= {c}
    return OffendingClauses(needed)
