import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from hyperunit_reference.errors import ContractError
from hyperunit_reference.runtime.contracts import (
    contracted,
    decreases,
    ensure,
    holds,
    invariant,
    loop,
    recursion,
    require,
)
from hyperunit_reference.runtime.events import Backtrack
from hyperunit_reference.runtime.run import emit, remembered, running


@contracted("Test, Algorithm 1")
def count_down(n, floor=0, result=0):
    require("n ≥ 0", lambda: n >= 0)
    ensure("Z = 0", lambda z: z == 0)
    head = loop(invariant("n ≥ floor", lambda: n >= floor), decreases("n", lambda: n))
    while head(n > 0):
        holds("n > 0", lambda: n > 0)
        emit(Backtrack())
        n -= 1
    return result


@contracted("Test")
def loop_through(sizes):
    head = loop(decreases("size", lambda: sizes[0]))
    while head(len(sizes) > 1):
        sizes = sizes[1:]
    return "done"


@contracted("Test")
def recurse_through(sizes):
    recursion(decreases("size", lambda: sizes[0]))
    if len(sizes) > 1:  # Twice: a call is compared with its parent, not with its sibling.
        recurse_through(sizes[1:])
        recurse_through(sizes[1:])
    return "done"


def test_checks_are_counted_by_name():
    with running() as run:
        count_down(3)
    assert run.checks == {"n ≥ 0": 1, "Z = 0": 1, "n ≥ floor": 4, "n decreases": 4, "n > 0": 3}
    assert run.stats == {"backtracks": 3}


@pytest.mark.parametrize(
    ("arguments", "condition", "values"),
    [
        ((-1,), "precondition 'n ≥ 0'", "n = -1"),
        ((1, 0, 7), "postcondition 'Z = 0'", "result = 7"),
        ((2, 3), "invariant 'n ≥ floor'", "floor = 3; n = 2"),
        ((2, 1), "invariant 'n ≥ floor'", "floor = 1; n = 0"),
    ],
    ids=["before", "after", "on loop entry", "on loop exit"],
)
def test_a_violation_shows_condition_source_and_values(arguments, condition, values):
    with pytest.raises(ContractError) as caught:
        count_down(*arguments)
    assert str(caught.value).endswith(f": {condition} (Test, Algorithm 1) is broken: {values}")


def test_a_violation_can_show_a_set_of_anything():
    @contracted("Test")
    def broken(names):
        holds("no names", lambda: not names)

    with pytest.raises(ContractError, match="no names"):
        broken(frozenset({"a", None}))


@pytest.mark.parametrize("walk", [loop_through, recurse_through])
@pytest.mark.parametrize("sizes", [[5, 2, 0], [(2, 0), (1, 9), (1, 8)]])
def test_a_shrinking_measure_passes(walk, sizes):
    assert walk(sizes) == "done"


@pytest.mark.parametrize("walk", [loop_through, recurse_through])
@pytest.mark.parametrize(
    "sizes", [[2, 2], [3, 1, 2], [0, -1], [-1], [(1, 0), (0, -1)], [(1, 0), (0, 0, 0)]]
)
def test_a_measure_that_allows_an_endless_run_trips(walk, sizes):
    with pytest.raises(ContractError, match="size decreases"):
        walk(sizes)


def test_contracts_are_off_for_one_run_only():
    with running() as outer:
        with running(contracts=False) as inner:
            assert count_down(-1, result=7) == 7
        assert not inner.checks
        with pytest.raises(ContractError):
            count_down(-1)
    assert outer.checks == {"n ≥ 0": 1}
    assert outer.calls == []


def test_each_thread_has_its_own_switch_and_counts():
    together = threading.Barrier(2, timeout=30)

    def work(contracts):
        with running(lambda _: together.wait(), contracts=contracts) as run:
            count_down(3)
        return run.checks["n > 0"], run.stats["backtracks"]

    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(work, [True, False])) == [(3, 3), (0, 3)]


def test_contracts_survive_optimisation():
    program = (
        "from hyperunit_reference.logic.clauses import EMPTY, resolvent\n"
        "assert False\n"
        "resolvent(EMPTY, EMPTY)"
    )
    done = subprocess.run([sys.executable, "-O", "-c", program], capture_output=True, text=True)
    assert "ContractError: <string>:3: precondition 'A and B resolve'" in done.stderr


def test_what_a_predicate_calls_is_neither_counted_nor_reported():
    events = []
    with running(events.append) as run:
        contracted("Test")(lambda: holds("outer", lambda: count_down(2) == 0))()
    assert (run.checks, events) == ({"outer": 1}, [])


def test_a_contract_that_would_never_be_checked_is_refused():
    with pytest.raises(TypeError, match="belong in loop"):
        contracted("Test")(lambda: invariant("stray", lambda: False))()
    with pytest.raises(TypeError, match="@contracted"):
        ensure("stray", lambda z: False)


def test_an_argument_that_cannot_be_hashed_is_not_remembered():
    size, items = remembered(len), [1]
    with running():
        assert size(items) == 1
        items.append(2)
        assert size(items) == 2


def test_values_are_remembered_for_one_run():
    computed = []
    note = remembered(computed.append)
    for _ in range(2):
        with running():
            for value in 1, 2, 1:
                note(value)
    assert computed == [1, 2, 1, 2]
