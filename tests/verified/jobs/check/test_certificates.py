"""What is read as what, and the reason for each rejection."""

import gzip
import io
import lzma
import tracemalloc

import pytest

from hyperunit import InputError, OutOfTimeError, check
from hyperunit.engine.state import pace
from hyperunit.formats.certificates import recognition
from support.judges.naive_checker import encoded

SQUARE = [[1, 2], [1, -2], [-1, 2], [-1, -2]]
LRAT = "5 1 0 1 2 0\n5 d 1 2 0\n6 0 5 3 4 0\n"
DRAT = "1 0\nd 2 1 0\n0\n"


def checked(content, clauses=SQUARE, **options):
    data = content.encode() if isinstance(content, str) else content
    return check(clauses, io.BytesIO(data), **options)


@pytest.mark.parametrize(
    ("content", "kind"),
    [
        (LRAT, "lrat"),
        ("4 d 0\n" + LRAT, "lrat"),
        ("4 d 0 5 1 0 1 2 0 6 0 5 3 4 0", "lrat"),
        (DRAT, "drat"),
        ("1 0 0", "drat"),
        ("1 0 2 0 0", "drat"),
        ("1 0 2 0\n0\n", "drat"),
        ("1\n2 0\n1 0 c a unit\n0", "drat"),
        ("d 7 8 0\n1 0\n0", "drat"),
        ("c a solver\n1 0\ns UNSATISFIABLE\n0\n", "drat"),
        (DRAT + "anything", "drat"),
        (b"a\x02\0a\0", "drat"),
        (b"d\x20\x30\x0a\0a\x02\0a\0", "drat"),
        (b"a\x0a\x02\0\x02\x04\0d\x02\0a\x0c\0\x0a\x06\x08\0", "lrat"),
    ],
)
def test_kinds_are_told_apart(content, kind):
    result = checked(content)
    assert (result.valid, result.kind, result.binary) == (True, kind, isinstance(content, bytes))


def test_binary_hints_that_start_like_a_step():
    result = checked(encoded([("a", 52, [], [50, 51])], "lrat", True), [[2]] * 49 + [[1], [-1]])
    assert (result.valid, result.kind) == (True, "lrat")


@pytest.mark.parametrize("text", [LRAT, DRAT, "d 7 8 0\n" + DRAT])
@pytest.mark.parametrize(
    "saved",
    [
        lambda text: gzip.compress(text.encode()),
        lambda text: lzma.compress(text.encode()),
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.encode("utf-16-le"),
        lambda text: text.replace("\n", "\r\n").replace(" ", "\t"),
        lambda text: text.replace("\n", "\r").upper(),
    ],
)
def test_ways_to_save_a_proof(text, saved):
    assert checked(saved(text)) == checked(text)
    assert checked(text)


@pytest.mark.parametrize("text", [LRAT, DRAT, "s SATISFIABLE\nv 1\nc v -1\nv -20 0\n", "SAT\n1 0"])
def test_a_slow_stream_with_long_comments(text, monkeypatch):
    class Trickle:
        data = io.BytesIO(("c 1 0 2 0\n" * 9 + text).encode())

        def read(self, size):
            return self.data.read(1)

    whole = checked(text)
    monkeypatch.setattr(recognition, "_HEAD_BYTES", 4)
    assert check(SQUARE, Trickle()) == whole


@pytest.mark.parametrize(
    ("content", "step", "reason"),
    [
        ("", None, "never derives the empty clause: it has no steps"),
        ("5 1 0 1 2 0\n", None, "never derives the empty clause: it ends after step 1"),
        ("5 1 0 1 2 0\n6 0 5 3", 2, "step 2 (line 2, clause 6): the proof ends inside"),
        ("5 1 0 1 2 0\n6 0 5 3 0", 2, "the empty clause end without a conflict"),
        ("5 0 0", 1, "the empty clause end without a conflict"),
        ("5 0 1 0", 1, "hint 1 is not unit: neither 1 nor 2 is false"),
        ("5 1 0 5 0", 1, "hint 5 names a clause that is deleted or was not added"),
        ("4 d 1 0\n5 1 0 1 2 0", 2, "hint 1 names a clause that is deleted"),
        ("4 d -1 0", 1, "found -1; expected the id of a clause"),
        ("4 1 0 1 2 0", 1, "the id 4 is in use"),
        ("4 d 0\n-5 1 0 1 2 0", 2, "found the clause id -5"),
        ("5 1 0 0", 1, "not RAT on 1: its resolvent with (-1 2) has no hints"),
        ("5 1 0 -3 0", 1, "its resolvent with (-1 2) has no conflict"),
        ("0", 1, "the empty clause does not follow by unit propagation"),
        ("d 1 2 0\n\n1 0", 2, "step 2 (line 3): (1) does not follow by unit propagation"),
        ("1 x 0", 1, "found 'x'"),
        ("1 -0", 1, "found '-0'"),
        ("1 00", 1, "found '00'"),
        ("1" * 5000 + " 0", 1, "1 to 18 digits"),
        (b"a\x02\0a\x82", 2, "step 2 (byte 4): the proof ends inside"),
        (b"d\x02\0x", 2, "found the byte 120"),
        (b"a\x01\0", 1, "found -0"),
        (b"a" + b"\xff" * 20 + b"\0", 1, "more than 56 bits"),
        ("v 1 2 0", None, "clause 4 (-1 -2) has no true literal"),
        ("v 1 2 -1 0", None, "holds both 1 and -1"),
        ("v 1 x", None, "line 1: found 'x'; expected a literal"),
        ("v 1 2 0\nv -1 -2 0", None, "line 2: found a second model"),
        ("s SATISFIABLE", None, "an answer with no model"),
        ("s UNSATISFIABLE", None, "found the answer 'UNSATISFIABLE'"),
        ("UNSAT\n", None, "found the answer 'UNSAT'"),
    ],
)
def test_rejections_name_the_step_and_the_reason(content, step, reason):
    result = checked(content)
    assert (result.valid, bool(result), result.step) == (False, False, step)
    assert reason in result.reason


