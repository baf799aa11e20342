"""The judgement of `fuzz`, as an assertion on a function in this process."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

import hypothesis
from hypothesis.strategies import SearchStrategy

from hyperunit.base.arguments import as_integer, shown
from hyperunit.base.cnf import Clauses, as_cnf
from hyperunit.jobs.fuzz.judging import expected, judge
from hyperunit.jobs.fuzz.targets.function_worker import as_answer
from hyperunit.testing.strategies import formulas
from hyperunit_proofs.cases.formulas.case import Case
from hyperunit_reference.errors import InputError

Solver = Callable[[list[list[int]]], object]


def assert_agrees_with_z3(
    solver: Solver,
    clauses: Clauses | SearchStrategy[Clauses] | None = None,
    *,
    cases: int = 300,
    seed: int = 0,
    allow_unknown: bool = False,
) -> None:
    """Raise `AssertionError` unless the solver's verdict is Z3's, and any model of its holds.

    `clauses` is one formula, or a strategy from which to draw up to `cases`; by default
    `formulas()`. A drawn formula that fails is shrunk. What the solver raises passes through.
    This works under `python -O`.
    """
    __tracebackhide__ = True  # pytest then points at the caller.
    if not callable(solver):
        raise InputError(f"the solver is {shown(solver)}; expected a function")
    cases, seed = as_integer(cases, "cases", 1), as_integer(seed, "the seed")

    def agrees(clauses: Clauses) -> None:
        __tracebackhide__ = True
        cnf = as_cnf(clauses)
        case = Case(cnf.clauses, cnf.variables)
        if complaint := _complaint(solver, case, allow_unknown):
            raise AssertionError(f"{complaint}\nclauses: {[list(c) for c in case.clauses]}")

    if clauses is None or isinstance(clauses, SearchStrategy):
        # Within a caller's own `@given` test, Hypothesis refuses a second one on the same thread.
        with ThreadPoolExecutor(1) as aside:
            given = aside.submit(hypothesis.given, formulas() if clauses is None else clauses)
        test = given.result()(agrees)
        hypothesis.seed(seed)(_settings(cases)(test))()
    else:
        agrees(clauses)


def _settings(cases: int) -> hypothesis.settings:
    """The same search under any profile of the user's, with no store of examples."""
    return hypothesis.settings(
        max_examples=cases,
        database=None,
        deadline=None,
        derandomize=False,
        phases=(hypothesis.Phase.generate, hypothesis.Phase.shrink),
        report_multiple_bugs=False,
        suppress_health_check=list(hypothesis.HealthCheck),
    )


def _complaint(solver: Solver, case: Case, allow_unknown: bool) -> str | None:
    value = solver([list(clause) for clause in case.clauses])
    try:
        answer = as_answer("the solver", value)
    except InputError as error:
        return f"unreadable-output: {error}"
    if answer.unknown:
        return None if allow_unknown else "the solver answers UNKNOWN (see allow_unknown)"
    satisfiable = expected(case)
    if fault := judge(case, answer, satisfiable):
        return f"{fault.kind}: expected {fault.expected}; observed {fault.observed}"
    if satisfiable is None and answer.model is None:
        return "the formula is too hard for Z3's budget, so the verdict is not confirmed"
    return None
