"""Random proofs, whole and damaged, against a naive judge and the truth table."""

import io
import random
from collections import Counter

import pytest

from hyperunit import check
from hyperunit.jobs.check import check as check_module
from hyperunit.jobs.check import drat, lrat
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
        result = check(formula, io.BytesIO(encoded(steps, kind, binary=number % 2)))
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


@pytest.mark.parametrize(
    ("module", "old", "new"),
    [
        (lrat, "if unit != 0:", "if False:"),
        (lrat, "store.backtrack(shared)", "pass"),
        (lrat, "self.store.backtrack(0)", "pass"),
        (lrat, "self.store.arena[clause + LINK] = DELETED", "pass"),
        (drat, "store.holding(opposite, lemma)", "store.holding(opposite, lemma)[1:]"),
        (drat, "store.backtrack(shared)", "pass"),
        (drat, "store.backtrack(fixed)", "pass"),
    ],
)
def test_the_comparison_catches_a_broken_checker(module, old, new, monkeypatch):
    if not module.__file__.endswith(".py"):
        pytest.skip("only source can be mutated")
    kind = module.__name__.rpartition(".")[2]
    monkeypatch.setattr(check_module, kind.title(), vars(mutant(module, old, new))[kind.title()])
    with pytest.raises(AssertionError):
        compare(kind, 120, 120)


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
