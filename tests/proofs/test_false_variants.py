"""The prover can fail: what it proves stops proving when it is made false."""

import ast
from random import Random

import pytest

from hyperunit_proofs.auditing.search import Search
from hyperunit_proofs.cases.kinds import is_described, kinds_of
from hyperunit_proofs.verifier.prover import holds, prove, unit_of
from support.proved import proved_claims, supporting_lemmas, syntax_of, variant


def assert_the_flipped_conclusion_fails(statement):
    node = syntax_of(statement)
    assert prove(variant(statement, node)).failure is None
    node.body[-1].value = ast.UnaryOp(ast.Not(), node.body[-1].value)
    assert "conclusion" in prove(variant(statement, node)).failure


def without_each_premise(statement):
    for position, step in enumerate(syntax_of(statement).body):
        if ast.unparse(step).startswith("premise("):
            node = syntax_of(statement)
            del node.body[position]
            yield variant(statement, node)


@pytest.mark.parametrize(
    "statement",
    [
        pytest.param(statement, id=id, marks=[pytest.mark.deep] * id.startswith("hyperunit:"))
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


def test_a_premise_that_is_needed_cannot_be_dropped():
    false = [
        weaker
        for statement in proved_claims().values()
        if all(map(is_described, kinds_of(statement).values()))
        for weaker in without_each_premise(statement)
        if fails(weaker)
    ]
    assert len(false) >= 20
    assert [weaker.__name__ for weaker in false if prove(weaker).failure is None] == []


@pytest.mark.deep
def test_false_follows_from_no_premises_even_with_full_effort():
    # Each proof already makes this check, with a small budget.
    for statement in [*proved_claims().values(), *supporting_lemmas()]:
        assert not holds(unit_of(statement).contradiction), statement.__name__
