"""Each kind of finding, from each kind of target; and nothing is left behind."""

import os
import pickle
import shlex
import shutil
import signal
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

import pytest

from hyperunit import ContractError, CrossCheckError, InputError, OutOfTimeError
from hyperunit.jobs.fuzz.answer import Answer
from hyperunit.jobs.fuzz.formulas.cases import make_case
from hyperunit.jobs.fuzz.judging import expected, judge
from hyperunit.jobs.fuzz.targets.kinds import Function, Ourselves, Program
from hyperunit.jobs.solve.algorithms import ALGORITHMS
from hyperunit.workers.pool import executor
from hyperunit_proofs.cases.formulas.case import Case
from hyperunit_reference.runtime.limits import checkpoint, time_limit
from support.cluster import processes as cluster
from support.cluster.processes import eventually, has_ended

SAT = Case(((1, 2), (-1,), (3, -3)), 4)
UNSAT = Case(((1, 2), (-1, 2), (1, -2), (-1, -2)), 2)
CORNERS = [Case((), 0), Case((), 3), Case(((),), 0), Case(((1, 1), (), (2, -2)), 5), SAT, UNSAT]
LONG = 60


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    """Every test runs with awkward temporary and working folders, and leaves the first empty."""
    folder = tmp_path / 'it\'s a "$HOME" {proof} {}'
    (folder / "tmp").mkdir(parents=True)
    monkeypatch.chdir(folder)
    monkeypatch.setattr(tempfile, "tempdir", str(folder / "tmp"))
    monkeypatch.setenv("TMPDIR", str(folder / "tmp"))
    yield folder / "tmp"
    assert eventually(lambda: not any((folder / "tmp").iterdir()))


def script(text, arguments="{}"):
    path = Path("my 'solver' $1").absolute()
    path.write_text(f"#!/bin/sh\n{text}\n")
    path.chmod(0o755)
    return f"{shlex.quote('./' + path.name)} {arguments}"


def function(body, seconds=LONG):
    Path("mine.py").write_text(f"import os, sys, time\ndef solve(clauses):\n    {body}\n")
    return Function("mine:solve", seconds)


def outcomes(target, *cases):
    with target.opened() as ask:
        return [outcome(case, answer) for case in cases for answer in ask(case)]


def outcome(case, answer):
    fault = judge(case, answer, expected(case))
    return fault.kind if fault else "unknown" if answer.unknown else "right"


def outcome_in(pool, target):
    """Workers cannot import this module, so they get the job as text."""
    job = "__import__('contextlib').ExitStack()"
    job = f"(lambda stack: (stack.enter_context(target.opened())(case), stack.close()))({job})[0]"
    return outcome(SAT, *pool.submit(eval, job, {"target": target, "case": SAT}).result())


def is_gone(pid_file):
    return has_ended(int(Path(pid_file).read_text()))


