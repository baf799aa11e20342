"""`count`: settle what is counted, count it, and have Z3 check the result."""

from collections.abc import Iterable
from contextlib import nullcontext
from fractions import Fraction
from typing import SupportsIndex

from librt.vecs import vec
from mypy_extensions import i32

from hyperunit.base.arguments import shown
from hyperunit.base.cnf import Clauses, Cnf, as_assumptions
from hyperunit.base.frozen import FrozenMap
from hyperunit.base.inputs import Inputs
from hyperunit.engine.cdcl.solver import cdcl
from hyperunit.engine.proof.certifier import model_fault
from hyperunit.engine.proof.log import ProofLog
from hyperunit.engine.state.problem import Problem
from hyperunit.formats.failed_input import saving_input
from hyperunit.jobs.count.counter.counter import Counter
from hyperunit.jobs.count.crosscheck import check_count
from hyperunit.jobs.count.question import Question, settle
from hyperunit.jobs.count.result import CountResult
from hyperunit.jobs.count.weights import GivenWeights, Weights, scaled
from hyperunit.jobs.solve.crosscheck import asking_z3
from hyperunit_reference.errors import CrossCheckError
from hyperunit_reference.runtime.contracts import confirm, contracts_on
from hyperunit_reference.runtime.limits import time_limit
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
    with (
        running(contracts=contracts) as run,
        saving_input(cnf, "hyperunit count"),
        asking_z3(cnf, ()) if z3 else nullcontext() as verdict,
    ):
        total, weighted = _count(cnf, weights)
        agreement = check_count(total, weighted, cnf, weights or {}, verdict) if verdict else "off"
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


def _count(cnf: Cnf, weights: Weights | None) -> tuple[int, Fraction | None]:
    model = _first_model(cnf)
    if model is None:
        return 0, None if weights is None else Fraction(0)
    inputs = None if cnf.inputs is None else set(cnf.inputs)
    weighted = [literal for literal in weights or () if literal > 0]
    counter = Counter(cnf.flat, model, inputs, weighted)
    unused = (cnf.variables if inputs is None else len(inputs)) - counter.counted
    total = counter.count({})
    if contracts_on():
        in_range = 1 <= total <= 1 << counter.counted
        confirm("a count is from 1 to 2ⁿ", None if in_range else f"it is {shown(total)}")
    total <<= unused
    if not weights:
        return total, None if weights is None else Fraction(total)
    whole = scaled(weights)
    return total, Fraction(counter.count(whole.weights) << unused, whole.denominator)


def _first_model(cnf: Cnf) -> vec[i32] | None:
    """The counter starts from a model. The proved checker accepts that, or that there is none."""
    problem = Problem(cnf.flat, len(cnf), ())
    log = ProofLog(problem)
    codes = cdcl(problem, log)
    if codes is None:
        if not log.refutes(vec[i32]()):
            raise CrossCheckError("we counted 0, but our proof does not reach the empty clause")
        return None
    model = problem.names(codes)
    if fault := model_fault(cnf.flat, model, ()):
        raise CrossCheckError(f"the checker rejects our model: {fault}")
    return model
