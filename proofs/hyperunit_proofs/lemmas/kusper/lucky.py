"""Resolution-mates, lucky negations, and the length of a formula."""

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
from hyperunit_proofs.lemmas.propagation import PROPAGATE, negate_twice, what_remains
from hyperunit_proofs.lemmas.sizes import one_more, size_of_a_singleton
from hyperunit_reference.kusper.vocabulary import lucky_negation, resolution_mate
from hyperunit_reference.logic.clauses import (
    NO_CLAUSES,
    Clause,
    Literal,
    clashes,
    is_clause,
    length,
    negate,
    propagate,
    resolvable,
    resolvent,
)


@lemma
def lucky_literals(c: Clause, l: Literal) -> bool:
    """L(C) is l with the negations of the rest of C, and its negation is the mate."""
    whenever(lambda: lucky_negation(c, l))
    premise(l in c)
    a = lucky_negation(c, l)
    return a == negate(c - {l}) | {l} and negate(a) == resolution_mate(c, l)


@proof(lucky_literals)
def _lucky_literals(c: Clause, l: Literal) -> None:
    reveal(lucky_negation, resolution_mate, negate)
    negate_twice(resolution_mate(c, l))


@lemma
def mate_is_as_long(c: Clause, l: Literal) -> bool:
    """Negating one literal leaves a clause of the same length."""
    premise(l in c)
    return is_clause(resolution_mate(c, l)) and len(resolution_mate(c, l)) == len(c)


@proof(mate_is_as_long)
def _mate_is_as_long(c: Clause, l: Literal) -> None:
    reveal(resolution_mate, is_clause)
    one_more(c - {l}, -l)


@lemma
def lucky_resolvent(c: Clause, l: Literal) -> bool:
    """C resolves with ¬L(C), and the resolvent is C without l."""
    whenever(lambda: negate(lucky_negation(c, l)))
    premise(l in c)
    mate = negate(lucky_negation(c, l))
    return resolvable(c, mate) and resolvent(c, mate) == c - {l}


@proof(lucky_resolvent)
def _lucky_resolvent(c: Clause, l: Literal) -> None:
    lucky_literals(c, l)
    mate = resolution_mate(c, l)
    have(clashes(c, mate) == {l}, clashes, resolution_mate, is_clause)
    have(clashes(mate, c) == {-l}, clashes, resolution_mate, is_clause)
    have(resolvable(c, mate), resolvable, size_of_a_singleton(l))
    have(resolvent(c, mate) == c - {l}, resolvent, resolution_mate, is_clause)


@lemma
def length_without(s: Clauses, c: Literals) -> bool:
    """Removing a clause takes its length from |S|."""
    premise(c in s)
    return length(s) == length(s - {c}) + len(c)


@lemma
def length_is_natural(s: Clauses) -> bool:
    """|S| ≥ 0."""
    whenever(lambda: length(s))
    return length(s) >= 0


@proof(length_is_natural)
def _length_is_natural(s: Clauses) -> None:
    induction(len(s))
    if s == NO_CLAUSES:
        have(length(s) == 0, length)
    else:
        c = some(s)
        length_without(s, c)
        length_is_natural(s - {c})


@lemma
def one_clause_apart(s: Clauses, i: Literals, c: Literals) -> bool:
    """S[I] is what is left of one clause, if anything is, with what is left of the others."""
    premise(c in s)
    others = propagate(s - {c}, i)
    return propagate(s, i) == (others | {c - negate(i)} if c.isdisjoint(i) else others)


@proof(one_clause_apart)
def _one_clause_apart(s: Clauses, i: Literals, c: Literals) -> None:
    others = propagate(s - {c}, i)
    have(others <= propagate(s, i), PROPAGATE)
    if c.isdisjoint(i):
        what_remains(s, i, c)
        have(propagate(s, i) <= others | {c - negate(i)}, PROPAGATE)
        have(propagate(s, i) == others | {c - negate(i)})
    else:
        have(propagate(s, i) <= others, PROPAGATE)
        have(propagate(s, i) == others)
