"""Reads the numbers of a DIMACS text, one byte at a time, so that it may come in any pieces.

Blanks separate words. A word that starts with c, p, v, w, % or Ctrl-Z opens a remark, which runs
to the end of its line. Any other word must be 0, or a variable with an optional sign and no leading
zero. What a remark means is for the caller to judge.
"""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

MAX_VARIABLE: Final = 100_000_000
SAFELY_SMALL: Final = 10_000_000
"""Below this, one more digit cannot pass `MAX_VARIABLE`."""

# What the bytes so far end in.
BLANK: Final = 0
SIGN: Final = 1
DIGITS: Final = 2
REMARK: Final = 3
FAULT: Final = 4

TAB: Final = 9
LINE_FEED: Final = 10
FORM_FEED: Final = 12
CTRL_Z: Final = 26
SPACE: Final = 32
PERCENT: Final = 37
PLUS: Final = 43
MINUS: Final = 45
ZERO: Final = 48
NINE: Final = 57
LETTER_C: Final = 99
LETTER_P: Final = 112
LETTER_V: Final = 118
LETTER_W: Final = 119
CASE_SHIFT: Final = 32


def is_blank(byte: i32) -> bool:
    """Space, tab, line feed, vertical tab or form feed."""
    return byte == SPACE or TAB <= byte <= FORM_FEED


def is_digit(byte: i32) -> bool:
    """0 to 9."""
    return ZERO <= byte <= NINE


def opens_remark(byte: i32) -> bool:
    """The first byte of a comment, a header, a line of the counting formats or an end mark."""
    return byte in (
        LETTER_C,
        LETTER_P,
        LETTER_V,
        LETTER_W,
        PERCENT,
        CTRL_Z,
    ) or byte + CASE_SHIFT in (LETTER_C, LETTER_P, LETTER_V, LETTER_W)


@final
class ClauseReader:
    """`numbers` holds each literal or 0 that a blank has followed. End the text with one."""

    def __init__(self) -> None:
        self.numbers: vec[i32] = vec[i32]()
        self.state: i32 = BLANK
        self.line: int = 1
        self.negative: bool = False
        self.variable: i32 = 0

    def read(self, data: bytes, start: i64) -> i64:
        """Take the bytes from `start` on, and return the position after the last one taken.

        It stops early after the first byte of a remark, and after the first that is a fault.
        """
        state, negative, variable = self.state, self.negative, self.variable
        found = self.numbers
        end: i64 = len(data)
        position = max(start, i64(0))  # So the C compiler knows that no index wraps around.
        line_feeds: i64 = 0
        while position < end:
            byte: i32 = data[position]
            position += 1
            # "03" may be a 0 and a 3 that lost their line end, so no digit follows a first 0.
            if state == DIGITS and is_digit(byte) and variable != 0:
                variable = 10 * variable + (byte - ZERO)
                if variable > MAX_VARIABLE:
                    state = FAULT
                    break
            elif state == FAULT or (state == REMARK and byte != LINE_FEED):
                pass
            elif is_blank(byte) and state != SIGN:
                if state == DIGITS:
                    found = append(found, -variable if negative else variable)
                if byte == LINE_FEED:
                    line_feeds += 1
                state = BLANK
            elif state == BLANK and is_digit(byte):
                state, negative, variable = DIGITS, False, byte - ZERO
            elif state == BLANK and byte in (MINUS, PLUS):
                state, negative = SIGN, byte == MINUS
            elif state == SIGN and is_digit(byte) and byte != ZERO:
                state, variable = DIGITS, byte - ZERO
            else:
                state = REMARK if state == BLANK and opens_remark(byte) else FAULT
                break
            # Most bytes start or continue a literal, and need none of the tests above.
            if state == BLANK and position < end:
                byte = data[position]
                negative = byte == MINUS
                if negative:
                    position += 1
                    state = SIGN
                if position < end:
                    byte = data[position]
                    if ZERO < byte <= NINE:
                        position += 1
                        state, variable = DIGITS, byte - ZERO
            if state == DIGITS and variable != 0:
                while position < end and variable < SAFELY_SMALL:
                    byte = data[position]
                    if not is_digit(byte):
                        break
                    position += 1
                    variable = 10 * variable + (byte - ZERO)
        self.state, self.negative, self.variable = state, negative, variable
        self.numbers = found
        self.line += int(line_feeds)
        return position
