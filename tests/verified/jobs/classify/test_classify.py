import dataclasses
import random
import re
from pathlib import Path

import pytest

import hyperunit
from hyperunit.jobs.classify import classify as driver
from hyperunit.jobs.classify import dispatch, shortcuts
from hyperunit.jobs.classify.budget import share_time
from hyperunit.jobs.classify.names import PROFILE, Question, parse_classes
from hyperunit.jobs.classify.result import Citation, Verdict
from hyperunit_proofs.auditing.discovery import find, record_of
from hyperunit_reference.runtime.limits import checkpoint, seconds_left, time_limit
from hyperunit_reference.runtime.run import running
from hyperunit_reference.vlcek.classes import obstacle
from hyperunit_reference.vlcek.hardness import hardness
from hyperunit_reference.vlcek.witnesses import Unpropagated, Unrefuted
from support.formulas import pigeonhole, variables_of
from support.judges.classes import FORMULA_3_6, borderline, closure, entails

LEVELS = "uc:0 uc:2 canon:0 canon:1 slur-tuple:1 slur-tuple:2 slur-star:2"
EVERY = parse_classes([*PROFILE, *LEVELS.split(), "slur-nested:0", "slur-nested:2"])


def agree_with_the_definitions(count, seed):
    rng, seen = random.Random(seed), set()
    for f in borderline(count, seed):
        names = variables_of(f)
        inputs = rng.choice([None, frozenset(v for v in names if rng.random() < 0.7)])
        result = hyperunit.classify(
            f, classes=EVERY, inputs=inputs, hardness=True, shortcuts=rng.random() < 0.7
        )
        with running(contracts=False):
            assert result.hardness.lower == result.hardness.upper == hardness(f, inputs), f
            for name, (family, level, _) in EVERY.items():
                verdict = result.classes[name]
                assert verdict.member == (obstacle(family, f, level, inputs) is None), (name, f)
                assert (verdict.witness is None) == verdict.member
                seen.add((name, verdict.member))
        for name in "uc", "pc":
            if witness := result.classes[name].witness:
                assert_minimal_and_missed(f, witness)
    assert len(seen) == 2 * len(EVERY)


def assert_minimal_and_missed(f, witness):
    missed = {getattr(witness, "missed", None)} - {None}
    clause = {-l for l in witness.assignment} | missed
    assert entails(f, clause) and not any(entails(f, clause - {l}) for l in clause)
    assert not missed & closure(f, witness.assignment)


def test_every_class_agrees_with_its_definition():
    agree_with_the_definitions(80, seed=1)


@pytest.mark.deep
def test_every_class_agrees_with_its_definition_at_length():
    agree_with_the_definitions(1000, seed=2)


def test_repeats_tautologies_and_large_numbers_change_nothing():
    plain = hyperunit.classify([[1, 2], [-1, 3]])
    raw = hyperunit.classify([[1, 2, 1], [2, 1], [5, -5, 6, 7], [-1, 100_000_000]])
    assert [v.member for v in raw.classes.values()] == [v.member for v in plain.classes.values()]


def test_inputs_restrict_uc_but_not_slur():
    result = hyperunit.classify(FORMULA_3_6, inputs=[1, 2])
    assert result.classes["uc"] and result.classes["pc"] and result.hardness.upper == 0
    assert result.classes["slur"].witness == Unrefuted(frozenset({-3, -4, -5, -6}))


def test_results_are_frozen_and_repeatable():
    result = hyperunit.classify(FORMULA_3_6)
    assert hash(result.classes) == hash(hyperunit.classify(FORMULA_3_6).classes)
    with pytest.raises(TypeError):
        result.classes["pc"] = None
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.classes["pc"].member = True


def test_each_shortcut_rests_on_proved_claims():
    cited = [value for value in vars(shortcuts).values() if isinstance(value, Citation)]
    sources = Path(shortcuts.__file__).parent.rglob("*.py")
    named = {
        id for file in sources for id in re.findall(r"vlcek:[\w.-]*\w", file.read_text("utf-8"))
    }
    assert named > {citation.id for citation in cited}
    for citation in [*cited, *(Citation(id, "proved") for id in named)]:
        assert record_of(find(citation.id)).status == citation.status == "proved"


def test_a_shortcut_to_another_class_or_level_cites_a_claim():
    def uncited(inner, outer):
        verdict = shortcuts.inferred(outer, {inner: Verdict(member=True)})
        return verdict is not None and not verdict.claims

    questions = [q._replace(on_inputs=b) for q in EVERY.values() for b in (False, True)]
    found = {(p, q) for p in questions for q in questions if p[:2] != q[:2] and uncited(p, q)}
    # On inputs, UC is a part of the definition of PC.
    assert found == {(Question("pc", None, True), Question("uc", k, True)) for k in (1, 2)}


def test_a_shortcut_names_its_claims_and_can_be_turned_off():
    horn = [[-1, 2], [-2, 3]]
    assert (
        shortcuts.RENAMABLE_IS_SLUR in hyperunit.classify(horn, classes="uc").classes["uc"].claims
    )
    assert hyperunit.classify(horn, classes="uc", shortcuts=False).classes["uc"].claims == ()
    canonical = hyperunit.classify([*horn, [-1, 3]], classes=["uc", "canonical"]).classes
    assert canonical["uc"].claims == (Citation("vlcek:canonical-is-uc", "proved"),)
    assert hyperunit.classify(horn).classes["uc"].claims == (shortcuts.PC_IS_UC,)


