"""`count`: settle what is counted, count it, and have Z3 check the result."""

from dataclasses import replace

from hyperunit.base.arguments import as_integer, shown
from hyperunit.base.cnf import MAX_VARIABLE, Clauses, Cnf, as_cnf
from hyperunit.base.frozen import FrozenMap
from hyperunit.base.inputs import Inputs, select_inputs
from hyperunit.formats.failed_input import saving_input
from hyperunit.jobs.count.crosscheck import check_count
from hyperunit.jobs.count.result import CountResult
from hyperunit.jobs.count.search import search
from hyperunit_reference.errors import InputError
from hyperunit_reference.logic.clauses import is_clause
from hyperunit_reference.runtime.limits import paced, time_limit
from hyperunit_reference.runtime.run import running


def count(
    clauses: Clauses,
    *,
    inputs: Inputs = None,
    variables: int | None = None,
    timeout: float | None = None,
    contracts: bool = True,
    z3: bool = True,
) -> CountResult:
    """Count the models over variables 1 to `variables`, or their projections on the inputs.

    By default both are as the file declares them; `inputs="all"` turns projection off. Raises
    `InputError` for a bad argument, `OutOfTimeError` at the time-out, and `InternalError` if a
    contract breaks or Z3 disagrees.
    """
    with time_limit(timeout), running(contracts=contracts) as run:
        cnf = _declare(as_cnf(clauses), variables)
        cnf = replace(cnf, inputs=select_inputs(inputs, cnf))
        with saving_input(cnf, "hyperunit count"):
            total = _count(cnf)
            agreement = check_count(total, cnf, cnf.inputs) if z3 else "off"
    return CountResult(
        count=total,
        projected=cnf.inputs is not None,
        inputs=cnf.inputs,
        variables=cnf.variables,
        z3=agreement,
        contracts=FrozenMap(run.checks),
        stats=FrozenMap(run.stats),
    )


def _declare(cnf: Cnf, variables: int | None) -> Cnf:
    if variables is None:
        return cnf
    number = as_integer(variables, "the number of variables")
    if not cnf.variables <= number <= MAX_VARIABLE:
        raise InputError(
            f"the number of variables is {shown(number)}; "
            f"expected from {cnf.variables:,}, which the formula has, to {MAX_VARIABLE:,}"
        )
    return replace(cnf, variables=number)


def _count(cnf: Cnf) -> int:
    clauses = list(dict.fromkeys(filter(is_clause, map(frozenset, cnf))))
    if cnf.inputs is None:
        return search(clauses, cnf.variables, frozenset())
    occurring = frozenset(abs(literal) for clause in paced(clauses) for literal in clause)
    return search(clauses, len(cnf.inputs), occurring.difference(paced(cnf.inputs)))
