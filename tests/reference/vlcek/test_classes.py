from dataclasses import asdict
from itertools import product

import pytest

from hyperunit_reference.errors import InputError, OutOfTimeError
from hyperunit_reference.kusper.vocabulary import resolution_free
from hyperunit_reference.runtime.choosers import conventional
from hyperunit_reference.runtime.limits import time_limit
from hyperunit_reference.vlcek.classes import CLASSES, obstacle
from hyperunit_reference.vlcek.generalised import refutes
from hyperunit_reference.vlcek.implicates import prime_implicates
from hyperunit_reference.vlcek.solvers.resolution import canonical
from hyperunit_reference.vlcek.witnesses import NotPrime
from support.formulas import all_n_clauses, formula, models, variables_of
from support.judges.classes import FORMULA_3_6, borderline, both_are_common, closure, entails
from support.mutation import Fault, assert_every_contract_trips

FORMULAS = borderline(70, seed=9)


def member(name, f, level=None):
    return obstacle(name, f, level) is None


def witnesses(name, level=None):
    """The formulas outside the class, each with its witness. There are some of both kinds."""
    found = [(f, obstacle(name, f, level)) for f in FORMULAS]
    assert both_are_common([w is None for _, w in found], share=0.04)
    return [(f, w) for f, w in found if w is not None]


def renamable(f):
    renamings = product(*((v, -v) for v in variables_of(f)))
    return any(all(len(c.intersection(positive)) <= 1 for c in f) for positive in renamings)


def one_step(f):
    clashing = ((a, b, {l for l in a | b if -l in a | b}) for a in f for b in f)
    return f | {(a | b) - clash for a, b, clash in clashing if len(clash) == 2}


@pytest.mark.parametrize(
    ("name", "holds"),
    [
        ("horn", lambda f: all(sum(l > 0 for l in c) <= 1 for c in f)),
        ("2-cnf", lambda f: all(len(c) <= 2 for c in f)),
        ("renamable-horn", renamable),
        ("resolution-free", resolution_free),
    ],
)
def test_a_syntactic_witness_is_a_minimal_part_outside_the_class(name, holds):
    found = witnesses(name)
    assert [f for f, _ in found] == [f for f in FORMULAS if not holds(f)]
    for f, w in found:
        part = w.clauses if hasattr(w, "clauses") else frozenset({w.clause})
        assert part <= f and not holds(part) and all(holds(part - {c}) for c in part)


def test_a_redundant_clause_follows_from_the_others():
    for f, w in witnesses("irredundant"):
        assert w.clause in f and entails(f - {w.clause}, w.clause)


@pytest.mark.parametrize(
    ("name", "level"), [("prime", None), ("canonical", None), ("canon", 0), ("canon", 1)]
)
def test_witnesses_about_prime_implicates_are_real(name, level):
    for f, w in witnesses(name, level):
        if isinstance(w, NotPrime):
            assert w.clause in f and w.implicate < w.clause and entails(f, w.implicate)
        else:
            assert entails(f, w.clause) and not any(entails(f, w.clause - {l}) for l in w.clause)
            assert w.clause not in (one_step(f) if level else f)


@pytest.mark.parametrize(
    ("name", "level"), [("slur", None), ("uc", None), ("slur-tuple", 1), ("slur-star", 1)]
)
def test_a_dead_end_has_no_model_and_no_conflict(name, level):
    for f, w in witnesses(name, level):
        assert closure(f, w.assignment) is not None
        assert not any(w.assignment <= m for m in models(f))


def test_slur_is_uc():
    verdicts = [member("uc", f) for f in FORMULAS]
    assert [member("slur", f) for f in FORMULAS] == verdicts
    assert both_are_common(verdicts, share=0.25)


@pytest.mark.parametrize("k", range(3))
def test_theorem_59(k):
    verdicts = []
    for f in FORMULAS:
        uc, slur = obstacle("uc", f, k), obstacle("slur-nested", f, k)
        assert (uc is None) == (slur is None)
        verdicts.append(uc is None)
        for w in filter(None, (uc, slur)):
            rest = frozenset(c - {-l for l in w.assignment} for c in f if not c & w.assignment)
            assert not models(rest) and not refutes(rest, k)
    assert both_are_common(verdicts)


def test_theorem_35_and_its_strictness():
    pairs = [(member("canon", f, 1), member("slur", f)) for f in FORMULAS]
    assert set(pairs) == {(True, True), (False, True), (False, False)}
    assert both_are_common([canon for canon, _ in pairs])


def test_theorem_8():
    for f in FORMULAS[:25]:
        assert canonical(f, conventional) == prime_implicates(f)


def test_example_36():
    f = formula([1], [-1, 2], [-2, -1])
    assert member("slur", f) and member("canon", f, 2)
    assert obstacle("canon", f, 1).clause == frozenset()


def test_formula_3_6():
    f = FORMULA_3_6
    assert member("prime", f) and member("irredundant", f) and member("canon", f, 2)
    assert not member("slur", f)
    assert obstacle("canon", f, 1).clause == {3, 4, 5, 6}
    assert asdict(obstacle("uc", f)) == {"assignment": {-3, -4, -5, -6}}
    assert obstacle("uc", f, inputs=frozenset({1, 3, 4, 5})) is None
    assert all(member("slur", f | {c}) for c in prime_implicates(f) - f)


def test_a_pc_witness_names_the_missed_literal_or_none():
    assert asdict(obstacle("pc", formula([1, 2], [1, -2]))) == {"assignment": set(), "missed": 1}
    assert asdict(obstacle("pc", all_n_clauses(2))) == {"assignment": set(), "missed": None}
    assert obstacle("pc", formula([1, 2], [1, -2]), inputs=frozenset({2})) is None


@pytest.mark.parametrize("name", CLASSES)
def test_the_trivial_formulas_are_in_every_class(name):
    level = CLASSES[name].lowest_level
    assert member(name, formula(), level) and member(name, formula([]), level)


@pytest.mark.parametrize(
    ("name", "level", "words"),
    [
        ("krom", None, "no class 'krom'; expected one of horn, "),
        ("horn", 1, "has no levels"),
        ("canon", None, "given no level"),
        ("slur-star", 0, "level 0; expected a whole number, 1 or more"),
        ("uc", -1, "level -1"),
        ("uc", True, "level True"),
    ],
)
def test_a_bad_name_or_level_is_refused(name, level, words):
    with pytest.raises(InputError, match=words):
        obstacle(name, formula([1]), level)


@pytest.mark.parametrize(("name", "level"), [("uc", 1), ("pc", None), ("canon", 1)])
def test_the_exponential_searches_obey_the_time_limit(name, level):
    with pytest.raises(OutOfTimeError), time_limit(0.05):
        obstacle(name, formula(range(1, 60)), level)


def test_every_contract_trips():
    tautology = Fault("F is a formula", arguments=("horn", formula([1, -1])))
    assert_every_contract_trips(obstacle, [("horn", formula([1]))], [tautology])
