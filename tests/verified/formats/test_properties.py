import io

from hypothesis import given, settings
from hypothesis import strategies as st

from hyperunit.base.cnf import MAX_VARIABLE
from hyperunit.formats.dimacs import read_dimacs, write_dimacs
from hyperunit_reference.errors import InputError
from support.reading import CLEAN, Trickle, read

variables = st.integers(1, 20) | st.integers(1, MAX_VARIABLE)
formulas = st.lists(st.lists(variables | variables.map(int.__neg__), max_size=5), max_size=8)
pieces = st.sampled_from(
    [
        *b"0|0\n|1 |-2 |+3 |10 |-| |\t|\n|\r|\r\n|c|c |c ind |c i |c p show |%|x|\x1a".split(b"|"),
        *(b"p cnf 3 2\n", b"\xef\xbb\xbf", b"\xff\xfe", b"\x1f\x8b", b"BZh", b"9" * 70, b"0" * 70),
    ]
)
near_dimacs = st.lists(pieces, max_size=12).map(b"".join)
any_bytes = st.binary() | st.builds(
    lambda noise, cut: CLEAN[:cut] + noise + CLEAN[cut:],
    near_dimacs | st.binary(max_size=3),
    st.sampled_from([0, 10, 12, 17, 28]),
)


def outcome(stream):
    try:
        cnf = read_dimacs(stream)
    except InputError as error:
        return str(error)
    assert len(cnf.clauses) == len(cnf)
    assert all(0 < abs(literal) <= cnf.variables for clause in cnf for literal in clause)
    return cnf.variables, cnf.clauses, cnf.inputs, cnf.warnings


@given(formulas, st.none() | st.sets(variables), st.lists(st.text() | near_dimacs.map(repr)))
def test_what_is_written_reads_back(clauses, inputs, comments):
    stream = io.BytesIO()
    write_dimacs(clauses, stream, inputs=inputs, comments=comments)
    cnf = read(stream.getvalue(), strict=True)
    assert list(map(list, cnf)) == clauses
    assert cnf.inputs == (None if inputs is None else tuple(sorted(inputs)))


@settings(max_examples=500)
@given(any_bytes | near_dimacs, st.integers(1, 9))
def test_any_bytes_give_a_formula_or_one_error_however_they_arrive(data, step):
    whole = outcome(io.BytesIO(data))
    if isinstance(whole, str):
        assert whole.startswith("<stream>:")
        assert whole.isprintable()
    assert outcome(Trickle(data, step)) == whole


@given(formulas, st.data(), st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]), st.integers(1, 99))
def test_layout_does_not_change_the_formula(clauses, data, encoding, step):
    gaps = st.sampled_from([" ", "\t", "\n", "\r", "\r\n", "\nc é 1 0\n", " c note\r", "\nc\n"])
    words = [f"{number}{data.draw(gaps)}" for clause in clauses for number in (*clause, 0)]
    text = f"p cnf {MAX_VARIABLE} {len(clauses)}\n{''.join(words)}"
    cnf = read_dimacs(Trickle(text.encode(encoding), step), strict=True)
    assert list(map(list, cnf)) == clauses
