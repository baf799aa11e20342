"""General Unicorn-SAT (Algorithm 9.1)."""

from hyperunit_reference.kusper.invariants import Level, Levels, inv1, inv2, is_ahead, search_left
from hyperunit_reference.kusper.vocabulary import is_minimal, lucky_negation, minimal_clauses
from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Assignment,
    Formula,
    is_formula,
    is_model,
    negate,
    propagate,
    resolvent,
)
from hyperunit_reference.logic.semantics import equivalent, satisfiable
from hyperunit_reference.runtime.choosers import Chooser
from hyperunit_reference.runtime.contracts import (
    contracted,
    decreases,
    ensure,
    holds,
    invariant,
    loop,
    require,
)
from hyperunit_reference.runtime.events import Backtrack, Conflict, Satisfied, SubModel
from hyperunit_reference.runtime.run import emit, tally


@contracted("Kusper, Algorithm 9.1")
def general_unicorn(x: Formula, choose: Chooser) -> Assignment | None:
    """Find a model of any formula, or None if there is none."""
    # The paper returns ∅ for "unsatisfiable", so it must exclude the empty formula, whose model
    # is ∅. Returning None lifts that precondition.
    require("X is a formula", lambda: is_formula(x))
    ensure("M(X, Z)", lambda z: z is None or is_model(z, x))
    ensure("no Z ⇒ X ≡ {∅}", lambda z: z is not None or not satisfiable(x))

    levels: Levels = ()
    s, m = x, EMPTY
    descent = loop(
        invariant("Inv1", lambda: inv1(x, levels, m, s)),
        decreases("(|B₁|, …, |Bᵢ|)", lambda: search_left(x, levels)),
    )
    while descent(s != NO_CLAUSES):
        b = choose(minimal_clauses(s))
        holds("Aux: S ≠ ∅ ∧ B ∈ MinC(S)", lambda: is_minimal(b, s))
        if b == EMPTY:
            emit(Conflict(s))
        start = levels
        backtracking = loop(
            invariant("Inv2", lambda: inv2(x, levels, m, s, b)),
            invariant("Bᵢ shrinks", lambda: is_ahead(levels, b, start)),
            decreases("i", lambda: len(levels)),
        )
        while backtracking(b == EMPTY):
            if len(levels) == 0:
                return None
            m, s, b, failed = levels[-1]
            levels = levels[:-1]
            holds("S[L(B)] ≡ {∅}", lambda: not satisfiable(propagate(s, failed)))
            holds("Expansion Rule", lambda: equivalent(s | {negate(failed)}, s))
            b = resolvent(b, negate(failed))
            holds("Lemma 8.7", lambda: equivalent(s | {b}, s))
            s = s | {b}
            emit(Backtrack(b))
        sub_model = lucky_negation(b, choose(b))
        emit(SubModel(s, b, sub_model))
        tally("literals propagated", len(sub_model))
        levels = (*levels, Level(m, s, b, sub_model))
        s, m = propagate(s, sub_model), m | sub_model
    emit(Satisfied())
    return m
