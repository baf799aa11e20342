"""Counts by splitting, until a component is small enough for the extension rule.

Variables are counted or hidden. A count is the number of assignments to the counted variables that
extend to a model. With no counted variable it is 1 or 0, for satisfiable or not.
"""

from collections.abc import Generator, Iterable
from math import prod
from typing import Final

from hyperunit.jobs.count.cache import Cache
from hyperunit.jobs.count.steps import (
    Component,
    components,
    drop_pure,
    propagate_units,
    split_variable,
)
from hyperunit_reference.logic.clauses import Clause, Literal
from hyperunit_reference.runtime.contracts import contracted, holds
from hyperunit_reference.runtime.events import Decision
from hyperunit_reference.runtime.limits import paced
from hyperunit_reference.runtime.run import emit, tally
from hyperunit_reference.xu.extension import count_maximum_terms

# Formula 1 has up to 2ⁿ terms for n clauses.
_LEAF_CLAUSES: Final = 4

_Task = Generator[Component, int, int]
"""It yields each component whose count it needs, is sent that count, and returns its own."""


@contracted("counting by components")
def search(
    clauses: list[Clause], variables: Iterable[int], hidden: frozenset[int], weights: dict[int, int]
) -> int:
    """The count of clauses without tautologies, over the variables that are not `hidden`."""
    cache = Cache()
    # The stack is explicit, so that no formula is too deep.
    stack = [_product(clauses, (), [v for v in variables if v not in hidden], hidden, weights)]
    answer: int | None = None
    while stack:
        try:
            needed = next(stack[-1]) if answer is None else stack[-1].send(answer)
        except StopIteration as finished:
            stack.pop()
            answer = finished.value
        else:
            stack.append(_component(needed, hidden, weights, cache))
            answer = None
    return answer or 0


def _product(
    clauses: list[Clause],
    assumed: tuple[Literal, ...],
    counted: list[int],
    hidden: frozenset[int],
    weights: dict[int, int],
) -> _Task:
    """Propagate, and multiply the counts of the components. Each free variable doubles it."""
    propagated = propagate_units(clauses, assumed)
    if propagated is None:
        tally("conflicts")
        return 0
    rest, true = propagated
    rest = drop_pure(rest, hidden) if hidden else rest
    parts = components(rest)
    holds("components partition the clauses and the variables", lambda: _partition(parts, rest))
    bound = {*map(abs, true), *(variable for part in parts for variable in part.variables)}
    product = prod(weights.get(v, 1) + weights.get(-v, 1) for v in counted if v not in bound)
    product *= prod(weights.get(literal, 1) for literal in true)
    for part in paced(parts):
        product *= yield part
        if product == 0:
            return 0
    return product


def _component(
    part: Component, hidden: frozenset[int], weights: dict[int, int], cache: Cache
) -> _Task:
    formula = frozenset(part.clauses)
    count = cache.get(formula)
    if count is not None:
        tally("cache hits")
        return count
    counted = [variable for variable in part.variables if variable not in hidden]
    if len(formula) <= _LEAF_CLAUSES and len(counted) == len(part.variables) and not weights:
        tally("extension rule leaves")
        total = (1 << len(counted)) - count_maximum_terms(formula, frozenset(counted))
    else:
        total = yield from _split(part, counted, hidden, weights)
    holds("a count is at most 2ⁿ", lambda: bool(weights) or 0 <= total <= 1 << len(counted))
    cache.put(formula, total)
    return total


def _split(
    part: Component, counted: list[int], hidden: frozenset[int], weights: dict[int, int]
) -> _Task:
    # The two sides of a hidden variable may share projections, so it is split on only at the end.
    variable = split_variable(part.clauses, counted or part.variables)
    total = 0
    for literal in variable, -variable:
        emit(Decision(None, frozenset({literal})))
        total += yield from _product(part.clauses, (literal,), counted, hidden, weights)
        if total and not counted:
            break
    return total


def _partition(parts: list[Component], clauses: list[Clause]) -> bool:
    seen: set[int] = set()
    for part in parts:
        own = {abs(literal) for clause in paced(part.clauses) for literal in clause}
        if sorted(own) != sorted(part.variables) or not seen.isdisjoint(own):
            return False
        seen |= own
    return {clause for part in parts for clause in part.clauses} == set(clauses)
