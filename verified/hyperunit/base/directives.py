"""Comments that carry meaning: those that name input variables, and those that steer a count.

They come from a file, or from the formula object of another library that read one. The input
variables are settled here. Only `count` needs the rest, so those lines are just kept for it.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain, islice
from typing import Final, NamedTuple

from hyperunit.base.arguments import MAX_VARIABLE, shown

_LONGEST_WORD: Final = 64

# Each pattern is for the start of a line in lower case, with single spaces.
_COUNTING: Final = re.compile(rb"c (t [a-z-]*mc[a-z-]*( c .*)?$|p weight\b|must multiply by\b)")
_COUNTING_IF_NUMBERS: Final = re.compile(rb"c (weights|p distribution) [-+.0-9]|c w -?\d+ \d*\.\d")
_COUNTING_IF_CLOSED: Final = re.compile(rb"(c max|cr|c p (?!\w*nf\b)[a-z_-]+) -?\d")
_NUMBER: Final = re.compile(rb"[-+.0-9][-+.0-9eE/]*")


class Directive(NamedTuple):
    """A line that bears on the count of a formula, and not on its models."""

    place: str
    text: str


@dataclass
class InputLine:
    """One list of input variables."""

    keyword: str
    variables: set[int] = field(default_factory=set)
    fault: str | None = None
    """What was found and expected, if the list is malformed."""

    @property
    def may_be_prose(self) -> bool:
        """A malformed "c i 5" is as likely a generator's parameter, so it bars no formula."""
        return self.keyword == "c i"


class Directives:
    """What the comments of one formula say. A line's place is `prefix` and then its number."""

    def __init__(self, prefix: str) -> None:
        self._prefix = prefix
        self._shown: dict[int, int] | None = None
        self._last_listed: dict[int, int] | None = None
        self.counting: list[Directive] = []

    @property
    def inputs(self) -> dict[int, int] | None:
        """Each input variable, with the line that names it."""
        return self._last_listed if self._shown is None else self._shown

    def read(self, words: Iterator[bytes], line: int) -> InputLine | None:
        """Take a whole line. A malformed list of inputs is returned, for the caller to judge."""
        head = list(islice(words, 4))
        if length := input_keyword_length(head):
            keyword = b" ".join(head[:length]).lower().decode()
            return self._note(_input_line(keyword, chain(head[length:], words)), line)
        if whole := _counting_line(head, words):
            text = b" ".join(whole).decode("ascii", "backslashreplace")
            self.counting.append(Directive(f"{self._prefix}{line}", text))
        return None

    def _note(self, listed: InputLine | None, line: int) -> InputLine | None:
        if listed is None or listed.fault:
            return listed
        named = dict.fromkeys(listed.variables, line)
        if listed.keyword == "c i":
            self._last_listed = named
        elif self._shown is None:
            self._shown = named
        else:
            self._shown |= named
        return None


def input_keyword_length(words: list[bytes]) -> int:
    """How many words of a line say that input variables follow; 0 if it does not say so."""
    start = [word.lower() for word in words[:3]]
    for keyword in [b"c", b"i"], [b"c", b"ind"], [b"c", b"p", b"show"], [b"vp"]:
        if start[: len(keyword)] == keyword:
            return len(keyword)
    return 0


def _counting_line(head: list[bytes], rest: Iterator[bytes]) -> list[bytes] | None:
    """All the words of the line, unless it is prose."""
    start = b" ".join(head).lower()
    if start.startswith(b"w ") or _COUNTING.match(start):
        return [*head, *rest]
    must_close = _COUNTING_IF_NUMBERS.match(start) is None
    if must_close and not _COUNTING_IF_CLOSED.match(start):
        return None
    words = [*head, *rest]
    is_list = all(map(_NUMBER.fullmatch, words[3:]))
    return words if is_list and (words[-1] == b"0" or not must_close) else None


def _input_line(keyword: str, words: Iterator[bytes]) -> InputLine | None:
    """Read the words after the keyword. None means that they are prose."""
    first = next(words, b"")
    is_distinct = keyword in ("c p show", "vp")
    if not (is_distinct or first[:2].lstrip(b"+-")[:1].isdigit()):
        return None
    line = InputLine(keyword)
    found = "no closing 0"
    for word in chain([first] if first else [], words):
        if word == b"0":
            extra = next(words, b"c")
            if extra.lower() == b"c":
                return line
            found = f"{_quoted(extra)} after the 0"
            break
        digits = word.removeprefix(b"+")
        if len(word) < _LONGEST_WORD and digits.isdigit() and 0 < int(digits) <= MAX_VARIABLE:
            line.variables.add(int(digits))
        elif not (is_distinct and line.variables) and _is_prose(chain([word], words)):
            return None
        else:
            found = _quoted(word)
            break
    line.fault = (
        f"found {found} in a '{keyword}' line; "
        f"expected input variables from 1 to {MAX_VARIABLE:,}, closed by 0"
    )
    return line


def _is_prose(words: Iterator[bytes]) -> bool:
    """A sentence has letters and no 0, as in "c ind 3 is the third index"."""
    letters = False
    for word in words:
        if word == b"0":
            return False
        start = word[:_LONGEST_WORD]
        letters = letters or start.lower() != start.upper() or not start.isascii()
    return letters


def _quoted(word: bytes) -> str:
    return shown(word[:_LONGEST_WORD].decode(errors="replace"))
