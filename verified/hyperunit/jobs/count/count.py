"""`count`: settle what is counted, count it, and have Z3 check the result."""

from collections.abc import Iterable
from fractions import Fraction
from typing import SupportsIndex

from hyperunit.base.cnf import Clauses, Cnf, as_assumptions
from hyperunit.base.frozen import FrozenMap
from hyperunit.base.inputs import Inputs
from hyperunit.formats.failed_input import saving_input
from hyperunit.jobs.count.crosscheck import check_count
from hyperunit.jobs.count.question import Question, settle
from hyperunit.jobs.count.result import CountResult
from hyperunit.jobs.count.search import search
from hyperunit.jobs.count.weights import GivenWeights, scaled
from hyperunit_reference.logic.clauses import is_clause
from hyperunit_reference.runtime.limits import paced, time_limit
from hyperunit_reference.runtime.run import running


def count(
    clauses: Clauses,
    *,
    inputs: Inputs = None,
    variables: int | None = None,
    assumptions: Iterable[SupportsIndex] | None = (),
    weights: GivenWeights | None = None,
    timeout: float | None = None,
    contracts: bool = True,
    z3: bool = True,
) -> CountResult:
    """Count the models over variables 1 to `variables`, or their projections on the inputs.

    Only models in which the assumptions hold are counted. `weights` maps literals to numbers, and
    a model weighs the product of its literals' weights. By default the variables, inputs and
    weights are as the file declares them; `inputs="all"` turns projection off. Raises `InputError`
    for a bad argument, `OutOfTimeError` at the time-out, and `InternalError` if a contract breaks
    or Z3 disagrees.
    """
    with time_limit(timeout):
        question = settle(clauses, inputs, variables, as_assumptions(assumptions), weights)
        return answer(question, contracts, z3)


def answer(question: Question, contracts: bool, z3: bool) -> CountResult:
    """Count what the question asks for."""
    cnf, weights, factor = question.cnf, question.weights, question.factor
    with running(contracts=contracts) as run, saving_input(cnf, "hyperunit count"):
        total, weighted = _count(cnf, {}), None
        if weights is not None:
            whole = scaled(weights)
            weighted = Fraction(_count(cnf, whole.weights), whole.denominator)
        agreement = check_count(total, weighted, cnf, weights or {}) if z3 else "off"
    return CountResult(
        count=total * int(factor) if weighted is None else total,
        weighted_count=None if weighted is None else weighted * factor,
        projected=cnf.inputs is not None,
        inputs=cnf.inputs,
        variables=cnf.variables,
        z3=agreement,
        contracts=FrozenMap(run.checks),
        stats=FrozenMap(run.stats),
        warnings=question.warnings,
    )


def _count(cnf: Cnf, weights: dict[int, int]) -> int:
    clauses = list(dict.fromkeys(filter(is_clause, map(frozenset, cnf))))
    occurring = frozenset(abs(literal) for clause in paced(clauses) for literal in clause)
    hidden = frozenset() if cnf.inputs is None else occurring.difference(paced(cnf.inputs))
    listed = occurring.union(map(abs, weights))
    counted = cnf.variables if cnf.inputs is None else len(cnf.inputs)
    return search(clauses, listed, hidden, weights) << counted - len(listed - hidden)
