"""Sections 2.2 and 2.3: canonical ⊆ PC ⊊ UC."""

from hyperunit_proofs.claim import claim
from hyperunit_proofs.claims.formulas import formula
from hyperunit_proofs.claims.vlcek.implicates.prime import with_its_prime_implicates
from hyperunit_proofs.language import (
    Clauses,
    Literals,
    have,
    lemma,
    premise,
    proof,
    reveal,
    showing,
    some,
)
from hyperunit_proofs.lemmas.models import keeps_an_implicate, meets_each_clause
from hyperunit_proofs.lemmas.propagation import LITERALWISE, negate_twice
from hyperunit_proofs.lemmas.vlcek.implicates import has_a_prime_part, over_its_variables, weakening
from hyperunit_proofs.lemmas.vlcek.stable import (
    each_stable,
    no_false_clause,
    sees_each_implicate,
    uc_unfolded,
)
from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Clause,
    Formula,
    atoms,
    is_assignment,
    is_clause,
    is_model,
    literals,
    negate,
    variables,
)
from hyperunit_reference.logic.semantics import implies
from hyperunit_reference.mitchell.propagation import unit_propagation
from hyperunit_reference.runtime.choosers import conventional
from hyperunit_reference.runtime.limits import paced
from hyperunit_reference.vlcek.assignments import assignments
from hyperunit_reference.vlcek.completeness import is_pc, is_pc_on, is_uc, stable_assignments
from hyperunit_reference.vlcek.empowerment import empowering_literals
from hyperunit_reference.vlcek.implicates import is_canonical, prime_implicates


def derives_each_consequence(f: Formula) -> bool:
    """Definition 17 on the variables of F: if F & a ⊨ l, then F & a ⊢₁ l or F & a ⊢₁ ⊥."""
    stable, v = stable_assignments(f), variables(f)
    return all(
        not implies(f, negate(a) | {l}) or all(l in b for b in stable if a <= b)
        for a in paced(assignments(v))
        for l in v | negate(v)
    )


@lemma
def primes_make_uc(f: Clauses) -> bool:
    """A formula that contains its prime implicates is UC."""
    premise(prime_implicates(f) <= f)
    return is_uc(f)


@proof(primes_make_uc)
def _primes_make_uc(f: Clauses) -> None:
    uc_unfolded(f)
    for a in assignments(variables(f)):
        for b in stable_assignments(f):
            if implies(f, negate(a)):
                with showing(not a <= b):
                    over_its_variables(f, a)
                    each_stable(f, b)
                    negate_twice(a)
                    has_a_prime_part(f, negate(a))
                    p = some(p for p in prime_implicates(f) if p <= negate(a))
                    have(is_assignment(b), is_assignment)
                    no_false_clause(f, b, p)
                    reveal(negate)


@claim(
    "vlcek:canonical-is-uc",
    "proved",
    "Section 2.2",
    "Each canonical formula is UC.",
    slip="author",
    note="The argument joins ¬C with C, where it means the prime implicate C′.",
    generate=with_its_prime_implicates,
    cases=40,
    rank="typo",
)
def canonical_is_uc(f: Formula) -> bool:
    premise(is_canonical(f))
    return is_uc(f)


@proof(canonical_is_uc)
def _canonical_is_uc(f: Formula) -> None:
    reveal(is_canonical)
    primes_make_uc(f)


@claim(
    "vlcek:canonical-is-pc",
    "proved",
    "Section 2.3",
    "A formula that contains all its prime implicates is PC.",
    note="The thesis states this for UC alone.",
    generate=with_its_prime_implicates,
    cases=30,
)
def canonical_is_pc(f: Formula) -> bool:
    premise(prime_implicates(f) <= f)
    return is_pc(f)


@proof(canonical_is_pc)
def _canonical_is_pc(f: Formula) -> None:
    primes_make_uc(f)
    v = variables(f)
    have(v & v == v)
    for a in assignments(v):
        for l in (v | negate(v)) - (a | negate(a)):
            for b in stable_assignments(f):
                if implies(f, negate(a) | {l}) and a <= b:
                    with showing(l in b):
                        over_its_variables(f, a)
                        each_stable(f, b)
                        have(is_assignment(b) and is_clause(negate(a) | {l}), LITERALWISE)
                        have(negate(a) | {l} <= negate(b) | {l}, negate)
                        sees_each_implicate(f, b, negate(a) | {l}, l)
    reveal(is_pc, is_pc_on, is_uc)


@claim(
    "vlcek:pc-is-uc",
    "proved",
    "Section 2.3",
    "Suppose that F & a ⊨ l gives F & a ⊢₁ l or F & a ⊢₁ ⊥, for all a and l on the variables of F. "
    "Then F is UC.",
    slip="author",
    note="The proof prints ⊢₁ ⊥ for both of its alternatives; one should be ⊢₁ lₖ. It also "
    "passes over the empty clause. Our premise is Definition 17 with a conflict allowed, "
    "as that proof reads it (vlcek:definition-17).",
    cases=30,
    rank="typo",
)
def pc_is_uc(f: Formula) -> bool:
    premise(derives_each_consequence(f))
    return is_uc(f)


@lemma
def no_stable_dead_end(f: Clauses, a: Clause, b: Literals) -> bool:
    """Under Definition 17, no stable assignment extends one that no model extends."""
    premise(derives_each_consequence(f) and a in assignments(variables(f)))
    premise(b in stable_assignments(f) and implies(f, negate(a)))
    return not a <= b


@proof(no_stable_dead_end)
def _no_stable_dead_end(f: Clauses, a: Clause, b: Literals) -> None:
    each_stable(f, b)
    negate_twice(a)
    have(is_assignment(b), is_assignment)
    if variables(f) == EMPTY:
        have(not is_model(EMPTY, f), keeps_an_implicate)
        have(f != NO_CLAUSES, meets_each_clause, LITERALWISE)
        c = some(c for c in f)
        have(c <= negate(b), variables, atoms, literals)
        no_false_clause(f, b, c)
    elif a <= b:
        x = some(x for x in variables(f))
        weakening(f, negate(a), negate(a) | {x})
        weakening(f, negate(a), negate(a) | {-x})
        have(x in variables(f) | negate(variables(f)))
        have(-x in variables(f) | negate(variables(f)), negate)
        have(x in b and -x in b, derives_each_consequence)
        have(x not in b or -x not in b, is_clause)


@proof(pc_is_uc)
def _pc_is_uc(f: Formula) -> None:
    uc_unfolded(f)
    for a in assignments(variables(f)):
        over_its_variables(f, a)
        for b in stable_assignments(f):
            if implies(f, negate(a)):
                no_stable_dead_end(f, a, b)


@claim(
    "vlcek:pc-is-not-all-of-uc",
    "proved",
    "Section 2.3",
    "(a ∨ x₁ ∨ x₂ ∨ x₃) & (¬a ∨ x₁ ∨ x₂ ∨ x₄) is prime and UC, but not PC. Its one other prime "
    "implicate, x₁ ∨ x₂ ∨ x₃ ∨ x₄, has the empowering literals x₁ and x₂.",
)
def pc_is_not_all_of_uc() -> bool:
    a, c = 5, frozenset({1, 2, 3, 4})
    f = formula([a, 1, 2, 3], [-a, 1, 2, 4])
    rest, _ = unit_propagation(f | formula([-2], [-3], [-4]), conventional)
    return (
        prime_implicates(f) == f | {c}
        and is_uc(f)
        and not is_pc(f)
        and rest == formula([a, 1], [-a, 1])
        and empowering_literals(c, f) == {1, 2}
    )
