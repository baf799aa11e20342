"""Runs a mutant on generated arguments, with a truth table in the place of Z3."""

import inspect
from collections.abc import Iterator
from functools import cache
from itertools import islice, product
from random import Random
from typing import Final
from unittest import mock

from hyperunit_proofs.cases.generator import complete
from hyperunit_proofs.cases.kinds import NAMED, kinds_of
from hyperunit_proofs.claim import Arguments
from hyperunit_reference.errors import ContractError
from hyperunit_reference.logic import oracle
from hyperunit_reference.logic.clauses import Assignment, Formula, units
from hyperunit_reference.notation import show
from hyperunit_reference.runtime.choosers import conventional, seeded
from hyperunit_reference.runtime.giving_up import GiveUp
from hyperunit_reference.runtime.limits import time_limit
from hyperunit_reference.runtime.run import running
from mutants.programs import Program

CASES: Final = 200
_MOST_DRAWS: Final = 100 * CASES
_SECONDS: Final = 5


def misbehaviour(program: Program, mutant: Program) -> str | None:
    """A call that breaks a contract line, gives a wrong answer, raises an error or does not end."""
    for case in _cases(program):
        try:
            _check(program, mutant, case)
        except Exception as error:
            shown = ", ".join(f"{name} = {show(value, 200)}" for name, value in case.items())
            return f"{shown}: {type(error).__name__}: {error}"
    return None


@cache
def _cases(program: Program) -> list[Arguments]:
    cases = list(islice(_admitted(program), CASES))
    if len(cases) < CASES:
        raise RuntimeError(f"only {len(cases)} cases meet the preconditions of {program.__name__}")
    return cases


def _admitted(program: Program) -> Iterator[Arguments]:
    """Arguments on which the original meets every precondition. Its other faults are raised."""
    random, kinds = Random(0), kinds_of(program)
    loose = {
        name: NAMED["Clauses"] if kind.name == "Formula" else kind for name, kind in kinds.items()
    }
    for _ in range(_MOST_DRAWS):
        case = complete(random.choice((kinds, loose)), {}, random)
        try:
            _check(program, program, case)
        except ContractError as error:
            if error.kind != "precondition":
                raise
        else:
            yield case


def _check(original: Program, program: Program, case: Arguments) -> None:
    arguments = dict(case)
    if "choose" in case:
        arguments["choose"] = conventional if case["choose"] is None else seeded(case["choose"])
    try:
        with mock.patch.object(oracle, "ask", truth_table), time_limit(_SECONDS), running():
            result = program(**arguments)
    except GiveUp:
        if vars(program)["may_give_up"] or "GiveUp" in inspect.getsource(original):
            return
        raise
    is_a_step = next(iter(case)) == "f"  # A step of SLUR returns a part of a model.
    if inspect.signature(program).return_annotation == Assignment | None and not is_a_step:
        formula = next(iter(case.values())) | units(case.get("x2", frozenset()))
        if not _is_right(result, formula):
            raise AssertionError(f"the truth table contradicts the answer {show(result, 200)}")


def _is_right(answer: Assignment | None, formula: Formula) -> bool:
    if answer is None:
        return truth_table(formula, want_model=False) is None
    return all(-l not in answer for l in answer) and all(c & answer for c in formula)


@cache
def truth_table(clauses: Formula, *, want_model: bool) -> Assignment | None:
    signs = ((v, -v) for v in sorted({abs(l) for c in clauses for l in c}))
    rows = map(frozenset, product(*signs))
    return next((row for row in rows if not any(map(row.isdisjoint, clauses))), None)
