"""The numbers that a DIMACS text denotes. A 0 among them closes a clause.

    line    = words, separated by blanks, and then perhaps a remark
    remark  = a word that starts with one of c p v w C P V W % Ctrl-Z, and the rest of the line
    number  = "0" | ["+" | "-"] a decimal from 1 to 100,000,000 with no leading zero

A text is well formed if each word outside its remarks is a number. Nothing here is shared with the
reader, not even the codes of the characters.
"""

from typing import Final

from hyperunit_reference.runtime.contracts import contracted, decreases, ensure

Text = tuple[int, ...]

LINE_FEED, PLUS, MINUS, ZERO, NINE = b"\n+-09"
BLANKS: Final = tuple(b" \t\n\v\f")
REMARK_STARTS: Final = tuple(b"cpvwCPVW%\x1a")
LARGEST: Final = 100_000_000


@contracted
def last_word(text: Text) -> Text:
    """What follows the last blank."""
    decreases(lambda: len(text))
    if len(text) == 0 or text[-1] in BLANKS:
        return ()
    return (*last_word(text[:-1]), text[-1])


@contracted
def ends_in_a_remark(text: Text) -> bool:
    """A word of the last line opens a remark."""
    decreases(lambda: len(text))
    if len(text) == 0 or text[-1] == LINE_FEED:
        return False
    opens = len(last_word(text[:-1])) == 0 and text[-1] in REMARK_STARTS
    return opens or ends_in_a_remark(text[:-1])


@contracted
def words(text: Text) -> tuple[Text, ...]:
    """The words outside remarks that a blank has ended."""
    decreases(lambda: len(text))
    if len(text) == 0:
        return ()
    before = text[:-1]
    if text[-1] in BLANKS and len(last_word(before)) > 0 and not ends_in_a_remark(before):
        return (*words(before), last_word(before))
    return words(before)


@contracted
def magnitude(word: Text) -> int:
    """The value of a word's digits in base ten."""
    ensure("it is not negative", lambda result: result >= 0)
    decreases(lambda: len(word))
    if len(word) == 0 or not ZERO <= word[-1] <= NINE:
        return 0
    return 10 * magnitude(word[:-1]) + word[-1] - ZERO


def is_negative(word: Text) -> bool:
    """It starts with a minus."""
    return len(word) > 0 and word[0] == MINUS


def value(word: Text) -> int:
    """The integer that a number denotes."""
    return -magnitude(word) if is_negative(word) else magnitude(word)


def is_number(word: Text) -> bool:
    """0, or a literal."""
    first = 1 if len(word) > 0 and word[0] in (PLUS, MINUS) else 0
    return (
        first < len(word)
        and all(ZERO <= word[k] <= NINE for k in range(first, len(word)))
        and (word[first] != ZERO or len(word) == 1)
        and magnitude(word) <= LARGEST
    )


def is_well_formed(text: Text) -> bool:
    """Each word is a number."""
    return all(is_number(word) for word in words(text))


def numbers(text: Text) -> tuple[int, ...]:
    """What a well-formed text denotes."""
    return tuple(value(word) for word in words(text))
