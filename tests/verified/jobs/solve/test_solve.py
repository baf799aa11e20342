import dataclasses
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hyperunit
from hyperunit import InputError, Status, solve
from hyperunit.jobs.solve.algorithms import ALGORITHMS
from hyperunit.jobs.solve.trace.steps import MOST_STEPS
from support.formulas import clause_lists, pigeonhole, truth_table_satisfiable

ASSUMPTIONS = st.lists(st.integers(-6, 6).filter(bool), max_size=2)


RUNS = [
    (name, engine)
    for name in ["auto", *ALGORITHMS]
    for engine in ["reference", "compiled"]
    if name == "auto" or getattr(ALGORITHMS[name], engine)
]


@pytest.mark.parametrize(("algorithm", "engine"), RUNS)
@settings(max_examples=60)
@given(clause_lists(), ASSUMPTIONS, st.none() | st.integers(0, 99))
def test_verdicts_are_those_of_the_truth_table(algorithm, engine, clauses, assumptions, seed):
    try:
        result = solve(
            clauses, algorithm=algorithm, engine=engine, assumptions=assumptions, seed=seed
        )
    except InputError:
        assert ALGORITHMS[algorithm].precondition
        return
    if result.status is Status.UNKNOWN:
        assert not ALGORITHMS[algorithm].complete
        return
    whole = clauses + [[literal] for literal in assumptions]
    assert result.status == ("SAT" if truth_table_satisfiable(whole) else "UNSAT")
    assert result.z3 == "agrees"
    if result.status is Status.SAT:
        assert [abs(literal) for literal in result.model] == list(range(1, len(result.model) + 1))
        assert all(set(clause) & set(result.model) for clause in whole)
    else:
        assert result.model is None


def test_the_empty_model_is_a_model():
    assert (solve([]).status, solve([]).model) == ("SAT", ())


@pytest.mark.parametrize(
    ("clauses", "message"),
    [
        (
            [[3, 4], [1, 2], [1, -1], [-1, 2]],
            r"clauses 2 \{1, 2\} and 4 \{-1, 2\} resolve on variable 1",
        ),
        ([[1], []], "clause 2 is empty"),
    ],
)
@pytest.mark.parametrize("contracts", [True, False])
def test_unicorn_refuses_what_it_cannot_solve(clauses, message, contracts):
    with pytest.raises(InputError, match=message):
        solve(clauses, algorithm="unicorn", contracts=contracts)


@pytest.mark.parametrize(
    "options",
    [
        {"algorithm": "magic"},
        {"assumptions": [0]},
        {"assumptions": "1"},
        {"timeout": -1},
        {"timeout": float("nan")},
        {"seed": "1"},
    ],
)
def test_bad_options_are_refused(options):
    with pytest.raises(InputError, match="expected"):
        solve([[1]], **options)


def test_checks_can_be_turned_off_for_one_call():
    bare = solve(pigeonhole(2), algorithm="general-unicorn", contracts=False, z3=False)
    assert (bare.status, bare.z3, dict(bare.contracts)) == ("UNSAT", "off", {})
    full = solve(pigeonhole(2), algorithm="general-unicorn")
    assert full.contracts["Expansion Rule"] == full.stats["backtracks"] > 0


def test_a_time_out_is_unknown():
    result = solve(pigeonhole(12), algorithm="general-unicorn", timeout=0.2)
    assert (result.status, result.model, result.z3) == ("UNKNOWN", None, "unknown")
    assert "time" in result.reason


def test_a_seed_repeats_its_run():
    def steps(seed):
        return solve(pigeonhole(3), algorithm="general-unicorn", seed=seed, trace=True).trace

    assert steps(1) == steps(1) != steps(2)


def test_a_long_trace_says_that_it_is_cut():
    options = {"algorithm": "general-unicorn", "contracts": False, "z3": False, "trace": True}
    trace = solve(pigeonhole(5), **options).trace
    assert (len(trace), trace[-1].kind) == (MOST_STEPS + 1, "cut")


def test_results_are_frozen_and_arguments_untouched():
    clauses = [[1, 1, -2], [2]]
    result = solve(clauses)
    assert clauses == [[1, 1, -2], [2]]
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.status = Status.UNSAT
    with pytest.raises(TypeError):
        result.stats["propagations"] = 0


def test_threads_do_not_share_a_run():
    def one(number):
        formula = sorted(map(sorted, pigeonhole(3)))[number % 2 :]
        return solve(formula, algorithm="general-unicorn", contracts=number % 4 < 2)

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(one, range(16))) == [one(number) for number in range(16)]


def test_every_public_name_loads():
    assert all(getattr(hyperunit, name).__doc__ for name in hyperunit.__all__)


@pytest.mark.parametrize("algorithm", ["horn", "horn-watched"])
def test_horn_gives_its_refutation_or_names_the_clause(algorithm):
    steps = solve([[1], [-1, 2], [-2], [3, 4, -4]], algorithm=algorithm).refutation
    assert [set(step.clause) for step in steps] == [{2}, set()]
    with pytest.raises(InputError, match=r"clause 2 \{1, 2\} has more than one positive"):
        solve([[1, 1], [1, 2]], algorithm=algorithm)


def test_giving_up_is_unknown_and_a_higher_level_sees_further():
    result = solve(pigeonhole(2), algorithm="slur-nested")
    assert (result.status, result.z3) == ("UNKNOWN", "unknown")
    assert result.reason
    assert solve(pigeonhole(2), algorithm="slur-nested", level=2).status == "UNSAT"


@pytest.mark.parametrize(("algorithm", "level"), [("dpll", 1), ("auto", 1), ("cier", 0)])
def test_a_level_that_does_not_fit_is_refused(algorithm, level):
    with pytest.raises(InputError, match="level"):
        solve([], algorithm=algorithm, level=level)


@pytest.mark.parametrize("row", ALGORITHMS.values(), ids=ALGORITHMS)
def test_every_algorithm_is_documented_and_can_be_traced(row):
    assert f"| `{row.name}` | {row.source} |" in Path("docs/algorithms.md").read_text()
    clauses = (
        [[-1, 3], [-4]]
        if row.precondition
        else [[1, 2], [-1, 2], [-1, -2, 3], [-3, -2, -1], [3, 1, -2]]
    )
    result = solve(clauses, algorithm=row.name, trace=True)
    assert result.status == "SAT"
    assert all(step.level >= 0 for step in result.trace)


@pytest.mark.parametrize(
    "row", [r for r in ALGORITHMS.values() if not r.precondition], ids=lambda r: r.name
)
def test_every_search_obeys_the_time_out(row):
    level = None if row.level is None else 10**6
    result = solve(pigeonhole(13), algorithm=row.name, level=level, timeout=0.1)
    assert result.status == "UNKNOWN"


def test_a_unit_has_the_level_of_its_decision():
    trace = solve([[4], [-1, 2], [-1, -2], [1, 3]], algorithm="cdcl", trace=True).trace
    assert [(step.kind, step.level) for step in trace[:4]] == [
        *(("unit", 0), ("decision", 1), ("unit", 1), ("conflict", 1))
    ]
