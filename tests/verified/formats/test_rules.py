"""What is read as clean, read with a warning, and refused."""

import pytest

from support.reading import BODY, CLAUSES, CLEAN, read, refusal

WINDOWS = CLEAN.decode().replace("\n", "\r\n")
SPELLINGS = {
    "plain": CLEAN,
    "wrapped and joined": b"p cnf 3 3\n1\n\n-2 0 2\nc between\n3 0 -1\n0\n",
    "comments anywhere": b"c\nc---\np cnf 3 3 c a\n1 -2 0 c 4 0\n2 c b\n3 0\n -1 0\nc 5 0",
    "tabs, CRLF and a mark": b"\xef\xbb\xbfp  cnf\t3  3 \r\n\t1\t-2 0\r\n 2 3 0\r\n-1 0",
    "CR": b"c a\r" + CLEAN.replace(b"\n", b"\r"),
    "Latin-1 comment": b"c r\xe9solution\n" + CLEAN,
    "binary comment": b"c " + bytes(set(range(256)) - {10, 13}) + b"\n" + CLEAN,
    "upper case and plus": b"C note\nP CNF 3 3\n+1 -2 0\n2 +3 0\n-1 0\n",
    "SATLIB trailer": CLEAN + b"%\n0\n\n",
    "DOS end mark": CLEAN + b"\x1a",
    "PySAT header": b"p cnf+ 3 3\n" + BODY,
    **{code: WINDOWS.encode(code) for code in ("utf-16-le", "utf-16-be")},
    **{
        f"marked {code}": f"\ufeff{WINDOWS}".encode(code)
        for code in ("utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")
    },
}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_a_clean_spelling_passes_even_when_strict(spelling):
    cnf = read(SPELLINGS[spelling], strict=True)
    assert (cnf.variables, cnf.clauses, cnf.inputs, cnf.warnings) == (3, CLAUSES, None, ())


@pytest.mark.parametrize(
    ("data", "variables", "clauses"),
    [
        (b"p cnf 0 0\n", 0, ()),
        (b"p cnf 2 2\n2 1 0\n0\n", 2, ((2, 1), ())),
        (b"p cnf 2 1\n1 2 0\n", 2, ((1, 2),)),
        (b"p cnf 3 2\n3 0\n-3 0\n", 3, ((3,), (-3,))),
        (b"p cnf 5 1\n-2 0\n", 5, ((-2,),)),
        (b"p cnf 2 3\n2 -2 0\n1 1 0\n-1 -1 0\n", 2, ((2, -2), (1, 1), (-1, -1))),
        (b"p cnf 1 2\n1 0\n1 0\n", 1, ((1,), (1,))),
        (b"p cnf 100000000 1\n-100000000 0\n", 10**8, ((-(10**8),),)),
    ],
)
def test_clauses_are_kept_as_written(data, variables, clauses):
    cnf = read(data, strict=True)
    assert (cnf.variables, cnf.clauses, len(cnf)) == (variables, clauses, len(clauses))


@pytest.mark.parametrize(
    ("data", "line", "cause"),
    [
        (BODY, 1, "no header"),
        (b"p cnf 2 3\n" + BODY, 3, "variable 3 above the declared 2"),
        (b"p cnf 3 2\n" + BODY, 4, "2 declared, 3 found"),
        (b"p cnf 3 3\n1 -2 0\n2 3 0\n-1\n", 4, "last clause not closed"),
        (CLEAN + b"0\n", 5, "a lone 0 after the declared clauses"),
        (CLEAN + b"0\n0\n", 6, "2 lone zeros"),
        (b"c i 5\n" + CLEAN, 1, "no closing 0 in a 'c i' line"),
    ],
)
def test_an_irregular_file_gets_a_warning_that_strict_makes_a_refusal(data, line, cause):
    cnf = read(data)
    assert (cnf.variables, cnf.clauses, len(cnf)) == (3, CLAUSES, 3)
    (warning,) = cnf.warnings
    for message in (warning, refusal(data, strict=True)):
        assert message.startswith(f"<stream>:{line}: ")
        assert cause in message


