"""Feeds a text to the clause reader, and keeps the counts and places that the rules ask about.

Every literal comes from `hyperunit_verified.dimacs`. This module refuses nothing: the rules judge
each line at which it stops.
"""

from collections.abc import Iterator
from typing import Final

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit_verified.dimacs import (
    DIGITS,
    FAULT,
    LINE_FEED,
    MAX_VARIABLE,
    REMARK,
    SIGN,
    ClauseReader,
    is_blank,
)

_LOWER_CASE: Final = 32
_C: Final = 99
_P: Final = 112
_DIRECTIVE_STARTS: Final = b"imprtw"


class Scanner:
    """Collects the literals of `text_chunks`."""

    def __init__(self, chunks: Iterator[bytes]) -> None:
        self._reader = ClauseReader()
        self._chunks = chunks
        self._data = b""
        self._position: i64 = 0
        """Where the reader goes on."""
        self._word: i64 = 0
        """Where the word for the rules starts."""
        self._in_judged_line = False

        self.line: i64 = 1
        self.literal_line: i64 = 0
        """The line of the latest literal or 0."""
        self.clause_open = False
        self.clause_line: i64 = 0
        """The line of the latest clause's first literal."""
        self.clause_count: i64 = 0
        """The clauses closed so far."""
        self.largest: i32 = 0
        self.final_empties: i64 = 0
        """The empty clauses since the last literal."""
        self.inner_empty: i64 = 0
        """The number of the last empty clause that a literal follows."""

        self.is_plain = True
        """Each remark so far has stood between two clauses, and started with `c` or `p`."""

        self.accepts_literals = True
        self.declared_variables: i32 = MAX_VARIABLE
        self.declared_clauses: i64 = -1
        self.above_line: i64 = 0
        """Where the first variable above the declared number is."""
        self.above_variable: i32 = 0
        self.surplus_line: i64 = 0
        """Where the first clause beyond the declared number ends."""

    @property
    def flat(self) -> vec[i32]:
        """The literals so far, with the 0 of each clause."""
        return self._reader.numbers

    def advance(self) -> bool:
        """Go to the next word for the rules, leaving the line of the last. False at the end."""
        if self._reader.state == FAULT:
            raise AssertionError(f"the rules let a stray word pass on line {self.line}")
        while not (self._scan() if self.accepts_literals else self._scan_trailer()):
            if self._refill():
                continue
            if self._reader.state not in (SIGN, DIGITS):
                return False
            self._data += b" "
        self._in_judged_line = True
        return True

    def words(self) -> Iterator[bytes]:
        """The rest of the line, read only as far as the caller goes."""
        start = self._word
        while True:
            end = _line_end(self._data, start)
            yield from self._data[start:end].split()
            if end < len(self._data):
                return
            self._reader.read(self._data, self._position)
            self._position = end
            if not self._refill():
                return
            start = 0

    def close_last_clause(self) -> None:
        """Supply the 0 that the file lacks."""
        if self.clause_count == self.declared_clauses:
            self.surplus_line = self.literal_line
        self._reader.read(b"\n0\n", 0)
        self.clause_count += 1
        self.clause_open = False

    def _refill(self) -> bool:
        chunk = next(self._chunks, None)
        if chunk is None:
            return False
        self._data = chunk
        self._position = 0
        return True

    def _scan(self) -> bool:
        """Scan to the end of the chunk, or return True at a word for the rules."""
        reader, data = self._reader, self._data
        while self._position < len(data):
            counted: i64 = len(reader.numbers)
            in_remark, line = reader.state == REMARK, self.line
            self._position = reader.read(data, self._position)
            self.line = reader.line
            stopped = reader.state == FAULT or (
                reader.state == REMARK and not (in_remark and self.line == line)
            )
            self._word = self._position
            if stopped or reader.state in (SIGN, DIGITS):
                self._word = _word_start(data, self._position - 1)
            self._count(counted)
            if stopped and (self.clause_open or data[self._word] not in (_C, _P)):
                self.is_plain = False
            if stopped and (reader.state == FAULT or not self._is_plain_comment(self._word)):
                return True
        return False

    def _scan_trailer(self) -> bool:
        """As `_scan`, after the end mark, where every word is for the rules."""
        data, position = self._data, self._position
        if self._in_judged_line:
            position = _line_end(data, position)
            self._in_judged_line = position == len(data)
        while position < len(data) and is_blank(data[position]):
            if data[position] == LINE_FEED:
                self.line += 1
            position += 1
        self._word = self._position = position
        return position < len(data)

    def _count(self, first: i64) -> None:
        """Take note of the numbers from this index on, which are the words before `_word`."""
        numbers = self._reader.numbers
        opening: i64 = -1
        for index in range(first, i64(len(numbers))):
            number = numbers[index]
            if number == 0:
                if self.clause_count == self.declared_clauses:
                    self.surplus_line = self._line_of(index)
                if not self.clause_open:
                    self.final_empties += 1
                self.clause_count += 1
            elif not self.clause_open:
                opening = index
                if self.final_empties != 0:
                    self.inner_empty = self.clause_count
                    self.final_empties = 0
            self.clause_open = number != 0
            variable = -number if number < 0 else number
            if variable > self.largest:
                self.largest = variable
                if variable > self.declared_variables and self.above_line == 0:
                    self.above_line = self._line_of(index)
                    self.above_variable = variable
        if opening >= 0:
            self.clause_line = self._line_of(opening)
        if first < len(numbers):
            self.literal_line = self._line_of(len(numbers) - 1)

    def _line_of(self, index: i64) -> i64:
        """The line of a number that the reader has just added."""
        data, position, line = self._data, self._word, self.line
        for _ in range(len(self._reader.numbers) - index):
            while position > 0 and is_blank(data[position - 1]):
                position -= 1
                if data[position] == LINE_FEED:
                    line -= 1
            position = _word_start(data, position)
        return line

    def _is_plain_comment(self, position: i64) -> bool:
        """Whether the remark here is surely a comment that holds no directive."""
        data = self._data
        if _letter(data, position) != _C:
            return False
        word: i64 = _after_blanks(data, position + 1)
        if self.literal_line == self.line and (self.clause_open or word == position + 1):
            return False
        return word < len(data) and _letter(data, word) not in _DIRECTIVE_STARTS


def _letter(data: bytes, position: i64) -> i32:
    byte: i32 = data[position]
    return byte | _LOWER_CASE


def _after_blanks(data: bytes, position: i64) -> i64:
    while position < len(data) and is_blank(data[position]) and data[position] != LINE_FEED:
        position += 1
    return position


def _word_start(data: bytes, position: i64) -> i64:
    while position > 0 and not is_blank(data[position - 1]):
        position -= 1
    return position


def _line_end(data: bytes, position: i64) -> i64:
    found: i64 = data.find(b"\n", position)
    return len(data) if found < 0 else found
