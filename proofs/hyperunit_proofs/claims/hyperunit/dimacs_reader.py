"""The reader that every literal of a DIMACS file comes from."""

from random import Random
from typing import Final

from mypy_extensions import i64

from hyperunit_proofs.claim import Arguments, claim
from hyperunit_proofs.compiled.dimacs.grammar import (
    LINE_FEED,
    Text,
    is_well_formed,
    numbers,
)
from hyperunit_proofs.compiled.dimacs.growth import longer_text
from hyperunit_proofs.compiled.dimacs.reader import ClauseReader, describes, dimacs
from hyperunit_proofs.language import after, before, have, in_loop, proof, reveal
from hyperunit_reference.runtime.contracts import decreases, invariant

_GOOD_WORDS: Final = (
    *(b"0", b"0", b"1", b"-1", b"+9", b"10", b"-205", b"100000000", b"-99999999"),
    *(b"c", b"c1", b"p", b"v", b"w", b"C", b"P", b"V", b"W", b"%", b"\x1a"),
)
_BAD_WORDS: Final = (b"-", b"+", b"-0", b"03", b"--1", b"1-2", b"7c", b"100000001", b"4294967297")
_BLANKS: Final = (b" ", b" ", b"\n", b"\n", b"\t", b"\v", b"\f", b" \n ")


def a_text_in_chunks(rng: Random) -> Arguments:
    """A few words, in half the cases with a flaw, cut at any places."""
    words = rng.choices(_GOOD_WORDS, weights=[4] * 9 + [1] * 11, k=rng.randint(0, 6))
    if rng.random() < 0.5:
        flaw = rng.choice(_BAD_WORDS) if rng.random() < 0.5 else rng.randbytes(1)
        words.insert(rng.randint(0, len(words)), flaw)
    text = b"".join(rng.choice(_BLANKS) + word for word in words)[rng.randint(0, 1) :]
    cuts = [0, *sorted(rng.choices(range(len(text) + 1), k=rng.randint(0, 4))), len(text)]
    return {"chunks": tuple(text[cuts[k] : cuts[k + 1]] for k in range(len(cuts) - 1))}


@claim(
    "hyperunit:dimacs-reader",
    "proved",
    "hyperunit_verified/dimacs.py",
    "However a text is cut into chunks, the clause reader refuses it exactly if it is not well "
    "formed, and otherwise returns just the literals and zeros that it denotes, in their order.",
    note="The grammar is in compiled/dimacs/grammar.py. As in formats/scanner.py, a last number "
    "is ended with a blank. Outside this claim are decompression, encodings, carriage returns, "
    "what a header or another remark means, stopping at an end mark, and supplying a last 0.",
    generate=a_text_in_chunks,
)
def dimacs_reader(chunks: tuple[bytes, ...]) -> bool:
    reader = dimacs.ClauseReader()
    text: Text = ()
    for chunk in chunks:
        position: i64 = 0
        while position < len(chunk):
            position = reader.read(chunk, position)
        text = text + tuple(chunk)
    if reader.state in (dimacs.SIGN, dimacs.DIGITS):
        reader.read(b" ", 0)
    lines = (*text, LINE_FEED)
    if reader.state == dimacs.FAULT:
        return not is_well_formed(lines)
    return is_well_formed(lines) and tuple(reader.numbers) == numbers(lines)


@proof(dimacs_reader)
def _dimacs_reader(reader: ClauseReader, text: Text, chunk: bytes, position: i64) -> None:
    with in_loop("for chunk"):
        invariant("the chunks so far", lambda: reader.text == text)
    with in_loop("while position"):
        invariant("within the chunk", lambda: 0 <= position <= len(chunk))
        invariant("the bytes so far", lambda: reader.text == text + tuple(chunk[:position]))
        decreases(lambda: len(chunk) - position)
    with after("reader.read(b"):
        have(reader.text == (*text, dimacs.SPACE))
    with before("if reader.state in"):
        longer_text(text, LINE_FEED)
        longer_text(text, dimacs.SPACE)
        reveal(describes)
