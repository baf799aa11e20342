"""The reader's state is what the grammar says of the bytes that it has taken."""

from typing import TYPE_CHECKING

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit_proofs.compiled.dimacs.grammar import (
    LARGEST,
    Text,
    ends_in_a_remark,
    is_negative,
    is_number,
    is_well_formed,
    last_word,
    magnitude,
    numbers,
    value,
)
from hyperunit_proofs.compiled.dimacs.growth import is_sign, longer_text, longer_word
from hyperunit_proofs.compiled.source import source_module
from hyperunit_proofs.language import after, before, ghost, have, in_loop, proof, reveal
from hyperunit_reference.runtime.contracts import decreases, ensure, invariant, old, require

if TYPE_CHECKING:
    from hyperunit_verified import dimacs as dimacs
else:
    dimacs = source_module("dimacs")


def describes(text: Text, state: int, negative: bool, variable: int) -> bool:
    """The state says how the text ends. After a fault, nothing can make it well formed."""
    word, in_remark = last_word(text), ends_in_a_remark(text)
    if state == dimacs.FAULT:
        may_end_well = in_remark or len(word) == 0 or is_sign(word) or is_number(word)
        return not (is_well_formed(text) and may_end_well)
    if not is_well_formed(text) or in_remark != (state == dimacs.REMARK):
        return False
    if state == dimacs.SIGN:
        return is_sign(word) and not is_number(word) and negative == is_negative(word)
    if state == dimacs.DIGITS:
        is_read = negative == is_negative(word) and variable == magnitude(word) <= LARGEST
        return is_number(word) and len(word) > 0 and not is_sign(word) and is_read
    return state == dimacs.REMARK or (state == dimacs.BLANK and len(word) == 0)


@ghost
class ClauseReader(dimacs.ClauseReader):  # type: ignore[misc]
    """`text` is every byte that has been taken."""

    text: Text

    def __invariant__(self) -> bool:
        return describes(self.text, self.state, self.negative, self.variable) and (
            self.state == dimacs.FAULT or tuple(self.numbers) == numbers(self.text)
        )


@proof(dimacs.ClauseReader.__init__)
def _init(self: ClauseReader) -> None:
    ensure("nothing is read yet", lambda _: self.text == ())
    reveal(...)
    with after("self.variable"):
        self.text = ()


@proof(dimacs.ClauseReader.read)
def _read(
    self: ClauseReader,
    data: bytes,
    start: i64,
    position: i64,
    byte: i32,
    state: i32,
    negative: bool,
    variable: i32,
    line_feeds: i64,
    found: vec[i32],
) -> None:
    require("the start is in the data", lambda: 0 <= start <= len(data))
    ensure(
        "it takes a byte if there is one", lambda end: min(start + 1, len(data)) <= end <= len(data)
    )
    ensure("it takes just these", lambda end: self.text == old(self.text) + tuple(data[start:end]))
    reveal(describes, value, is_sign, dimacs.is_blank, dimacs.is_digit, dimacs.opens_remark)
    with in_loop("while position < end"):
        invariant("counts", lambda: 0 <= line_feeds <= position - start and position <= len(data))
        invariant("taken", lambda: self.text == old(self.text) + tuple(data[start:position]))
        invariant("the state", lambda: describes(self.text, state, negative, variable))
        invariant(
            "the numbers", lambda: state == dimacs.FAULT or tuple(found) == numbers(self.text)
        )
        decreases(lambda: len(data) - position)
    with before("while position < end and"):
        first_digit = ghost(position)
    with in_loop("while position < end and"):
        invariant("in a number", lambda: position >= first_digit and variable > 0)
    with after("position += 1"):
        longer_text(self.text, byte)
        longer_word(last_word(self.text), byte)
        self.text = (*self.text, byte)
        have(self.text == old(self.text) + tuple(data[start:position]))
