from unittest import mock

import pytest
from librt.vecs import vec
from mypy_extensions import i32

from hyperunit import ContractError, InputError, OutOfTimeError
from hyperunit.base.cnf import as_cnf
from hyperunit.engine.proof.records import Records
from hyperunit.engine.proof.text import write_drat, write_lrat
from hyperunit.engine.proof.trimming import Trimmed
from hyperunit.engine.state.problem import Problem
from hyperunit_reference.runtime.limits import time_limit

CNF = as_cnf([[7, -7], [1, 9000, 1, 3], [1, 9000, -3], [1, -9000], [5, 6], [-1, -4]])
PROBLEM = Problem(CNF.flat, CNF.clause_count, (5, 4))
LEMMAS = [
    (10, [1, 9000], [2, 3]),
    (11, [5, 6, 1], [5]),
    (13, [1], [4, 10]),
    (20, [], [8, 13, 6]),
]


def logged(lemmas, chunk_words=1000):
    log = Records(chunk_words)
    for identifier, literals, hints in lemmas:
        log.add(identifier, vec[i32]([PROBLEM.code(l) for l in literals]), vec[i32](hints))
    return log


def text(writer, log):
    pieces = []
    writer(Trimmed(log, PROBLEM), pieces.append)
    return b"".join(pieces).decode().splitlines()


@pytest.mark.parametrize(("chunk_words", "chunks"), [(1, 4), (10, 2), (1000, 1)])
def test_the_text_is_trimmed_renumbered_and_in_the_users_literals(chunk_words, chunks):
    log = logged(LEMMAS, chunk_words)
    assert log.chunk_count() == chunks
    assert text(write_lrat, log) == [
        "9 1 9000 3 0 2 0",
        "10 1 9000 0 9 3 0",
        "11 1 0 4 10 0",
        "11 d 10 0",
        "12 0 8 11 6 0",
    ]
    assert text(write_drat, log) == ["1 9000 0", "1 0", "d 1 9000 0", "0"]


def test_drat_never_deletes_a_unit():
    log = logged([*LEMMAS[:3], (14, [-4], [13, 6]), (15, [], [8, 14])])
    assert "12 d 11 0" in text(write_lrat, log)
    assert [line for line in text(write_drat, log) if "d" in line] == ["d 1 9000 0"]


def test_trimming_finds_the_clauses_and_assumptions_in_use():
    proof = Trimmed(logged(LEMMAS), PROBLEM)
    count, flat = proof.core()
    assert (count, list(flat)) == (4, [1, 9000, 1, 3, 0, 1, 9000, -3, 0, 1, -9000, 0, -1, -4, 0])
    assert proof.failed_assumptions() == (4,)


def test_the_first_empty_clause_ends_the_proof():
    assert text(write_lrat, logged([*LEMMAS, (21, [], [20])])) == text(write_lrat, logged(LEMMAS))


@pytest.mark.parametrize(
    ("lemmas", "fault"),
    [
        (LEMMAS[:-1], "never logged"),
        ([(8, [], [1])], "lemma 8 is out of order"),
        ([LEMMAS[2], LEMMAS[0], LEMMAS[3]], "lemma 13 is out of order"),
        ([(9, [], [0])], "lemma 9 cites 0"),
        ([(9, [], [9])], "lemma 9 cites 9"),
    ],
)
def test_a_broken_log_is_our_fault(lemmas, fault):
    with pytest.raises(ContractError, match=fault):
        Trimmed(logged(lemmas), PROBLEM)


def test_the_spilled_log_has_no_name(tmp_path):
    log = logged(LEMMAS, 1)
    assert log.chunk_count() > 1
    assert not list(tmp_path.iterdir())


def test_an_unusable_temporary_folder_is_named_as_the_cause(tmp_path):
    with (
        mock.patch("tempfile.tempdir", str(tmp_path / "missing")),
        pytest.raises(InputError, match=r"temporary folder: No such file.*TMPDIR"),
    ):
        logged(LEMMAS, 1)


def test_trimming_and_writing_stop_at_the_time_limit():
    proof = Trimmed(logged(LEMMAS), PROBLEM)
    for work in (
        lambda: Trimmed(proof.records, PROBLEM),
        lambda: write_lrat(proof, len),
        proof.core,
    ):
        with pytest.raises(OutOfTimeError), time_limit(0):
            work()