@pytest.mark.parametrize(
    ("text", "case", "kind"),
    [
        (r"printf 'c hi\r\ns SATISFIABLE\r\nv -1\nv 2 0'; exit 10", SAT, "right"),
        ("echo s SATISFIABLE", SAT, "right"),
        ("echo UNSATISFIABLE; exit 20", UNSAT, "right"),
        ("exit 20", UNSAT, "right"),
        ("echo s UNKNOWN", SAT, "unknown"),
        ("echo c UNKNOWN", SAT, "unknown"),
        ("echo INDETERMINATE", SAT, "unknown"),
        ("echo s UNSATISFIABLE", SAT, "wrong-verdict"),
        ("exit 10", UNSAT, "wrong-verdict"),
        ("echo s SATISFIABLE; echo v 1 2 0", UNSAT, "wrong-verdict"),
        ("echo s SATISFIABLE; echo v 1 2 0", SAT, "invalid-model"),
        ("echo s SATISFIABLE; echo v -1 0", SAT, "invalid-model"),
        ("echo s SATISFIABLE; echo v 1 -1 2 0", SAT, "invalid-model"),
        ("echo SAT; echo 1 2 0", SAT, "invalid-model"),
        ("echo s SATISFIABLE; exit 1", SAT, "crash"),
        ("kill -s TERM $$", SAT, "crash"),
        ("true", SAT, "unreadable-output"),
        (r"printf 's \377\033\n'; exit 10", SAT, "unreadable-output"),
        ("echo s SATISFIABLE; echo v -1 2", SAT, "right"),
        ("echo s SATISFIABLE; echo v -1 0; echo v 2 0", SAT, "right"),
        ("echo s SATISFIABLE; echo v -1", SAT, "invalid-model"),
        ("echo v -1 2 0; echo s SATISFIABLE; exit 30", SAT, "right"),
        ("echo s UNSATISFIABLE; exit 30", UNSAT, "crash"),
        ("echo s INDETERMINATE; exit 15", SAT, "unknown"),
        ("exit 15", SAT, "crash"),
        ("echo timeout", SAT, "unknown"),
        ("echo sat; echo 1 2", SAT, "invalid-model"),
        ("echo s SATISFIABLE; echo v -1 x2 0", SAT, "unreadable-output"),
        ("yes c", SAT, "unreadable-output"),
        ("echo s SATISFIABLE; exit 20", SAT, "contradictory-status"),
        ("echo s UNKNOWN; exit 10", SAT, "contradictory-status"),
        ("echo s SATISFIABLE; echo s UNSATISFIABLE", SAT, "contradictory-status"),
        ("echo s UNSATISFIABLE; echo v 1 0", UNSAT, "contradictory-status"),
    ],
)
def test_a_program_is_judged(text, case, kind):
    assert outcomes(Program(script(text), LONG), case) == [kind]


def test_a_crash_is_told_in_one_printable_line():
    with Program(script(r"printf 'a\nb\033c\n' >&2; kill -s KILL $$"), LONG).opened() as ask:
        assert judge(SAT, ask(SAT)[0], True).observed == "ended by SIGKILL: b?c"


@pytest.mark.parametrize(
    ("reader", "arguments"), [('"$1"', "{}"), ('"${1#*=}"', "-f={}"), ("", "")]
)
def test_the_formula_comes_as_a_file_or_as_input(reader, arguments):
    command = script(f"grep -q 'p cnf 4 3' {reader} && exit 10", arguments)
    assert outcomes(Program(command, LONG), SAT, UNSAT) == ["right", "crash"]


def test_no_shell_reads_the_command():
    assert outcomes(Program("echo nothing > out", LONG), SAT) == ["unreadable-output"]
    assert not Path("out").exists()


@pytest.mark.parametrize("command", ["no-such-solver {}", "./tmp", "", "'open", "a\0b", "''"])
def test_a_command_that_cannot_start_is_the_callers_mistake(command):
    with pytest.raises(InputError, match=r"cannot start|the command"):
        outcomes(Program(command, LONG), SAT)


@pytest.mark.parametrize(
    ("write", "kind"),
    [
        (r"printf '2 0\n0\n' >", "right"),
        (r"printf '5 2 0 1 2 0\n6 0 5 3 4 0\n' >", "right"),
        (r"printf '5 2 0 1 0\n6 0 5 3 4 0\n' >", "invalid-proof"),
        ("echo 0 >", "invalid-proof"),
        ("echo what >", "invalid-proof"),
        ("echo v 1 0 >", "invalid-proof"),
        (": >", "invalid-proof"),
        (":", "invalid-proof"),
    ],
)
@pytest.mark.parametrize(("argument", "proof"), [("{proof}", None), ("'a $p'", "a $p")])
def test_a_proof_is_checked(write, kind, argument, proof):
    command = script(f'{write} "$1"; exit 20', argument)
    assert outcomes(Program(command, LONG, proof), UNSAT) == [kind]


def test_an_old_file_is_neither_a_proof_nor_removed():
    Path("old").write_text("2 0\n0\n")
    assert outcomes(Program(script("exit 20"), LONG, "old"), UNSAT) == ["invalid-proof"]
    assert Path("old").read_text() == "2 0\n0\n"


def test_jobs_take_turns_at_a_fixed_proof_file():
    target = Program(script("echo 2 0 > p; sleep 0.02; echo 0 >> p; exit 20"), LONG, "p")
    with ThreadPoolExecutor(3) as threads:
        found = list(threads.map(lambda _: outcomes(target, UNSAT, UNSAT), range(3)))
    assert found == [["right", "right"]] * 3


