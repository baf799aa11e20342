"""Horn-SAT by the positive-unit rule (Section 2)."""

from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Assignment,
    Clause,
    Formula,
    Variables,
    atoms,
    is_model,
    negate,
    variables,
)
from hyperunit_reference.logic.semantics import forces, satisfiable
from hyperunit_reference.runtime.choosers import Chooser
from hyperunit_reference.runtime.contracts import (
    contracted,
    decreases,
    ensure,
    invariant,
    loop,
    require,
)
from hyperunit_reference.runtime.events import Conflict, Satisfied, Unit
from hyperunit_reference.runtime.run import emit


def positives(c: Clause) -> Variables:
    """The positive literals of a clause, or the atoms that an assignment makes true."""
    return frozenset([l for l in c if l > 0])


def is_horn_clause(c: Clause) -> bool:
    """C has at most one positive literal (Definition 2)."""
    return len(positives(c)) <= 1


def is_horn(s: Formula) -> bool:
    """Every clause of S is Horn."""
    return all(is_horn_clause(c) for c in s)


def negative_clauses(s: Formula) -> Formula:
    """Γ⁻: the clauses with no positive literal."""
    return frozenset(c for c in s if positives(c) == EMPTY)


def non_negative_clauses(s: Formula) -> Formula:
    """Γ⁺: the clauses with a positive literal."""
    return s - negative_clauses(s)


def false_clauses(s: Formula, t: Variables) -> Formula:
    """The clauses that are false when the atoms of T are true and all others false."""
    return frozenset(c for c in s if c.isdisjoint(t) and all(l > 0 or -l in t for l in c))


def tau(s: Formula, t: Variables) -> Assignment:
    """τ (Equation 1): the atoms of T are true, and the other atoms of S are false."""
    return t | negate(variables(s) - t)


@contracted("Mitchell, Section 2")
def positive_units(x: Formula, choose: Chooser) -> Variables:
    """Γ⁺⁺, as a set of atoms. The rule applies to just those clauses of Γ⁺ that are false."""
    require("Γ is Horn", lambda: is_horn(x))
    ensure("Γ⁺⁺ ⊆ V{Γ}", lambda z: z <= variables(x))
    ensure("Γ ⊨ Γ⁺⁺", lambda z: forces(x, z))
    ensure("τ ⊨ Γ⁺", lambda z: false_clauses(non_negative_clauses(x), z) == NO_CLAUSES)

    rules, t = non_negative_clauses(x), EMPTY
    rounds = loop(
        invariant("Γ⁺⁺ ⊆ V{Γ}", lambda: t <= variables(x)),
        invariant("Γ ⊨ Γ⁺⁺", lambda: forces(x, t)),
        decreases("|V{Γ} ∖ Γ⁺⁺|", lambda: len(variables(x) - t)),
    )
    while rounds(false_clauses(rules, t) != NO_CLAUSES):
        c = choose(false_clauses(rules, t))
        emit(Unit(None, positives(c), c))
        t = t | positives(c)
    return t


@contracted("Mitchell, Proposition 4")
def conclude(x: Formula, t: Variables, choose: Chooser) -> Assignment | None:
    """From Γ⁺⁺ to the minimal model, or None if τ makes a clause of Γ⁻ false."""
    require("Γ⁺⁺ ⊆ V{Γ}", lambda: t <= variables(x))
    require("Γ ⊨ Γ⁺⁺", lambda: forces(x, t))
    require("τ ⊨ Γ⁺", lambda: false_clauses(non_negative_clauses(x), t) == NO_CLAUSES)
    ensure("τ ⊨ Γ", lambda z: z is None or (is_model(z, x) and atoms(z) == variables(x)))
    ensure("τ is minimal", lambda z: z is None or forces(x, positives(z)))
    ensure("no τ ⇒ Γ has no model", lambda z: z is not None or not satisfiable(x))

    violated = false_clauses(negative_clauses(x), t)
    if violated != NO_CLAUSES:
        c = choose(violated)
        emit(Conflict(None, c))
        return None
    emit(Satisfied())
    return tau(x, t)


@contracted("Mitchell, Section 2")
def horn(x: Formula, choose: Chooser) -> Assignment | None:
    """The unique minimal model of a Horn formula, or None if it has no model."""
    require("Γ is Horn", lambda: is_horn(x))
    ensure("τ ⊨ Γ", lambda z: z is None or (is_model(z, x) and atoms(z) == variables(x)))
    ensure("τ is minimal", lambda z: z is None or forces(x, positives(z)))
    ensure("no τ ⇒ Γ has no model", lambda z: z is not None or not satisfiable(x))
    return conclude(x, positive_units(x, choose), choose)
