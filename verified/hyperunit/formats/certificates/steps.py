"""Reads a proof step by step, in text or binary. Written for mypyc."""

from collections.abc import Iterator
from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i64

from hyperunit.formats.certificates.errors import RejectedError
from hyperunit.formats.messages import quoted

_END: Final = -1
_TAB: Final = 9
_LINE_FEED: Final = 10
_RETURN: Final = 13
_SPACE: Final = 32
_PLUS: Final = 43
_MINUS: Final = 45
_ZERO: Final = 48
_NINE: Final = 57
_LOWER_CASE: Final = 32
_A: Final = 97
_C: Final = 99
_D: Final = 100
_F: Final = 102
_L: Final = 108
_O: Final = 111
_R: Final = 114
_S: Final = 115
_T: Final = 116
_MOST_DIGITS: Final = 18
_USUAL_LENGTH: Final = 32
_MOST_BITS: Final = 56
_CUT_OFF: Final = "the proof ends inside this step"


class Steps:
    """After `advance`, the fields describe one step. Text comes from `text_chunks`.

    `hinted` is for LRAT. FRAT is read as the DRAT proof that it holds: its additions and
    deletions, without their ids and hints.
    """

    def __init__(
        self, chunks: Iterator[bytes], binary: bool, hinted: bool, frat: bool = False
    ) -> None:
        self._chunks = chunks
        self._binary = binary
        self._hinted = hinted
        self._frat = frat
        self._data = b""
        self._position: i64 = 0
        self._earlier_bytes: i64 = 0
        self._line: i64 = 1

        self.count: i64 = 0
        self.start: i64 = 0
        """The line at which the step starts, or in a binary proof the byte."""
        self.deletes = False
        self.supplied = False
        """The step is the last 0 of a DRAT proof, which solvers may leave out."""
        self.clause_id: i64 = 0
        """The id of the clause that an LRAT step adds."""
        self.numbers: vec[i64] = vec[i64]()
        """The clause's literals, or the ids that an LRAT step deletes."""
        self.hints: vec[i64] = vec[i64]()

    def place(self) -> str:
        """Where the step starts."""
        unit = "byte" if self._binary else "line"
        adds = f", clause {self.clause_id}" if self.clause_id > 0 else ""
        return f"step {self.count} ({unit} {self.start}{adds})"

    def return_to(self, count: i64, start: i64) -> None:
        """Let `place` name an earlier step of a DRAT proof. No more can be read after this."""
        self.count, self.start, self.supplied = count, start, False

    def advance(self) -> bool:
        """Read the next step. False at the end of the proof."""
        self.clause_id = 0
        if self._frat:
            return self._advance_frat() or self._supply_empty_clause()
        if self._next_mark() == _END:
            return not self._hinted and self._supply_empty_clause()
        self.count += 1
        if self._binary:
            self._open_binary_step()
        else:
            self._open_text_step()
        self.numbers = self._until_zero()
        if self._hinted and not self.deletes:
            if self.clause_id <= 0:
                raise RejectedError(f"found the clause id {self.clause_id}; expected 1 or more")
            self.hints = self._until_zero()
        return True

    def _supply_empty_clause(self) -> bool:
        if self.supplied:
            return False
        self.supplied = True
        self.deletes = False
        self.numbers = vec[i64]()
        return True

    def _advance_frat(self) -> bool:
        """Pass over the steps that list the formula, move ids, or list what is left at the end."""
        while True:
            mark = self._next_mark()
            if mark == _END:
                return False
            self.count += 1
            self.start = self._earlier_bytes + self._position + 1 if self._binary else self._line
            if not self._binary:
                mark |= _LOWER_CASE
            self._take_frat_mark(mark)
            if mark in (_R, _T):
                self._skip_ids()
            else:
                self._skip_id()
                self.numbers = self._until_zero()
            if mark == _A and self._next_mark() | _LOWER_CASE == _L:
                self._position += 1
                self._skip_ids()
            if mark in (_A, _D):
                self.deletes = mark == _D
                return True
            self.count -= 1

    def _take_frat_mark(self, mark: i64) -> None:
        alone = self._binary or self._ends_word(self._position + 1)
        if not alone or mark not in (_A, _D, _F, _O, _R, _T):
            rest = self._data[self._position :]
            found = f"the byte {mark}" if self._binary else quoted(rest.split(None, 1)[0])
            raise RejectedError(f"found {found}; expected a FRAT step: o, a, d, r, t or f")
        self._position += 1

    def _skip_ids(self) -> None:
        while self._skip_id():
            pass

    def _skip_id(self) -> bool:
        """False if it is 0. Binary FRAT writes some ids with no sign, so they are not decoded."""
        if not self._binary:
            return self._text_number() != 0
        first = self._peek()
        while True:
            byte = self._peek()
            if byte == _END:
                raise RejectedError(_CUT_OFF)
            self._position += 1
            if byte < 128:
                return first != 0

    def _next_mark(self) -> i64:
        return self._peek() if self._binary else self._next_word()

    def _open_binary_step(self) -> None:
        self.start = self._earlier_bytes + self._position + 1
        mark = self._peek()
        if mark != _A and mark != _D:
            raise RejectedError(f"found the byte {mark}; expected 'a' or 'd'")
        self._position += 1
        self.deletes = mark == _D
        if self._hinted and not self.deletes:
            self.clause_id = self._binary_number()

    def _open_text_step(self) -> None:
        self.start = self._line
        label: i64 = self._text_number() if self._hinted else 0
        self.deletes = self._next_word() | _LOWER_CASE == _D and self._ends_word(self._position + 1)
        if self.deletes:
            self._position += 1
        else:
            self.clause_id = label

    def _until_zero(self) -> vec[i64]:
        numbers = vec[i64](capacity=_USUAL_LENGTH)
        while True:
            if not self._binary:
                numbers = self._plain_numbers(numbers)
            number = self._binary_number() if self._binary else self._text_number()
            if number == 0:
                return numbers
            numbers = append(numbers, number)

    def _plain_numbers(self, numbers: vec[i64]) -> vec[i64]:
        """Append the numbers other than 0 that stand between single spaces, as nearly all do."""
        data, position = self._data, self._position
        last: i64 = len(data) - _MOST_DIGITS - 3
        while position < last and data[position] == _SPACE:
            negative = data[position + 1] == _MINUS
            first = position + 2 if negative else position + 1
            after = first
            number: i64 = 0
            byte: i64 = data[after]
            if byte == _ZERO:
                break
            while _ZERO <= byte <= _NINE and after - first < _MOST_DIGITS:
                number = number * 10 + byte - _ZERO
                after += 1
                byte = data[after]
            if after == first or byte != _SPACE:
                break
            numbers = append(numbers, -number if negative else number)
            position = after
        self._position = position
        return numbers

    def _binary_number(self) -> i64:
        """Seven bits to a byte, the lowest first; the lowest bit of all is the sign."""
        code: i64 = 0
        shift: i64 = 0
        while shift < _MOST_BITS:
            byte = self._peek()
            if byte == _END:
                raise RejectedError(_CUT_OFF)
            self._position += 1
            code |= (byte & 127) << shift
            if byte < 128:
                if code == 1:
                    raise RejectedError("found -0; expected a number")
                return -(code >> 1) if code & 1 else code >> 1
            shift += 7
        raise RejectedError(f"found a number of more than {_MOST_BITS} bits")

    def _text_number(self) -> i64:
        sign = self._next_word()
        if sign == _END:
            raise RejectedError(_CUT_OFF)
        data = self._data
        start = self._position
        first: i64 = start + 1 if sign in (_MINUS, _PLUS) else start
        end: i64 = len(data)
        after = first
        number: i64 = 0
        while after < end and after - first < _MOST_DIGITS:
            byte: i64 = data[after]
            if byte < _ZERO or byte > _NINE:
                break
            number = number * 10 + byte - _ZERO
            after += 1
            if number == 0:  # "03" may be a 0 and a 3 that lost their line end.
                break
        if after == first or (number == 0 and first != start) or not self._ends_word(after):
            found = quoted(data[start:].split(None, 1)[0])
            raise RejectedError(f"found {found}; expected a number of 1 to {_MOST_DIGITS} digits")
        self._position = after
        return -number if sign == _MINUS else number

    def _ends_word(self, position: i64) -> bool:
        return position == len(self._data) or _is_blank(self._data[position])

    def _next_word(self) -> i64:
        """Skip blanks and a solver's `c` and `s` lines, and return the next word's first byte."""
        in_comment = False
        while True:
            byte = self._peek()
            if byte == _LINE_FEED:
                self._line += 1
                in_comment = False
            elif byte == _END:
                return byte
            elif not in_comment and not _is_blank(byte):
                if byte | _LOWER_CASE != _C and byte | _LOWER_CASE != _S:
                    return byte
                in_comment = True
            self._position += 1

    def _peek(self) -> i64:
        if self._position == len(self._data) and not self._refill():
            return _END
        return self._data[self._position]

    def _refill(self) -> bool:
        for chunk in self._chunks:
            if chunk:
                self._earlier_bytes += len(self._data)
                self._data = chunk
                self._position = 0
                return True
        return False


def _is_blank(byte: i64) -> bool:
    return byte == _SPACE or _TAB <= byte <= _RETURN
