"""Section 4.3 of Vlček's thesis: r_i, nested input resolution, and SLUR_i = UC_i."""

from random import Random

from hyperunit_proofs.claim import Arguments, claim
from hyperunit_proofs.claims.formulas import formula
from hyperunit_proofs.claims.vlcek.hierarchies.cases import each_formula
from hyperunit_proofs.claims.vlcek.hierarchies.derivations import derives_what_follows
from hyperunit_proofs.claims.vlcek.slur.cases import BY_RECURSION, borderline, random_clause
from hyperunit_proofs.language import have, premise, proof, reveal, use
from hyperunit_proofs.lemmas.propagation import LITERALWISE
from hyperunit_proofs.lemmas.vlcek.depth import follow_at, primes_decide_uc
from hyperunit_proofs.lemmas.vlcek.hardness import at_level, uc_is_nested
from hyperunit_proofs.lemmas.vlcek.implicates import each_prime
from hyperunit_proofs.lemmas.vlcek.reduction import refuted_if_refutable
from hyperunit_proofs.lemmas.vlcek.refutations import at_a_higher_level
from hyperunit_proofs.lemmas.vlcek.runs import gives_up_outside_uc, slur_is_uc, steps_reach
from hyperunit_proofs.lemmas.vlcek.unitprop import units_are_decisions
from hyperunit_reference.logic.clauses import (
    NO_CLAUSES,
    Assignment,
    Clause,
    Formula,
    is_assignment,
    literals,
    negate,
    propagate,
    units,
)
from hyperunit_reference.runtime.choosers import Chooser
from hyperunit_reference.vlcek.generalised import (
    FALSUM,
    generalised_propagation,
    implies_at_level,
    reduced,
    refutes,
)
from hyperunit_reference.vlcek.hardness import in_uc
from hyperunit_reference.vlcek.implicates import prime_implicates
from hyperunit_reference.vlcek.lookahead.classes import (
    can_give_up,
    in_nested,
    in_slur,
    leads_to,
    step,
)
from hyperunit_reference.vlcek.nested import derives

_NO_TREES = (
    "`derives` builds no trees. It uses that a tree has a Horton-Strahler number of at most i if "
    "it is a leaf, or joins one of at most i with one below i."
)
HARDNESS_NOTE = (
    "Definition 55 gives hardness by ⊨_i or by ⊢_i. As printed they differ at i = 0 "
    "(vlcek:lemma-53), and we use the corrected ⊨_i, which agrees with ⊢_i."
)


def _ends_well(f: Formula) -> bool:
    """Only the empty formula ends a series of steps that make a literal of the formula true."""
    after = {step(f, l, 1) for l in literals(f)} - {FALSUM}
    return all(map(_ends_well, after)) if after else f == NO_CLAUSES


def _with_a_clause(rng: Random) -> Arguments:
    return {
        "f": borderline(rng),
        "c": random_clause(rng, 4, rng.randint(0, 2)),
        "i": rng.randint(0, 2),
    }


@claim(
    "vlcek:definition-48",
    "proved",
    "Definition 48",
    "r_k is well defined: in whatever order the forced literals are made true, the result is "
    "the same formula, the one that `reduced` returns.",
    note="The thesis cites this. We read r_k(F) as {⊥} as soon as F has the empty clause.",
    **each_formula(0, 2, cases=20),
)
def definition_48(f: Formula, i: int, choose: Chooser) -> bool:
    premise(i >= 0)
    rest, _v = generalised_propagation(f, i, choose)
    return rest == reduced(f, i)


@claim(
    "vlcek:definition-47",
    "proved",
    "Definitions 46 and 47",
    "The definition by transitions gives the class SLUR, if a step may give either value to a "
    "variable of F.",
    note="Definition 46 asks for a literal in F. That must include a sign that does not occur. "
    f"{BY_RECURSION}",
    slip="author",
    rank="wrong step",
    ours=True,
    **each_formula(),
)
def definition_47(f: Formula) -> bool:
    return in_nested(f, 1) == in_slur(f)


@proof(definition_47)
def _definition_47(f: Formula) -> None:
    gives_up_outside_uc(f, 1)
    slur_is_uc(f)


@claim(
    "vlcek:definition-47-as-printed",
    "refuted",
    "Definitions 46 and 47",
    "The definition by transitions gives the class SLUR, if a step makes true a literal that "
    "occurs in F.",
    note="Then no step falsifies a pure literal, as Algorithm 3 may.",
    counterexample={"f": formula([2, 3], [2, -3], [-2, 3], [1, -2, -3])},
    correction="vlcek:definition-47",
    rank="wrong step",
)
def definition_47_as_printed(f: Formula) -> bool:
    """The narrow reading admits too much."""
    return (refutes(f, 1) or _ends_well(f)) == in_slur(f)


