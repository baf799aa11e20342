"""The byte loops that print numbers, written for mypyc."""

from typing import Final

from librt.strings import BytesWriter
from librt.vecs import vec
from mypy_extensions import i32, i64, u8

_LINE_FEED: Final = 10
_SPACE: Final = 32
_MINUS: Final = 45
_ZERO: Final = 48


def print_literals(flat: vec[i32], start: i64, stop: i64) -> bytes:
    """`flat[start:stop]` with a space after each literal and a line end after each 0.

    The texts of adjacent slices can be joined, wherever the cut falls.
    """
    text = BytesWriter()
    position: i64 = start
    while position < stop:
        literal: i32 = flat[position]
        position += 1
        if literal == 0:
            text.append(_ZERO)
            text.append(_LINE_FEED)
        else:
            print_number(text, literal)
    return text.getvalue()


def print_number(text: BytesWriter, number: i32) -> None:
    """Append a number that is not 0, and a space."""
    rest: i64 = i64(number)
    if rest < 0:
        text.append(_MINUS)
        rest = -rest
    # The digits come out last first, four bits each. The leading 1 keeps the zeros among them.
    digits: i64 = 1
    while rest != 0:
        digits = digits << 4 | rest % 10
        rest //= 10
    while digits != 1:
        text.append(u8(_ZERO + (digits & 15)))  # Any wider type makes this a call through Python.
        digits >>= 4
    text.append(_SPACE)
