"""Section 4: what hyper-unit propagation keeps, and what it shrinks."""

from hyperunit_proofs.claim import claim
from hyperunit_proofs.claims.kusper.cases import (
    a_clause_that_is_left,
    a_clause_to_propagate,
    a_literal_that_is_left,
    a_minimal_clause,
    a_resolution_free_formula,
)
from hyperunit_proofs.claims.kusper.section_3 import lemma_3_1, lemma_3_3
from hyperunit_proofs.language import have, premise, proof, reveal, showing, some
from hyperunit_proofs.lemmas.kusper.lucky import (
    length_without,
    lucky_literals,
    mate_is_as_long,
    one_clause_apart,
)
from hyperunit_proofs.lemmas.lengths import propagation_shortens
from hyperunit_proofs.lemmas.propagation import (
    LITERALWISE,
    continues,
    fewer_variables,
    propagate_twice,
    variables_of_a_clause,
    where_it_came_from,
)
from hyperunit_reference.kusper.vocabulary import is_minimal, lucky_negation, resolution_free
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Assignment,
    Clause,
    Formula,
    Literal,
    atoms,
    clashes,
    is_assignment,
    length,
    negate,
    propagate,
    resolvable,
    variables,
)


@claim(
    "kusper:lemma-4.1",
    "proved",
    "Lemma 4.1",
    "RfS(S), ∅ ∉ S and C ∈ MinC(S) give ∅ ∉ S[L(C)].",
    generate=a_minimal_clause,
)
def lemma_4_1(s: Formula, c: Clause, l: Literal) -> bool:
    premise(resolution_free(s) and EMPTY not in s)
    premise(is_minimal(c, s) and l in c)
    return EMPTY not in propagate(s, lucky_negation(c, l))


@proof(lemma_4_1)
def _lemma_4_1(s: Formula, c: Clause, l: Literal) -> None:
    reveal(is_minimal)
    a = lucky_negation(c, l)
    lemma_3_3(s, c, l)
    have(len(negate(a)) == len(c), lucky_literals(c, l), mate_is_as_long(c, l))
    if EMPTY in propagate(s, a):
        where_it_came_from(s, a, EMPTY)
        d = some(d for d in s if d - negate(a) == EMPTY)
        have(d <= negate(a))
        have(d == negate(a))


@claim(
    "kusper:lemma-4.2",
    "proved",
    "Lemma 4.2",
    "RfS(S) gives RfS(S[I]), for every assignment I.",
    generate=a_resolution_free_formula,
)
def lemma_4_2(s: Formula, i: Assignment) -> bool:
    premise(resolution_free(s))
    return resolution_free(propagate(s, i))


@proof(lemma_4_2)
def _lemma_4_2(s: Formula, i: Assignment) -> None:
    for a in propagate(s, i):
        for b in propagate(s, i):
            with showing(not resolvable(a, b)):
                where_it_came_from(s, i, a)
                where_it_came_from(s, i, b)
                c = some(c for c in s if c.isdisjoint(i) and a == c - negate(i))
                d = some(d for d in s if d.isdisjoint(i) and b == d - negate(i))
                have(clashes(a, b) == clashes(c, d), clashes, negate)
                have(not resolvable(c, d), resolution_free)
                reveal(resolvable)
    reveal(resolution_free)


@claim(
    "kusper:lemma-4.3",
    "proved",
    "Lemma 4.3",
    "S[A ∪ B] = S[A][B], for assignments with A ∩ ¬B = ∅.",
    note="Our copy has A ∩ B = ∅, which lets A = {1} and B = {-1} through. It loses overlines "
    "elsewhere, and the proof needs A ∪ B to be an assignment, so we read ¬B.",
    slip="text",
)
def lemma_4_3(s: Formula, a: Assignment, b: Assignment) -> bool:
    premise(a.isdisjoint(negate(b)))
    return is_assignment(a | b) and propagate(s, a | b) == propagate(propagate(s, a), b)


@proof(lemma_4_3)
def _lemma_4_3(s: Formula, a: Assignment, b: Assignment) -> None:
    have(is_assignment(a | b), LITERALWISE)
    propagate_twice(s, a, b)


@claim(
    "kusper:corollary-4.3.1",
    "proved",
    "Corollary 4.3.1",
    "X[I ∪ B] = X[I][B], for each clause B of X[I].",
    generate=a_clause_that_is_left,
)
def corollary_4_3_1(x: Formula, i: Assignment, b: Clause) -> bool:
    s = propagate(x, i)
    premise(b in s)
    return propagate(x, i | b) == propagate(s, b)


@proof(corollary_4_3_1)
def _corollary_4_3_1(x: Formula, i: Assignment, b: Clause) -> None:
    reveal(is_assignment)
    variables_of_a_clause(propagate(x, i), b)
    continues(x, i, b)


@claim(
    "kusper:corollary-4.3.1-lucky",
    "proved",
    "Corollary 4.3.1, as Algorithm 5.1 needs it",
    "I ∪ L(B) is an assignment and X[I ∪ L(B)] = X[I][L(B)], for each non-empty clause B of X[I].",
    note="The corollary joins B to I, but the algorithm joins L(B).",
    generate=a_literal_that_is_left,
)
def corollary_4_3_1_lucky(x: Formula, i: Assignment, b: Clause, l: Literal) -> bool:
    s = propagate(x, i)
    premise(b in s and l in b)
    a = lucky_negation(b, l)
    return is_assignment(i | a) and propagate(x, i | a) == propagate(s, a)


@proof(corollary_4_3_1_lucky)
def _corollary_4_3_1_lucky(x: Formula, i: Assignment, b: Clause, l: Literal) -> None:
    lemma_3_1(b, l)
    variables_of_a_clause(propagate(x, i), b)
    continues(x, i, lucky_negation(b, l))


@claim(
    "kusper:lemma-4.4",
    "proved",
    "Lemma 4.4",
    "If ∅ ∉ S and B ∈ S, then S[L(B)] has fewer literal occurrences and fewer variables than S.",
    note="The lemma calls S a clause where it means a formula.",
    slip="author",
    rank="typo",
    generate=a_clause_to_propagate,
)
def lemma_4_4(s: Formula, b: Clause, l: Literal) -> bool:
    premise(EMPTY not in s)
    premise(b in s and l in b)
    rest = propagate(s, lucky_negation(b, l))
    return length(rest) < length(s) and len(variables(rest)) < len(variables(s))


@proof(lemma_4_4)
def _lemma_4_4(s: Formula, b: Clause, l: Literal) -> None:
    a = lucky_negation(b, l)
    lemma_3_1(b, l)
    with showing(length(propagate(s, a)) < length(s)):
        have(l in a & b)
        one_clause_apart(s, a, b)
        propagation_shortens(s - {b}, a)
        length_without(s, b)
    variables_of_a_clause(s, b)
    have(abs(l) in atoms(b), atoms)
    fewer_variables(s, a)