@pytest.mark.parametrize(
    "text", ["c x\ns SATISFIABLE\nv 1\nv -2 0\n", "SAT\n1 -2 0\n", "SAT 1 -2", "V +1 1 -2 9"]
)
def test_partial_models(text):
    assert checked(text, [[1, 3], [-2, 3]])
    assert checked(text, [[1, 3], [3, -3]])
    assert not checked(text, [[1, 3], [3, 4]])


@pytest.mark.parametrize("deletion", ["d 1 0", "d 1 1 0", "d -1 2 0"])
def test_a_unit_or_reason_stays_for_propagation_and_for_rat(deletion):
    result = checked(f"{deletion}\n3 0\n0", [[1], [-1, 2], [-2, 3, 4], [3, -4], [-3, 4], [-3, -4]])
    assert (result.valid, result.ignored_deletions) == (True, 1)
    for lemma in -1, -2:
        assert checked(f"{deletion}\n{lemma} 0\n0", [[1], [-1, 2]]).step == 2


def test_a_formula_whose_clauses_conflict_needs_no_steps():
    assert checked("", [[1], []])
    assert checked("", [[1], [-1]])
    assert not checked("", [[1], [-1, 2]])


def test_a_lemma_that_the_refutation_does_not_need_is_checked_on_request():
    needless = [*([*clause, 5] for clause in SQUARE), [-5, 6], [-5, -6], [3, 4], [3, -4, 7]]
    proof = "-3 -7 0\n-5 0\n1 0\n0\n"
    assert checked(proof, needless).lemmas == 3
    assert checked(proof, needless, every_lemma=True).step == 1


def test_a_deletion_takes_one_copy():
    assert checked("d 1 2 0\n" + DRAT, [[2, 1], *SQUARE])
    assert not checked("d 1 2 0\n" * 2 + DRAT, [[2, 1], *SQUARE])


def test_assumptions_are_numbered_after_the_clauses_as_written():
    clauses = [[3, -3], [1, 2, 1], [1, 2]]
    assert checked("6 0 5 4 2 0", clauses, assumptions=[-1, -2])
    assert not checked("6 0 5 4 2 0", clauses, assumptions=[-1, 2])
    assert checked("0", clauses, assumptions=[-1, -2])
    assert check([[1, 2]], [1, -2], assumptions=[-2])
    assert "assumption 2 is not" in check([[1, 2]], [1], assumptions=[2]).reason


@pytest.mark.parametrize("kind", ["lrat", "drat"])
@pytest.mark.parametrize("binary", [False, True])
def test_memory_does_not_follow_numbers(kind, binary):
    big, huge = 100_000_000, 10**16
    steps = [("a", huge, [huge], []), ("a", huge + 1, [], [1, 2])]
    tracemalloc.start()
    try:
        assert checked(encoded(steps, kind, binary), [[big], [-big]])
        assert checked(f"v {big} {huge} 0", [[big]])
        assert tracemalloc.get_traced_memory()[1] < 2_000_000
    finally:
        tracemalloc.stop()


def test_long_work_reaches_checkpoints(monkeypatch):
    if not pace.__file__.endswith(".py"):
        pytest.skip("only source can be patched")
    calls = []
    monkeypatch.setattr(pace, "checkpoint", lambda: calls.append(1))
    checked("".join(f"-1 {v} 0\n" for v in range(301, 700)), [[-v, v + 1] for v in range(1, 300)])
    assert len(calls) >= 3


def test_limits_and_mistakes(tmp_path):
    with pytest.raises(OutOfTimeError):
        checked(LRAT, timeout=0)
    with pytest.raises(InputError, match="more than 5 bytes"):
        checked(LRAT, max_bytes=5)
    for certificate in tmp_path / "missing", tmp_path, None, b"1 0", [1, 0], [[1]], [True]:
        with pytest.raises(InputError):
            check(SQUARE, certificate)


@pytest.mark.parametrize("width", [1, 15, 16, 17, 40])
def test_a_repeated_literal_counts_once_in_a_clause_of_any_length(width):
    wide = [*range(1, width + 1), width, 1]
    units = [[-v] for v in range(1, width + 1)]
    for last in 1, width:
        others = " ".join(str(v + 1) for v in range(1, width + 1) if v != last)
        assert checked(f"99 0 {others} 1 {last + 1} 0\n", [wide, *units]).valid
    assert not checked(f"99 0 {others} 1 0\n", [wide, *units]).valid


def test_a_long_list_of_hints_is_checked_to_its_end():
    chain = [[1], *([-v, v + 1] for v in range(1, 600)), [-600]]
    hints = list(map(str, range(1, 602)))
    assert checked(f"602 0 {' '.join(hints)} 0\n", chain).valid
    assert not checked(f"602 0 {' '.join(hints[:400] + hints[401:])} 0\n", chain).valid


def test_a_model_may_map_variables_to_truth_values():
    assert check([[1, 2], [-1]], {1: False, 2: True}).valid
    assert "clause 2" in check([[1, 2], [-1]], {1: True, 2: True}).reason
    with pytest.raises(InputError, match="the model is"):
        check([[1]], {1: "no"})


def test_a_partial_model_that_was_read_as_a_proof_gets_advice():
    assert "start it with v" in checked("1 0\n", [[1, 2], [1, 3]]).reason
    assert "start it with v" not in checked("1 0\n2 0\n", [[1, 2], [1, 3]]).reason