@claim(
    "vlcek:lemma-53",
    "refuted",
    "Lemma 53",
    "For i ≥ 0, r_i refutes F with the negations of C's literals as unit clauses exactly when "
    "F ⊢_i C.",
    note="It fails at i = 0, where r_0 cannot use the unit clauses that Definition 50 adds: "
    "x ⊢_0 x, but r_0 does not refute x & ¬x. The fault lies in the definition.",
    counterexample={"f": formula([1]), "c": frozenset({1}), "i": 0},
    correction="vlcek:lemma-53-corrected",
    rank="edge case",
)
def lemma_53(f: Formula, c: Clause, i: int) -> bool:
    """With Definition 50 as printed."""
    premise(i >= 0)
    return refutes(f | units(negate(c)), i) == derives(f, c, i)


@claim(
    "vlcek:lemma-53-corrected",
    "proved",
    "Lemma 53",
    "For i ≥ 0, r_i refutes F[¬C] exactly when F ⊢_i C. For i ≥ 1, ¬C may as well be "
    "added as unit clauses.",
    note=_NO_TREES,
    ours=True,
    generate=_with_a_clause,
    cases=40,
)
def lemma_53_corrected(f: Formula, c: Clause, i: int) -> bool:
    premise(i >= 0)
    implied = implies_at_level(f, c, i)
    return implied == derives(f, c, i) and (i == 0 or implied == refutes(f | units(negate(c)), i))


@proof(lemma_53_corrected)
def _lemma_53_corrected(f: Formula, c: Clause, i: int) -> None:
    derives_what_follows(f, c, i)
    at_level(f, c, i)
    if i > 0:
        have(is_assignment(negate(c)), LITERALWISE)
        units_are_decisions(f, negate(c), i)
    reveal(implies_at_level, refutes)


@claim(
    "vlcek:definition-56",
    "proved",
    "Definitions 55 and 56",
    "For 0 ≤ i ≤ j, F ⊨_i C gives F ⊨_j C, and UC_i ⊆ UC_j. So hd(F) ≤ i exactly when F ⊨_i C "
    "for each implicate C.",
    note=HARDNESS_NOTE,
    generate=lambda rng: {
        "f": borderline(rng),
        "c": random_clause(rng, 4, 2),
        "i": rng.randint(0, 1),
        "j": rng.randint(1, 2),
    },
    cases=20,
)
def definition_56(f: Formula, c: Clause, i: int, j: int) -> bool:
    premise(0 <= i <= j)
    for_c = implies_at_level(f, c, j) or not implies_at_level(f, c, i)
    return for_c and (in_uc(f, j) or not in_uc(f, i))


@proof(definition_56)
def _definition_56(f: Formula, c: Clause, i: int, j: int) -> None:
    use(at_level)
    if implies_at_level(f, c, i):
        at_a_higher_level(propagate(f, negate(c)), i, j)
    if in_uc(f, i):
        uc_is_nested(f, i, j)


@claim(
    "vlcek:theorem-57",
    "proved",
    "Theorem 57",
    "For i ≥ 0, F is in UC_i exactly when F ⊢_i C for each prime implicate C.",
    note=f"{HARDNESS_NOTE} {_NO_TREES}",
    **each_formula(0, 2, cases=30),
)
def theorem_57(f: Formula, i: int) -> bool:
    premise(i >= 0)
    return in_uc(f, i) == all(derives(f, c, i) for c in prime_implicates(f))


@proof(theorem_57)
def _theorem_57(f: Formula, i: int) -> None:
    primes_decide_uc(f, i)
    for c in prime_implicates(f):
        each_prime(f, c)
        derives_what_follows(f, c, i)
    reveal(follow_at)


@claim(
    "vlcek:lemma-58",
    "proved",
    "Lemma 58",
    "For i ≥ 0, if r_i(F[v]) is not {⊥}, then SLUR_i steps lead from F to it.",
    note="A step may give either value to a variable that is left.",
    generate=lambda rng: {
        "f": borderline(rng),
        "v": random_clause(rng, 4, rng.randint(0, 3)),
        "i": rng.randint(0, 2),
    },
    cases=40,
)
def lemma_58(f: Formula, v: Assignment, i: int) -> bool:
    g = reduced(propagate(f, v), i)
    premise(i >= 0 and g != FALSUM)
    return leads_to(f, g, i)


@proof(lemma_58)
def _lemma_58(f: Formula, v: Assignment, i: int) -> None:
    refuted_if_refutable(propagate(f, v), i)
    steps_reach(f, v, i)


@claim(
    "vlcek:theorem-59",
    "proved",
    "Theorem 59",
    "SLUR_i = UC_i for i ≥ 0. These are also just the formulas from whose r_i no series of steps "
    "leads to a variable for which r_i refutes both values.",
    note="Definition 54 asks for a formula with no successor in the reflexive closure, so as "
    "printed slur_i(F) is always empty. We ask for no single step on a variable that is left, as "
    f"Definition 47 does. {HARDNESS_NOTE}",
    slip="author",
    rank="typo",
    **each_formula(0, 2, cases=30),
)
def theorem_59(f: Formula, i: int) -> bool:
    premise(i >= 0)
    return in_nested(f, i) == in_uc(f, i) and in_nested(f, i) != can_give_up(reduced(f, i), i)


@proof(theorem_59)
def _theorem_59(f: Formula, i: int) -> None:
    gives_up_outside_uc(f, i)
