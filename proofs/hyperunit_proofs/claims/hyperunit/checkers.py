"""The two checkers that every verdict rests on."""

from librt.vecs import vec
from mypy_extensions import i32

from hyperunit_proofs.claim import claim
from hyperunit_proofs.claims.hyperunit.calls import (
    ADD_CLAUSE,
    ADD_LEMMA,
    ADD_RAT_LEMMA,
    COMPACT,
    DELETE,
    HOLDING,
    REFUTES,
    Call,
    a_model_to_check,
    a_session,
)
from hyperunit_proofs.compiled.flat import clause_at, clauses_of, literals_of, starts_a_clause
from hyperunit_proofs.compiled.lrat import rat  # noqa: F401 (it brings all the hints)
from hyperunit_proofs.compiled.lrat.invariant import Checker, lrat
from hyperunit_proofs.compiled.model import (
    is_consistent,
    is_settled,
    model,
    settled_clauses,
    tautologies_are_met,
)
from hyperunit_proofs.language import Clauses, have, in_loop, premise, proof, reveal, use
from hyperunit_proofs.lemmas.models import meets_each_clause
from hyperunit_reference.logic.clauses import NO_CLAUSES, is_assignment, is_clause, is_model, units
from hyperunit_reference.logic.semantics import satisfiable
from hyperunit_reference.runtime.contracts import invariant


@claim(
    "hyperunit:model-checker",
    "proved",
    "hyperunit_verified/model.py",
    "The model checker accepts exactly when the literals are consistent, and each clause has one "
    "of them or is a tautology. If it accepts, the clauses are satisfiable.",
    generate=a_model_to_check,
)
def model_checker(flat: vec[i32], literals: vec[i32]) -> bool:
    accepted = model.check_model(flat, literals) == model.ACCEPTED
    proper = frozenset(clause for clause in clauses_of(flat) if is_clause(clause))
    is_right = all(literal != 0 for literal in literals) and is_model(literals_of(literals), proper)
    return accepted == is_right and (not accepted or satisfiable(clauses_of(flat)))


@proof(model_checker)
def _model_checker(flat: vec[i32], literals: vec[i32], proper: Clauses, accepted: bool) -> None:
    use(meets_each_clause)
    reveal(literals_of, clauses_of, is_settled)
    true = literals_of(literals)
    have(
        is_consistent(literals) == (all(each != 0 for each in literals) and is_assignment(true)),
        is_consistent,
        is_assignment,
        is_clause,
    )
    settled_clauses(flat, true)
    if accepted:
        tautologies_are_met(true, clauses_of(flat))


@claim(
    "hyperunit:lrat-checker",
    "proved",
    "hyperunit_verified/lrat.py",
    "After any calls at all, if the checker accepts a refutation, then the clauses that it was "
    "given, each whole from its start, have no model in which the assumptions are true.",
    note="This is soundness alone: that a valid proof is accepted is only tested. The checks of "
    "`general-unicorn` ask about lemmas and not refutations. They rest on the contract of "
    "`add_lemma`, which is part of this proof.",
    generate=a_session,
)
def lrat_checker(calls: tuple[Call, ...], assumptions: vec[i32], hints: vec[i32]) -> bool:
    checker = lrat.Checker()
    given: Clauses = NO_CLAUSES
    for call in calls:
        if call.method == ADD_CLAUSE:
            is_taken = checker.add_clause(call.literals, call.number) > 0
            if is_taken and starts_a_clause(call.literals, call.number):
                given = given | {clause_at(call.literals, call.number)}
        elif call.method == ADD_LEMMA:
            checker.add_lemma(call.literals, call.hints)
        elif call.method == ADD_RAT_LEMMA:
            checker.add_rat_lemma(call.literals, call.hints, call.starts)
        elif call.method == REFUTES:
            checker.refutes(call.literals, call.hints)
        elif call.method == DELETE:
            checker.delete(call.number)
        elif call.method == COMPACT:
            checker.compact(call.hints)
        elif call.method == HOLDING:
            checker.holding(call.number)
        else:
            checker.keep_numbers(call.number)
    accepted = checker.refutes(assumptions, hints)
    premise(accepted)
    return not satisfiable(given | units(literals_of(assumptions)))


@proof(lrat_checker)
def _lrat_checker(checker: Checker, given: Clauses) -> None:
    reveal(clause_at, literals_of, starts_a_clause)
    with in_loop("for call in"):
        invariant("the checker's formula is the given one", lambda: checker.formula == given)
