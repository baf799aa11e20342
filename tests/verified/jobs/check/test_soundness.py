"""Random proofs, whole and damaged, against a naive judge and the truth table."""

import io
import random
from collections import Counter

import pytest

from hyperunit import CrossCheckError, check
from hyperunit.engine.proof import certifier
from hyperunit.jobs.check.drat import hinting, passes
from hyperunit_verified import lrat
from support.judges.naive_checker import (
    damaged,
    drat_lemmas,
    encoded,
    lrat_lemmas,
    random_proof,
    satisfiable,
)
from support.mutation import mutant

JUDGES = {"lrat": lrat_lemmas, "drat": drat_lemmas}


def cases(seed, count):
    """Each proof as it is, damaged, for another formula, and with units that are guessed."""
    rng = random.Random(seed)
    for _ in range(count):
        variables = rng.randint(2, 6)
        formula = [
            [rng.choice((1, -1)) * rng.randint(1, variables) for _ in range(rng.choice((2, 3, 3)))]
            for _ in range(rng.randint(3, 6) * variables)
        ]
        steps = random_proof(rng, formula, variables)
        yield formula, steps
        for _ in range(4):
            yield formula, damaged(rng, steps)
        other = [list(clause) for clause in formula]
        rng.choice(other)[0] *= -1
        yield other, steps
        guesses = [("a", 900 + v, [rng.choice((v, -v))], []) for v in range(1, variables + 1)]
        yield formula, [*steps, *guesses, ("a", 999, [], [])]
        for guess in guesses[:2]:
            yield formula[:variables], [guess]


def compare(kind, seed, count):
    seen = Counter()
    for number, (formula, steps) in enumerate(cases(seed, count)):
        result = check(
            formula, io.BytesIO(encoded(steps, kind, binary=number % 2)), every_lemma=True
        )
        expected = JUDGES[kind](formula, steps)
        if result.kind == "drat" and expected is not None and [] not in expected:
            # A DRAT proof may leave out its last 0, and an empty file is such a proof.
            expected = JUDGES["drat"](formula, [*steps, ("a", 0, [], [])]) or expected
        if result.kind == "model":  # A lone lemma that holds every variable.
            continue
        assert not (result.valid and satisfiable(formula)), (formula, steps)
        if expected is not None and result.kind == kind:
            assert result.lemmas == len(expected), (formula, steps, result)
        assert expected is None or result.valid == ([] in expected), (formula, steps, result)
        assert not result.valid or result.kind == kind or not steps
        seen[result.valid, result.rat_lemmas > 0] += expected is not None
    return seen


@pytest.mark.parametrize("count", [120, pytest.param(1000, marks=pytest.mark.deep)])
@pytest.mark.parametrize("kind", JUDGES)
def test_verdicts_are_the_judges(kind, count):
    seen = compare(kind, count, count)
    assert min(seen[True, True], seen[False, True], seen[True, False]) >= 10


def test_checking_only_the_needed_lemmas_accepts_nothing_false():
    for formula, steps in cases(7, 80):
        proof = encoded(steps, "drat", binary=True)
        needed, every = (check(formula, io.BytesIO(proof), every_lemma=e) for e in (False, True))
        if needed.valid:
            assert not satisfiable(formula)
        else:
            assert needed == every


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("if unit != 0:", "if False:"),
        ("            stamp += 1\n", ""),
        ("self.stamp += count", "self.stamp = count"),
        ("            self.arena[clause] = 0", "            pass"),
        ("position = i64(self.earlier[position])", "position = 0"),
    ],
)
def test_the_comparison_catches_a_broken_checker(old, new, monkeypatch):
    if not lrat.__file__.endswith(".py"):
        pytest.skip("only source can be mutated")
    monkeypatch.setattr(certifier, "Checker", mutant(lrat, old, new).Checker)
    with pytest.raises(AssertionError):
        compare("lrat", 120, 120)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("holding(i64(opposite)):", "holding(i64(opposite))[1:]:"),
        ("            self._propagation.backtrack(shared)\n", ""),
    ],
)
def test_a_broken_search_for_hints_verifies_nothing_false(old, new, monkeypatch):
    if not hinting.__file__.endswith(".py"):
        pytest.skip("only source can be mutated")
    monkeypatch.setattr(passes, "Hinting", mutant(hinting, old, new).Hinting)
    caught = 0
    for formula, steps in cases(120, 120):
        try:
            result = check(formula, io.BytesIO(encoded(steps, "drat", True)), every_lemma=True)
            assert not (result.valid and satisfiable(formula))
        except CrossCheckError:
            caught += 1
    assert caught > 0


def test_models_are_judged_by_their_definition():
    rng = random.Random(1)
    verdicts = Counter()
    for _ in range(500):
        *formula, model = (
            [rng.choice((1, -1)) * rng.randint(1, 5) for _ in range(4)] for _ in range(4)
        )
        expected = all(-x not in model for x in model) and all(
            any(-x in c for x in c) or {*c} & {*model} for c in formula
        )
        assert check(formula, model).valid == expected
        assert check(formula, io.StringIO(f"v {' '.join(map(str, model))} 0")).valid == expected
        verdicts[expected] += 1
    assert min(verdicts[True], verdicts[False]) > 50
