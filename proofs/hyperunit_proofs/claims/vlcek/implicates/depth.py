"""Section 1.2: the length and the depth of resolution, and the class CANON(0)."""

from random import Random

from hyperunit_proofs.claim import Arguments, claim
from hyperunit_proofs.claims.formulas import formula
from hyperunit_proofs.claims.vlcek.implicates.resolution import each_n
from hyperunit_proofs.language import premise
from hyperunit_reference.families import pigeonhole, random_k_cnf
from hyperunit_reference.logic.clauses import EMPTY, Formula, variables
from hyperunit_reference.logic.semantics import satisfiable
from hyperunit_reference.runtime.choosers import conventional
from hyperunit_reference.vlcek.depth import depths, resolution_depth, within_depth
from hyperunit_reference.vlcek.implicates import (
    is_canonical,
    is_implicate,
    prime_implicates,
)
from hyperunit_reference.vlcek.solvers.resolution import canonical


@claim(
    "vlcek:pigeonhole-is-hard",
    "cited",
    "Section 1.2, after Example 11",
    "Resolution needs exponentially many steps to refute the pigeonhole formulas.",
    note="Only that they have no model is checked, and that for small sizes.",
)
def pigeonhole_is_hard() -> str:
    return "vlcek:pigeonhole-has-no-model"


@claim(
    "vlcek:pigeonhole-has-no-model",
    "bounded",
    "Section 1.2, after Example 11",
    "The formula that puts n + 1 pigeons in n holes has no model.",
    domain=each_n(1, 5),
)
def pigeonhole_has_no_model(n: int) -> bool:
    premise(n >= 1)
    return not satisfiable(formula(*pigeonhole(n)))


def _dense(rng: Random) -> Arguments:
    return {"f": formula(*(c for k in (2, 3) for c in random_k_cnf(4, 4 * k, k, rng)))}


@claim(
    "vlcek:refutation-depth",
    "bounded",
    "Section 1.2, before Definition 12",
    "If F has no model, resolution derives ⊥ at a depth of at most the number of its variables.",
    generate=_dense,
    cases=60,
)
def refutation_depth(f: Formula) -> bool:
    premise(not satisfiable(f))
    return EMPTY in within_depth(f, len(variables(f)))


@claim(
    "vlcek:definition-12",
    "bounded",
    "Definition 12",
    "Each prime implicate has a depth of resolution.",
    slip="author",
    note="The definition speaks of any implicate, but one that is not prime may have no derivation "
    "(vlcek:definition-12-witness). The thesis applies it to prime implicates only.",
    cases=40,
    rank="edge case",
)
def definition_12(f: Formula) -> bool:
    return prime_implicates(f) <= depths(f).keys()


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
    return (prime_implicates(f) <= within_depth(f, 0)) == is_canonical(f)


@claim(
    "vlcek:canon-0-corrected",
    "bounded",
    "Section 1.2, after Definition 13",
    "F is in CANON(0) exactly when it contains its canonical formula.",
    cases=40,
    ours=True,
)
def canon_0_corrected(f: Formula) -> bool:
    return (prime_implicates(f) <= within_depth(f, 0)) == (canonical(f, conventional) <= f)
