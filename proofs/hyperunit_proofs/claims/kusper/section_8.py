"""Section 8, over the paper's own ≡. V is the paper's fixed set of all variables."""

from typing import Final

from hyperunit_proofs.claim import claim
from hyperunit_proofs.claims.kusper.cases import (
    a_clause_and_its_mate,
    an_assignment_over_v,
    an_n_clause,
    nested_assignments,
    two_formulas,
)
from hyperunit_proofs.claims.kusper.section_3 import lemma_3_1
from hyperunit_proofs.language import have, premise, proof, reveal, some, use
from hyperunit_proofs.lemmas.kusper.expansion import (
    adding_a_clause,
    crucial_step,
    expansion_rule,
    false_left,
    still_implied,
)
from hyperunit_proofs.lemmas.kusper.lucky import lucky_resolvent
from hyperunit_proofs.lemmas.kusper.n_clauses import (
    FALSE,
    agrees_with_equivalent,
    clear_clause,
    n_clause_shape,
)
from hyperunit_proofs.lemmas.models import as_units, plain_cases
from hyperunit_proofs.lemmas.propagation import (
    PROPAGATE,
    negate_twice,
    propagate_twice,
    variables_of_a_clause,
    what_remains,
)
from hyperunit_reference.kusper.n_clauses import n_clauses, n_clauses_of, same_n_clauses
from hyperunit_reference.kusper.vocabulary import lucky_negation
from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Assignment,
    Clause,
    Formula,
    Literal,
    Variables,
    atoms,
    is_assignment,
    is_clause,
    is_model,
    negate,
    propagate,
    resolvent,
    subsumed,
    variables,
)
from hyperunit_reference.logic.semantics import equivalent

_OVER_V: Final = "As everywhere in the paper, the formulas are over the fixed set V."
_NOT_EMPTY: Final = f"{_OVER_V} C cannot be empty, since Res(∅, ∅) is not defined."


@claim(
    "kusper:lemma-8.1",
    "proved",
    "Lemma 8.1",
    "(a) ∅ ∈ S gives S ≡ {∅}. (b) {∅} ≡ CC. (c) {∅}[B] ≡ {∅}. (d) ≡ is symmetric.",
    generate=two_formulas,
)
def lemma_8_1(s: Formula, t: Formula, b: Assignment, v: Variables) -> bool:
    return (
        (EMPTY not in s or same_n_clauses(s, FALSE, v))
        and same_n_clauses(FALSE, n_clauses(v), v)
        and same_n_clauses(propagate(FALSE, b), FALSE, v)
        and same_n_clauses(s, t, v) == same_n_clauses(t, s, v)
    )


@proof(lemma_8_1)
def _lemma_8_1(s: Formula, b: Assignment, v: Variables) -> None:
    reveal(same_n_clauses)
    have(n_clauses_of(FALSE, v) == n_clauses(v), n_clauses_of, subsumed)
    have(n_clauses_of(n_clauses(v), v) == n_clauses(v), n_clauses_of, subsumed)
    if EMPTY in s:
        have(n_clauses_of(s, v) == n_clauses(v), n_clauses_of, subsumed)
    have(EMPTY - negate(b) == EMPTY)
    have(propagate(FALSE, b) == FALSE, PROPAGATE)


@claim(
    "kusper:theorem-8.2",
    "proved",
    "Theorem 8.2, the Clear Clause Rule",
    "For an n-clause C: (a) S[C] ≡ {∅} exactly if S subsumes ¬C; (b) S[C] = ∅ exactly if not.",
    note=f"{_OVER_V} The proof of (b) passes from B ⊈ ¬C to B ⊆ C, which fails for B = {{1, -2}} "
    "and C = {1, 2}. It needs only B ∩ C ≠ ∅, which does follow.",
    slip="author",
    rank="wrong step",
    generate=an_n_clause,
)
def theorem_8_2(s: Formula, c: Clause, v: Variables) -> bool:
    premise(variables(s) <= v and c in n_clauses(v))
    is_subsumed = subsumed(negate(c), s)
    return is_subsumed == same_n_clauses(propagate(s, c), FALSE, v) and (not is_subsumed) == (
        propagate(s, c) == NO_CLAUSES
    )


@proof(theorem_8_2)
def _theorem_8_2(s: Formula, c: Clause, v: Variables) -> None:
    reveal(is_assignment, is_model)
    n_clause_shape(c, v)
    clear_clause(s, c)
    false_left(s, c, v)
    plain_cases(propagate(s, c))
    if subsumed(negate(c), s):
        have(any(b <= negate(c) for b in s), subsumed)
        b = some(b for b in s if b <= negate(c))
        have(b.isdisjoint(c), negate, is_clause)
        have(b - negate(c) == EMPTY)
        what_remains(s, c, b)


@claim(
    "kusper:theorem-8.3",
    "proved",
    "Theorem 8.3",
    "S ≡ T gives S[C] ≡ T[C], for every assignment C.",
    note=_OVER_V,
    generate=two_formulas,
)
def theorem_8_3(s: Formula, t: Formula, c: Assignment, v: Variables) -> bool:
    premise(variables(s) <= v and variables(t) <= v and same_n_clauses(s, t, v))
    return same_n_clauses(propagate(s, c), propagate(t, c), v)


