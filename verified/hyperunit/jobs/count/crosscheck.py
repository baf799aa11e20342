"""Z3's opinion of a count: on all of it if the models are few, else on whether there are any."""

from typing import Final

from hyperunit.base.arguments import shown
from hyperunit.base.cnf import Cnf
from hyperunit.jobs.solve.crosscheck import z3_agrees, z3_satisfiable
from hyperunit_reference.errors import CrossCheckError
from hyperunit_reference.logic import oracle

_MOST_MODELS: Final = 256
_MOST_WORK: Final = 500_000
"""Models times literal occurrences: each model costs a pass over the formula."""


def check_count(count: int, cnf: Cnf, inputs: tuple[int, ...] | None) -> str:
    """`agrees` if Z3 finds the same count, `satisfiable` if it was only asked for one model."""
    z3_agrees(count > 0, lambda: z3_satisfiable(cnf, ()))
    if count == 0:
        return "agrees"
    listed = {abs(literal) for clause in cnf for literal in clause}
    if inputs is not None:
        listed.intersection_update(inputs)
    unused = (cnf.variables if inputs is None else len(inputs)) - len(listed)
    expected = count >> unused
    if expected > _MOST_MODELS or expected * cnf.literal_count > _MOST_WORK:
        return "satisfiable"
    found = _enumerate(cnf, listed, expected + 1)
    if found << unused != count:
        theirs = f"{'at least ' if found > expected else ''}{shown(found << unused)}"
        raise CrossCheckError(f"we counted {shown(count)}, but Z3 finds {theirs}")
    return "agrees"


def _enumerate(cnf: Cnf, listed: set[int], most: int) -> int:
    """The number of models that differ on the listed variables, up to `most`."""
    clauses = frozenset(map(frozenset, cnf))
    found = 0
    while found < most and (model := oracle.ask(clauses, want_model=True)) is not None:
        found += 1
        clauses |= {frozenset(-literal for literal in model if abs(literal) in listed)}
    return found
