"""A proof with one hint. Run `hyperunit audit examples/proofs/blocked.py`."""

from hyperunit.spec import (
    Clause,
    Formula,
    Literal,
    contracted,
    ensure,
    have,
    is_formula,
    is_model,
    proof,
    require,
    satisfiable,
    some,
    some_model,
)


def is_blocked(clause: Clause, literal: Literal, formula: Formula) -> bool:
    """Each resolvent of the clause on this literal is a tautology."""
    return literal in clause and all(
        -literal not in other or any(l != literal and -l in other for l in clause)
        for other in formula
    )


@contracted
def drop_blocked(formula: Formula, clause: Clause, literal: Literal) -> Formula:
    """The formula without a blocked clause."""
    require(lambda: is_formula(formula) and clause in formula)
    require(lambda: is_blocked(clause, literal, formula))
    ensure(lambda result: satisfiable(result) == satisfiable(formula))
    return formula - {clause}


@proof(drop_blocked)
def _drop_blocked(formula: Formula, clause: Clause, literal: Literal) -> None:
    rest = formula - {clause}
    if satisfiable(rest):
        model = some_model(rest)
        if all(-l in model for l in clause):
            have(is_model(model - {-literal} | {literal}, formula))
        else:
            free = some(l for l in clause if -l not in model)
            have(is_model(model | {free}, formula))
