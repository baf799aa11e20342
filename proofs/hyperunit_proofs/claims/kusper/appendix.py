"""Appendix A as it is printed, with ∅ for failure."""

from hyperunit_proofs.claim import claim
from hyperunit_proofs.language import after, at, have, premise, proof, use
from hyperunit_proofs.lemmas.kusper.sub_models import (
    MINIMAL,
    a_member_is_implied,
    an_empty_implicate,
    failed_sub_model,
    is_lucky,
    next_attempt,
)
from hyperunit_proofs.lemmas.models import joined, larger_model, plain_cases
from hyperunit_proofs.lemmas.propagation import (
    propagate_keeps_formulas,
    propagate_nothing,
)
from hyperunit_reference.kusper.vocabulary import lucky_negation, minimal_clauses
from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Assignment,
    Clause,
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
from hyperunit_reference.logic.semantics import implies, satisfiable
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


@contracted("Kusper, Appendix A, as printed")
def printed_listing(x1: Formula, x2: Assignment, choose: Chooser) -> Assignment:
    """A model of X1[X2] that extends X2, or ∅ if there is none."""
    require("X1 is a formula", lambda: is_formula(x1))
    require("X2 is an assignment", lambda: is_assignment(x2))
    ensure("Z = ∅ on failure", lambda z: z == EMPTY or satisfiable(propagate(x1, x2)))
    ensure(
        "M(X1[X2], Z) and X2 ⊆ Z on success",
        lambda z: (
            not satisfiable(propagate(x1, x2))
            or (is_model(z, propagate(x1, x2)) and is_model(z, x1) and x2 <= z)
        ),
    )
    ensure("V{Z} ⊆ V{X1} ∪ V{X2}", lambda z: atoms(z) <= variables(x1) | atoms(x2))
    recursion(decreases("|V{X1[X2]}|", lambda: len(variables(propagate(x1, x2)))))

    s, i = propagate(x1, x2), x2
    if s == NO_CLAUSES:
        return i
    if EMPTY in s:
        return EMPTY
    b = choose(minimal_clauses(s))
    attempts = loop(
        invariant("B is part of a clause of S", lambda: any(b <= d for d in s)),
        invariant("S ⊨ B", lambda: implies(s, b)),
        decreases("|B|", lambda: len(b)),
    )
    while attempts(b != EMPTY):
        a = lucky_negation(b, choose(b))
        c = printed_listing(s, a, choose)
        if c != EMPTY:
            return i | c
        b = resolvent(b, negate(a))
    return EMPTY


@proof(printed_listing)
def _printed_listing(
    x1: Formula, x2: Assignment, s: Formula, b: Clause, a: Assignment, c: Assignment
) -> None:
    use(MINIMAL, is_lucky, propagate_keeps_formulas, plain_cases)
    have(atoms(EMPTY) == EMPTY, atoms)
    with after("s, i ="):
        if s == NO_CLAUSES:
            have(is_model(x2, x1), is_model)
            have(is_model(x2, s), is_model, propagate)
    with at("S ⊨ B", "entry"):
        a_member_is_implied(s, b)
    with after("a ="):
        next_attempt(s, b, a)
    with after("c ="):
        if c == EMPTY:
            failed_sub_model(s, b, a)
        else:
            joined(c, x1, x2)
            have(is_assignment(x2 | c), is_model)
            larger_model(c, x2 | c, s)
    with at("M(X1[X2], Z) and X2 ⊆ Z on success"):
        if implies(s, EMPTY):
            an_empty_implicate(s)


@claim(
    "kusper:appendix-a-as-printed",
    "proved",
    "Appendix A",
    "For ∅ ∉ X1, the printed listing ends. It returns a model of X1[X2] if there is one, and ∅ "
    "if there is none.",
    note="The listing keeps its promise. But for X1 = X2 = ∅ the model that it returns is ∅, "
    "which its own loop reads as failure. Algorithm 9.1 excludes this input, and no recursive "
    "call has it (kusper:appendix-a-other-inputs).",
    slip="author",
    rank="edge case",
)
def appendix_a_as_printed(x1: Formula, x2: Assignment, choose: Chooser) -> bool:
    premise(EMPTY not in x1)
    s, z = propagate(x1, x2), printed_listing(x1, x2, choose)
    return is_model(z, s) if satisfiable(s) else z == EMPTY


@claim(
    "kusper:appendix-a-other-inputs",
    "proved",
    "Appendix A",
    "For ∅ ∉ X1, and X1 and X2 not both empty, the printed listing returns a model of X1[X2] if "
    "there is one, and ∅ only if there is none.",
)
def appendix_a_other_inputs(x1: Formula, x2: Assignment, choose: Chooser) -> bool:
    premise(EMPTY not in x1 and (x1 != NO_CLAUSES or x2 != EMPTY))
    s, z = propagate(x1, x2), printed_listing(x1, x2, choose)
    return not satisfiable(s) if z == EMPTY else is_model(z, s)


@proof(appendix_a_other_inputs)
def _appendix_a_other_inputs(x1: Formula, x2: Assignment, s: Formula, z: Assignment) -> None:
    propagate_nothing(x1)
    if z == EMPTY and satisfiable(s):
        have(x2 == EMPTY)
        have(x1 == NO_CLAUSES, is_model)
