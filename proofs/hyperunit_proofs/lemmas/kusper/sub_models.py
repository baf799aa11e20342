"""Minimal clauses and their lucky negations, in the form that Kusper's algorithms use."""

from typing import Final

from hyperunit_proofs.claims.kusper.section_3 import lemma_3_1
from hyperunit_proofs.language import (
    Clauses,
    Literals,
    at,
    have,
    lemma,
    premise,
    proof,
    reveal,
    some,
    use,
    whenever,
)
from hyperunit_proofs.lemmas.kusper.expansion import crucial_step, expansion_rule
from hyperunit_proofs.lemmas.kusper.lucky import lucky_resolvent
from hyperunit_proofs.lemmas.models import (
    countermodel,
    keeps_an_implicate,
    meets_each_clause,
    plain_cases,
)
from hyperunit_proofs.lemmas.propagation import fewer_variables, variables_of_a_clause
from hyperunit_reference.kusper.vocabulary import (
    is_lucky_negation,
    is_minimal,
    lucky_negation,
    minimal_clauses,
)
from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Clause,
    Formula,
    Literal,
    atoms,
    is_assignment,
    is_clause,
    is_formula,
    negate,
    propagate,
    resolvable,
    resolvent,
    variables,
)
from hyperunit_reference.logic.semantics import equivalent, implies, satisfiable


@lemma
def one_is_minimal(s: Clauses) -> bool:
    """A formula that is not empty has a minimal clause."""
    whenever(lambda: minimal_clauses(s))
    premise(s != NO_CLAUSES)
    return minimal_clauses(s) != NO_CLAUSES


@lemma
def each_is_minimal(s: Clauses, b: Literals) -> bool:
    """MinC(S) holds minimal clauses of S."""
    whenever(lambda: b in minimal_clauses(s))
    premise(s != NO_CLAUSES and b in minimal_clauses(s))
    return is_minimal(b, s) and b in s


MINIMAL: Final = (one_is_minimal, each_is_minimal)


@lemma
def is_lucky(b: Clause, l: Literal) -> bool:
    """Whichever literal is kept, the result is a value of L(B)."""
    whenever(lambda: lucky_negation(b, l))
    premise(l in b)
    return is_lucky_negation(lucky_negation(b, l), b)


@proof(is_lucky)
def _is_lucky(b: Clause, l: Literal) -> None:
    reveal(is_lucky_negation)
    lemma_3_1(b, l)


@lemma
def sub_model_of(b: Clause, a: Literals) -> bool:
    """L(B) satisfies B and has its variables. Resolving with its negation shortens B."""
    premise(b != EMPTY and is_lucky_negation(a, b))
    return (
        is_assignment(a)
        and atoms(a) == atoms(b) != EMPTY
        and not a.isdisjoint(b)
        and resolvable(b, negate(a))
        and resolvent(b, negate(a)) <= b
        and len(resolvent(b, negate(a))) < len(b)
    )


@proof(sub_model_of)
def _sub_model_of(b: Clause, a: Literals) -> None:
    reveal(is_lucky_negation)
    l = some(l for l in b if a == lucky_negation(b, l))
    lemma_3_1(b, l)
    lucky_resolvent(b, l)
    have(abs(l) in atoms(b), atoms)


@lemma
def failed_sub_model(s: Formula, b: Clause, a: Literals) -> bool:
    """The Expansion Rule and Lemma 8.7, for any value of L(B)."""
    premise(b != EMPTY and is_lucky_negation(a, b))
    premise((b in s or implies(s, b)) and not satisfiable(propagate(s, a)))
    shorter = resolvent(b, negate(a))
    return equivalent(s | {negate(a)}, s) and implies(s, shorter) and equivalent(s | {shorter}, s)


@proof(failed_sub_model)
def _failed_sub_model(s: Formula, b: Clause, a: Literals) -> None:
    reveal(is_lucky_negation)
    l = some(l for l in b if a == lucky_negation(b, l))
    sub_model_of(b, a)
    expansion_rule(s, a)
    crucial_step(s, b, l)
    with at("A and B resolve"):
        sub_model_of(b, a)


@lemma
def part_of_a_clause(b: Literals, c: Clause) -> bool:
    """A subset of a clause is a clause over some of its variables."""
    premise(b <= c)
    return is_clause(b) and atoms(b) <= atoms(c)


@lemma
def next_attempt(s: Formula, b: Literals, a: Literals) -> bool:
    """For a part B of a clause of S, L(B) is an assignment that leaves fewer variables."""
    premise(any(b <= c for c in s) and b != EMPTY)
    premise(any(a == lucky_negation(b, l) for l in b))
    return (
        is_clause(b)
        and is_lucky_negation(a, b)
        and is_assignment(a)
        and a != EMPTY
        and atoms(a) <= variables(s)
        and 0 <= len(variables(propagate(s, a))) < len(variables(s))
        and resolvable(b, negate(a))
        and resolvent(b, negate(a)) <= b
        and len(resolvent(b, negate(a))) < len(b)
    )


@proof(next_attempt)
def _next_attempt(s: Formula, b: Literals, a: Literals) -> None:
    use(is_lucky)
    c = some(c for c in s if b <= c)
    have(is_clause(c), is_formula)
    part_of_a_clause(b, c)
    variables_of_a_clause(s, c)
    sub_model_of(b, a)
    fewer_variables(s, a)


@lemma
def a_member_is_implied(s: Clauses, c: Literals) -> bool:
    """A formula implies its own clauses."""
    premise(c in s)
    return implies(s, c)


@proof(a_member_is_implied)
def _a_member_is_implied() -> None:
    use(countermodel, meets_each_clause)


@lemma
def an_empty_implicate(s: Clauses) -> bool:
    """A formula that holds or implies the empty clause has no model."""
    premise(EMPTY in s or implies(s, EMPTY))
    return not satisfiable(s)


@proof(an_empty_implicate)
def _an_empty_implicate() -> None:
    use(plain_cases, keeps_an_implicate, is_clause)
    have(is_clause(EMPTY))
