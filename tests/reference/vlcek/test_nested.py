import random

import pytest

from hyperunit_reference.logic.clauses import variables
from hyperunit_reference.runtime.run import running
from hyperunit_reference.vlcek.assignments import assignments
from hyperunit_reference.vlcek.generalised import implies_at_level, refutes
from hyperunit_reference.vlcek.hardness import hardness
from hyperunit_reference.vlcek.implicates import each_prime_implicate
from hyperunit_reference.vlcek.nested import derives, leaf, nested_derivation, resolve
from support.formulas import all_n_clauses, formula, variables_of
from support.judges.classes import borderline, partial_assignments


def checked_number(tree, f):
    """The Horton-Strahler number, worked out afresh, of a tree that must be a derivation from F."""
    if not tree.premises:
        assert tree.clause in f
        return 0
    a, b = (premise.clause for premise in tree.premises)
    (pivot,) = (l for l in a if -l in b)
    assert tree.clause == (a | b) - {pivot, -pivot}
    low, high = sorted(checked_number(premise, f) for premise in tree.premises)
    return max(low + 1, high)


def test_lemma_53():
    rng, numbers = random.Random(4), set()
    for f in borderline(60, seed=4):
        clauses = [frozenset(), *rng.choices(partial_assignments(variables_of(f)), k=4)]
        for c in clauses:
            for k in range(4):
                tree = nested_derivation(f, c, k)
                assert (tree is not None) == implies_at_level(f, c, k)
                if tree is not None:
                    assert tree.clause <= c
                    assert checked_number(tree, f) == tree.horton_strahler <= k
                    numbers.add(tree.horton_strahler)
    assert numbers == {0, 1, 2, 3}


def test_lemma_53_fails_at_level_0_if_the_negated_clause_is_added_as_units():
    assert nested_derivation(formula([1]), frozenset({1}), 0) is not None
    assert not refutes(formula([1], [-1]), 0)


def test_theorem_57():
    for f in borderline(40, seed=5, most=4):
        trees = [nested_derivation(f, c, 4) for c in each_prime_implicate(f)]
        assert hardness(f) == max((tree.horton_strahler for tree in trees), default=0)


def test_all_n_clauses_need_a_complete_tree():
    assert nested_derivation(all_n_clauses(4), frozenset(), 3) is None
    assert nested_derivation(all_n_clauses(4), frozenset(), 9).horton_strahler == 4


def test_input_resolution_has_number_1_at_any_length():
    tree = leaf(frozenset({1}))
    for v in range(1, 3000):
        tree = resolve(tree, leaf(frozenset({-v, v + 1})))
    assert repr(tree) == "Tree(clause=frozenset({3000}), horton_strahler=1)"


@pytest.mark.parametrize("k", range(4))
def test_a_tree_is_found_for_just_the_clauses_that_the_definition_derives(k):
    for f in (all_n_clauses(3), formula([1, 2], [-1, 3], [-2, 3], [-3, 1, -2])):
        with running(contracts=False):
            for c in assignments(variables(f)):
                assert derives(f, c, k) == (nested_derivation(f, c, k) is not None)
