"""Weights of literals: how they are written, and how the two of a variable complete each other."""

import re
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from math import lcm
from numbers import Rational
from typing import Final, NamedTuple

from hyperunit.base.arguments import shown
from hyperunit.base.cnf import as_literals
from hyperunit.formats.text import LONGEST_NUMBER
from hyperunit_reference.errors import InputError
from hyperunit_reference.runtime.limits import paced

Weights = dict[int, Fraction]
"""By literal. A variable that is not mentioned weighs 1 either way."""

GivenWeights = Mapping[int, int | float | str | Fraction | Decimal]

_DECIMAL: Final = r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?0*[0-9]{1,4})?"
_NUMBER: Final = re.compile(rf"({_DECIMAL})(?:/({_DECIMAL}))?|2(?:\*\*|\^)([0-9]{{1,8}})")


def read_number(text: str) -> Fraction | None:
    """The exact value of a text such as 0.25, 3e-5, 1/4 or 2**10. None if it is no number."""
    match = _NUMBER.fullmatch(text) if len(text) < LONGEST_NUMBER else None
    if match is None:
        return None
    if match[3]:
        return Fraction(1 << int(match[3]))
    # `Decimal` reads any number of digits, which `int` and `Fraction` refuse.
    divisor = Fraction(Decimal(match[2] or 1))
    return Fraction(Decimal(match[1])) / divisor if divisor else None


def as_weights(given: GivenWeights) -> Weights:
    """Validate a caller's weights. A float stands for the decimal that it prints as."""
    if not isinstance(given, Mapping):
        raise InputError(f"the weights are {shown(given)}; expected a dict such as {{1: 0.25}}")
    weights = {}
    for literal, value in zip(as_literals(list(given), "weights"), given.values(), strict=True):
        if isinstance(value, Rational) and not isinstance(value, bool):
            weights[literal] = Fraction(int(value.numerator), int(value.denominator))
        elif (number := read_number(str(value))) is not None:
            weights[literal] = number
        else:
            raise InputError(f"the weight of {literal} is {shown(value)}; expected a number")
    return weights


def complete(weights: Weights) -> list[int]:
    """Give 1 − w to each literal whose negation alone has a weight w, and return those literals.

    Raises `KeyError` with such a literal if w is no probability: counters differ on that case.
    """
    missing = [-literal for literal in weights if -literal not in weights]
    for literal in paced(missing):
        if not 0 <= weights[-literal] <= 1:
            raise KeyError(literal)
        weights[literal] = 1 - weights[-literal]
    return missing


class Scaled(NamedTuple):
    """Whole weights. A weighted count is the one with these, over `denominator`."""

    weights: dict[int, int]
    denominator: int


def scaled(weights: Weights) -> Scaled:
    """Every model has one literal of each variable, so each can be scaled by itself."""
    whole, denominator = {}, 1
    for variable in paced(literal for literal in weights if literal > 0):
        scale = lcm(weights[variable].denominator, weights[-variable].denominator)
        for literal in variable, -variable:
            whole[literal] = int(weights[literal] * scale)
        denominator *= scale
    return Scaled(whole, denominator)
