"""The `p` line of a DIMACS file, in its plain form and those of the counting competitions."""

from typing import Final, NamedTuple

from hyperunit.base.arguments import MAX_VARIABLE
from hyperunit.formats.foreign import header_fault
from hyperunit.formats.messages import quoted
from hyperunit.formats.text import LONGEST_WORD

_MAX_CLAUSES: Final = 10**18

# The most numbers that each takes. A third is the number of input variables.
_FORMS: Final = {b"cnf": 3, b"cnf+": 2, b"pcnf": 3, b"wcnf": 2, b"pwcnf": 3, b"wpcnf": 3}


class Header(NamedTuple):
    """What a header declares."""

    variables: int
    clauses: int
    inputs: int | None
    fault_if_unweighted: str | None
    """MaxSAT has the same header as weighted counting. Only the literals' weights tell."""


def read_header(words: list[bytes]) -> Header:
    """Raises `ValueError`, with what was found and expected."""
    form, numbers = b"".join(words[1:2]).lower(), words[2:]
    are_digits = all(word[:LONGEST_WORD].isdigit() for word in numbers)
    if not (2 <= len(numbers) <= _FORMS.get(form, 0) and are_digits):
        raise ValueError(header_fault(words))
    return Header(
        _declared(numbers[0], "variables", MAX_VARIABLE),
        _declared(numbers[1], "clauses", _MAX_CLAUSES),
        _declared(numbers[2], "input variables", MAX_VARIABLE) if numbers[2:] else None,
        header_fault(words) if b"w" in form else None,
    )


def _declared(digits: bytes, what: str, limit: int) -> int:
    if len(digits) >= LONGEST_WORD or int(digits) > limit:
        raise ValueError(
            f"found {quoted(digits)} {what} declared; expected at most the limit of {limit:,}"
        )
    return int(digits)
