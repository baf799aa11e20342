"""The unit clause rule and unit propagation (Section 1)."""

from hyperunit_reference.logic.clauses import (
    EMPTY,
    Assignment,
    Formula,
    Literal,
    atoms,
    is_assignment,
    propagate,
    variables,
)
from hyperunit_reference.logic.semantics import forces
from hyperunit_reference.runtime.choosers import Chooser
from hyperunit_reference.runtime.contracts import (
    contracted,
    decreases,
    ensure,
    invariant,
    loop,
)
from hyperunit_reference.runtime.events import Unit
from hyperunit_reference.runtime.run import emit


def unit_literals(s: Formula) -> frozenset[Literal]:
    """The literals of the unit clauses of S."""
    return frozenset([l for c in s if len(c) == 1 for l in c])


def unit_clause_rule(s: Formula, l: Literal) -> Formula:
    """UCR (Definition 1), for a unit clause (L) of S."""
    return propagate(s, frozenset({l}))


@contracted("Mitchell, Definition 1")
def unit_propagation(
    x: Formula, choose: Chooser, stop_at_conflict: bool = False
) -> tuple[Formula, Assignment]:
    """UP(Γ), with the literals that it made true.

    The paper goes on after the empty clause appears, and then the result depends on the choices
    (mitchell:ucr-fixpoint). With `stop_at_conflict` this is Vlček's unitprop. Γ may hold
    tautologies.
    """
    ensure("UP(Γ) = Γ[τ]", lambda z: is_assignment(z[1]) and z[0] == propagate(x, z[1]))
    ensure("V{τ} ⊆ V{Γ}", lambda z: atoms(z[1]) <= variables(x))
    ensure("Γ ⊨ τ", lambda z: forces(x, z[1]))
    ensure(
        "UP(Γ) has no unit clause",
        lambda z: unit_literals(z[0]) == EMPTY or (stop_at_conflict and EMPTY in z[0]),
    )

    s, t = x, EMPTY
    rounds = loop(
        invariant("S = Γ[τ]", lambda: is_assignment(t) and s == propagate(x, t)),
        invariant("V{τ} ⊆ V{Γ}", lambda: atoms(t) <= variables(x)),
        invariant("Γ ⊨ τ", lambda: forces(x, t)),
        decreases("|V{S}|", lambda: len(variables(s))),
    )
    while rounds(unit_literals(s) != EMPTY and not (stop_at_conflict and EMPTY in s)):
        l = choose(unit_literals(s))
        emit(Unit(s, frozenset({l})))
        s, t = unit_clause_rule(s, l), t | {l}
    return s, t
