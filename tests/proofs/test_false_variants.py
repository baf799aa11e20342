"""The prover can fail: what it proves stops proving when it is made false."""

import ast
from random import Random

import pytest

from hyperunit_proofs.auditing.search import Search
from hyperunit_proofs.cases.kinds import is_described, kinds_of
from hyperunit_proofs.verifier.prover import Memory, holds, prove, unit_of
from hyperunit_proofs.verifier.search.strategies import AS_HINTED
from hyperunit_reference.vlcek.families import FORMULA_3_6
from support.proved import proved_claims, supporting_lemmas, syntax_of, variant

MEMORY = Memory()
SAMPLE = ("kusper:lemma-4.1",)


def assert_the_flipped_conclusion_fails(statement):
    node = syntax_of(statement)
    assert prove(variant(statement, node), memory=MEMORY).failure is None
    node.body[-1].value = ast.UnaryOp(ast.Not(), node.body[-1].value)
    assert "conclusion" in prove(variant(statement, node), memory=MEMORY).failure


def without_each_premise(statement):
    for position, step in enumerate(syntax_of(statement).body):
        if ast.unparse(step).startswith("premise("):
            node = syntax_of(statement)
            del node.body[position]
            yield variant(statement, node)


@pytest.mark.parametrize(
    "statement",
    [
        pytest.param(statement, id=id, marks=[pytest.mark.deep] * (id not in SAMPLE))
        for id, statement in proved_claims().items()
    ],
)
def test_a_flipped_conclusion_does_not_prove(statement):
    assert_the_flipped_conclusion_fails(statement)


@pytest.mark.deep
def test_nor_does_that_of_any_supporting_lemma():
    for statement in supporting_lemmas():
        assert_the_flipped_conclusion_fails(statement)


def fails(statement):
    search = Search(statement)
    search.sample(40, Random(0))
    return search.failure is not None


@pytest.mark.deep
def test_a_premise_that_is_needed_cannot_be_dropped():
    false = [
        weaker
        for id, statement in proved_claims().items()
        # The thesis's families grow too fast to be run at random levels.
        if not id.startswith("vlcek:") and all(map(is_described, kinds_of(statement).values()))
        for weaker in without_each_premise(statement)
        if fails(weaker)
    ]
    assert len(false) >= 20
    assert [weaker.__name__ for weaker in false if not prove(weaker, memory=MEMORY).failure] == []


@pytest.mark.deep
@pytest.mark.parametrize(
    ("id", "old", "new", "arguments"),
    [
        ("corollary-44", "i >= 2", "i >= 1", [1]),
        ("example-11-corrected", "n >= 2", "n >= 1", [1]),
        ("lemma-61-witness", "in_canon(f, 2)", "in_canon(f, 1)", [1]),
        ("slur-star-nesting-corrected", "m * i", "m + i", [FORMULA_3_6, 3, 1]),
    ],
)
def test_a_statement_of_the_thesis_fails_just_outside_its_range(id, old, new, arguments):
    statement = proved_claims()[f"vlcek:{id}"]
    text = ast.unparse(syntax_of(statement))
    false = variant(statement, ast.parse(text.replace(old, new)).body[0])
    assert false(*arguments) is False
    assert prove(false, order=AS_HINTED, memory=MEMORY).open[0].target is false


@pytest.mark.deep
def test_false_follows_from_no_premises_even_with_full_effort():
    # Each proof already makes this check, with a small budget.
    for statement in [*proved_claims().values(), *supporting_lemmas()]:
        assert not holds(unit_of(statement).contradiction), statement.__name__
