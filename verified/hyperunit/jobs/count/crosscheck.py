"""Z3's opinion of a count: on all of it if the models are few, else on whether there are any."""

from fractions import Fraction
from math import prod
from typing import Final

from hyperunit.base.arguments import shown
from hyperunit.base.cnf import Cnf
from hyperunit.jobs.count.weights import Weights
from hyperunit.jobs.solve.crosscheck import Z3Verdict, z3_agrees
from hyperunit_reference.errors import CrossCheckError
from hyperunit_reference.logic import oracle

_MOST_MODELS: Final = 256
_MOST_WORK: Final = 500_000
"""Models times literal occurrences: each model costs a pass over the formula."""


def check_count(
    count: int, weighted: Fraction | None, cnf: Cnf, weights: Weights, z3_verdict: Z3Verdict
) -> str:
    """`agrees` if Z3 finds the same counts, `satisfiable` if it was only asked for one model."""
    if not z3_agrees(count > 0, z3_verdict):
        return "unknown"
    listed = {abs(literal) for clause in cnf for literal in clause}
    if cnf.inputs is not None:
        listed.intersection_update(cnf.inputs)
    unused = (cnf.variables if cnf.inputs is None else len(cnf.inputs)) - len(listed)
    expected = count >> unused
    if expected > _MOST_MODELS or expected * cnf.literal_count > _MOST_WORK:
        return "satisfiable"
    found = _enumerate(cnf, listed, expected + 1) if count else []
    if len(found) << unused != count:
        theirs = f"{'at least ' if len(found) > expected else ''}{shown(len(found) << unused)}"
        raise CrossCheckError(f"we counted {shown(count)}, but Z3 finds {theirs}")
    if weighted is not None:
        free = [weights[v] + weights[-v] for v in weights if v > 0 and v not in listed]
        total = sum(prod(weights.get(literal, 1) for literal in model) for model in found)
        if weighted != total * prod(free) * (1 << unused - len(free)):
            raise CrossCheckError("our weighted count is not the weight of Z3's models")
    return "agrees"


def _enumerate(cnf: Cnf, listed: set[int], most: int) -> list[list[int]]:
    """The models that differ on the listed variables, up to `most` of them."""
    clauses = frozenset(map(frozenset, cnf))
    found: list[list[int]] = []
    while len(found) < most and (model := oracle.ask(clauses, want_model=True)) is not None:
        found.append([literal for literal in model if abs(literal) in listed])
        clauses |= {frozenset(-literal for literal in found[-1])}
    return found
