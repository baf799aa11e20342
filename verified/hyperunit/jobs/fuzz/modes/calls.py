"""Sequences of calls to an incremental solver, and how one is held as a formula.

To solve under assumptions is to ask whether the clause of their negations is implied. So a case
holds a question as that clause, marked with variable 1, and the solver's variables start at 2.
Every formula then stands for some sequence, and the shrinker of formulas shrinks sequences too:
what it does to a variable, it does to the clauses and the assumptions alike.
"""

from collections.abc import Iterable, Iterator
from random import Random
from typing import Final, Literal, NamedTuple

from hyperunit.jobs.fuzz.formulas.cases import make_case
from hyperunit_proofs.cases.formulas.case import Case
from hyperunit_proofs.cases.formulas.dice import between, one_of, shuffled, signed

_MARK: Final = 1
_MOST_QUESTIONS: Final = 12


class Call(NamedTuple):
    """`add_clause` with its clause, or `solve` with its assumptions."""

    method: Literal["add_clause", "solve"]
    literals: tuple[int, ...]


def calls_of(case: Case) -> list[Call]:
    """The sequence that a case stands for. No assumption is repeated, as PySAT forbids that."""
    calls = []
    for row in case.clauses:
        literals = tuple(x - 1 if x > 0 else x + 1 for x in row if abs(x) != _MARK)
        if len(literals) == len(row):
            calls.append(Call("add_clause", literals))
        else:
            calls.append(Call("solve", tuple(dict.fromkeys(-x for x in literals))))
    return calls


def case_of(calls: Iterable[Call]) -> Case:
    """The case that stands for a sequence."""
    rows = []
    for method, literals in calls:
        row = tuple(x + 1 if x > 0 else x - 1 for x in literals)
        rows.append(row if method == "add_clause" else (_MARK, *(-x for x in row)))
    return Case(tuple(rows), max((abs(x) for row in rows for x in row), default=0))


def added_clauses(calls: Iterable[Call]) -> tuple[tuple[int, ...], ...]:
    """The clauses that a sequence adds."""
    return tuple(literals for method, literals in calls if method == "add_clause")


def make_sequence(seed: int, index: int) -> Case:
    """A formula of the campaign, added a few clauses at a time with questions in between."""
    return case_of(_sequence(make_case(seed, index), Random(f"calls {seed} {index}")))


def _sequence(formula: Case, rng: Random) -> Iterator[Call]:
    """Some clauses get a selector, which questions assume and a later unit may switch off."""
    count = len(formula.clauses)
    stops = [between(0, count, rng) for _ in range(between(1, _MOST_QUESTIONS - 2, rng))]
    fresh = formula.variables + 1
    selectors = range(fresh + 1, fresh + 1 + one_of([0, 0, 1, 3, 8], rng))
    variables = sorted({abs(x) for clause in formula.clauses for x in clause} | {fresh})
    assumed: list[int] = []
    added = 0
    for stop in [*sorted(stops), count, count]:
        for clause in formula.clauses[added:stop]:
            guard = (-one_of(selectors, rng),) if selectors and rng.random() < 0.6 else ()
            yield Call("add_clause", clause + guard)
        added = stop
        if rng.random() < 0.1:
            unit = -one_of(selectors, rng) if selectors else signed(one_of(variables, rng), rng)
            yield Call("add_clause", (unit,))
        assumed = _assumptions(assumed, variables, selectors, rng)
        yield Call("solve", tuple(assumed))


def _assumptions(last: list[int], variables: list[int], selectors: range, rng: Random) -> list[int]:
    """Often a small change to the last ones, since solvers keep what two questions share."""
    style = rng.random()
    if style < 0.15:
        return []
    if style < 0.3 and last:
        return [*last[:-1], -last[-1]]
    kept = last[: between(0, len(last), rng)] if style < 0.55 else []
    count = between(0, one_of([1, 2, 4, 8], rng), rng)
    new = [signed(one_of(variables, rng), rng) for _ in range(count)]
    return kept + shuffled(new + [s for s in selectors if rng.random() < 0.8], rng)
