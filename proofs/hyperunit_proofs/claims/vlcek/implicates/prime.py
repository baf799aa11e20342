"""Section 1.1: implicates, and prime and canonical formulas."""

from random import Random

from hyperunit_proofs.claim import Arguments, claim
from hyperunit_proofs.claims.formulas import formula
from hyperunit_proofs.language import Clauses, have, lemma, premise, proof, showing, some
from hyperunit_proofs.lemmas.models import keeps_an_implicate, meets_each_clause
from hyperunit_proofs.lemmas.propagation import LITERALWISE, variables_left, what_remains
from hyperunit_proofs.lemmas.vlcek.implicates import (
    each_prime,
    has_a_prime_part,
    implies_its_clauses,
    least,
    lifted,
    weakening,
)
from hyperunit_reference.families import random_k_cnf
from hyperunit_reference.logic.clauses import (
    NO_CLAUSES,
    Assignment,
    Clause,
    Formula,
    Literal,
    is_assignment,
    is_clause,
    is_model,
    negate,
    propagate,
)
from hyperunit_reference.logic.semantics import equivalent, implies
from hyperunit_reference.runtime.choosers import conventional
from hyperunit_reference.vlcek.implicates import (
    implicates,
    is_canonical,
    is_prime_implicate,
    prime_implicates,
)
from hyperunit_reference.vlcek.solvers.resolution import canonical


def with_its_prime_implicates(rng: Random) -> Arguments:
    """A small formula that contains its canonical formula, and half the time is it."""
    f = formula(*(c for k in (2, 3) for c in random_k_cnf(4, rng.randint(0, 3), k, rng)))
    return {"f": canonical(f, conventional) | rng.choice([f, NO_CLAUSES])}


@claim(
    "vlcek:subsumption-is-inclusion",
    "proved",
    "Section 1.1, after Definition 2",
    "A clause C implies a clause D exactly when C ⊆ D.",
)
def subsumption_is_inclusion(c: Clause, d: Clause) -> bool:
    return implies(frozenset({c}), d) == (c <= d)


@proof(subsumption_is_inclusion)
def _subsumption_is_inclusion(c: Clause, d: Clause) -> None:
    if c <= d:
        implies_its_clauses(frozenset({c}), c)
        weakening(frozenset({c}), c, d)
    else:
        l = some(l for l in c if l not in d)
        have(is_model(frozenset({l}), frozenset({c})), meets_each_clause, LITERALWISE)
        have(not implies(frozenset({c}), d), keeps_an_implicate)


@claim(
    "vlcek:prime-is-unshortenable",
    "proved",
    "Section 1.1, after Definition 2",
    "An implicate is prime exactly when it stops being one on losing any one literal.",
)
def prime_is_unshortenable(f: Formula, c: Clause) -> bool:
    premise(implies(f, c))
    return is_prime_implicate(c, f) == all(not implies(f, c - {l}) for l in c)


@proof(prime_is_unshortenable)
def _prime_is_unshortenable(f: Formula, c: Clause) -> None:
    if is_prime_implicate(c, f):
        for l in c:
            if implies(f, c - {l}):
                least(f, c, c - {l})
    else:
        has_a_prime_part(f, c)
        p = some(p for p in prime_implicates(f) if p <= c)
        each_prime(f, p)
        have(p != c)
        l = some(l for l in c if l not in p)
        weakening(f, p, c - {l})


@claim(
    "vlcek:example-4",
    "proved",
    "Example 4",
    "F₁, F₂ and F₃ are equivalent. F₂ is canonical, F₁ is prime but not canonical, and F₃ is not "
    "prime, since x ∨ z and y ∨ z are implicates.",
)
def example_4() -> bool:
    x, y, z = 1, 2, 3
    same, shorter = formula([x, -y], [-x, y]), formula([x, z], [y, z])
    f1, f2, f3 = same | formula([x, z]), same | shorter, same | formula([x, y, z])
    return (
        equivalent(f1, f2)
        and equivalent(f1, f3)
        and is_canonical(f2)
        and f1 < prime_implicates(f1)
        and not f3 <= prime_implicates(f3)
        and shorter <= implicates(f3)
    )


@lemma
def keeps_its_primes(f: Clauses, i: Assignment) -> bool:
    """If F contains its canonical formula, so does F[I]."""
    premise(prime_implicates(f) <= f)
    return prime_implicates(propagate(f, i)) <= propagate(f, i)


@proof(keeps_its_primes)
def _keeps_its_primes(f: Clauses, i: Assignment) -> None:
    rest = propagate(f, i)
    variables_left(f, i)
    for c in prime_implicates(rest):
        with showing(c in rest):
            each_prime(rest, c)
            have(is_clause(c | negate(i)) and i.isdisjoint(c | negate(i)), LITERALWISE)
            lifted(f, i, c)
            has_a_prime_part(f, c | negate(i))
            p = some(p for p in prime_implicates(f) if p <= c | negate(i))
            what_remains(f, i, p)
            implies_its_clauses(rest, p - negate(i))
            least(rest, c, p - negate(i))


@claim(
    "vlcek:lemma-5",
    "proved",
    "Lemma 5",
    "If F contains all its prime implicates, so does F[l] for each literal l.",
    generate=with_its_prime_implicates,
    cases=60,
)
def lemma_5(f: Formula, l: Literal) -> bool:
    premise(prime_implicates(f) <= f)
    rest = propagate(f, frozenset({l}))
    return prime_implicates(rest) <= rest


@proof(lemma_5)
def _lemma_5(f: Formula, l: Literal) -> None:
    have(is_assignment(frozenset({l})), LITERALWISE)
    keeps_its_primes(f, frozenset({l}))
