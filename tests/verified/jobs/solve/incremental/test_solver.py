"""`hyperunit.Solver` beside PySAT, and what it does when it is cut short or lied to."""

import signal
import threading
from itertools import islice
from random import Random

import numpy as np
import pytest
from librt.vecs import vec
from mypy_extensions import i32
from pysat.formula import CNF
from pysat.solvers import Minisat22

import hyperunit
from hyperunit import CrossCheckError, InputError, Solver
from hyperunit.jobs.solve.incremental.follower import Follower
from hyperunit_reference.runtime.limits import time_limit
from support.formulas import pigeonhole, satisfies, z3_satisfiable
from support.surface import ROOT

CHAIN = [[-1, 2], [-2, 3], [-3, -4], [-5, 6], [-5, -6], [7]]
SWITCH = 500


def hard(**options):
    """Far too hard with the switch assumed, and trivial with its negation."""
    return Solver(bootstrap_with=[[*clause, -SWITCH] for clause in pigeonhole(12)], **options)


def transcript(make):
    """What a script sees, where PySAT's solvers agree with one another."""
    with make() as s:
        yield s.get_status(), s.get_model(), s.get_core(), s.solve(), s.get_model(), s.get_core()
        yield s.solve([3]), len(s.get_model()), s.nof_vars()
    with make(bootstrap_with=[[1, 5], [2, -2], [7, -7]]) as s:
        yield s.solve(), [abs(x) for x in s.get_model()], s.nof_vars(), s.nof_clauses()
        yield s.add_clause([1]), s.nof_clauses(), s.get_status()
        yield s.solve([2, -2]), sorted(s.get_core()), s.get_model()
        yield s.solve_limited([3, -1]), s.get_core()
        yield s.add_clause([2, 3], no_return=False), s.append_formula([[-1]], no_return=False)
        yield s.get_status(), s.solve([2]), s.get_core(), s.propagate([2])
    with make(bootstrap_with=CNF(from_clauses=CHAIN)) as s:
        yield [s.propagate(a) for a in ([1], [1, 4], [7], [-7], [9], [])], s.propagate([5])[0]
        yield s.solve([1, 8, 4]), sorted(s.get_core())
        s.set_phases([1, 8, 9, 10, 11, 12])
        yield s.nof_vars(), s.solve(), s.get_model()[7:]
        yield sorted(s.enum_models(assumptions=[2], projection=[3, 1])), s.solve([2]), s.solve()
    with make(bootstrap_with=[[-1, 2], [-2, 3]]) as s:
        s.interrupt()
        yield s.solve_limited(expect_interrupt=True), s.get_status(), s.get_model()
        s.clear_interrupt()
        yield s.solve_limited(), sorted(s.enum_models()), s.solve(), sorted(s.accum_stats())


def test_the_methods_mean_what_they_mean_in_pysat():
    assert list(transcript(Solver)) == list(transcript(Minisat22))


def test_the_example_prints_the_same_on_pysat(capsys):
    script = (ROOT / "examples/queens.py").read_text("utf-8")
    ported = script.replace("from hyperunit import Solver", "from pysat.solvers import Solver")
    exec(script, {})
    ours = capsys.readouterr().out
    exec(ported, {})
    assert ported != script
    assert capsys.readouterr().out == ours
    assert ours.endswith("solutions: 92\n")


def test_it_is_made_in_each_of_pysats_ways():
    for solver in Solver("g4", [[1]]), Solver([[1]]), Solver(name="m22", bootstrap_with=[[1]]):
        assert solver.solve() and solver.get_model() == [1]


def test_sequences_of_calls_agree_with_z3():
    assert hyperunit.fuzz(incremental="hyperunit:Solver", cases=40).ok


@pytest.mark.deep
@pytest.mark.timeout(1200)
def test_ten_thousand_sequences_of_calls_agree_with_z3():
    assert hyperunit.fuzz(incremental="hyperunit:Solver", cases=10_000, jobs=2).ok


