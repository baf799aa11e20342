import random
from itertools import product

import pytest

import hyperunit as api
from hyperunit.jobs.classify.names import PROFILE, parse_classes
from hyperunit.jobs.classify.report import lattice
from hyperunit.jobs.classify.report.plays import MOST_STEPS, play
from hyperunit_proofs.auditing.discovery import find
from hyperunit_reference.errors import CrossCheckError
from hyperunit_reference.vlcek.classes import obstacle
from hyperunit_reference.vlcek.witnesses import OffendingClauses, Unrefuted
from support.browser import chromium, fits_the_screen, open_report  # noqa: F401
from support.command import hyperunit

UC_NOT_PC = [[1, 2, 3], [-1, 2, 4]]


def all_clauses(n):
    return [[s * v for v, s in enumerate(signs, 1)] for signs in product((1, -1), repeat=n)]


def formulas(count):
    dice = random.Random(0)
    for _ in range(count):
        sizes = dice.choices((1, 2, 3), (1, 5, 5), k=dice.randint(0, 9))
        yield [[v * dice.choice((1, -1)) for v in dice.sample(range(1, 5), k)] for k in sizes]
    yield from ([[]], all_clauses(2), all_clauses(3), all_clauses(4))


def played(clauses, name, verdict=None, seconds=60):
    verdict = api.classify(clauses, classes=name).classes[name] if verdict is None else verdict
    return play(name.partition(":")[0], verdict, lambda: list(map(frozenset, clauses)), seconds)


def test_each_inclusion_rests_on_proved_claims():
    for inclusion in lattice.INCLUSIONS:
        assert lattice.NODES[inclusion.outer].row < lattice.NODES[inclusion.inner].row
        for citation in inclusion.claims:
            assert find(citation.id).claim.status == citation.status == "proved"


def test_the_lattice_and_each_place_in_it_agree_with_the_definitions():
    for clauses in formulas(40):
        formula = frozenset(map(frozenset, clauses))
        truth = {
            name: obstacle(question.family, formula, question.level) is None
            for name, question in parse_classes(lattice.NODES).items()
        }
        for inner, outer, _ in lattice.INCLUSIONS:
            assert truth[outer] or not truth[inner], (clauses, inner, outer)
        for inputs in (None, [1]) if clauses and clauses[0] else (None,):
            for name, place in lattice.places(api.classify(clauses, inputs=inputs), True).items():
                assert place.member == truth[name], (clauses, inputs, name)


def test_each_witness_plays_to_its_end_and_each_step_is_sound():
    names, seen = [*PROFILE, "uc:0", "uc:2", "canon:1", "slur-star:1"], set()
    for clauses in formulas(40):
        for name, verdict in api.classify(clauses, classes=names).classes.items():
            if not verdict.witness:
                continue
            seen.add(name)
            *steps, last = played(clauses, name, verdict).steps
            assert last.text == verdict.explanation
            for text, trail, about in steps:
                assert not set(trail) & {-literal for literal in trail}
                assert set(about) <= set(map(frozenset, clauses))
                if text.startswith("Conflict") or " forces " in text:
                    left = [literal for literal in about[0] if -literal not in trail]
                    assert left == ([] if text.startswith("Conflict") else [trail[-1]])
    assert seen == set(names)


def test_a_false_witness_cannot_be_played():
    with pytest.raises(CrossCheckError, match="met the model"):
        played(UC_NOT_PC, "uc", api.Verdict(member=False, witness=Unrefuted(frozenset({1}))))
    flippable = OffendingClauses(frozenset({frozenset({1, 2})}))
    with pytest.raises(CrossCheckError, match="makes it Horn"):
        played([[1, 2]], "renamable-horn", api.Verdict(member=False, witness=flippable))


def test_a_long_play_is_cut_and_says_so():
    long = played(all_clauses(7), "uc")
    assert len(long.steps) == MOST_STEPS + 1
    assert long.steps[-1].text.startswith("The steps are cut at 200.")
    assert played(UC_NOT_PC, "pc", seconds=0).steps[-1].text.startswith("Time ran out")


def test_the_controls_play_a_witness(tmp_path, open_report):  # noqa: F811
    api.classify(UC_NOT_PC, report=tmp_path / "r.html")
    page = open_report(tmp_path / "r.html")
    assert page.locator("#lattice path").count() == len(lattice.INCLUSIONS)
    places = {"uc": "yes", "pc": "no", "uc:2": "yes, inferred", "canon:1": "not asked"}
    for node, answer in places.items():
        assert page.inner_text(f'[data-node="{node}"] small') == answer
    page.click('[data-node="uc"]')
    assert page.is_hidden("#player")
    page.press('[data-node="pc"]', "Enter")
    assert page.inner_text("#says") == "Assume {-3, -4}."
    assert page.locator("#clauses .off").all_inner_texts() == ["3", "4"]
    page.click("#next")
    assert "without 2" in page.inner_text("#says")
    for _ in range(3):
        page.keyboard.press("ArrowRight")
    assert page.inner_text("#says") == "Conflict: the clause {-1, 2, 4} is false."
    assert page.locator(".clause.active .off").count() == 3
    page.click("#back")
    assert page.inner_text("#says") == "The clause {1, 2, 3} forces 1."
    page.press("#position", "End")
    assert page.inner_text("#count") == "6 of 6"
    for button in page.locator("[data-verdict]").all():
        button.click()
        assert page.inner_text("#selected").strip()


def test_markup_stays_text_and_inputs_stay_out_of_the_lattice(tmp_path, open_report):  # noqa: F811
    file = tmp_path / "<img src=x onerror=alert(1)>{{7*7}}.cnf"
    file.write_text("c </script><img src=x>\np cnf 4 2\n1 2 3 0\n-1 2 4 0\n")
    done = hyperunit("classify", file, "--inputs", "1-3", "--report", tmp_path / "r.html")
    assert done.status == 0
    page = open_report(tmp_path / "r.html", width=340, dark=True)
    assert page.inner_text("h1").endswith(file.name)
    assert page.locator("img").count() == 0
    assert page.inner_text('#on-inputs [data-verdict="pc"]') == "pc yes"
    assert page.inner_text('[data-node="pc"] small') == "not asked"
    assert fits_the_screen(page)


def test_a_time_out_still_gets_its_page(tmp_path):
    api.classify(UC_NOT_PC, timeout=0, report=tmp_path / "r.html")
    assert "<small>undecided</small>" in (tmp_path / "r.html").read_text()


def test_the_path_is_guarded(tmp_path):
    (file := tmp_path / "f.cnf").write_text("p cnf 1 1\n1 0\n")
    assert hyperunit("classify", file, "--report", file).refused("also the input")
    assert file.read_text() == "p cnf 1 1\n1 0\n"
    with pytest.raises(api.InputError, match="cannot write"):
        api.classify([[1]], report=tmp_path / "none/r.html")
