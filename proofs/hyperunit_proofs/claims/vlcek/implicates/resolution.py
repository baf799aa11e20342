"""Section 1.2: the resolution method."""

from random import Random

from hyperunit_proofs.claim import Arguments, Domain, claim
from hyperunit_proofs.claims.vlcek.families.complete import its_models
from hyperunit_proofs.claims.vlcek.families.layers import at_least, layers_of_all, number_of_all
from hyperunit_proofs.claims.vlcek.families.numbers import so_many
from hyperunit_proofs.claims.vlcek.families.pairs import its_lengths, its_primes, stated_primes
from hyperunit_proofs.claims.vlcek.implicates.method import resolution_method
from hyperunit_proofs.language import have, premise, proof, reveal, use
from hyperunit_proofs.lemmas.vlcek.implicates import (
    each_prime,
    has_a_prime_part,
    implies_its_clauses,
    least,
)
from hyperunit_proofs.lemmas.vlcek.resolvents import sound_step
from hyperunit_reference.families import random_k_cnf
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Clause,
    Formula,
    is_clause,
    is_variables,
    length,
    negate,
    resolvable,
    resolvent,
    units,
)
from hyperunit_reference.logic.semantics import equivalent, implies, satisfiable
from hyperunit_reference.runtime.choosers import Chooser
from hyperunit_reference.vlcek.depth import within_depth
from hyperunit_reference.vlcek.families import example_9, example_11, first
from hyperunit_reference.vlcek.implicates import is_implicate, prime_implicates


def _with_two_resolvable_clauses(rng: Random) -> Arguments:
    a, b = (frozenset(c) for c in random_k_cnf(5, 2, rng.randint(1, 3), rng))
    pivot = rng.choice(sorted(a))
    b = (b - negate(a) - {pivot}) | {-pivot}
    return {"f": frozenset([a, b, *map(frozenset, random_k_cnf(5, 2, 3, rng))]), "a": a, "b": b}


def each_n(first: int, last: int) -> Domain:
    """The members of a family from one size to another."""
    return Domain(
        f"each n from {first} to {last}", lambda: ({"n": n} for n in range(first, last + 1))
    )


@claim(
    "vlcek:lemma-7",
    "proved",
    "Lemma 7",
    "The resolvent R of two clauses of F is an implicate of F, and F & R is equivalent to F.",
    generate=_with_two_resolvable_clauses,
)
def lemma_7(f: Formula, a: Clause, b: Clause) -> bool:
    premise(a in f and b in f and resolvable(a, b))
    return is_implicate(resolvent(a, b), f) and equivalent(f, f | {resolvent(a, b)})


@proof(lemma_7)
def _lemma_7(f: Formula, a: Clause, b: Clause) -> None:
    use(implies_its_clauses, is_implicate, equivalent)
    sound_step(f, a, b)


@claim(
    "vlcek:theorem-8",
    "proved",
    "Theorem 8",
    "Algorithm 1 as printed ends, whichever pairs it takes, and returns exactly the "
    "prime implicates.",
    slip="author",
    note="The proof calls C* a clause that subsumes C, where C subsumes C*. In its case b, the "
    "condition C″ ⊈ F should be C″ ⊈ C′. The argument stands.",
    cases=60,
    rank="typo",
)
def theorem_8(f: Formula, choose: Chooser) -> bool:
    return resolution_method(f, choose) == prime_implicates(f)


@proof(theorem_8)
def _theorem_8() -> None:
    reveal()


@claim(
    "vlcek:unsatisfiable-has-one-prime",
    "proved",
    "Section 1.2, after Theorem 8",
    "F has no model exactly when ⊥ is its only prime implicate.",
    cases=60,
)
def unsatisfiable_has_one_prime(f: Formula) -> bool:
    return (not satisfiable(f)) == (prime_implicates(f) == {EMPTY})


@proof(unsatisfiable_has_one_prime)
def _unsatisfiable_has_one_prime(f: Formula) -> None:
    use(each_prime)
    have(f | units(negate(EMPTY)) == f, units, negate)
    have(implies(f, EMPTY) == (not satisfiable(f)), implies)
    if not satisfiable(f):
        for p in prime_implicates(f):
            least(f, p, EMPTY)
        have(is_clause(EMPTY), is_clause)
        has_a_prime_part(f, EMPTY)


@claim(
    "vlcek:example-9",
    "proved",
    "Example 9",
    "The 2ⁿ clauses on all of n variables have no model, and those of depth at most k are "
    "all the clauses of length n − k or more.",
    note="It follows a remark on canonical formulas of exponential size, but its own is {⊥}. "
    "Example 11 bears that remark out.",
    generate=lambda rng: {"n": rng.randint(1, 4), "k": rng.randint(0, 4)},
    cases=10,
)
def example_9_layers(n: int, k: int) -> bool:
    premise(n >= 1 and k >= 0)
    f = example_9(n)
    return len(f) == 2**n and not satisfiable(f) and within_depth(f, k) == at_least(n - k, f)


@proof(example_9_layers)
def _example_9_layers(n: int, k: int) -> None:
    so_many(n)
    number_of_all(first(n))
    have(is_variables(EMPTY), is_variables)
    its_models(EMPTY, first(n))
    layers_of_all(first(n), k)
    reveal(example_9)


def _example_11_holds(n: int) -> bool:
    f = example_11(n)
    primes = prime_implicates(f)
    is_as_stated = primes == stated_primes(n) and length(primes) == 2 * n + n * 2**n
    return length(f) == 3 * n and is_as_stated


@claim(
    "vlcek:example-11",
    "refuted",
    "Example 11",
    "F has length 3n. Its canonical formula is its n quadratic clauses and the 2ⁿ clauses "
    "¬z₁ ∨ … ∨ ¬zₙ with zᵢ ∈ {xᵢ, yᵢ}, and has length 2n + n·2ⁿ.",
    note="Only n = 1 fails: the resolvent ¬y₁ subsumes x₁ ∨ ¬y₁, so the length is 2, not 4. "
    "The exponential growth, which is the example's point, stands.",
    counterexample={"n": 1},
    correction="vlcek:example-11-corrected",
    rank="edge case",
)
def example_11_as_printed(n: int) -> bool:
    premise(n >= 1)
    return _example_11_holds(n)


@claim(
    "vlcek:example-11-corrected",
    "proved",
    "Example 11",
    "For n ≥ 2, F has length 3n, and its canonical formula has the stated clauses "
    "and length 2n + n·2ⁿ.",
    domain=each_n(2, 3),
    generate=lambda rng: {"n": rng.randint(2, 3)},
    cases=3,
    ours=True,
)
def example_11_corrected(n: int) -> bool:
    premise(n >= 2)
    return _example_11_holds(n)


@proof(example_11_corrected)
def _example_11_corrected(n: int) -> None:
    its_primes(n)
    its_lengths(n)
    reveal(_example_11_holds)
