"""How the grammar's view of a text, and of a word, changes with one more byte."""

from hyperunit_proofs.compiled.dimacs.grammar import (
    BLANKS,
    LARGEST,
    LINE_FEED,
    MINUS,
    NINE,
    PLUS,
    REMARK_STARTS,
    ZERO,
    Text,
    ends_in_a_remark,
    is_negative,
    is_number,
    is_well_formed,
    last_word,
    magnitude,
    numbers,
    value,
    words,
)
from hyperunit_proofs.language import have, induction, lemma, premise, proof, reveal


def is_sign(word: Text) -> bool:
    """The word is + or -."""
    return len(word) == 1 and word[0] in (PLUS, MINUS)


@lemma
def longer_text(text: Text, byte: int) -> bool:
    """A blank ends the last word, and any other byte joins it."""
    longer, word, in_remark = (*text, byte), last_word(text), ends_in_a_remark(text)
    opens_remark = len(word) == 0 and byte in REMARK_STARTS
    ends_word = byte in BLANKS and len(word) > 0 and not in_remark
    return (
        (len(last_word(longer)) == 0 if byte in BLANKS else last_word(longer) == (*word, byte))
        and ends_in_a_remark(longer) == (byte != LINE_FEED and (in_remark or opens_remark))
        and is_well_formed(longer) == (is_well_formed(text) and (is_number(word) or not ends_word))
        and numbers(longer) == ((*numbers(text), value(word)) if ends_word else numbers(text))
    )


@proof(longer_text)
def _longer_text(text: Text, byte: int) -> None:
    longer, word = (*text, byte), last_word(text)
    if byte in BLANKS and len(word) > 0 and not ends_in_a_remark(text):
        have(words(longer) == (*words(text), word), words)
        have(is_well_formed(longer) == (is_well_formed(text) and is_number(word)), is_well_formed)
        have(numbers(longer) == (*numbers(text), value(word)), numbers)
    else:
        have(words(longer) == words(text), words)
    reveal(last_word, ends_in_a_remark, is_well_formed, numbers)


@lemma
def not_zero(word: Text, first: int) -> bool:
    """Digits that do not start with a zero have a positive value."""
    premise(0 <= first < len(word) and word[first] != ZERO)
    premise(all(ZERO <= word[k] <= NINE for k in range(first, len(word))))
    return magnitude(word) > 0


@proof(not_zero)
def _not_zero(word: Text, first: int) -> None:
    reveal(magnitude)
    induction(len(word))
    if first < len(word) - 1:
        not_zero(word[:-1], first)


@lemma
def longer_word(word: Text, byte: int) -> bool:
    """A number grows by a digit from nothing, from a sign, or from a number that is not 0."""
    longer, is_digit = (*word, byte), ZERO <= byte <= NINE
    may_grow = is_number(word) and magnitude(word) != 0 and magnitude(longer) <= LARGEST
    may_start = len(word) == 0 or (is_sign(word) and byte != ZERO)
    return (
        is_number(longer) == (is_digit and (may_start or may_grow))
        and is_sign(longer) == (len(word) == 0 and byte in (PLUS, MINUS))
        and is_negative(longer) == (byte == MINUS if len(word) == 0 else is_negative(word))
        and magnitude(longer) == (10 * magnitude(word) + byte - ZERO if is_digit else 0)
        and (magnitude(word) == 0 or not may_start)
    )


@proof(longer_word)
def _longer_word(word: Text, byte: int) -> None:
    reveal(is_number, is_sign, is_negative, magnitude)
    have(len(word) != 1 or magnitude(word[:-1]) == 0)
    have(len(word) == 0 or (*word, byte)[0] == word[0])
    have(len(word) <= 1 or (*word, byte)[1] == word[1])
    have(
        magnitude((*word, byte))
        == (10 * magnitude(word) + byte - ZERO if ZERO <= byte <= NINE else 0)
    )
    if is_number(word) and word[0] != ZERO:
        not_zero(word, 1 if word[0] in (PLUS, MINUS) else 0)
