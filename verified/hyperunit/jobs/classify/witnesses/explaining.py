"""Witnesses in words."""

from typing import Final

from hyperunit.jobs.classify.names import Question
from hyperunit_reference.notation import show
from hyperunit_reference.vlcek.witnesses import (
    DeadEnd,
    MissingImplicate,
    NotPrime,
    OffendingClause,
    OffendingClauses,
    Unpropagated,
    Unrefuted,
    Witness,
)

_WIDTH: Final = 300
_FAULTS: Final = {
    "horn": "has more than one positive literal",
    "2-cnf": "has more than two literals",
    "irredundant": "is implied by the other clauses",
    "resolution-free": "clash in exactly one variable, so they resolve",
    "renamable-horn": "are not all Horn, whichever variables are flipped",
}


def explain(question: Question, witness: Witness, level: int) -> str:
    """One sentence on why the formula is outside the class."""
    match witness:
        case OffendingClause(clause):
            return f"The clause {show(clause, _WIDTH)} {_FAULTS[question.family]}."
        case OffendingClauses(clauses):
            return f"The clauses {show(clauses, _WIDTH)} {_FAULTS[question.family]}."
        case NotPrime(clause, implicate):
            return (
                f"The clause {show(clause, _WIDTH)} can be shortened: "
                f"the formula implies {show(implicate, _WIDTH)}."
            )
        case MissingImplicate(clause):
            lack = f"has no resolution derivation of depth {question.level} or less"
            lack = lack if question.level else "is not a clause of the formula"
            return f"The prime implicate {show(clause, _WIDTH)} {lack}."
        case _:
            return _of_assignment(witness, level)


def _of_assignment(witness: Unrefuted | Unpropagated | DeadEnd, level: int) -> str:
    given = witness.assignment
    under = f"Under {show(given, _WIDTH)}" if given else "With nothing assumed,"
    means = "unit propagation" if level == 1 else f"propagation at level {level}"
    if isinstance(witness, Unpropagated) and witness.missed is not None:
        return (
            f"{under} every model makes {witness.missed} true, "
            f"yet {means} finds neither that literal nor a conflict."
        )
    if isinstance(witness, DeadEnd):
        return (
            f"{under} {means} leaves a formula with no model. "
            "Some run of the algorithm reaches that formula, and gives up there."
        )
    return f"{under} the formula has no model, yet {means} finds no conflict."
