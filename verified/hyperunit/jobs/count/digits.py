"""Decimal digits of integers of any size.

`str` takes quadratic time and refuses more than 4,300 digits, by a limit that belongs to the whole
process. `decimal` has no such limit and multiplies in nearly linear time.
"""

from decimal import MAX_EMAX, MAX_PREC, Context, Decimal, Inexact
from fractions import Fraction
from functools import cache
from typing import Final

from hyperunit_reference.runtime.limits import checkpoint

_DIRECT_BITS: Final = 2048


def fraction_digits(number: Fraction) -> str:
    """What `str` would give for a fraction, if it had no limit."""
    text = "-" * (number < 0) + digits(abs(number.numerator))
    return text if number.denominator == 1 else f"{text}/{digits(number.denominator)}"


def digits(number: int) -> str:
    """What `str` would give for a number that is not negative, if it had no limit."""
    exact = Context(prec=MAX_PREC, Emax=MAX_EMAX, traps=[Inexact])

    @cache
    def power_of_two(exponent: int) -> Decimal:
        if exponent <= _DIRECT_BITS:
            return Decimal(1 << exponent)
        root = power_of_two(exponent // 2)
        checkpoint()
        return exact.multiply(exact.multiply(root, root), 1 << exponent % 2)

    def convert(part: int, bits: int) -> Decimal:
        if part.bit_length() <= _DIRECT_BITS:
            return Decimal(part)
        half = bits // 2
        high, low = convert(part >> half, bits - half), convert(part & (1 << half) - 1, half)
        scale = power_of_two(half)
        checkpoint()
        return exact.fma(high, scale, low)

    return str(convert(number, number.bit_length()))
