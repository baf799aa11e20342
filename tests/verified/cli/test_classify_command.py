import shlex

import pytest

from hyperunit import write_dimacs
from support.command import hyperunit
from support.formulas import pigeonhole

UC_NOT_PC = "p cnf 5 2\n5 1 2 3 0\n-5 1 2 4 0\n"


@pytest.fixture
def path(tmp_path):
    path = tmp_path / "it's $(an) encoding.cnf"
    path.write_text(UC_NOT_PC)
    return path


def test_json_has_the_witnesses_and_the_hardness(path):
    outcome = hyperunit("classify", path, "--json")
    classes, hardness = outcome.json["classes"], outcome.json["hardness"]
    assert (outcome.status, hardness["lower"], hardness["upper"]) == (0, 1, 1)
    assert (classes["uc"]["member"], classes["uc"]["witness"]) == (True, None)
    assert classes["pc"]["member"] is False
    assert list(classes["pc"]["witness"]) == ["assignment", "missed"]
    assert {"id": "vlcek:theorem-59", "status": "proved"} in classes["slur"]["claims"]


@pytest.mark.parametrize("name", ["pc", "uc:0"])
def test_the_printed_command_shows_the_witness(path, name):
    verdict = hyperunit("classify", path, "--class", name, "--json").json["classes"][name]
    assert verdict["command"] in hyperunit("classify", path, "--class", name).out
    shown = hyperunit(*shlex.split(verdict["command"])[1:], "--json").json
    assert not shown["conflict"]
    assert shown["literals"] == verdict["witness"]["assignment"]


def test_require_passes_only_what_was_established(path):
    assert hyperunit("classify", path, "--require", "UC", "--class", "pc").status == 0
    failed = hyperunit("classify", path, "--require", "pc", "--require", "uc", "--json")
    assert (failed.status, failed.json["unmet"]) == (1, ["pc"])
    assert hyperunit("classify", path, "--require", "uc", "--timeout", 0).status == 1


def test_an_undecided_class_is_null_and_fails_only_a_requirement(path):
    write_dimacs(pigeonhole(14), path)
    for option, status in ("--class", 0), ("--require", 1):
        outcome = hyperunit("classify", path, option, "pc", "--timeout", 0.4, "--json")
        assert (outcome.status, outcome.json["classes"]["pc"]["member"]) == (status, None)


def test_the_files_inputs_are_used_and_the_output_says_so(path):
    path.write_text("c p show 1 2 3 0\n" + UC_NOT_PC)
    outcome = hyperunit("classify", path, "--require", "pc")
    assert outcome.status == 0 and "from the file's input lines" in outcome.out
    assert hyperunit("classify", path, "--require", "pc", "--inputs", "all").status == 1


def test_a_shortcut_is_shown_with_its_claims(path):
    assert "theorem-59 (proved)" in hyperunit("classify", path, "--class", "slur").out


def test_mistakes_list_what_is_allowed(path):
    assert hyperunit("classify", path, "--class", "pcc").refused("'pcc'", "renamable-horn")
    assert hyperunit("classify", path, "--require", "canon").refused("level", "canon:K")
    assert hyperunit("classify", path, "--inputs", "4-2").refused("reversed", "1 to 5")
    assert hyperunit("classify", path, "--inputs", "6").refused("no variable", "1 to 5")
