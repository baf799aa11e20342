"""Any bytes give a result or one clear error, the same compiled or interpreted."""

import io
from itertools import product

import pytest
from fuzz_readers import SAMPLES, SQUARE, installed_readers, outcomes, source_readers
from hypothesis import given, settings
from hypothesis import strategies as st

from hyperunit import check
from hyperunit.build import is_compiled
from hyperunit.formats.source import CHUNK_BYTES
from support.mutation import mutant

INSTALLED, SOURCE = installed_readers(), source_readers()
WHOLE = 1 << 16

words = st.sampled_from(
    [
        *b"0|0\n| |\n|\r|-|+|1 |-2 |d |a|c |s |v |sat |SAT\n|%|%RUPD|p cnf |\0|\x80|\xff".split(
            b"|"
        ),
        *(str(2**bits + more).encode() for bits in (31, 32, 63, 64) for more in (-1, 0, 1)),
        *(b"9" * 18, b"9" * 70, b"100000000", b"100000001", b"\xff" * 7, b"\xff" * 9),
    ]
)
noise = st.lists(words, max_size=4).map(b"".join) | st.binary(max_size=4)


@st.composite
def damaged(draw, kind):
    data = draw(st.sampled_from([b"", *(s for s in SAMPLES[kind] if s[0] != 0x1F)]))
    for _ in range(draw(st.integers(0, 3))):
        start = draw(st.integers(0, len(data)))
        data = data[:start] + draw(noise) + data[start + draw(st.integers(0, 3)) :]
    return data


def compare(source, kind, examples):
    @settings(max_examples=examples, report_multiple_bugs=False)
    @given(damaged(kind), st.integers(1, 40))
    def agree(data, step):
        assert outcomes(source, kind, data, step) == outcomes(INSTALLED, kind, data, WHOLE)

    agree()


@pytest.mark.parametrize("examples", [300, pytest.param(10_000, marks=pytest.mark.deep)])
@pytest.mark.parametrize("kind", SAMPLES)
def test_the_readers_agree_however_the_bytes_arrive(kind, examples):
    compare(SOURCE, kind, examples)


def test_the_two_copies_are_what_they_seem():
    assert SOURCE.steps.__file__.endswith(".py")
    assert INSTALLED.steps.__file__.endswith(".py") != is_compiled()
    scanner = SOURCE.dimacs.Reading.__init__.__globals__["Scanner"]
    assert scanner.advance.__code__.co_filename.endswith("scanner.py")


def test_the_comparison_catches_a_reader_that_differs(monkeypatch):
    broken = mutant(SOURCE.steps, "self._line += 1", "pass")
    broken.RejectedError = SOURCE.steps.RejectedError
    monkeypatch.setattr(SOURCE, "steps", broken)
    sample = SAMPLES["proof"][0]
    assert outcomes(SOURCE, "proof", sample, 9) != outcomes(INSTALLED, "proof", sample, 9)


@pytest.mark.parametrize("text", [b"s SATISFIABLE now\nv 1 2 0\n", b"SAT 1 2 0\n"])
def test_an_answer_line_may_be_cut_anywhere(text):
    for step in range(1, len(text)):
        assert outcomes(INSTALLED, "model", text, step)[0] == [1, 2]


@pytest.mark.parametrize("opening", [b"s ", b"sat ", b"sat\n", b"v "])
@pytest.mark.parametrize("numbers", [3, 62, 63, 64, 65])
def test_a_stray_word_late_in_a_line_is_judged_alike_wherever_it_is_cut(opening, numbers):
    text = opening + b"7 " * numbers + b"conflicts\nv 1 0\n"
    assert outcomes(INSTALLED, "model", text, 3) == outcomes(INSTALLED, "model", text, WHOLE)


def test_picosats_header_is_skipped_on_the_first_line_only():
    header = "%RUPD32 2 4".ljust(255) + "\n"
    assert check(SQUARE, io.StringIO(header + "1 0\n0\n")).valid
    assert "line 2" in check(SQUARE, io.StringIO(header + "0\n")).reason
    assert "found '%RUPD32'" in check(SQUARE, io.StringIO("1 0\n" + header + "0\n")).reason


@pytest.mark.parametrize(
    ("line", "lines"),
    [("c 1 0\n", 2 * CHUNK_BYTES), ("c" + " v" * 10**6 + "\n", 1)],
    ids=["many", "long"],
)
def test_comments_before_a_certificate_keep_its_kind_and_line_numbers(line, lines):
    assert check(SQUARE[:3], io.StringIO(line * lines + "v 1 2 0\n")).valid
    result = check(SQUARE, io.StringIO(line * lines + "5 0 1 0\n"))
    assert (result.kind, result.valid) == ("lrat", False)
    assert f"line {lines + 1}," in result.reason


def test_a_partial_model_is_valid_just_if_every_completion_is():
    literals = [1, -1, 2, -2]
    for clause, signs in product(product(literals, repeat=3), product((1, 0, -1), repeat=2)):
        model = [sign * variable for variable, sign in enumerate(signs, 1) if sign]
        totals = [total for total in product((1, -1), (2, -2)) if {*model} <= {*total}]
        assert check([clause], model).valid == all({*clause} & {*total} for total in totals)
    assert "clause 2 " in check([[1, -1], [1], [2, -2]], []).reason
