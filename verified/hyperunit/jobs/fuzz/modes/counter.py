"""Judges a model counter: by the truth table where that is small, and else by our own `count`."""

from dataclasses import replace
from itertools import count as numbers
from random import Random
from typing import Final

from hyperunit.base.arguments import shown
from hyperunit.jobs.count.count import count
from hyperunit.jobs.fuzz.examining import Outcome
from hyperunit.jobs.fuzz.formulas.cases import make_case
from hyperunit.jobs.fuzz.judging import Fault, expected
from hyperunit.jobs.fuzz.targets.function import Worker
from hyperunit_proofs.cases.formulas.case import Case
from hyperunit_proofs.cases.formulas.dice import between
from hyperunit_reference.errors import CrossCheckError

_TABLE_VARIABLES: Final = 18
_MOST_VARIABLES: Final = 32
_FEW_CLAUSES: Final = 8
_MOST_DECLARED: Final = 120


def make_countable(seed: int, index: int, only: str | None) -> Case:
    """A formula that is quick to count. Some counts are too large for 64 bits or for a float."""
    rng = Random(f"count {seed} {index}")
    cases = (make_case(seed + (attempt << 64), index, only) for attempt in numbers())
    case = next(filter(_is_countable, cases))
    unused = between(20, 70, rng) if rng.random() < 0.05 else 0
    return replace(case, variables=case.variables + unused)


def examine_counter(worker: Worker, case: Case) -> Outcome:
    """Z3 confirms whether the true count is zero."""
    truth, judge = _true_count(case)
    if expected(case) is (truth == 0):
        raise CrossCheckError(f"{judge} gives {shown(truth)} models, but Z3 contradicts that")
    reply = worker.request((case.clauses, case.variables))
    kind, seen = reply.failure, reply.detail
    if kind is None and (counted := int(reply.value, 16)) != truth:
        kind, seen = "wrong-count", _written(counted)
    faults = [Fault(kind, f"{_written(truth)}, by {judge}", seen, reply.who)] if kind else []
    return Outcome(truth > 0, False, 0, tuple((case, fault) for fault in faults))


def _written(number: int) -> str:
    return str(number) if number.bit_length() < 500 else shown(number)


def _is_countable(case: Case) -> bool:
    is_small = len(_used(case)) <= _MOST_VARIABLES or len(case.clauses) <= _FEW_CLAUSES
    return is_small and case.variables <= _MOST_DECLARED


def _used(case: Case) -> set[int]:
    return {abs(literal) for clause in case.clauses for literal in clause}


def _true_count(case: Case) -> tuple[int, str]:
    used = _used(case)
    if len(used) > _TABLE_VARIABLES:
        return count(case.clauses, variables=case.variables, z3=False).count, "hyperunit count"
    rows, columns = 1, dict[int, int]()  # A column has one bit for each row of the table.
    for variable in used:
        columns = {name: column << rows | column for name, column in columns.items()}
        columns[variable] = ((1 << rows) - 1) << rows
        rows *= 2
    models = (1 << rows) - 1
    columns |= {-name: column ^ models for name, column in columns.items()}
    for clause in case.clauses:
        true = 0
        for literal in clause:
            true |= columns[literal]
        models &= true
    return models.bit_count() << (case.variables - len(used)), "the truth table"