@pytest.mark.parametrize(
    ("data", "line", "cause"),
    [
        (b"", 1, "no header and no clause"),
        (b"c nothing follows\n", 1, "no header and no clause"),
        (b"not a\nformula\n", 1, "'not'"),
        (b"p wcnf 2 2 9\n9 1 2 0\n1 -1 0\n", 1, "WCNF"),
        (b"h 1 2 0\n1 -1 0\n", 1, "WCNF"),
        (b"p cnf 2 1\na 1 0\ne 2 0\n1 2 0\n", 2, "QDIMACS"),
        (b"p cnf 2 1\nx1 2 0\n", 2, "XOR"),
        (b"p cnf 2 1\nx -1 2 0\n", 2, "XOR"),
        (b"p cnf+ 3 2\n1 2 0\n1 2 3 <= 1\n", 3, "cardinality constraints"),
        (b"* #variable= 1\n", 1, "OPB"),
        (b"p cnf 4000000000 1\n4000000000 0\n", 1, "limit of 100,000,000"),
        (b"p cnf 1 1\n100000001 0\n", 2, "limit of 100,000,000"),
        (b"p cnf 1 1\n4294967297 0\n", 2, "limit of 100,000,000"),
        pytest.param(b"9" * 5000 + b" 0", 1, "limit of 100,000,000", id="5000 digits"),
        (b"p cnf 3\n", 1, "'p cnf 3'"),
        (b"p cnf -1 1\n", 1, "'p cnf -1 1'"),
        (b"p cnf 1 1 1 0\n", 1, "'p cnf 1 1 1 0'"),
        (CLEAN + CLEAN, 5, "second header"),
        (BODY + CLEAN, 4, "header after a clause"),
        (CLEAN + b"%\n0\n1 0\n", 7, "'1' after the end mark"),
        (b"p cnf 2 1\n1 c 2 0\n", 2, "'c' between"),
        (b"c\r\nc\rc\n# note\n", 4, "a comment starts with 'c'"),
        (b"\x1b[32mc note\n", 1, "colour code"),
        (CLEAN + b"\0\0\0", 5, "binary data"),
        (b"c ind 1 2\n" + CLEAN, 1, "no closing 0"),
        (b"c p show 1 -2 0\n" + CLEAN, 1, "'-2'"),
        (b"c ind 1 0 2 0\n" + CLEAN, 1, "'2' after the 0"),
    ],
)
@pytest.mark.parametrize("lenient", [False, True])
def test_a_refusal_names_the_line_the_cause_and_what_was_expected(data, line, cause, lenient):
    message = refusal(data, lenient=lenient)
    assert message.startswith(f"<stream>:{line}: found ")
    assert cause in message
    assert "; expected " in message


@pytest.mark.parametrize(
    "word", ["1.0", "1e1", "1_0", "1,2", "1-2", "--1", "-", "+", "-0", "00", "03", "2c", "−1", "１"]
)
def test_a_word_that_only_resembles_a_literal_is_refused(word):
    assert refusal(f"p cnf 20 1\n1 {word} 0\n".encode()).startswith(f"<stream>:2: found '{word}'")


def test_too_few_clauses_are_read_only_when_lenient():
    data = b"p cnf 3 5\n" + BODY
    assert "<stream>:4: wrong number of clauses: 5 declared, 3 found" in refusal(data)
    assert "--lenient" in refusal(data)
    cnf = read(data, lenient=True)
    assert cnf.clauses == CLAUSES
    assert "5 declared, 3 found" in cnf.warnings[0]


def test_strict_and_lenient_exclude_each_other():
    assert "both" in refusal(CLEAN, strict=True, lenient=True)


@pytest.mark.parametrize(
    ("comments", "inputs"),
    [
        (b"c ind 1 0", (1,)),
        (b"c p show 3 0\nc ind 1 0\nC P SHOW 2 3 0", (1, 2, 3)),
        (b"c i 1 2 0\nc i 3 0", (3,)),
        (b"c ind 1 0\nc i 2 0", (1,)),
        (b"c p show 0", ()),
        (b"c ind 3 is the third index\nc i think so\nc index 1 0\nc p weight 1 0.5 0", None),
    ],
)
def test_input_variables_come_from_comments(comments, inputs):
    for data in (comments + b"\n" + CLEAN, CLEAN + comments):
        cnf = read(data, strict=True)
        assert (cnf.inputs, cnf.clauses) == (inputs, CLAUSES)


def test_an_input_variable_counts_as_a_variable():
    assert read(b"p cnf 3 1\nc ind 1 0\n1 2 0\n").variables == 3
    cnf = read(b"c ind 7 0\n" + CLEAN)
    assert cnf.variables == 7
    assert "input variable 7 above the declared 3" in cnf.warnings[0]


@pytest.mark.parametrize(
    ("data", "lines", "clauses"),
    [
        (b"1 2\n-1\n-2\n", "1 to 3", ((1, 2, -1, -2),)),
        (b"3 0\n1 2\nc a note\n-1", "2 to 4", ((3,), (1, 2, -1))),
        (b"p cnf 2 1\n1 2 0\n-1\n-2\n", "3 to 4", ((1, 2), (-1, -2))),
    ],
)
def test_lines_that_lost_their_zeros_are_read_only_when_lenient(data, lines, clauses):
    assert f"no 0 on lines {lines}" in refusal(data)
    assert "zeros lost? --lenient" in refusal(data)
    cnf = read(data, lenient=True)
    assert cnf.clauses == clauses
    assert any("read as one clause" in warning for warning in cnf.warnings)


def test_a_header_confirms_that_an_open_clause_is_only_wrapped():
    assert read(b"p cnf 2 1\n1\n2\n").clauses == ((1, 2),)
