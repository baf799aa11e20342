"""Statements are as strong as their words, and are about the formulas and runs that they name."""

import pytest

from hyperunit_proofs.claims.formulas import as_formula, formula
from hyperunit_proofs.claims.vlcek.families.guards import guarded
from hyperunit_proofs.claims.vlcek.families.pigeons import pigeons
from hyperunit_proofs.claims.xu import splitting
from hyperunit_reference.families import pigeonhole
from hyperunit_reference.logic.clauses import EMPTY
from hyperunit_reference.runtime.choosers import conventional
from hyperunit_reference.runtime.giving_up import GiveUp
from hyperunit_reference.vlcek.families import FORMULA_3_6, lemma_43, lemma_45
from hyperunit_reference.vlcek.lookahead.star import slur_star
from hyperunit_reference.vlcek.lookahead.tuples import slur_tuple
from hyperunit_reference.xu.rules import Part, assume

X = formula([1, 2], [-1, 2], [1, 3])
WHOLE = Part(X, EMPTY)


@pytest.mark.parametrize(
    ("parts", "holds"),
    [
        ((assume(WHOLE, 1), assume(WHOLE, -1)), True),
        ((WHOLE, WHOLE), False),
        ((assume(WHOLE, 1), assume(assume(WHOLE, -1), 2)), False),
    ],
    ids=["a split", "copies", "a gap"],
)
def test_only_splits_meet_the_statement_about_spr(monkeypatch, parts, holds):
    monkeypatch.setattr(splitting, "splitting_rule", lambda *_: parts)
    assert splitting.algorithm_spr(X, 2, conventional) == holds


@pytest.mark.parametrize("holes", range(1, 6))
def test_the_proved_pigeonhole_formula_is_the_generated_one(holes):
    assert pigeons(holes) == as_formula(pigeonhole(holes))


@pytest.mark.parametrize(
    ("solve", "f", "level", "guards"),
    [
        (slur_star, FORMULA_3_6, 4, {3, 4, 5, 6}),
        (slur_tuple, FORMULA_3_6, 4, {3, 4, 5, 6}),
        (slur_star, guarded(5), 5, {3, 4, 5, 6, 7}),
        (slur_star, lemma_45(2), 2, {3, 4, 5, 6, 9, 10, 11, 12}),
        (slur_tuple, lemma_43(4), 4, {1, 2, 3, 4}),
    ],
)
def test_a_run_gives_up_on_each_separating_formula(solve, f, level, guards):
    """The proofs show only that the recursive definitions reject them."""

    def falsify_guards(options):
        return min(options, key=lambda l: (abs(l) not in guards, l))

    with pytest.raises(GiveUp):
        solve(f, level, falsify_guards)
