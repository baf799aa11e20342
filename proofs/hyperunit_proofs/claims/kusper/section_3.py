"""Section 3: the lucky negation L(C). The literal l names which of its values is meant."""

from typing import Final

from hyperunit_proofs.claim import claim
from hyperunit_proofs.claims.kusper.cases import a_member_clause
from hyperunit_proofs.language import have, premise, proof, reveal, whenever
from hyperunit_proofs.lemmas.kusper.lucky import lucky_literals, lucky_resolvent, mate_is_as_long
from hyperunit_proofs.lemmas.propagation import negate_twice
from hyperunit_reference.kusper.vocabulary import lucky_negation, resolution_free, resolution_mate
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Clause,
    Formula,
    Literal,
    atoms,
    is_assignment,
    is_clause,
    negate,
    resolvable,
)

_OVERLINE: Final = "Our copy sets the overline on C alone. The proof negates all of L(C), as we do."


@claim(
    "kusper:lemma-3.1",
    "proved",
    "Lemma 3.1",
    "L(C) is a clause and an assignment over the variables of C. It shares one literal with C "
    "and negates the others.",
    note="The section assumes that C is not empty. Here l is the literal that L(C) keeps.",
)
def lemma_3_1(c: Clause, l: Literal) -> bool:
    whenever(lambda: lucky_negation(c, l))
    premise(l in c)
    a = lucky_negation(c, l)
    return (
        is_clause(a)
        and is_assignment(a)
        and a & c == {l}
        and negate(c - {l}) <= a
        and atoms(a) == atoms(c)
    )


@proof(lemma_3_1)
def _lemma_3_1(c: Clause, l: Literal) -> None:
    lucky_literals(c, l)
    a, mate = lucky_negation(c, l), resolution_mate(c, l)
    have(is_assignment(a), is_assignment, negate_twice(a), mate_is_as_long(c, l))
    have(is_clause(a), is_assignment)
    have(a & c == {l}, negate, is_clause)
    have(abs(-l) == abs(l))
    have(atoms(mate) == atoms(c), atoms, resolution_mate)
    have(atoms(a) == atoms(c), negate_twice(a))


@claim(
    "kusper:lemma-3.2",
    "proved",
    "Lemma 3.2",
    "A non-empty clause C and ¬L(C) clash in exactly one variable.",
    note=_OVERLINE,
    slip="text",
)
def lemma_3_2(c: Clause, l: Literal) -> bool:
    premise(l in c)
    return resolvable(c, negate(lucky_negation(c, l)))


@proof(lemma_3_2)
def _lemma_3_2(c: Clause, l: Literal) -> None:
    lucky_resolvent(c, l)


@claim(
    "kusper:lemma-3.3",
    "proved",
    "Lemma 3.3",
    "RfS(S), ∅ ∉ S and C ∈ S give ¬L(C) ∉ S.",
    note=_OVERLINE,
    slip="text",
    generate=a_member_clause,
)
def lemma_3_3(s: Formula, c: Clause, l: Literal) -> bool:
    premise(resolution_free(s) and EMPTY not in s)
    premise(c in s and l in c)
    return negate(lucky_negation(c, l)) not in s


@proof(lemma_3_3)
def _lemma_3_3(c: Clause, l: Literal) -> None:
    reveal(resolution_free)
    lemma_3_2(c, l)