HANG = "sleep 600 & echo $! > new; mv new pid; wait"


@pytest.mark.parametrize("text", [HANG, f"exec >&- 2>&-; {HANG}"])
def test_a_hang_ends_with_its_whole_group(text):
    assert outcomes(Program(script(text), 0.5), SAT) == ["time-out"]
    assert eventually(lambda: is_gone("pid"))


def test_a_process_left_behind_neither_delays_the_answer_nor_survives():
    target = Program(script("sleep 600 & echo $! > pid; exit 10"), LONG)
    assert outcomes(target, SAT) == ["right"]
    assert eventually(lambda: is_gone("pid"))


def test_the_callers_own_limit_is_no_finding():
    with pytest.raises(OutOfTimeError), time_limit(0.1):
        outcomes(Program(script(HANG), LONG), SAT)


@pytest.mark.parametrize(
    ("ending", "wrapper"),
    [(signal.SIGINT, ""), (signal.SIGKILL, ""), (signal.SIGKILL, "timeout 600 ")],
)
def test_a_solver_ends_when_we_do(ending, wrapper):
    if wrapper and not shutil.which("timeout"):
        pytest.skip("timeout is not installed")
    code = (
        "import pickle, signal, sys; signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        "target, case = pickle.load(sys.stdin.buffer)\n"
        "with target.opened() as ask: ask(case)"
    )
    with subprocess.Popen([sys.executable, "-c", code], stdin=subprocess.PIPE) as us:
        pickle.dump((Program(wrapper + script(f"sleep 0.2; {HANG}"), LONG), SAT), us.stdin)
        us.stdin.close()
        assert eventually(Path("pid").exists)
        us.send_signal(ending)
    assert eventually(lambda: is_gone("pid"))


def test_targets_work_in_a_pool_and_do_not_inherit_its_deafness():
    interrupts_itself = Program(script("kill -s INT $$; exit 10"), LONG)
    with executor(1) as pool:
        assert outcome_in(pool, interrupts_itself) == "crash"
        assert outcome_in(pool, function("return True")) == "right"


def test_a_function_works_in_a_dask_worker(tmp_path):
    target = function("return None")
    with cluster.started(tmp_path) as nodes:
        shutil.copy("mine.py", nodes.add_worker().folder)
        with executor(1, nodes.address) as pool:
            assert outcome_in(pool, target) == "wrong-verdict"


@pytest.mark.parametrize(
    "command",
    [
        "cadical {} {proof}",
        "cadical --no-binary {} {proof}",
        "minisat",
        "minisat {} /dev/stdout",
        "picosat -R {proof} {}",
        "picosat --partial",
        "cryptominisat5 {} {proof}",
        "clasp",
        "/usr/bin/z3 -dimacs {}",
    ],
)
def test_sound_solvers_give_no_finding(command):
    if not shutil.which(command.split()[0]):
        pytest.skip("the solver is not installed")
    cases = [*CORNERS, *(make_case(0, index) for index in range(15))]
    assert set(outcomes(Program(command, LONG), *cases)) == {"right"}


RETURNS = {
    "[-1, 2]": "right",
    "iter({-1, 2})": "right",
    "{1: False, 2: True}": "right",
    "True": "right",
    "__import__('hyperunit').solve(clauses, z3=False)": "right",
    "__import__('hyperunit').solve(clauses, timeout=0)": "unknown",
    "__import__('hyperunit').solve([[]], z3=False)": "wrong-verdict",
    "None": "wrong-verdict",
    "False": "wrong-verdict",
    "[]": "invalid-model",
    "[1, 2]": "invalid-model",
    "'SAT'": "right",
    "'UNSAT'": "wrong-verdict",
    "'UNKNOWN'": "unknown",
    "'perhaps'": "unreadable-output",
    "(True, (None, False, True, None))": "right",
    "(True, (None, True, True, True))": "invalid-model",
    "(False, None)": "wrong-verdict",
    "(None, None)": "unknown",
    "20": "wrong-verdict",
    "[True, False]": "unreadable-output",
    "7": "unreadable-output",
    "1 / 0": "crash",
    "sys.exit(0)": "crash",
    "os.kill(os.getpid(), 9)": "crash",
    "clauses == [[1, 2], [-1], [3, -3]]": "right",
}


