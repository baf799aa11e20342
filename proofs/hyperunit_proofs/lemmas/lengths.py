"""How many literals a clause has, and a formula."""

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
    whenever,
)
from hyperunit_proofs.lemmas.propagation import LITERALWISE, PROPAGATE
from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Clause,
    atoms,
    length,
    negate,
    propagate,
)


@lemma
def size_of_the_negation(c: Literals) -> bool:
    """|¬C| = |C|."""
    whenever(lambda: len(negate(c)))
    return len(negate(c)) == len(c)


@proof(size_of_the_negation)
def _size_of_the_negation(c: Literals) -> None:
    reveal(negate)
    induction(len(c))
    if c == EMPTY:
        have(negate(c) == EMPTY)
    else:
        l = some(c)
        size_of_the_negation(c - {l})
        have(negate(c - {l}) == negate(c) - {-l} and -l in negate(c))


@lemma
def one_literal_a_variable(c: Clause) -> bool:
    """A clause has as many variables as literals."""
    whenever(lambda: len(atoms(c)))
    return len(atoms(c)) == len(c)


@proof(one_literal_a_variable)
def _one_literal_a_variable(c: Clause) -> None:
    reveal(LITERALWISE)
    induction(len(c))
    if c == EMPTY:
        have(atoms(c) == EMPTY)
    else:
        l = some(c)
        one_literal_a_variable(c - {l})
        have(atoms(c - {l}) == atoms(c) - {abs(l)} and abs(l) in atoms(c))


@lemma
def fewer_clauses_are_shorter(s: Clauses, t: Clauses) -> bool:
    """A part of a formula is no longer than the whole."""
    whenever(lambda: (length(s), length(t)))
    premise(s <= t)
    return 0 <= length(s) <= length(t)


@proof(fewer_clauses_are_shorter)
def _fewer_clauses_are_shorter(s: Clauses, t: Clauses) -> None:
    reveal(length)
    induction(len(t))
    if t == NO_CLAUSES:
        have(s == NO_CLAUSES)
    else:
        c = some(t)
        fewer_clauses_are_shorter(s - {c}, t - {c})
        have(c in s or s - {c} == s)


@lemma
def propagation_shortens(s: Clauses, i: Literals) -> bool:
    """S[I] is no longer than S."""
    whenever(lambda: length(propagate(s, i)))
    return length(propagate(s, i)) <= length(s)


@proof(propagation_shortens)
def _propagation_shortens(s: Clauses, i: Literals) -> None:
    reveal(length)
    induction(len(s))
    if s == NO_CLAUSES:
        have(propagate(s, i) == NO_CLAUSES, PROPAGATE)
    else:
        c = some(s)
        rest = propagate(s - {c}, i)
        propagation_shortens(s - {c}, i)
        have(c - negate(i) <= c)
        have(len(c - negate(i)) <= len(c))
        if c.isdisjoint(i):
            have(propagate(s, i) == rest | {c - negate(i)}, PROPAGATE)
        else:
            have(propagate(s, i) == rest, PROPAGATE)