@proof(theorem_8_3)
def _theorem_8_3(s: Formula, t: Formula, c: Assignment, v: Variables) -> None:
    agrees_with_equivalent(s, t, v)
    have(equivalent(t, s), equivalent)
    for d in propagate(t, c):
        still_implied(s, t, c, d)
    for d in propagate(s, c):
        still_implied(t, s, c, d)
    have(equivalent(propagate(s, c), propagate(t, c)), equivalent)
    false_left(s, c, v)
    false_left(t, c, v)
    agrees_with_equivalent(propagate(s, c), propagate(t, c), v)


@claim(
    "kusper:lemma-8.4",
    "proved",
    "Lemma 8.4",
    "For assignments A ⊆ C, S[A] ≡ {∅} gives S[C] ≡ {∅}, and S[A] = {∅} gives S[C] = {∅}.",
    note=f"{_OVER_V} Our copy has = in the lemma and ≡ in its proof, so we prove both.",
    slip="text",
    generate=nested_assignments,
)
def lemma_8_4(s: Formula, a: Assignment, c: Assignment, v: Variables) -> bool:
    premise(variables(s) <= v and a <= c)
    before, later = propagate(s, a), propagate(s, c)
    return (same_n_clauses(later, FALSE, v) or not same_n_clauses(before, FALSE, v)) and (
        later == FALSE or before != FALSE
    )


@proof(lemma_8_4)
def _lemma_8_4(s: Formula, a: Assignment, c: Assignment, v: Variables) -> None:
    have(a | c == c)
    propagate_twice(s, a, c)
    as_units(propagate(s, a), c)
    false_left(s, a, v)
    false_left(s, c, v)
    have(EMPTY - negate(c) == EMPTY)
    have(propagate(FALSE, c) == FALSE, PROPAGATE)


@claim(
    "kusper:theorem-8.5",
    "proved",
    "Theorem 8.5, the Expansion Rule",
    "S[C] ≡ {∅} exactly if S ∪ {¬C} ≡ S, for every assignment C over V.",
    note=_OVER_V,
    generate=an_assignment_over_v,
)
def theorem_8_5(s: Formula, c: Assignment, v: Variables) -> bool:
    premise(variables(s) <= v and atoms(c) <= v)
    return same_n_clauses(propagate(s, c), FALSE, v) == same_n_clauses(s | {negate(c)}, s, v)


@proof(theorem_8_5)
def _theorem_8_5(s: Formula, c: Assignment, v: Variables) -> None:
    reveal(is_assignment)
    negate_twice(c)
    false_left(s, c, v)
    expansion_rule(s, c)
    adding_a_clause(s, negate(c))
    agrees_with_equivalent(s | {negate(c)}, s, v)


@claim(
    "kusper:lemma-8.6",
    "proved",
    "Lemma 8.6",
    "If C and ¬L(C) are both in S, then S ∪ {Res(C, ¬L(C))} ≡ S.",
    note=_NOT_EMPTY,
    generate=a_clause_and_its_mate,
)
def lemma_8_6(s: Formula, c: Clause, l: Literal, v: Variables) -> bool:
    premise(variables(s) <= v and c in s and l in c)
    mate = negate(lucky_negation(c, l))
    premise(mate in s)
    return same_n_clauses(s | {resolvent(c, mate)}, s, v)


@proof(lemma_8_6)
def _lemma_8_6(s: Formula, c: Clause, l: Literal, v: Variables) -> None:
    use(lucky_resolvent)
    a = lucky_negation(c, l)
    lemma_3_1(c, l)
    negate_twice(a)
    have(s | {negate(a)} == s)
    have(same_n_clauses(s | {negate(a)}, s, v), same_n_clauses)
    variables_of_a_clause(s, c)
    theorem_8_5(s, a, v)
    lemma_8_7(s, c, l, v)


@claim(
    "kusper:lemma-8.7",
    "proved",
    "Lemma 8.7",
    "If C ∈ S and S[L(C)] ≡ {∅}, then S ∪ {Res(C, ¬L(C))} ≡ S.",
    note=_NOT_EMPTY,
    generate=a_clause_and_its_mate,
)
def lemma_8_7(s: Formula, c: Clause, l: Literal, v: Variables) -> bool:
    premise(variables(s) <= v and c in s and l in c)
    a = lucky_negation(c, l)
    premise(same_n_clauses(propagate(s, a), FALSE, v))
    return same_n_clauses(s | {resolvent(c, negate(a))}, s, v)


@proof(lemma_8_7)
def _lemma_8_7(s: Formula, c: Clause, l: Literal, v: Variables) -> None:
    use(lucky_resolvent)
    lemma_3_1(c, l)
    false_left(s, lucky_negation(c, l), v)
    crucial_step(s, c, l)
    adding_a_clause(s, c - {l})
    variables_of_a_clause(s, c)
    have(atoms(c - {l}) <= atoms(c), atoms)
    agrees_with_equivalent(s | {c - {l}}, s, v)
