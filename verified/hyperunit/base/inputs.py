"""Which variables are inputs: those that the caller lists, or else those that the file names."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Final, SupportsIndex

from hyperunit.base.arguments import MAX_VARIABLE, as_integer, shown
from hyperunit.base.cnf import Cnf
from hyperunit_reference.errors import InputError
from hyperunit_reference.runtime.limits import paced

Inputs = str | Iterable[SupportsIndex] | None
"""Variables, a text such as "1-8 12", "all", or None for the file's own."""

_SPAN: Final = re.compile(r"([0-9]{1,30})(?:-([0-9]{1,30}))?")


def with_inputs(cnf: Cnf, inputs: Inputs, declared: bool) -> Cnf:
    """The formula with these inputs.

    Python's lists do not declare their variables. Unless those are `declared`, an input may
    therefore be a variable above all that the clauses use.
    """
    selected = select_inputs(inputs, cnf if declared else replace(cnf, variables=MAX_VARIABLE))
    largest = selected[-1] if selected else 0
    return replace(cnf, inputs=selected, variables=max(cnf.variables, largest))


def select_inputs(inputs: Inputs, cnf: Cnf) -> tuple[int, ...] | None:
    """The input variables in ascending order, or None if no variable is set apart."""
    if inputs is None:
        return cnf.inputs
    if isinstance(inputs, str) and inputs.strip().lower() == "all":
        return None
    allowed = _allowed(cnf.variables)
    spans = set()
    for first, last in paced(_spans(inputs, allowed)):
        for end in first, last:
            if not 1 <= end <= cnf.variables:
                raise InputError(f"the inputs name {shown(end)}, which is no variable; {allowed}")
        if first > last:
            raise InputError(f"the inputs hold the reversed range {first}-{last}; {allowed}")
        spans.add((first, last))
    return tuple(paced(_members(sorted(spans))))


def _allowed(variables: int) -> str:
    if variables == 0:
        return 'expected "all", as the formula has no variables'
    return (
        f'expected "all", or variables from 1 to {variables} and rising ranges of them (LOW-HIGH)'
    )


def _spans(inputs: str | Iterable[SupportsIndex], allowed: str) -> Iterator[tuple[int, int]]:
    """The two ends of each range. No range is expanded until all have been checked."""
    if isinstance(inputs, str):
        yield from _written_spans(inputs, allowed)
    elif isinstance(inputs, range) and inputs and inputs.step == 1:
        yield inputs[0], inputs[-1]
    elif isinstance(inputs, range) and inputs:
        yield from ((end, end) for end in (inputs[0], inputs[-1]))
        yield from ((variable, variable) for variable in inputs)
    else:
        for value in _iterate(inputs, allowed):
            variable = as_integer(value, "an input variable")
            yield variable, variable


def _iterate(inputs: Iterable[SupportsIndex], allowed: str) -> Iterator[SupportsIndex]:
    refusal = InputError(f"the inputs are {shown(inputs)}; {allowed}")
    if isinstance(inputs, bytes | bytearray | memoryview | Mapping):
        raise refusal
    try:
        return iter(inputs)
    except TypeError:
        raise refusal from None


def _written_spans(text: str, allowed: str) -> Iterator[tuple[int, int]]:
    words = text.replace(",", " ").split()
    if len(words) > 1 and words[-1] == "0":  # A closing 0 is allowed, as in DIMACS.
        words.pop()
    for word in words or [text]:
        match = _SPAN.fullmatch(word)
        if match is None:
            raise InputError(f"the inputs hold {shown(word)}; {allowed}")
        yield int(match[1]), int(match[2] or match[1])


def _members(ascending_spans: list[tuple[int, int]]) -> Iterator[int]:
    reached = 0
    for first, last in ascending_spans:
        yield from range(max(first, reached + 1), last + 1)
        reached = max(reached, last)
