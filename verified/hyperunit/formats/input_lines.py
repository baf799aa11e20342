"""Comments that name input variables: `c p show ... 0`, `c ind ... 0` and `c i ... 0`."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain

from hyperunit.base.cnf import MAX_VARIABLE
from hyperunit.formats.messages import quoted
from hyperunit.formats.text import LONGEST_WORD


@dataclass
class InputLine:
    """One list of input variables."""

    keyword: str
    variables: set[int] = field(default_factory=set)
    fault: str | None = None
    """What was found and expected, if the list is malformed."""


def take_keyword(words: Iterator[bytes]) -> str | None:
    """The keyword of an input line, if the words after a comment's `c` start with one."""
    word = next(words, b"").lower()
    if word in (b"i", b"ind"):
        return word.decode()
    if word == b"p" and next(words, b"").lower() == b"show":
        return "p show"
    return None


def parse_input_line(words: Iterator[bytes]) -> InputLine | None:
    """Read the words after a comment's `c`. None means that they are prose."""
    keyword = take_keyword(words)
    first = next(words, b"")
    if keyword is None or not (keyword == "p show" or first[:2].lstrip(b"+-")[:1].isdigit()):
        return None
    line = InputLine(keyword)
    found = "no closing 0"
    for word in chain([first] if first else [], words):
        if word == b"0":
            extra = next(words, b"c")
            if extra.lower() == b"c":
                return line
            found = f"{quoted(extra)} after the 0"
            break
        digits = word.removeprefix(b"+")
        if len(word) < LONGEST_WORD and digits.isdigit() and 0 < int(digits) <= MAX_VARIABLE:
            line.variables.add(int(digits))
        elif (keyword != "p show" or not line.variables) and _is_prose(chain([word], words)):
            return None
        else:
            found = quoted(word)
            break
    line.fault = (
        f"found {found} in a 'c {keyword}' line; "
        f"expected input variables from 1 to {MAX_VARIABLE:,}, closed by 0"
    )
    return line


def _is_prose(words: Iterator[bytes]) -> bool:
    """A sentence has letters and no 0, as in "c ind 3 is the third index"."""
    letters = False
    for word in words:
        if word == b"0":
            return False
        start = word[:LONGEST_WORD]
        letters = letters or start.lower() != start.upper() or not start.isascii()
    return letters
