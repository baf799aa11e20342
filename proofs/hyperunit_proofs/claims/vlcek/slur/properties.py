"""What SLUR is closed under (Section 3.1), and the certificate for a formula outside it."""

from typing import Final

from hyperunit_proofs.claim import claim
from hyperunit_proofs.claims.formulas import formula
from hyperunit_proofs.claims.vlcek.hierarchies.cases import each_formula, in_slur
from hyperunit_proofs.claims.vlcek.slur.cases import complemented, near_the_border
from hyperunit_proofs.language import premise
from hyperunit_reference.logic.clauses import Formula, propagate, variables
from hyperunit_reference.logic.semantics import satisfiable
from hyperunit_reference.runtime.choosers import Chooser, every_run
from hyperunit_reference.runtime.giving_up import GiveUp
from hyperunit_reference.vlcek.assignments import assignments
from hyperunit_reference.vlcek.generalised import refutes
from hyperunit_reference.vlcek.lookahead.slur import slur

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
    "bounded",
    "Lemma 20",
    "If F is in SLUR, so is F with any one variable complemented, and so is F[v] for every "
    "assignment v of some of its variables.",
    generate=near_the_border,
    domain=each_formula()["domain"],
    cases=40,
)
def lemma_20(f: Formula) -> bool:
    premise(in_slur(f))
    renamed = {complemented(f, frozenset({x})) for x in variables(f)}
    restricted = {propagate(f, v) for v in assignments(variables(f))}
    return all(in_slur(g) for g in renamed | restricted)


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


@claim("vlcek:lemma-24", "cited", "Lemma 24", "Membership in SLUR is in coNP.")
def lemma_24() -> str:
    return "vlcek:lemma-24-certificate"


def _gives_up(f: Formula, choose: Chooser) -> bool:
    try:
        slur(f, choose)
    except GiveUp:
        return True
    return False


@claim(
    "vlcek:lemma-24-certificate",
    "bounded",
    "Proof of Lemma 24",
    "The decider puts F outside SLUR exactly when some series of choices, replayed, makes "
    "Algorithm 3 give up.",
    note="The series is short because each round removes a variable, which is part of the proof "
    "of vlcek:algorithm-3.",
    generate=near_the_border,
    domain=each_formula()["domain"],
    cases=30,
)
def lemma_24_certificate(f: Formula) -> bool:
    return in_slur(f) != any(every_run(lambda choose: _gives_up(f, choose)))
