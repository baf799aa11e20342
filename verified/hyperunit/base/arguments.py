"""Checks on the arguments that several public functions take."""

import operator
import reprlib
from typing import Final, SupportsIndex

from hyperunit_reference.errors import InputError

MAX_VARIABLE: Final = 100_000_000


def as_integer(value: object, name: str, least: int | None = None) -> int:
    """The value, if it is a whole number and is at least `least`."""
    if isinstance(value, SupportsIndex) and not isinstance(value, bool):
        number = operator.index(value)
        if least is None or number >= least:
            return number
    bound = "" if least is None else f", {least} or more"
    raise InputError(f"{name} is {shown(value)}; expected a whole number{bound}")


def shown(value: object) -> str:
    """A caller's value, short and on one line, for an error."""
    if isinstance(value, int) and value.bit_length() > 128:
        return f"a {value.bit_length()}-bit number"
    try:
        return " ".join(reprlib.repr(value).splitlines())
    except ValueError:  # It holds a number with more digits than Python will print.
        return f"a {type(value).__name__}"
