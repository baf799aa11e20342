"""CANON(1) is contained in SLUR (Section 3.3)."""

from random import Random

import hyperunit_proofs.programs.mitchell.unit_propagation  # noqa: F401
from hyperunit_proofs.claim import Arguments, claim
from hyperunit_proofs.claims.formulas import formula
from hyperunit_proofs.claims.vlcek.canon.steps import (
    in_canon_1,
    in_one_step,
    plain_conflict,
    stays_in_canon_1,
)
from hyperunit_proofs.claims.vlcek.hierarchies.cases import each_formula
from hyperunit_proofs.claims.vlcek.slur.cases import borderline, near_the_border, random_clause
from hyperunit_proofs.language import have, premise, proof, reveal, some
from hyperunit_proofs.lemmas.models import as_units
from hyperunit_proofs.lemmas.propagation import LITERALWISE
from hyperunit_proofs.lemmas.units import unit_literal
from hyperunit_proofs.lemmas.vlcek.depth import canon_within_uc, one_layer_more
from hyperunit_proofs.lemmas.vlcek.runs import slur_is_uc
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Assignment,
    Formula,
    Literal,
    is_assignment,
    propagate,
)
from hyperunit_reference.logic.semantics import satisfiable
from hyperunit_reference.mitchell.propagation import unit_literals, unit_propagation
from hyperunit_reference.notation import ordered
from hyperunit_reference.runtime.choosers import Chooser
from hyperunit_reference.vlcek.depth import in_canon, resolvents, within_depth
from hyperunit_reference.vlcek.implicates import prime_implicates
from hyperunit_reference.vlcek.lookahead.classes import in_slur


def _one_step_short(rng: Random) -> Arguments:
    """A formula in CANON(1), from which clauses were dropped for as long as it stayed there."""
    f = borderline(rng)
    primes = prime_implicates(f)
    f = within_depth(f, 1) | primes
    for c in rng.sample(ordered(f), len(f)):
        if primes <= within_depth(f - {c}, 1):
            f -= {c}
    return {"f": f}


def _without_a_model(rng: Random) -> Arguments:
    """Two opposite unit clauses among others."""
    x = rng.randint(1, 4)
    return {"f": borderline(rng) | formula([x], [-x])}


@claim(
    "vlcek:canon-1",
    "proved",
    "Definition 13",
    "F is in CANON(1) exactly when each prime implicate is a clause of F or the resolvent of two.",
    note="The proofs of Lemmas 33 and 34 use the second form.",
    generate=near_the_border,
    domain=each_formula()["domain"],
    cases=40,
)
def canon_1(f: Formula) -> bool:
    return in_canon(f, 1) == in_canon_1(f)


@proof(canon_1)
def _canon_1(f: Formula) -> None:
    one_layer_more(f, 0)
    for c in prime_implicates(f):
        have((c in f | resolvents(f, f)) == in_one_step(c, f), in_one_step, resolvents)
    reveal(in_canon, in_canon_1)


@claim(
    "vlcek:lemma-33",
    "proved",
    "Lemma 33",
    "If F is in CANON(1), so is F[l] for each literal l.",
    generate=_one_step_short,
    cases=30,
)
def lemma_33(f: Formula, l: Literal) -> bool:
    premise(in_canon_1(f))
    return in_canon_1(propagate(f, frozenset({l})))


@proof(lemma_33)
def _lemma_33(f: Formula, l: Literal) -> None:
    have(is_assignment(frozenset({l})), LITERALWISE)
    stays_in_canon_1(f, frozenset({l}))


@claim(
    "vlcek:lemma-34",
    "proved",
    "Lemma 34",
    "If F is in CANON(1) and has no model, unit propagation ends with the empty clause, in "
    "whatever order it runs.",
    generate=_without_a_model,
    cases=40,
)
def lemma_34(f: Formula, choose: Chooser) -> bool:
    premise(not satisfiable(f) and in_canon_1(f))
    g, _v = unit_propagation(f, choose, True)
    return EMPTY in g


@proof(lemma_34)
def _lemma_34(f: Formula, _v: Assignment) -> None:
    as_units(f, _v)
    if EMPTY not in propagate(f, _v):
        theorem_35_step(f, _v)


@claim(
    "vlcek:theorem-35-step",
    "proved",
    "Proof of Theorem 35",
    "If F is in CANON(1) and F[v] has neither a unit clause nor the empty clause, F[v] has a "
    "model.",
    note="Each round of Algorithm 3 starts at such a formula, so one of its two branches has a "
    "model.",
    generate=lambda rng: {**_one_step_short(rng), "v": random_clause(rng, 4, rng.randint(0, 3))},
    cases=40,
)
def theorem_35_step(f: Formula, v: Assignment) -> bool:
    g = propagate(f, v)
    premise(in_canon_1(f) and EMPTY not in g and unit_literals(g) == EMPTY)
    return satisfiable(g)


@proof(theorem_35_step)
def _theorem_35_step(f: Formula, v: Assignment) -> None:
    stays_in_canon_1(f, v)
    if not satisfiable(propagate(f, v)):
        plain_conflict(propagate(f, v))
        c = some(c for c in propagate(f, v) if any(c == {l} for l in c))
        l = some(l for l in c if c == {l})
        unit_literal(propagate(f, v), l)


@claim(
    "vlcek:theorem-35",
    "proved",
    "Theorem 35",
    "Every formula in CANON(1) is in SLUR.",
    generate=_one_step_short,
    domain=each_formula()["domain"],
    cases=30,
)
def theorem_35(f: Formula) -> bool:
    premise(in_canon(f, 1))
    return in_slur(f)


@proof(theorem_35)
def _theorem_35(f: Formula) -> None:
    canon_within_uc(f, 1)
    slur_is_uc(f)


def _with_its_primes(rng: Random) -> Arguments:
    f = borderline(rng)
    return {"f": f | prime_implicates(f)}


@claim(
    "vlcek:all-primes-is-slur",
    "proved",
    "Section 3.3",
    "A formula that contains all its prime implicates is in SLUR.",
    generate=_with_its_primes,
    cases=30,
)
def all_primes_is_slur(f: Formula) -> bool:
    premise(prime_implicates(f) <= f)
    return in_slur(f)


@proof(all_primes_is_slur)
def _all_primes_is_slur(f: Formula) -> None:
    one_layer_more(f, 0)
    have(in_canon(f, 1), in_canon)
    theorem_35(f)
