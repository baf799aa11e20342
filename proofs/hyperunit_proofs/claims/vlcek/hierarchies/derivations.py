"""Nested input resolution derives at level k just what r_k refutes."""

from hyperunit_proofs.language import (
    Clauses,
    have,
    induction,
    lemma,
    premise,
    proof,
    reveal,
    showing,
    some,
)
from hyperunit_proofs.lemmas.propagation import negate_twice, where_it_came_from
from hyperunit_proofs.lemmas.vlcek.decisions import a_decision, left_to_choose
from hyperunit_proofs.lemmas.vlcek.depth import (
    follow_at,
    longer_clause,
    one_literal_more,
    own_clauses_follow,
    resolve_away,
    resolvents_follow,
    two_parents,
)
from hyperunit_proofs.lemmas.vlcek.refutations import first_forced, is_forced, refutable
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Clause,
    Formula,
    is_formula,
    literals,
    negate,
    propagate,
    resolvable,
    resolvent,
    subsumed,
    variables,
)
from hyperunit_reference.logic.subsets import subsets
from hyperunit_reference.vlcek.assignments import choosable
from hyperunit_reference.vlcek.depth import resolvents
from hyperunit_reference.vlcek.nested import derives, input_closure, nested_clauses


@lemma
def fewer_unknown(known: Clauses, side: Clauses) -> bool:
    """Resolvents have no new literals, so there are only so many."""
    more = known | resolvents(known, side)
    premise(more != known)
    return len(subsets(literals(more | side)) - more) < len(subsets(literals(known | side)) - known)


@proof(fewer_unknown)
def _fewer_unknown(known: Clauses, side: Clauses) -> None:
    more, pool = known | resolvents(known, side), literals(known | side)
    for r in resolvents(known, side):
        with showing(r <= pool):
            two_parents(known, side, r)
            a, b = some(
                (a, b) for a in known for b in side if resolvable(a, b) and r == resolvent(a, b)
            )
            have(a in known | side and b in known | side and r <= a | b, resolvent)
            reveal(literals)
    have(literals(more | side) == pool, literals)
    new = some(r for r in resolvents(known, side) if r not in known)
    have(new in subsets(pool) - known and subsets(pool) - more <= subsets(pool) - known)


@proof(input_closure)
def _input_closure(known: Clauses, side: Clauses) -> None:
    if known | resolvents(known, side) != known:
        fewer_unknown(known, side)


@lemma
def closed_and_sound(f: Clauses, known: Clauses, side: Clauses, j: int, k: int) -> bool:
    """The closure admits no further step, and follows at one level above the side clauses."""
    premise(follow_at(f, known, j) and follow_at(f, side, k - 1) and j <= k and k > 0)
    whole = input_closure(known, side)
    return known <= whole and resolvents(whole, side) <= whole and follow_at(f, whole, k)


@proof(closed_and_sound)
def _closed_and_sound(f: Clauses, known: Clauses, side: Clauses, j: int, k: int) -> None:
    induction(len(subsets(literals(known | side)) - known))
    more = known | resolvents(known, side)
    resolvents_follow(f, known, j, side, k)
    if more != known:
        fewer_unknown(known, side)
        closed_and_sound(f, more, side, k, k)
    reveal(input_closure)


@lemma
def nested_is_sound(f: Formula, k: int) -> bool:
    """Level k holds the level below and its resolvents with that, and all of it follows at k."""
    premise(k >= 0)
    whole, lower = nested_clauses(f, k), nested_clauses(f, k - 1)
    closed = k == 0 or (lower <= whole and resolvents(whole, lower) <= whole)
    return follow_at(f, whole, k) and is_formula(whole) and f <= whole and closed


@proof(nested_is_sound)
def _nested_is_sound(f: Formula, k: int) -> None:
    induction(k)
    lower = nested_clauses(f, k - 1)
    have(nested_clauses(f, k) == (f if k == 0 else input_closure(lower, lower)), nested_clauses)
    if k == 0:
        own_clauses_follow(f)
    else:
        nested_is_sound(f, k - 1)
        closed_and_sound(f, lower, lower, k - 1, k)
        have(is_formula(nested_clauses(f, k)), is_formula, follow_at)


@lemma
def nested_is_complete(f: Formula, c: Clause, k: int) -> bool:
    """A refutation of F[¬C] at level k, read from its leaves, derives a part of C."""
    premise(k >= 0 and refutable(propagate(f, negate(c)), k))
    return subsumed(c, nested_clauses(f, k))


@proof(nested_is_complete)
def _nested_is_complete(f: Formula, c: Clause, k: int) -> None:
    induction(len(variables(propagate(f, negate(c)))))
    g = propagate(f, negate(c))
    nested_is_sound(f, k)
    if EMPTY in g:
        where_it_came_from(f, negate(c), EMPTY)
        d = some(d for d in f if d - negate(negate(c)) == EMPTY)
        have(d <= c, negate_twice)
    else:
        first_forced(g, k)
        l = some(
            l
            for l in choosable(g)
            if is_forced(g, l, k) and refutable(propagate(g, frozenset({l})), k)
        )
        have(k > 0 and refutable(propagate(g, frozenset({-l})), k - 1), is_forced)
        a_decision(g, l)
        have(l not in c and -l not in c, left_to_choose(f, negate(c)), negate)
        one_literal_more(f, c, l)
        one_literal_more(f, c, -l)
        nested_is_complete(f, c | {l}, k - 1)
        nested_is_complete(f, c | {-l}, k)
        nested_is_sound(f, k - 1)
        resolve_away(nested_clauses(f, k), nested_clauses(f, k - 1), c, -l)
    reveal(subsumed)


@lemma
def derives_what_follows(f: Formula, c: Clause, k: int) -> bool:
    """F ⊢_k C exactly if F ⊨_k C."""
    premise(k >= 0)
    return derives(f, c, k) == refutable(propagate(f, negate(c)), k)


@proof(derives_what_follows)
def _derives_what_follows(f: Formula, c: Clause, k: int) -> None:
    reveal(derives, subsumed, follow_at)
    if derives(f, c, k):
        nested_is_sound(f, k)
        d = some(d for d in nested_clauses(f, k) if d <= c)
        longer_clause(f, d, k, c, k)
    if refutable(propagate(f, negate(c)), k):
        nested_is_complete(f, c, k)