def forever(*_):
    while True:
        checkpoint()


def test_a_profile_has_a_budget_and_an_endless_class_starves_no_other(monkeypatch):
    hyperunit.classify(FORMULA_3_6)  # Z3 is loaded.
    monkeypatch.setattr(driver, "PROFILE_SECONDS", 1.5)
    monkeypatch.setattr(dispatch.implication, "prime_witness", forever)
    classes = hyperunit.classify(FORMULA_3_6).classes
    assert [name for name in classes if classes[name].member is None] == ["prime", "canonical"]


def test_a_task_that_was_cut_off_gets_the_time_that_the_others_left():
    shares = []
    with time_limit(0.5):
        share_time([lambda: forever(shares.append(seconds_left())), lambda: None])
    assert len(shares) == 2 and shares[0] < shares[1]


def test_a_time_out_guesses_nothing_and_keeps_what_was_decided():
    nothing = hyperunit.classify(FORMULA_3_6, timeout=0, inputs="1-3")
    assert {verdict.member for verdict in nothing.classes.values()} == {None}
    assert (nothing.hardness.lower, nothing.hardness.upper) == (0, None)
    classes = hyperunit.classify(pigeonhole(14), classes=["pc", "horn"], timeout=0.5).classes
    assert (classes["pc"].member, classes["horn"].member) == (None, False)


def test_linear_classes_make_no_sets_of_the_formula(monkeypatch):
    monkeypatch.setattr(dispatch, "_RENAMING_WITNESS_SECONDS", 200)  # For a busy machine.
    monkeypatch.setattr(dispatch, "as_sets", None)
    chain = [[-v, v + 1] for v in range(10, 5000)]
    core = [[1, 2, 3], [-1, -2, -3]]
    clauses = [*chain[:999], core[0], *chain[999:3000], core[1], *chain[3000:]]
    classes = hyperunit.classify(clauses, classes=PROFILE[:4]).classes
    assert classes["renamable-horn"].witness.clauses == set(map(frozenset, core))
    assert classes["horn"].witness == classes["2-cnf"].witness
    assert hyperunit.classify(chain, classes="uc:2").classes["uc:2"]


def test_the_verdict_on_renaming_outlives_the_search_for_its_witness(monkeypatch):
    monkeypatch.setattr(dispatch, "_RENAMING_WITNESS_SECONDS", 0)
    verdict = hyperunit.classify(pigeonhole(2), classes="renamable-horn").classes["renamable-horn"]
    assert (verdict.member, verdict.witness) == (False, None)
    assert "in time" in verdict.explanation


def unpropagated(assignment, missed):
    return Unpropagated(frozenset(assignment), missed)


@pytest.mark.parametrize(
    ("witness", "fault"),
    [
        (unpropagated([-3], 2), "Z3 finds a model"),
        (unpropagated([-3, -4, -5, -6, 7], None), "without variable 7"),
        (unpropagated([-1, -2, -3], None), "finds a conflict"),
        (unpropagated([-1, -2], 3), "derives the literal"),
        (unpropagated([1], 1), "both signs"),
        (unpropagated([8], None), "leaves the inputs"),
    ],
)
def test_a_false_witness_is_caught_and_the_input_saved(witness, fault, monkeypatch, tmp_path):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    monkeypatch.setattr(dispatch.minimal, "minimal_unpropagated", lambda *_: witness)
    with pytest.raises(hyperunit.CrossCheckError, match=fault) as caught:
        hyperunit.classify([*FORMULA_3_6, [7, 8]], classes="pc", inputs="1-7")
    saved = hyperunit.read_dimacs(caught.value.saved_input)
    assert (len(saved), saved.inputs) == (5, (1, 2, 3, 4, 5, 6, 7))


@pytest.mark.parametrize(
    ("name", "target", "lie"),
    [
        ("horn", "syntactic.not_horn", 2),
        ("2-cnf", "syntactic.not_binary", 1),
        ("resolution-free", "syntactic.resolving_pair", (1, 3, 1)),
        ("renamable-horn", "syntactic.horn_renaming", None),
        ("prime", "implication.Implicates.has", True),
        ("irredundant", "implication.Implicates.has", True),
        ("canonical", "implication._resolvents", [frozenset({4})]),
        ("uc", "uc_pc.Analysis.uc_witness", (1,)),
    ],
)
def test_a_broken_decider_is_caught(name, target, lie, monkeypatch, tmp_path):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    monkeypatch.setattr(f"hyperunit.jobs.classify.deciders.{target}", lambda *_: lie)
    with pytest.raises(hyperunit.CrossCheckError):
        hyperunit.classify([[1, 2], [-1, 3], [4, 5]], classes=name, shortcuts=False)


def test_answers_that_contradict_each_other_are_caught(monkeypatch, tmp_path):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    monkeypatch.setattr(dispatch.Analysis, "hardness_bounds", lambda _: [(0, 1, None)])
    with pytest.raises(hyperunit.CrossCheckError, match="contradicts"):
        hyperunit.classify(FORMULA_3_6)


@pytest.mark.parametrize(
    "name", ["", "hron", "pc:1", "canon", "uc:", "uc:-1", "uc:²", "slur-star:0", 3, b"pc", [None]]
)
def test_a_bad_name_gets_the_list_of_classes(name):
    with pytest.raises(
        hyperunit.InputError, match=r"expected one of horn, .*slur-star:K \(K from 1"
    ):
        hyperunit.classify([[1]], classes=name)
