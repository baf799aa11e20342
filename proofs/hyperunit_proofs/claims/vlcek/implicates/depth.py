"""Section 1.2: the length and the depth of resolution, and the class CANON(0)."""

from random import Random

from hyperunit_proofs.claim import Arguments, claim
from hyperunit_proofs.claims.formulas import formula
from hyperunit_proofs.claims.vlcek.families.numbers import so_many
from hyperunit_proofs.claims.vlcek.families.pigeons import enough_holes, pigeons, sits, somewhere
from hyperunit_proofs.language import have, premise, proof, reveal, showing, some
from hyperunit_proofs.lemmas.models import countermodel, meets_each_clause
from hyperunit_proofs.lemmas.propagation import LITERALWISE
from hyperunit_proofs.lemmas.vlcek.depth import (
    depth_bounds_level,
    prime_if_subsumed,
    subsumed_in_time,
)
from hyperunit_proofs.lemmas.vlcek.implicates import each_prime
from hyperunit_reference.families import random_k_cnf
from hyperunit_reference.logic.clauses import EMPTY, Formula, atoms, is_clause, subsumed, variables
from hyperunit_reference.logic.semantics import implies, satisfiable, some_model
from hyperunit_reference.vlcek.depth import in_canon, resolution_depth, within_depth
from hyperunit_reference.vlcek.families import first
from hyperunit_reference.vlcek.implicates import (
    is_canonical,
    is_implicate,
    prime_implicates,
)


@claim(
    "vlcek:pigeonhole-is-hard",
    "cited",
    "Section 1.2, after Example 11",
    "Resolution needs exponentially many steps to refute the pigeonhole formulas.",
    note="Only that they have no model is proved.",
)
def pigeonhole_is_hard() -> str:
    return "vlcek:pigeonhole-has-no-model"


@claim(
    "vlcek:pigeonhole-has-no-model",
    "proved",
    "Section 1.2, after Example 11",
    "The formula that puts n + 1 pigeons in n holes has no model.",
    generate=lambda rng: {"n": rng.randint(1, 5)},
    cases=5,
)
def pigeonhole_has_no_model(n: int) -> bool:
    premise(n >= 1)
    return not satisfiable(pigeons(n))


@proof(pigeonhole_has_no_model)
def _pigeonhole_has_no_model(n: int) -> None:
    so_many(n)
    so_many(n + 1)
    if satisfiable(pigeons(n)):
        m = some_model(pigeons(n))
        for p in first(n + 1):
            have(somewhere(p, n) in pigeons(n), pigeons)
            have(any(sits(p, h, n) in m for h in first(n)), meets_each_clause, somewhere)
        enough_holes(m, n, first(n + 1), first(n))


def _dense(rng: Random) -> Arguments:
    return {"f": formula(*(c for k in (2, 3) for c in random_k_cnf(4, 4 * k, k, rng)))}


@claim(
    "vlcek:refutation-depth",
    "proved",
    "Section 1.2, before Definition 12",
    "If F has no model, resolution derives ⊥ at a depth of at most the number of its variables.",
    generate=_dense,
    cases=60,
)
def refutation_depth(f: Formula) -> bool:
    premise(not satisfiable(f))
    return EMPTY in within_depth(f, len(variables(f)))


@proof(refutation_depth)
def _refutation_depth(f: Formula) -> None:
    have(implies(f, EMPTY), countermodel)
    have(is_clause(EMPTY) and variables(f) - atoms(EMPTY) == variables(f), LITERALWISE)
    subsumed_in_time(f, EMPTY, len(variables(f)))
    reveal(subsumed)
    c = some(c for c in within_depth(f, len(variables(f))) if c <= EMPTY)
    have(c == EMPTY)


@claim(
    "vlcek:definition-12",
    "proved",
    "Definition 12",
    "Each prime implicate has a depth of resolution, which is at most the number of variables.",
    slip="author",
    note="The definition speaks of any implicate, but one that is not prime may have no derivation "
    "(vlcek:definition-12-witness). The thesis applies it to prime implicates only.",
    cases=40,
    rank="edge case",
)
def definition_12(f: Formula) -> bool:
    return prime_implicates(f) <= within_depth(f, len(variables(f)))


@proof(definition_12)
def _definition_12(f: Formula) -> None:
    n = len(variables(f))
    depth_bounds_level(f, n)
    for p in prime_implicates(f):
        with showing(p in within_depth(f, n)):
            each_prime(f, p)
            have(variables(f) - atoms(p) <= variables(f))
            subsumed_in_time(f, p, n)
            prime_if_subsumed(f, within_depth(f, n), n, p)


@claim(
    "vlcek:definition-12-witness",
    "proved",
    "Definition 12",
    "x ∨ y is an implicate of x & y, and has no depth.",
)
def definition_12_witness() -> bool:
    f, c = formula([1], [2]), frozenset({1, 2})
    return is_implicate(c, f) and resolution_depth(f, c) is None


@claim(
    "vlcek:canon-0",
    "refuted",
    "Section 1.2, after Definition 13",
    "F is in CANON(0) exactly when it is canonical.",
    note="By Definition 3 a canonical formula has prime implicates only, but Definition 13 admits "
    "further clauses: x & (x ∨ y) is in CANON(0). Lemma 5 keeps the two notions apart.",
    counterexample={"f": formula([1], [1, 2])},
    correction="vlcek:canon-0-corrected",
    rank="wrong step",
)
def canon_0(f: Formula) -> bool:
    return in_canon(f, 0) == is_canonical(f)


@claim(
    "vlcek:canon-0-corrected",
    "proved",
    "Section 1.2, after Definition 13",
    "F is in CANON(0) exactly when it contains its canonical formula.",
    cases=40,
    ours=True,
)
def canon_0_corrected(f: Formula) -> bool:
    return in_canon(f, 0) == (prime_implicates(f) <= f)


@proof(canon_0_corrected)
def _canon_0_corrected() -> None:
    reveal(in_canon, within_depth)
