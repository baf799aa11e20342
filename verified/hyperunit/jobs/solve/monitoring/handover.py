"""When `--engine auto` leaves the reference engine. Work is counted, so the choice repeats."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Final

from librt.vecs import vec
from mypy_extensions import i32

from hyperunit.base.cnf import Cnf
from hyperunit.engine.cdcl.budget import OverBudgetError
from hyperunit.engine.cdcl.solver import Solver
from hyperunit.engine.state.problem import Problem
from hyperunit.jobs.solve.algorithms import Algorithm
from hyperunit.jobs.solve.engines import HandOver
from hyperunit_reference.runtime.contracts import contracts_on
from hyperunit_reference.runtime.events import Event, Learnt, SubModel
from hyperunit_reference.runtime.run import listening, running

ALLOWANCE: Final = 6_000_000
"""A unit is one literal that a step reads. This many take about three seconds with contracts."""

_WORK_PER_STEP: Final = 100
_EASY_SEARCH: Final = 500_000


class _Meter:
    """A step of the reference engine reads the whole formula, and so do its contracts."""

    def __init__(self, algorithm: Algorithm, cnf: Cnf) -> None:
        self._length = cnf.literal_count
        self._compares_pairs = algorithm.name == "unicorn" and contracts_on()
        self._steps = 0
        self._work = 0

    def __call__(self, event: Event) -> None:
        if isinstance(event, Learnt):
            self._length += len(event.clause)
        if self._compares_pairs and isinstance(event, SubModel):
            self._work += len(event.formula or ()) ** 2  # RfS(S)
        self._steps += 1
        self._work += _WORK_PER_STEP + self._length
        if self._work > ALLOWANCE:
            raise HandOver(
                f"the reference engine had not finished after {self._steps:,} steps, so the "
                "compiled one started again; --engine reference stays with the first"
            )


@contextmanager
def allowance(algorithm: Algorithm, cnf: Cnf, assumptions: tuple[int, ...]) -> Iterator[None]:
    """Raise `HandOver` once the enclosed run of the reference engine has done too much work."""
    # Before its first step, the invariant of CDCL has Z3 decide the whole formula.
    if algorithm.name == "cdcl" and contracts_on() and _is_hard(cnf, assumptions):
        raise HandOver(
            "a trial search was too long for the reference engine, so the compiled one ran; "
            "--engine reference insists on the first"
        )
    with listening(_Meter(algorithm, cnf)):
        yield


def _is_hard(cnf: Cnf, assumptions: tuple[int, ...]) -> bool:
    with running(contracts=False):
        solver = Solver(Problem(cnf.flat, cnf.clause_count, assumptions), None)
        solver.budget.work = _EASY_SEARCH
        try:
            solver.solve(vec[i32]())
        except OverBudgetError:
            return True
    return False
