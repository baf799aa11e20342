"""The sizes of sets."""

from hyperunit_proofs.language import (
    Clauses,
    Literals,
    have,
    induction,
    lemma,
    premise,
    proof,
    some,
    whenever,
)
from hyperunit_reference.logic.clauses import EMPTY, NO_CLAUSES, Literal


@lemma
def one_more(a: Literals, l: Literal) -> bool:
    """A new member adds one."""
    whenever(lambda: len(a | {l}))
    return len(a | {l}) == len(a) + (0 if l in a else 1)


@proof(one_more)
def _one_more(a: Literals, l: Literal) -> None:
    if l in a:
        have(a | {l} == a)
    else:
        have(len((a | {l}) - {l}) == len(a | {l}) - 1)
        have((a | {l}) - {l} == a)


@lemma
def size_of_a_singleton(l: Literal) -> bool:
    """|{l}| = 1."""
    whenever(lambda: frozenset({l}))
    return len(frozenset({l})) == 1


@proof(size_of_a_singleton)
def _size_of_a_singleton(l: Literal) -> None:
    have(len(frozenset({l}) - {l}) == 0)


@lemma
def at_most_one(a: Literals, l: Literal) -> bool:
    """A set with at most one member is the singleton of any member."""
    whenever(lambda: (len(a), l in a))
    premise(len(a) <= 1 and l in a)
    return a == {l}


@proof(at_most_one)
def _at_most_one(a: Literals, l: Literal) -> None:
    have(len(a - {l}) == 0)


@lemma
def at_least_two(a: Literals, l: Literal) -> bool:
    """A set of two or more has a member besides any given literal."""
    premise(len(a) >= 2)
    return any(k != l for k in a)


@proof(at_least_two)
def _at_least_two(a: Literals, l: Literal) -> None:
    have(not a <= {l}, size_of_a_singleton)


@lemma
def literals_split(a: Literals, b: Literals) -> bool:
    """A part of a set of literals and the rest add up."""
    premise(b <= a)
    return len(a) == len(b) + len(a - b)


@proof(literals_split)
def _literals_split(a: Literals, b: Literals) -> None:
    induction(len(b))
    if b == EMPTY:
        have(a - b == a)
    else:
        l = some(b)
        literals_split(a - {l}, b - {l})
        have((a - {l}) - (b - {l}) == a - b)


@lemma
def clauses_split(s: Clauses, t: Clauses) -> bool:
    """So do a part of a set of clauses and the rest."""
    premise(t <= s)
    return len(s) == len(t) + len(s - t)


@proof(clauses_split)
def _clauses_split(s: Clauses, t: Clauses) -> None:
    induction(len(t))
    if t == NO_CLAUSES:
        have(s - t == s)
    else:
        c = some(t)
        clauses_split(s - {c}, t - {c})
        have((s - {c}) - (t - {c}) == s - t)
