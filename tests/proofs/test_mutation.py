"""A sample of `make mutation`, and each way in which that run can fail."""

import ast

import mutation
import pytest
from mutants import checkers
from mutants.edits import Mutant, mutants
from mutants.programs import load, proved_programs, tree_of
from mutants.recorded import RECORDED

from hyperunit_proofs.verifier.prover import Verdict, prove

PROGRAMS = proved_programs()


def judged(name):
    program = PROGRAMS[name.partition(":")[0]]
    (mutant,) = [m for m in mutants(tree_of(program)) if m.name == name]
    return mutation.judge(program, mutant)


@pytest.mark.parametrize("name", ["unicorn", "dpll"])
def test_the_unedited_copy_proves_and_behaves(name):
    mutation.check_copy(PROGRAMS[name])


def test_a_recursive_copy_calls_itself_and_leaves_the_original_alone():
    dpll = PROGRAMS["dpll"]
    copy = load(dpll, ast.unparse(tree_of(dpll)))
    assert copy.__wrapped__.__globals__["dpll"] is copy
    assert dpll.__wrapped__.__globals__["dpll"] is dpll


def test_a_loader_that_loses_the_hints_stops_the_run(monkeypatch):
    def without_hints(program, text):
        copy = load(program, text)
        del copy.hints
        return copy

    monkeypatch.setattr(mutation, "load", without_hints)
    with pytest.raises(RuntimeError, match="the unedited copy of unicorn fails"):
        mutation.main(["unicorn"])


def test_mutants_keep_the_contract_and_have_names_of_their_own():
    def contract(text):
        return [l for l in text.splitlines() if l.lstrip().startswith(("require(", "ensure("))]

    names = []
    for program in (PROGRAMS["dpll"], PROGRAMS["slur"]):
        original = ast.unparse(tree := tree_of(program))
        for mutant in mutants(tree):
            assert mutant.text != original
            assert contract(mutant.text) == contract(original) != []
            names.append(mutant.name)
    assert len(set(names)) == len(names)


@pytest.mark.parametrize(
    ("name", "fate", "misbehaves"),
    [
        ("unicorn: while main_loop(s == NO_CLAUSES):", "not proved", True),
        ("unicorn: without i = i | sub_model", "not proved", True),
        ("unicorn: without invariant('RfS(S)', lambda: resolution_free(s))", "not proved", False),
        ("unicorn: s = propagate(sub_model, s)", "refused", True),
        ("unicorn: without emit(Satisfied())", "survived", False),
        ("dpll: without return None (2)", "survived", False),
        pytest.param(  # It misbehaves by never ending, which takes seconds to see.
            "search: without decreases('|QL|', lambda: len(ql))",
            "refused",
            True,
            marks=pytest.mark.deep,
        ),
        ("dpll: return positive", "not proved", True),
    ],
)
def test_a_sample(name, fate, misbehaves):
    outcome = judged(name)
    assert (outcome.fate, outcome.misbehaviour is not None) == (fate, misbehaves)
    assert outcome.fault() is None


def test_a_small_program_passes(capsys):
    assert mutation.main(["split"]) == 0
    assert "Only an event or a count changes (1)" in capsys.readouterr().out


def test_a_prover_that_accepts_everything_fails_the_run(monkeypatch, capsys):
    monkeypatch.setattr(mutation, "prove", lambda _, **options: Verdict(None, {}))
    assert mutation.main(["split"]) == 1
    assert "a hole in the prover: split: return" in capsys.readouterr().err


def test_an_unexplained_survivor_is_a_fault():
    split = PROGRAMS["split"]
    text = ast.unparse(tree_of(split)).replace("tally('splits')", "unused = x")
    assert prove(load(split, text)).failure is None
    outcome = mutation.judge(split, Mutant("split: unused = x", "by hand", text))
    assert outcome.fault() == "an unexplained survivor: split: unused = x"


def test_an_entry_with_no_survivor_fails_the_run(monkeypatch, capsys):
    monkeypatch.setitem(RECORDED, "split: gone", "It was equivalent")
    assert mutation.main(["split"]) == 1
    assert "an entry with no survivor: split: gone" in capsys.readouterr().err


@pytest.mark.parametrize(
    "name",
    [
        "Checker._falsify: if stamp >= i64(self.marks[code ^ 1]):",
        "check_model: end, satisfied = (start, True)",
    ],
)
def test_a_checker_that_accepts_a_wrong_certificate_is_not_proved(name):
    function = name.partition(":")[0]
    originals = (each for module in checkers.CLAIMS for each in checkers.originals(module))
    [original] = [each for each in originals if each.function == function]
    [edit] = [each for each in checkers.edits(original) if each.name == name]
    assert checkers.judged(edit) == (checkers.WRONG, checkers.NOT_PROVED)
