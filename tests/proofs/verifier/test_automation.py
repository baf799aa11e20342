"""What users write is proved with no hints, and at a cost in proportion to its length."""

import runpy
from pathlib import Path

import pytest

from hyperunit_proofs.lemmas.library import LIBRARY
from hyperunit_proofs.verifier.prover import Memory, prove, unit_of

_MEMORY = Memory()
_SLOW = {"resolvents_can_be_added", "resolve"}


def _targets():
    for path in sorted(Path(__file__).with_name("users").glob("*.py")):
        for name, target in runpy.run_path(str(path), run_name=path.stem).items():
            is_marked = hasattr(target, "is_lemma") or hasattr(target, "__wrapped__")
            is_class = isinstance(target, type) and "__invariant__" in vars(target)
            if getattr(target, "__module__", "") == path.stem and (is_marked or is_class):
                yield pytest.param(
                    target, id=f"{path.stem}: {name}", marks=[pytest.mark.deep] * (name in _SLOW)
                )


@pytest.mark.parametrize("target", list(_targets()))
def test_it_is_proved_as_it_is_written(target):
    assert prove(target, memory=_MEMORY).failure is None


def test_each_lemma_of_the_library_is_proved():
    assert [each for each in LIBRARY if prove(each, memory=_MEMORY).failure] == []


def test_a_hint_that_fails_loses_no_proof(load):
    module = load("""
        def f(s: Formula, t: Formula) -> bool:
            premise(t <= s and satisfiable(s))
            return satisfiable(t)
        @proof(f)
        def hints(s: Formula, t: Formula) -> None:
            have(len(t) < 0)
    """)
    assert prove(module.f, memory=_MEMORY).failure is None


def _ifs(load, count):
    steps = (f"if a[{k}] > 0:\n        n += 12 // a[{k}] > 0" for k in range(count))
    head = f"require(lambda: len(a) == {count})\n    ensure(lambda result: 0 <= result <= {count})"
    body = "\n    ".join([head, "n = 0", *steps, "return n"])
    return load(f"@contracted\ndef f(a: list[int]) -> int:\n    {body}").f


def test_forty_ifs_in_a_row_cost_obligations_in_proportion(load):
    ten, twenty, forty = (unit_of(_ifs(load, count)).obligations for count in (10, 20, 40))
    assert len(forty) - len(twenty) == 2 * (len(twenty) - len(ten)) <= 4 * 20
    assert len(forty[-1].script) < 2 * len(twenty[-1].script)
    assert prove(_ifs(load, 40)).failure is None
