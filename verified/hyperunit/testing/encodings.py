"""Whether an encoding means what its author intends."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import islice, product
from typing import Final

from hyperunit.base.arguments import as_integer, shown
from hyperunit.base.cnf import MAX_VARIABLE, Clauses, Cnf, as_cnf
from hyperunit.base.inputs import Inputs, select_inputs
from hyperunit.jobs.solve.incremental.solver import Solver
from hyperunit_reference.errors import InputError

_MOST_INPUTS: Final = 22


def assert_encodes(
    clauses: Clauses, inputs: Inputs, predicate: Callable[[tuple[bool, ...]], object]
) -> None:
    """Raise `AssertionError` unless the clauses allow just the inputs that the predicate accepts.

    The predicate gets a tuple with the truth value of each input, in the order of `inputs`. The
    clauses allow those values if some values of the other variables complete a model. Every
    assignment is tried, and each answer passes the proved checker. This works under `python -O`.
    """
    __tracebackhide__ = True  # pytest then points at the caller.
    if not callable(predicate):
        raise InputError(f"the predicate is {shown(predicate)}; expected a function")
    cnf = as_cnf(clauses)
    variables = _variables(inputs, cnf)
    with Solver(bootstrap_with=cnf, z3=False) as solver:
        for values in product((False, True), repeat=len(variables)):
            assignment = [v if value else -v for v, value in zip(variables, values, strict=True)]
            if (meant := predicate(values)) is None:
                raise InputError(f"the predicate returns None for {values}; expected a truth value")
            if solver.solve(assignment) != bool(meant):
                ours, theirs = ("rule out", "accepts") if meant else ("allow", "rejects")
                raise AssertionError(
                    f"The clauses {ours} the inputs {assignment}, which the predicate {theirs}."
                )


def _variables(inputs: Inputs, cnf: Cnf) -> list[int]:
    """An encoding need not name every input: at most 3 of 3 takes no clause."""
    listed: Iterable[int] | None = None
    if isinstance(inputs, Iterable) and not isinstance(inputs, str | bytes | dict):
        inputs = listed = [
            as_integer(value, "an input variable") for value in islice(inputs, _MOST_INPUTS + 1)
        ]
    chosen = select_inputs(inputs, replace(cnf, variables=MAX_VARIABLE))
    if listed is None:
        listed = range(1, cnf.variables + 1) if chosen is None else chosen
    variables = list(islice(listed, _MOST_INPUTS + 1))
    if len(variables) > _MOST_INPUTS:
        raise InputError(
            f"found more than {_MOST_INPUTS} inputs; expected fewer, as every assignment is tried"
        )
    if len(set(variables)) < len(variables):
        raise InputError(f"the inputs are {variables}; expected each variable once")
    return variables
