"""`fuzz --incremental`, `--preprocessor` and `--counter`, on right targets and planted bugs."""

import runpy
import sys
from pathlib import Path

import pytest

import hyperunit
from hyperunit.jobs.fuzz.modes.calls import calls_of, case_of, make_sequence
from support.command import hyperunit as command
from support.fuzz import buggy_incremental as targets

HOME = targets.__name__
PYSAT = ["pysat.solvers:Minisat22", "pysat.solvers:Glucose4", "pysat.solvers:Cadical195"]
QUICK = {"StaleAssumption", "ShortCore"}


def tiered(bugs):
    return [b if b.__name__ in QUICK else pytest.param(b, marks=pytest.mark.deep) for b in bugs]


def test_a_case_gives_back_its_calls():
    for index in range(50):
        calls = calls_of(make_sequence(0, index))
        assert calls[-1].method == "solve"
        assert calls_of(case_of(calls)) == calls


def test_a_right_solver_has_no_finding():
    result = hyperunit.fuzz(incremental=PYSAT[0], cases=60)
    assert result.ok
    assert result.satisfiable > 5 < result.unsatisfiable


@pytest.mark.deep
@pytest.mark.parametrize("name", PYSAT)
def test_ten_thousand_sequences_give_no_false_finding(name):
    assert hyperunit.fuzz(incremental=name, cases=10_000, jobs=2).ok


@pytest.mark.parametrize("bug", tiered(targets.BUGS))
def test_a_planted_bug_is_shrunk_to_a_script_that_fails_until_it_is_fixed(
    bug, tmp_path, monkeypatch
):
    monkeypatch.setattr(sys, "path", list(sys.path))
    result = hyperunit.fuzz(incremental=bug, cases=500, stop_after=1, out=tmp_path / "found")
    (failure,) = result.failures
    assert failure.script.count("solver.") <= 8
    with pytest.raises((AssertionError, IndexError)):
        runpy.run_path(failure.file)
    (again,) = hyperunit.fuzz(incremental=bug, replay=tmp_path / "found").failures
    assert again.script == failure.script
    assert hyperunit.fuzz(incremental=targets.Right, replay=failure.file).ok
    monkeypatch.setattr(targets, bug.__name__, targets.Right)
    runpy.run_path(failure.file)


def test_the_command_prints_the_script(tmp_path):
    options = "--jobs", 1, "--stop-after", 1, "--out", tmp_path
    outcome = command("fuzz", "--incremental", f"{HOME}:NegatedCore", *options)
    assert outcome.status == 1
    assert "invalid-core" in outcome.out
    assert "    core = solver.get_core()\n" in outcome.out
    (saved,) = tmp_path.glob("invalid-core-*.py")
    assert command("fuzz", "--replay", saved).refused("expected --incremental")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("p cnf 1 1\n1 0\n", "not Python"),
        ("", "no `solver`"),
        ("solver.add_clause([1, 0])", "1: the list holds 0"),
        ("solver.add_clause(open('made', 'w'))", "cannot replay"),
        ("\nfor _ in (): solver.solve()", "2: cannot replay"),
        ("solver.set_phases([1])", "call of set_phases"),
    ],
)
def test_a_script_is_read_and_never_run(text, words, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("finding.py").write_text(text)
    with pytest.raises(hyperunit.InputError, match=words):
        hyperunit.fuzz(incremental=PYSAT[0], replay="finding.py")
    assert not Path("made").exists()


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"incremental": "a:B", "counter": "a:b"}, "both --incremental and --counter"),
        ({"incremental": "a:B", "only": "horn"}, "both --only and --incremental"),
        ({"incremental": "os;x:B"}, "expected module:Class"),
        ({"counter": "count"}, "the counter is 'count'"),
        ({"preprocessor": "absent_module:f"}, "cannot load"),
        ({"function": "absent_module.py:f"}, "a module's name, with no folder or .py"),
    ],
)
def test_mistakes_are_refused(arguments, words):
    with pytest.raises(hyperunit.InputError, match=words):
        hyperunit.fuzz(**arguments, cases=1)


@pytest.mark.parametrize(
    "target", [{"preprocessor": targets.without_tautologies}, {"counter": targets.count}]
)
def test_right_preprocessors_and_counters_have_no_finding(target):
    assert hyperunit.fuzz(**target, cases=80).ok


@pytest.mark.parametrize(
    ("mode", "target", "kind", "most_clauses"),
    [
        ("preprocessor", targets.subsumes_backwards, "wrong-verdict", 3),
        ("counter", targets.forgets_unused_variables, "wrong-count", 0),
        pytest.param(
            "counter", targets.counts_in_64_bits, "wrong-count", 0, marks=pytest.mark.deep
        ),
        ("counter", targets.returns_text, "unreadable-output", 0),
        ("incremental", targets.NoModel, "unreadable-output", 0),
    ],
)
def test_other_bugs_are_found_shrunk_and_replayed(mode, target, kind, most_clauses, tmp_path):
    (failure,) = hyperunit.fuzz(**{mode: target}, cases=500, stop_after=1, out=tmp_path).failures
    assert failure.kind == kind
    assert len(failure.clauses) <= most_clauses
    assert f"--{mode} {HOME}:" in failure.replay
    assert hyperunit.fuzz(**{mode: target}, replay=failure.file).failures[0].kind == kind
