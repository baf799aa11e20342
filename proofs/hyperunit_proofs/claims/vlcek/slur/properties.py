"""What SLUR is closed under (Section 3.1)."""

from typing import Final

from hyperunit_proofs.claim import claim
from hyperunit_proofs.claims.formulas import formula
from hyperunit_proofs.claims.vlcek.slur.cases import BY_RECURSION, borderline, random_clause
from hyperunit_proofs.claims.vlcek.slur.renaming import complemented, dead_end_before, flipped
from hyperunit_proofs.language import premise, proof, reveal, some, use
from hyperunit_proofs.lemmas.vlcek.hardness import uc_under
from hyperunit_proofs.lemmas.vlcek.runs import slur_is_uc
from hyperunit_proofs.lemmas.vlcek.unitprop import is_dead_end, some_dead_end, stable_trap
from hyperunit_reference.logic.clauses import (
    Assignment,
    Formula,
    Variables,
    atoms,
    propagate,
)
from hyperunit_reference.logic.semantics import satisfiable
from hyperunit_reference.vlcek.completeness import stable_assignments
from hyperunit_reference.vlcek.generalised import refutes
from hyperunit_reference.vlcek.hardness import in_uc
from hyperunit_reference.vlcek.lookahead.classes import in_slur

_A, _X, _Y = 1, 2, 3
_CORE: Final = formula([_X, -_Y], [-_X, _Y], [-_X, -_Y])
_MEMBER: Final = _CORE | formula([_A], [_A, _X, _Y])
_WITHOUT_A_CLAUSE: Final = _CORE | formula([_A, _X, _Y])
_WITH_A_LITERAL_CHANGED: Final = (
    _CORE | formula([_A], [_X, _Y]),
    _CORE | formula([-_A], [_A, _X, _Y]),
    _CORE | formula([_A], [-_A, _X, _Y]),
)


@claim(
    "vlcek:lemma-20",
    "proved",
    "Lemma 20",
    "If F is in SLUR, so is F with any variables complemented, and so is F[v] for every "
    "assignment v.",
    note=BY_RECURSION,
    generate=lambda rng: {
        "f": borderline(rng),
        "a": atoms(random_clause(rng, 4, 2)),
        "v": random_clause(rng, 4, rng.randint(1, 2)),
    },
    cases=40,
)
def lemma_20(f: Formula, a: Variables, v: Assignment) -> bool:
    premise(in_slur(f))
    return in_slur(complemented(f, a)) and in_slur(propagate(f, v))


@proof(lemma_20)
def _lemma_20(f: Formula, a: Variables, v: Assignment) -> None:
    use(slur_is_uc)
    uc_under(f, 1, v, 1)
    g = complemented(f, a)
    if not in_uc(g, 1):
        some_dead_end(g)
        b = some(b for b in stable_assignments(g) if is_dead_end(b, g))
        dead_end_before(f, a, b)
        reveal(is_dead_end)
        stable_trap(f, flipped(b, a))


@claim(
    "vlcek:lemma-21",
    "proved",
    "Lemma 21",
    "a(a ∨ x ∨ y)(x ∨ ¬y)(¬x ∨ y)(¬x ∨ ¬y) is in SLUR. It leaves SLUR if the clause a is "
    "deleted, if a is deleted from the second clause, or if either occurrence of a is "
    "negated.",
)
def lemma_21() -> bool:
    return in_slur(_MEMBER) and not any(map(in_slur, (_WITHOUT_A_CLAUSE, *_WITH_A_LITERAL_CHANGED)))


@claim(
    "vlcek:lemma-21-witness",
    "proved",
    "Proof of Lemma 21",
    "Without the clause a the formula has a model, but loses it under a = 0. That "
    "restriction and the three other changed formulas have no model, and unit propagation "
    "refutes none of the four.",
    note="The proof calls what is left after either deletion unsatisfiable. Without the clause a, "
    "that is so only once the run has chosen a = 0.",
    slip="author",
    rank="wrong step",
)
def lemma_21_witness() -> bool:
    traps = (propagate(_WITHOUT_A_CLAUSE, frozenset({-_A})), *_WITH_A_LITERAL_CHANGED)
    return satisfiable(_WITHOUT_A_CLAUSE) and not any(
        satisfiable(f) or refutes(f, 1) for f in traps
    )
