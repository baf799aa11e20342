"""Generalised unit propagation r_k (Definition 48), and the entailment that it decides."""

from typing import Final

from hyperunit_reference.logic.clauses import (
    EMPTY,
    Assignment,
    Clause,
    Formula,
    Literal,
    is_assignment,
    is_formula,
    negate,
    propagate,
    variables,
)
from hyperunit_reference.logic.semantics import forces, satisfiable
from hyperunit_reference.mitchell.propagation import unit_literals
from hyperunit_reference.runtime.choosers import Chooser
from hyperunit_reference.runtime.contracts import (
    contracted,
    decreases,
    ensure,
    invariant,
    loop,
    recursion,
    require,
)
from hyperunit_reference.runtime.events import Unit
from hyperunit_reference.runtime.run import emit, remembered
from hyperunit_reference.vlcek.assignments import choosable

FALSUM: Final[Formula] = frozenset({EMPTY})
"""{⊥}."""


@remembered
@contracted("Vlček, Definition 48")
def reduced(f: Formula, k: int) -> Formula:
    """r_k(F). It takes all the forced literals at once, as their order makes no difference."""
    # That it makes none is vlcek:definition-48.
    recursion(decreases("|V{F}|", lambda: len(variables(f))))
    if EMPTY in f:
        return FALSUM
    if k <= 0:
        return f
    if k == 1:
        forced = unit_literals(f)
    else:
        forced = frozenset(
            l for l in choosable(f) if reduced(propagate(f, frozenset({-l})), k - 1) == FALSUM
        )
    if forced == EMPTY:
        return f
    return reduced(propagate(f, forced), k) if is_assignment(forced) else FALSUM


def refutes(f: Formula, k: int) -> bool:
    """r_k(F) = {⊥}."""
    return reduced(f, k) == FALSUM


def implies_at_level(f: Formula, c: Clause, k: int) -> bool:
    """F ⊨_k C (Definition 50)."""
    # The thesis adds ¬C as unit clauses, which r_0 cannot use. Its sources apply ¬C as an
    # assignment, and Lemma 53 needs that. For k ≥ 1 the two agree.
    return refutes(propagate(f, negate(c)), k)


@remembered
def forced_literals(f: Formula, k: int) -> frozenset[Literal]:
    """The literals l that r_k may make true next: r_k-1(F[l = 0]) = {⊥}. F has no empty clause."""
    if k <= 1:
        return unit_literals(f) if k == 1 else EMPTY
    return frozenset(l for l in choosable(f) if refutes(propagate(f, frozenset({-l})), k - 1))


@contracted("Vlček, Definition 48")
def generalised_propagation(x: Formula, k: int, choose: Chooser) -> tuple[Formula, Assignment]:
    """r_k(F), with the literals that it made true."""
    require("F is a formula", lambda: is_formula(x))
    require("k ≥ 0", lambda: k >= 0)
    ensure("r_k(F) = {⊥} ⇒ F has no model", lambda z: z[0] != FALSUM or not satisfiable(x))
    ensure("r_k(F) does not depend on the choices", lambda z: z[0] == reduced(x, k))

    f, v = x, EMPTY
    rounds = loop(
        invariant("F' = F[v]", lambda: is_assignment(v) and f == propagate(x, v)),
        invariant("F ⊨ v", lambda: forces(x, v)),
        decreases("|V{F'}|", lambda: len(variables(f))),
    )
    while rounds(EMPTY not in f and forced_literals(f, k) != EMPTY):
        l = choose(forced_literals(f, k))
        emit(Unit(f, frozenset({l})))
        f, v = propagate(f, frozenset({l})), v | {l}
    return (FALSUM if EMPTY in f else f), v
