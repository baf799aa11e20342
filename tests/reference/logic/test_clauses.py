import pytest
from hypothesis import given

from hyperunit_reference.errors import ContractError
from hyperunit_reference.logic import clauses
from hyperunit_reference.notation import ordered, show
from support.formulas import formula, formulas, models, variables_of

S = formula([1, 2], [-1, 3], [-1, -2], [4])


def test_propagation_drops_true_clauses_and_false_literals():
    assert clauses.propagate(S, frozenset({1, 2})) == formula([3], [], [4])
    assert clauses.propagate(S, clauses.EMPTY) == S


@given(formulas(5))
def test_propagation_keeps_the_models_that_extend_the_assignment(s):
    v = variables_of(s)
    i = frozenset(sign * name for sign, name in zip((1, -1), v, strict=False))
    extensions = {i | m for m in models(clauses.propagate(s, i), v[2:])}
    assert extensions == {m for m in models(s) if i <= m}


@pytest.mark.parametrize(
    ("m", "expected"), [({-1, 2, 4}, True), ({-1, 2}, False), ({1, -1, 4}, False)]
)
def test_a_model_may_be_partial_but_not_contradictory(m, expected):
    assert clauses.is_model(frozenset(m), S) == expected


def test_sizes_and_variables():
    assert clauses.length(S) == 7
    assert clauses.literals(S) == {1, -1, 2, -2, 3, 4}
    assert clauses.variables(S) == {1, 2, 3, 4}


def test_a_tautology_is_no_clause():
    assert clauses.is_formula(S)
    assert not clauses.is_formula(S | formula([5, -5]))


def test_subsumption():
    assert clauses.subsumed(frozenset({1, 2, 3}), S)
    assert clauses.subsumed(frozenset({4}), S)
    assert not clauses.subsumed(frozenset({1, 3}), S)


def test_resolvent():
    assert clauses.resolvent(frozenset({1, 2, 3}), frozenset({-1, 2, -4})) == {2, 3, -4}


@pytest.mark.parametrize("other", [{1, 3}, {-1, -2}])
def test_a_resolvent_needs_exactly_one_clash(other):
    with pytest.raises(ContractError, match="A and B resolve"):
        clauses.resolvent(frozenset({1, 2}), frozenset(other))


def test_notation():
    assert ordered([-2, 10, 2, -1]) == [-1, 2, -2, 10]
    assert show((S, None)) == "({{1, 2}, {-1, -2}, {-1, 3}, {4}}, None)"
    assert show(S, 8) == "{{1, 2}…"