@pytest.mark.parametrize("seed", range(10))
def test_every_method_in_any_order(seed):
    rng, solver, clauses = Random(seed), Solver(), []

    def literals(count, step):
        return [rng.choice((1, -1)) * rng.randint(1, 8 + step // 4) for _ in range(count)]

    for step in range(80):
        clauses.append(literals(rng.choice([2, 3, 3, 3, 4]), step))
        solver.add_clause(clauses[-1])
        assumed = literals(rng.randint(0, 3), step)
        match rng.randrange(6):
            case 0:
                solver.set_phases(assumed)
            case 1:
                consistent, implied = solver.propagate(assumed, rng.randrange(2))
                assert solver.solve(assumed) <= consistent
                assert not any(solver.solve([*assumed, -literal]) for literal in implied)
            case 2:
                solver.dec_budget(2)
                solver.solve_limited(assumed)
            case 3:
                for model in islice(solver.enum_models(assumed), 3):
                    assert satisfies(set(model), clauses)
                    clauses.append([-literal for literal in model])
    assert solver.solve() == z3_satisfiable(clauses)


@pytest.mark.parametrize(
    ("method", "count"),
    [("conf_budget", "conflicts"), ("prop_budget", "propagations"), ("dec_budget", "decisions")],
)
def test_a_budget_holds_for_each_limited_call(method, count):
    solver = hard()
    getattr(solver, method)(200 if count == "propagations" else 30)
    spent = []
    for _ in range(2):
        assert solver.solve_limited([SWITCH]) is None
        spent.append(solver.accum_stats()[count])
    assert 30 <= spent[0] < spent[1] < 1000
    assert solver.solve([-SWITCH])


def test_what_is_learnt_lasts():
    solver = Solver([[*clause, -SWITCH] for clause in pigeonhole(5)], z3=False)
    solver.conf_budget(20)
    calls = next(call for call in range(100) if solver.solve_limited([7, SWITCH]) is False)
    assert calls > 0
    before = solver.accum_stats()["conflicts"]
    assert not solver.solve([7, SWITCH])
    assert solver.accum_stats()["conflicts"] == before


def test_an_interrupt_from_another_thread_loses_nothing():
    solver = hard()
    solver.conf_budget(5)
    solver.solve_limited([SWITCH])
    solver.conf_budget(-1)
    threading.Timer(0.1, solver.interrupt).start()
    assert solver.solve_limited([SWITCH], expect_interrupt=True) is None
    assert solver.solve_limited() is None
    assert solver.accum_stats()["conflicts"] >= 5
    solver.clear_interrupt()
    assert solver.solve_limited([-SWITCH])


def test_control_c_loses_nothing():
    solver = hard(z3=False)
    solver.conf_budget(5)
    solver.solve_limited([SWITCH])
    with pytest.raises(KeyboardInterrupt):
        threading.Timer(0.2, signal.raise_signal, [signal.SIGINT]).start()
        solver.solve([SWITCH])
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    assert solver.accum_stats()["conflicts"] >= 5
    assert solver.get_status() is None
    assert solver.solve([-SWITCH])


def test_an_exception_within_the_search_loses_no_clause():
    solver = hard(z3=False)
    solver.add_clause([SWITCH + 1])
    with pytest.raises(hyperunit.OutOfTimeError), time_limit(0.1):
        solver.solve([SWITCH])
    assert not solver.solve([-SWITCH - 1])


@pytest.mark.parametrize("bad", [[9, 0], [9, True], [9, 1.0], "12", 5, [9, 10**9], None])
def test_bad_input_changes_nothing(bad):
    solver = Solver([[1, 2]])
    calls = [solver.add_clause, solver.set_phases, lambda c: solver.append_formula([[-1], c])]
    for call in calls + [solver.solve, solver.propagate] * (bad is not None):
        with pytest.raises(InputError):
            call(bad)
    assert (solver.nof_vars(), solver.solve([1, -2]), solver.get_model()) == (2, True, [1, -2])


def test_any_iterable_of_integers_is_a_clause():
    solver = Solver()
    for clause in np.array([1]), {-2}, iter([3]), (np.int8(-4),), range(5, 6):
        solver.add_clause(clause)
    assert solver.solve(np.array([6])) and solver.get_model() == [1, -2, 3, -4, 5, 6]


def test_memory_does_not_follow_a_large_variable():
    solver = Solver([[100_000_000, 1], [-1]])
    assert not solver.solve([-100_000_000])
    assert solver.get_core() == [-100_000_000]


def test_a_deleted_solver_says_so():
    with Solver([[1]]) as solver:
        assert solver.solve()
    solver.delete()
    assert solver.get_model() is None
    with pytest.raises(InputError, match="deleted"):
        solver.solve()


@pytest.mark.parametrize(
    ("planted", "words"), [([3], "rejects our core"), ([], "rejects our model")]
)
def test_the_checker_refuses_an_answer_about_other_clauses(planted, words):
    """The engine gets a clause that the checker lacks, or lacks one that the checker has."""
    solver = Solver([[1, 2, 3]], z3=False)
    assert solver.solve()
    if planted:
        solver._engine.solver.add_clause(vec[i32](planted))
    else:
        solver._given.flat[0] = -1
    with pytest.raises(CrossCheckError, match=words):
        solver.solve([1, -2, -3])
    assert solver.get_status() is None


def test_z3_is_asked_unless_it_is_switched_off(monkeypatch):
    monkeypatch.setattr(Follower, "satisfiable", lambda *_: False)
    assert Solver([[1]], z3=False).solve()
    with pytest.raises(CrossCheckError, match="Z3 answers UNSAT"):
        Solver([[1]]).solve()
