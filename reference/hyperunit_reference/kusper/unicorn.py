"""Unicorn-SAT (Algorithm 5.1)."""

from hyperunit_reference.kusper.vocabulary import (
    is_minimal,
    lucky_negation,
    minimal_clauses,
    resolution_free,
)
from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Assignment,
    Formula,
    is_assignment,
    is_formula,
    is_model,
    length,
    propagate,
    variables,
)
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
from hyperunit_reference.runtime.events import Satisfied, SubModel
from hyperunit_reference.runtime.run import emit, tally


@contracted("Kusper, Algorithm 5.1")
def unicorn(x: Formula, choose: Chooser) -> Assignment:
    """Find a model of a resolution-free formula, with no search."""
    require("X is a formula", lambda: is_formula(x))
    require("∅ ∉ X", lambda: EMPTY not in x)
    require("RfS(X)", lambda: resolution_free(x))
    ensure("M(X, Z)", lambda z: is_model(z, x))

    holds("X[∅] = X", lambda: propagate(x, EMPTY) == x)
    s, i = x, EMPTY
    main_loop = loop(
        invariant("∅ ∉ S", lambda: EMPTY not in s),
        invariant("RfS(S)", lambda: resolution_free(s)),
        invariant("X[I] = S", lambda: propagate(x, i) == s),
        invariant("I is an assignment", lambda: is_assignment(i)),
        decreases("|S|", lambda: length(s)),
        decreases("|V{S}|", lambda: len(variables(s))),
    )
    while main_loop(s != NO_CLAUSES):
        b = choose(minimal_clauses(s))
        holds("B ∈ MinC(S)", lambda: is_minimal(b, s))
        sub_model = lucky_negation(b, choose(b))
        emit(SubModel(s, b, sub_model))
        tally("literals propagated", len(sub_model))
        tally("clause visits", len(sub_model) * len(s))
        holds("∅ ∉ S[L(B)]", lambda: EMPTY not in propagate(s, sub_model))
        holds("RfS(S[L(B)])", lambda: resolution_free(propagate(s, sub_model)))
        s = propagate(s, sub_model)
        holds("X[I ∪ L(B)] = S", lambda: propagate(x, i | sub_model) == s)
        i = i | sub_model
    holds("X[I] = ∅", lambda: propagate(x, i) == NO_CLAUSES)
    emit(Satisfied())
    return i
