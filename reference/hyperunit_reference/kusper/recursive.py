"""The recursive form of General Unicorn-SAT (Appendix A)."""

from hyperunit_reference.kusper.vocabulary import is_minimal, lucky_negation, minimal_clauses
from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Assignment,
    Formula,
    atoms,
    is_assignment,
    is_formula,
    is_model,
    negate,
    propagate,
    resolvent,
    variables,
)
from hyperunit_reference.logic.semantics import equivalent, implies, satisfiable
from hyperunit_reference.runtime.choosers import Chooser
from hyperunit_reference.runtime.contracts import (
    contracted,
    decreases,
    ensure,
    holds,
    invariant,
    loop,
    recursion,
    require,
)
from hyperunit_reference.runtime.events import Backtrack, Conflict, Satisfied, SubModel
from hyperunit_reference.runtime.run import emit


@contracted("Kusper, Appendix A")
def general_unicorn_recursive(x1: Formula, x2: Assignment, choose: Chooser) -> Assignment | None:
    """Extend the proposed sub-model X2 to a model of X1, or return None if none extends it."""
    # The paper's ∅ means both "unsatisfiable" and the empty model. Here the first is None.
    require("X1 is a formula", lambda: is_formula(x1))
    require("X2 is an assignment", lambda: is_assignment(x2))
    ensure("M(X1, Z)", lambda z: z is None or is_model(z, x1))
    ensure("X2 ⊆ Z", lambda z: z is None or x2 <= z)
    ensure("V{Z} ⊆ V{X1} ∪ V{X2}", lambda z: z is None or atoms(z) <= variables(x1) | atoms(x2))
    ensure("no Z ⇒ X1[X2] ≡ {∅}", lambda z: z is not None or not satisfiable(propagate(x1, x2)))
    recursion(decreases("|V{X1[X2]}|", lambda: len(variables(propagate(x1, x2)))))

    s, i = propagate(x1, x2), x2
    if s == NO_CLAUSES:
        emit(Satisfied())
        return i
    if EMPTY in s:
        emit(Conflict(s))
        return None
    b = choose(minimal_clauses(s))
    holds("B ∈ MinC(S)", lambda: is_minimal(b, s))
    attempts = loop(
        invariant("B is part of a clause of S", lambda: any(b <= c for c in s)),
        invariant("S ⊨ B", lambda: implies(s, b)),
        decreases("|B|", lambda: len(b)),
    )
    while attempts(b != EMPTY):
        sub_model = lucky_negation(b, choose(b))
        emit(SubModel(s, b, sub_model))
        z = general_unicorn_recursive(s, sub_model, choose)
        if z is not None:
            return i | z
        holds("Expansion Rule", lambda: equivalent(s | {negate(sub_model)}, s))
        b = resolvent(b, negate(sub_model))
        holds("Lemma 8.7", lambda: equivalent(s | {b}, s))
        emit(Backtrack(b))
    return None


def from_the_empty_assignment(x: Formula, choose: Chooser) -> Assignment | None:
    """The outermost call, which decides X."""
    return general_unicorn_recursive(x, EMPTY, choose)
