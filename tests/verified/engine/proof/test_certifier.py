"""Ids, memory and interruptions around the proved checker."""

from random import Random

import pytest
from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit import InternalError, OutOfTimeError
from hyperunit.engine.proof import certifier as module
from hyperunit.engine.proof.certifier import Certifier
from hyperunit.engine.proof.references import References
from hyperunit_reference.runtime.limits import time_limit


def given(*flat):
    certifier = Certifier()
    certifier.give(vec[i32](flat), 1)
    return certifier


def test_memory_follows_the_live_clauses():
    certifier = given(1, 2, 0, -1, 0, -2, 0)
    last = 1
    for identifier in range(10, 5000):
        assert certifier.add_lemma(identifier, vec[i32]([2, 1]), vec[i64]([last])) > 0
        assert certifier.delete(last)
        last = identifier
    assert len(certifier.checker.arena) + certifier.references.size() < 300
    assert certifier.refutes(vec[i32](), vec[i64]([2, 3, last]))
    assert not certifier.refutes(vec[i32](), vec[i64]([2, 3, last - 1]))


def test_references_behave_as_a_dict():
    rng, references, expected = Random(0), References(), {}
    references.reserve(20)
    keys = [rng.randrange(1, 10 ** rng.choice((2, 4, 18))) for _ in range(400)]
    for key in rng.choices(keys, k=3000):
        expected[key] = rng.choice((0, rng.randint(1, 999)))
        references.put(key, expected[key])
    references.replace_all(vec[i32]([2 * reference for reference in references.all()]))
    assert {key: references.get(key) // 2 for key in expected} == expected


def test_a_repeated_hint_is_followed_once():
    size = 20_000
    certifier = given(*range(1, size + 1), 0, -size, 0)
    assert certifier.add_lemma(3, vec[i32](range(1, size)), vec[i64]([1] * size + [2])) > 0


def test_no_clause_may_follow_a_rat_lemma():
    certifier = given(1, 2, 0)
    assert certifier.add_rat_lemma(2, vec[i32]([3]), vec[i64]()) > 0
    assert not certifier.refutes(vec[i32]([-3]), vec[i64]([2]))
    with pytest.raises(InternalError, match="after a RAT lemma"):
        certifier.give(vec[i32]([-3, 0]), 3)


def test_a_time_limit_leaves_it_usable():
    certifier = given(1, 0, -1, 0)
    with pytest.raises(OutOfTimeError), time_limit(0):
        certifier.give(vec[i32]([2, 3, 0] * 20_000), 3)
    assert certifier.refutes(vec[i32](), vec[i64]([1, 2]))


def test_a_step_that_was_cut_short_ends_its_use(monkeypatch):
    if not module.__file__.endswith(".py"):
        pytest.skip("only source can be patched")

    def interrupt(*_):
        raise KeyboardInterrupt

    certifier = given(1, 0, -1, 0)
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(certifier.checker, "_propagate", interrupt)
        certifier.add_lemma(3, vec[i32](), vec[i64]([1, 2]))
    with pytest.raises(InternalError, match="interrupted within a step"):
        certifier.refutes(vec[i32](), vec[i64]([1, 2]))