def test_a_function_is_judged_and_its_prints_go_nowhere(capfd):
    target = function(
        "print('[0]', flush=True); os.write(2, b'noise'); sys.stdin.read()\n"
        "    return eval(open('value').read())"
    )
    with target.opened() as ask:
        for value, kind in RETURNS.items():
            Path("value").write_text(value)
            assert outcome(SAT, *ask(SAT)) == kind, value
    assert capfd.readouterr() == ("", "")


def test_a_worker_is_kept_until_it_hangs():
    target = function("return [os.getpid()] if clauses else time.sleep(600)", seconds=1)
    with target.opened() as ask:
        first, second, hung, third = (ask(case)[0] for case in [SAT, SAT, Case((), 0), SAT])
    assert first.model == second.model != third.model
    assert hung.failure == "time-out"
    for answer in first, third:
        with pytest.raises(ProcessLookupError):
            os.kill(answer.model[0], 0)


@pytest.mark.parametrize("name", ["mine", "absent:solve", "mine:absent", "mine:os", "quits:solve"])
def test_a_function_that_cannot_be_loaded_is_the_callers_mistake(name):
    function("pass")
    Path("quits.py").write_text("raise SystemExit(3)")
    with pytest.raises(InputError, match=name):
        outcomes(Function(name, LONG), SAT)


def test_every_algorithm_and_engine_of_ours_is_asked_and_right():
    with Ourselves(LONG).opened() as ask:
        answers = [(case, answer) for case in CORNERS for answer in ask(case)]
    assert {outcome(*pair) for pair in answers} <= {"right", "unknown"}
    assert {answer.who for _, answer in answers if not answer.unknown} == {
        f"{name} on the {engine} engine"
        for name, row in ALGORITHMS.items()
        for engine in ("reference", "compiled")
        if getattr(row, engine)
    }


def breaks_a_contract(*_):
    raise ContractError("an invariant broke")


def hangs(*_):
    while True:
        checkpoint()


@pytest.mark.parametrize(
    ("name", "engine", "bug", "kind"),
    [
        ("er", "reference", lambda *_: None, "wrong-verdict"),
        ("er", "reference", lambda *_: frozenset({1}), "invalid-model"),
        ("er", "reference", breaks_a_contract, "crash"),
        ("er", "reference", lambda *_: 1 / 0, "crash"),
        ("er", "reference", hangs, None),
        ("slur", "compiled", hangs, "time-out"),
    ],
)
def test_a_bug_of_ours_shows_even_without_z3(monkeypatch, name, engine, bug, kind):
    monkeypatch.setitem(ALGORITHMS, name, replace(ALGORITHMS[name], **{engine: bug}))
    with Ourselves(0.3).opened() as ask:
        (answer,) = (one for one in ask(SAT) if one.who == f"{name} on the {engine} engine")
    fault = judge(SAT, answer, None)
    assert (fault and fault.kind, answer.unknown) == (kind, kind is None)


def test_a_proof_of_ours_is_checked(monkeypatch):
    row = ALGORITHMS["cdcl"]
    monkeypatch.setattr(
        "hyperunit.jobs.solve.certificates.Certificate.write_proof", lambda *_: None
    )
    monkeypatch.setattr("hyperunit.jobs.fuzz.targets.ourselves.ALGORITHMS", {"cdcl": row})
    assert outcomes(Ourselves(LONG), UNSAT) == ["invalid-proof"] * 2


def test_z3_decides_the_corners_and_gives_up_on_a_hard_case(monkeypatch):
    assert list(map(expected, CORNERS)) == [True, True, False, False, True, False]
    holes = range(1, 9)
    pigeons = [tuple(8 * pigeon + hole for hole in holes) for pigeon in range(9)]
    apart = [(-a, -b) for a in range(1, 73) for b in range(a + 8, 73, 8)]
    monkeypatch.setattr("hyperunit.jobs.fuzz.judging._Z3_WORK", 1000)
    assert expected(Case((*pigeons, *apart), 72)) is None


def test_a_model_that_holds_is_never_blamed():
    with pytest.raises(CrossCheckError, match="Z3 answers UNSAT"):
        judge(SAT, Answer("it", True, (-1, 2)), False)
