"""The words that need the function's source: `old`, `visited`, and conditions in a loop's body."""

import functools
import runpy
import traceback
from dataclasses import dataclass

import pytest
from librt.vecs import vec
from mypy_extensions import i32

from hyperunit_reference.errors import ContractError, UncheckableContract
from hyperunit_reference.logic.clauses import EMPTY, resolvent
from hyperunit_reference.logic.lists import taking_lists
from hyperunit_reference.logic.semantics import implies
from hyperunit_reference.runtime import contracts
from hyperunit_reference.runtime.contracts import (
    contracted,
    decreases,
    ensure,
    holds,
    invariant,
    is_contracted_class,
    loop,
    old,
    raises,
    require,
    undecorated,
    visited,
)
from hyperunit_reference.runtime.run import running
from hyperunit_reference.runtime.values import copied


def broken(function, *arguments, **keywords):
    with pytest.raises(ContractError) as caught:
        function(*arguments, **keywords)
    return caught.value


def test_a_parameter_in_ensure_is_what_was_passed():
    @contracted
    def loses(clauses=((1,),)):
        ensure(lambda result: len(result) == len(clauses))
        clauses = [c for c in clauses if len(c) > 1]
        return clauses

    @contracted("late")
    def rebinds_first(n):
        n += 1
        ensure(lambda result: result == n)
        return n

    assert loses([[1, 2]]) == [[1, 2]]
    assert broken(loses, clauses=[[1]]).condition == "len(result) == len(clauses)"
    assert broken(loses).kind == broken(rebinds_first, 0).kind == "postcondition"


def test_a_broken_contract_is_the_users_at_their_line():
    @contracted
    def never(n):
        ensure(lambda result: result > n)
        return n

    line = undecorated(never).__code__.co_firstlineno + 2
    error = broken(never, 3)
    assert error.place == f"{__file__}:{line}"
    assert str(error).startswith(f"{__file__}:{line}: postcondition 'result > n' (")
    assert str(error).endswith("never) is broken: n = 3; result = 3")


def test_a_precondition_of_ours_blames_the_users_call():
    def call():
        taking_lists(resolvent)(EMPTY, [1])

    assert broken(call).place == f"{__file__}:{call.__code__.co_firstlineno + 1}"


def test_old_is_the_value_at_entry_and_may_read_bound_variables():
    @contracted
    def bump(rows, v, by):
        ensure(lambda _: all(rows[k][0] == old(rows[k][0]) + 1 for k in range(len(rows))))
        ensure(lambda _: v[0] == old(v)[0] + 1 and all(old(v) == 7 for v in [7]))
        for row in rows:
            row[0] += by
        v[0] += 1

    bump([[1], [2]], vec[i32]([4]), 1)
    assert "old(rows) = [[1]]; rows = [[3]]" in str(broken(bump, [[1]], vec[i32]([4]), 2))


@pytest.mark.parametrize(
    ("bounds", "indices"),
    [((3,), [0, 1, 2, 3]), ((5, 2), [5]), ((0, 5, 2), [0, 2, 4, 6]), ((1, -1, -1), [1, 0, -1])],
)
def test_the_index_is_one_past_the_last_when_the_loop_runs_out(bounds, indices):
    seen = []

    @contracted
    def walk():
        i = None
        for i in range(*bounds):
            invariant(lambda: not seen.append(i))
            continue
        return i

    assert walk() == (indices[-2] if indices[1:] else None)
    assert seen == indices


def test_enumerate_reversed_break_and_else():
    seen = []

    @contracted
    def walk(items):
        for k in reversed(range(2)):
            contracts.invariant(lambda: not seen.append(k))
        for i, item in enumerate(items, start=10):
            invariant(lambda: not seen.append((i, visited())))
            if item < 0:
                break
        else:
            return "ran out"
        return "left"

    assert (walk([4]), seen) == ("ran out", [1, 0, -1, (10, ()), (11, (4,))])
    seen.clear()
    assert (walk([-4, 5]), seen[3:]) == ("left", [(10, ())])


def test_an_invariant_that_the_last_round_breaks_trips():
    @contracted
    def total(items):
        found = 0
        for item in items:
            invariant(lambda: found == sum(visited()))
            holds(lambda: isinstance(visited(), frozenset) and item not in visited())
            found += abs(item)
        return found

    assert total({1, 2}) == total({1: 0, 2: 0}) == 3
    assert broken(total, {-1}).kind == "invariant"


def test_a_while_checks_at_each_test_of_its_guard():
    @contracted
    def down(n, step, floor, stop=0):
        while n > stop:
            invariant("floor", lambda: n >= floor)
            decreases(lambda: n)
            n -= step
        return n

    assert down(3, 2, -1) == -1
    assert broken(down, 3, 2, 0).condition == broken(down, 0, 1, 1).condition == "floor"
    assert broken(down, 3, 0, 0).kind == broken(down, 1, 1, -9, stop=-3).kind == "measure"
    with running(contracts=False):
        assert down(3, 2, 0) == -1


