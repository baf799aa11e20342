"""The grammar that the reader is proved against says what its docstring says."""

import re
from random import Random

import pytest

from hyperunit_proofs.claims.hyperunit.dimacs_reader import a_text_in_chunks
from hyperunit_proofs.compiled.dimacs.grammar import is_well_formed, numbers
from hyperunit_reference.runtime.run import running
from hyperunit_verified.dimacs import FAULT, ClauseReader

REMARK = re.compile(rb"(?<![^ \t\n\v\f])[cpvwCPVW%\x1a][^\n]*")
NUMBER = re.compile(rb"0|[+-]?(?:[1-9][0-9]{0,7}|100000000)")


def by_regular_expressions(text):
    words = re.findall(rb"[^ \t\n\v\f]+", REMARK.sub(b"", text))
    return tuple(map(int, words)) if all(map(NUMBER.fullmatch, words)) else None


def by_the_grammar(text):
    with running(contracts=False):
        return numbers(tuple(text)) if is_well_formed(tuple(text)) else None


def by_the_reader(chunks):
    reader = ClauseReader()
    for chunk in chunks:
        position = 0
        while position < len(chunk):
            position = reader.read(chunk, position)
    return None if reader.state == FAULT else tuple(reader.numbers)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (b"p cnf 2 1\n1 -2 c 7 x\n+2 0\n", (1, -2, 2, 0)),
        (b"-100000000\f0\n%\n", (-100_000_000, 0)),
        *((word + b"\n", None) for word in b"- -0 +0 00 03 1-2 7c 100000001 x".split()),
    ],
)
def test_examples(text, expected):
    assert by_the_grammar(text) == expected


def test_regular_expressions_and_the_installed_reader_agree_with_it():
    rng, refused = Random(0), 0
    for _ in range(300):
        chunks = (*a_text_in_chunks(rng)["chunks"], b"\n")
        expected = by_regular_expressions(b"".join(chunks))
        assert by_the_grammar(b"".join(chunks)) == by_the_reader(chunks) == expected
        refused += expected is None
    assert 50 < refused < 250
