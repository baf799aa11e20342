"""Has each witness confirmed by judges that share no code with the engine."""

from hyperunit.jobs.classify.names import Question
from hyperunit_reference.errors import CrossCheckError
from hyperunit_reference.logic import oracle
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Assignment,
    Clause,
    Formula,
    atoms,
    is_assignment,
    negate,
    propagate,
    units,
    variables,
)
from hyperunit_reference.mitchell.propagation import unit_literals
from hyperunit_reference.notation import show
from hyperunit_reference.runtime.limits import checkpoint, paced
from hyperunit_reference.vlcek.classes import CLASSES
from hyperunit_reference.vlcek.generalised import FALSUM, reduced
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


def residual(formula: Formula, assignment: Assignment, level: int) -> Formula:
    """r_k(F[assignment]), by the reference engine. Unit clauses are taken many at a time."""
    rest = propagate(formula, assignment)
    while level and EMPTY not in rest and (forced := unit_literals(rest)):
        checkpoint()
        rest = propagate(rest, forced) if is_assignment(forced) else FALSUM
    return reduced(rest, min(level, len(variables(rest))))


def confirm_shape(question: Question, witness: Witness) -> tuple[str, ...]:
    """By the definition, the clauses are outside the class together, and inside with one less."""
    assert isinstance(witness, OffendingClause | OffendingClauses)
    clauses = (
        witness.clauses if isinstance(witness, OffendingClauses) else frozenset({witness.clause})
    )
    found = CLASSES[question.family].decide(clauses)
    _demand(found == witness, witness, "the definition does not find it a minimal obstacle")
    return ("z3", "reference") if question.family == "renamable-horn" else ("reference",)


def confirm(
    witness: Witness, formula: Formula, level: int, inputs: tuple[int, ...] | None
) -> tuple[str, ...]:
    """Check a witness about the formula's meaning, and name the judges."""
    match witness:
        case Unrefuted() | Unpropagated() | DeadEnd():
            _confirm_assignment(witness, formula, level, inputs)
            return "z3", "reference"
        case NotPrime(clause, implicate):
            _demand(clause in formula and implicate < clause, witness, "it shortens no clause")
            _confirm_implicate(witness, formula, implicate, implicate)
        case MissingImplicate(clause):
            _demand(clause not in formula, witness, "the formula has that clause")
            _confirm_implicate(witness, formula, clause, clause)
        case OffendingClause(clause):
            _demand(clause in formula, witness, "the formula lacks that clause")
            _confirm_implicate(witness, formula - {clause}, clause, EMPTY)
        case _:
            _demand(False, witness, "it says nothing of what the formula implies")
    return ("z3",)


def _confirm_assignment(
    witness: Unrefuted | Unpropagated | DeadEnd,
    formula: Formula,
    level: int,
    inputs: tuple[int, ...] | None,
) -> None:
    missed = witness.missed if isinstance(witness, Unpropagated) else None
    denial = negate(witness.assignment)
    implicate = denial if missed is None else denial | {missed}
    _demand(is_assignment(implicate), witness, "it holds both signs of a variable")
    _demand(inputs is None or atoms(implicate) <= set(inputs), witness, "it leaves the inputs")
    _confirm_implicate(
        witness, formula, implicate, EMPTY if type(witness) is DeadEnd else implicate
    )
    rest = residual(formula, witness.assignment, level)
    _demand(rest != FALSUM, witness, "the reference engine's propagation finds a conflict")
    # An implied literal is either derived, or its variable is still there.
    still_open = missed is None or abs(missed) in variables(rest)
    _demand(still_open, witness, "the reference engine's propagation derives the literal")


def _confirm_implicate(witness: Witness, formula: Formula, clause: Clause, needed: Clause) -> None:
    _demand(_implies(formula, clause), witness, "Z3 finds a model that says otherwise")
    for literal in paced(needed):
        spare = _implies(formula, clause - {literal})
        _demand(not spare, witness, f"Z3 finds that it holds without variable {abs(literal)}")


def _implies(formula: Formula, clause: Clause) -> bool:
    return oracle.ask(formula | units(negate(clause)), want_model=False) is None


def _demand(holds: bool, witness: Witness, fault: str) -> None:
    if not holds:
        parts = (f"{name} {show(getattr(witness, name), 200)}" for name in witness.__match_args__)
        raise CrossCheckError(f"our witness has {' and '.join(parts)}, but {fault}")