def test_both_forms_of_loop_may_share_a_function():
    @contracted
    def both(n):
        head = loop(decreases(lambda: n))
        while head(n > 1):
            n -= 1
        while n > 0:
            invariant(lambda: n > 0)
            n -= 1

    assert broken(both, 3).condition == "n > 0"


def test_a_leading_measure_is_of_the_recursion():
    @contracted
    def depth(n, step):
        """A docstring may come first."""
        require(lambda: n >= 0)
        decreases(lambda: n)
        return 0 if n == 0 else 1 + depth(n - step, step)

    assert depth(250, 1) == 250
    assert broken(depth, 2, 0).kind == "measure"


def test_raises_allows_an_error_only_under_its_condition():
    @contracted
    def take(items):
        raises(ValueError, lambda: not items)
        if len(items) < 2:
            items.clear()
            raise ValueError("too few")

    with pytest.raises(ValueError, match="too few"):
        take([])
    assert broken(take, [1]).kind == "raises"


def test_a_condition_with_no_value_is_broken():
    @contracted
    def first(items):
        ensure(lambda _: items[0] > 0)

    assert "raises IndexError" in str(broken(first, []))


@contracted
class Stack:
    def __init__(self, size=0):
        self.items, self.size, self.__pushes = [], size, 0

    def __invariant__(self):
        return self.size == len(self.items) == self.height()

    def height(self):
        return self.size

    def push(self, item):
        ensure(lambda _: self.items == [*old(self.items), item])
        self.items.append(item)
        self.__pushes += 1
        if item is None:
            raise ValueError
        self._grow(item)

    def _grow(self, by):
        self.size += by


def test_a_class_keeps_its_invariant_outside_private_methods():
    stack = Stack()
    stack.push(1)
    assert broken(Stack, 1).condition == "Stack, at exit"
    assert broken(Stack().push, None).condition == "Stack, when it raises ValueError"
    assert "self = Stack(items=[1, 2], size=3" in str(broken(stack.push, 2))
    assert broken(stack.height).condition == "Stack, at entry"
    assert broken(Stack.height, self=stack).condition == "Stack, at entry"


def test_a_dataclass_can_be_under_contract():
    @contracted
    @dataclass(slots=True)
    class Count:
        n: int

        def __invariant__(self):
            return self.n >= 0

        def down(self):
            ensure(lambda _: self.n == old(self.n) - 1 and self != old(self))
            self.n -= 1

    Count(1).down()
    assert broken(Count(0).down).kind == broken(Count, -1).kind == "class invariant"


def test_only_the_real_thing_counts_as_contracted():
    imitation = functools.wraps(Stack.push)(lambda self, item: None)
    assert undecorated(Stack.push).__name__ == "push"
    assert undecorated(imitation) is undecorated(len) is None
    assert is_contracted_class(Stack)
    assert not is_contracted_class(type("Heir", (Stack,), {}))


_PROGRAM = """\
from hyperunit_reference.runtime.contracts import *
@contracted
def f(xs):
    for x in xs:
        invariant(lambda: CONDITION)
        1 // x
"""


def test_a_contract_is_refused_when_the_source_is_missing():
    names = {}
    exec(_PROGRAM.replace("CONDITION", "False"), names)
    with pytest.raises(UncheckableContract, match="only with its source"):
        names["f"]([])


def test_lines_are_kept_and_an_edited_file_is_read_again(tmp_path):
    path = tmp_path / "mine.py"
    path.write_text(_PROGRAM.replace("CONDITION", "1 < 2"))
    with pytest.raises(ZeroDivisionError) as caught:
        runpy.run_path(str(path))["f"]([0])
    assert traceback.extract_tb(caught.tb)[-1][:3] == (str(path), 6, "f")
    path.write_text(_PROGRAM.replace("CONDITION", "1 > 2"))
    assert broken(runpy.run_path(str(path))["f"], []).place == f"{path}:5"
    path.write_text(_PROGRAM.replace("CONDITION", "x > 0"))
    with pytest.raises(UncheckableContract, match=r"mine.py:5: .* x has no value"):
        runpy.run_path(str(path))["f"]([1])


def test_a_condition_that_is_no_lambda_is_refused():
    with pytest.raises(UncheckableContract, match="takes a lambda"):
        contracted(lambda: require(1 < 0))()


def test_the_logic_takes_lists():
    assert taking_lists(implies)([[1], [-1, 2]], c=[2])
    assert not taking_lists(implies)([(1, 2)], {2})


def test_an_old_object_is_copied_whatever_its_class_is_named():
    named = type("deque", (), {})()
    named.rows = [[1]]
    twin = copied(named)
    named.rows[0].append(2)
    assert twin.rows == [[1]]
