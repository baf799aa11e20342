"""What a verdict says, and that it follows the code that is loaded now."""

import copy
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import hyperunit_reference
from hyperunit_proofs.verifier.prover import Refusal, prove, unit_of
from hyperunit_reference.errors import InputError

_STEPS = """
STEP = 1
def more(n: int, extra: int = 0) -> int:
    return n + STEP + extra
def less(n: int, extra: int = 0) -> int:
    return n - 1
@lemma
def grows(n: int) -> bool:
    return more(n) > n
def f(n: int) -> bool:
    return n == n
@proof(f)
def hints(n: int) -> None:
    grows(n)
"""


def _place(function, offset):
    return f"{function.__code__.co_filename}:{function.__code__.co_firstlineno + offset}"


def test_a_refusal_names_file_and_line(load):
    f = load("def f(n: int) -> bool:\n    k = n\n    return k / 2 <= n").f
    with pytest.raises(Refusal) as caught:
        unit_of(f)
    assert str(caught.value).startswith(f"{_place(f, 2)}: cannot translate `k / 2`")
    assert prove(f).failure == str(caught.value)


def test_a_failure_names_obligation_line_and_kind(load):
    f = load("""
        @contracted("")
        def f(n: int) -> int:
            ensure("Z > N", lambda z: z > n)
            if n > 0:
                return n + 1
            return n
    """).f
    assert prove(f).failure == f"{_place(f.__wrapped__, 5)}: exit: Z > N is not proved"


@pytest.mark.parametrize(
    "change",
    [
        lambda m: m.f.__globals__.update(STEP=0),
        lambda m: m.f.__globals__.update(more=m.less),
        lambda m: setattr(m.more, "__code__", m.less.__code__),
        lambda m: setattr(m.more, "__defaults__", (-1,)),
    ],
    ids=["constant", "function", "code", "default"],
)
def test_a_proof_follows_a_change_to_what_it_reads(load, change):
    module = load(_STEPS)
    assert prove(module.f).failure is None
    change(module)
    assert not module.grows(0)
    assert "conclusion" in prove(module.f).failure


def test_hints_count_when_they_come_after_a_first_attempt(load):
    module = load(_STEPS)
    assert prove(module.grows).failure is None
    module.proof(module.grows)(module.hints)
    assert "circular" in prove(module.grows).failure


def test_a_file_that_is_not_the_loaded_code_is_refused(load):
    f = load("def f(n: int) -> bool:\n    return n > n").f
    path = Path(f.__code__.co_filename)
    path.write_text(path.read_text().replace("n > n", "n == n"))
    assert "not a plain top-level function" in prove(f).failure


def test_the_annotations_are_those_of_the_loaded_function(load):
    f = load("def f(n: int) -> bool:\n    return -n != n").f
    path = Path(f.__code__.co_filename)
    path.write_text(path.read_text().replace("n: int", "n: Literal"))
    assert "conclusion" in prove(f).failure


@pytest.mark.parametrize("trigger", ["c", "all(l > 0 for l in c)", "c if c == c else EMPTY"])
def test_a_trigger_that_z3_cannot_use_is_left_out(load, capfd, trigger):
    module = load(f"""
        @lemma
        def g(c: Literals) -> bool:
            whenever(lambda: {trigger})
            return len(c) >= 0
        def f(c: Literals) -> bool:
            return len(c) > -1
        @proof(f)
        def hints(c: Literals) -> None:
            use(g)
    """)
    assert prove(module.f).failure is None
    assert capfd.readouterr() == ("", "")


_FIRST_FAILURE = """
from hyperunit_proofs.verifier.prover import Memory, prove
from hyperunit_proofs.verifier.search.strategies import AS_HINTED
from hyperunit_proofs.lemmas import propagation
effort = {"most_open": 0, "order": AS_HINTED[:1], "memory": Memory()}
for f in list(vars(propagation).values()):
    if hasattr(f, "is_lemma") and (failure := prove(f, **effort).failure):
        print(failure)
        break
"""


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("else c - false", "else c - false"),
        ("else c - false", "else c"),
        ("frozenset([-l for l in c])", "frozenset([l for l in c])"),
    ],
    ids=["intact", "propagate", "negate"],
)
def test_breaking_a_definition_breaks_its_lemmas(tmp_path, old, new):
    copy = tmp_path / "hyperunit_reference"
    shutil.copytree(hyperunit_reference.__path__[0], copy, ignore=shutil.ignore_patterns("*.pyc"))
    file = copy / "logic" / "clauses.py"
    text = file.read_text("utf-8")
    assert text.count(old) == 1
    file.write_text(text.replace(old, new), "utf-8")
    command = [sys.executable, "-c", _FIRST_FAILURE]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
    assert done.stdout == "" if old == new else done.stdout.endswith("not proved\n")


@pytest.mark.parametrize(
    ("other", "may_share"),
    [("list[int]", True), ("list[Literal]", True), ("list[bytes]", True), ("set[int]", False)],
)
def test_arguments_that_could_be_one_object_are_a_condition(load, other, may_share):
    f = load(f"""
        def f(a: list[int], b: {other}) -> bool:
            n = len(b)
            a.append(1)
            return len(b) == n
    """).f
    assert prove(f).conditions == ("if its arguments share nothing that it changes",) * may_share


def test_an_object_that_keeps_two_arguments_needs_them_apart(load):
    module = load("""
        class Pair:
            def __init__(self, a: list[int], b: list[int]) -> None:
                self.a = a
                self.b = b
    """)
    assert "if its arguments share nothing that it keeps" in prove(module.Pair).conditions


def test_what_only_the_hints_assume_or_allow_is_a_condition(load):
    f = load("""
        def f(n: int) -> int:
            if n < 0:
                raise ValueError
            return 1 // n
        @proof(f)
        def hints(n: int) -> None:
            require(lambda: n != 0)
            raises(ValueError, lambda: n < 0)
    """).f
    assert prove(f).conditions == ("given that n != 0", "unless it raises ValueError")


def test_an_invariant_that_nothing_establishes_is_a_condition(load):
    module = load("""
        @dataclass
        class Natural:
            n: int
            def __invariant__(self) -> bool:
                return self.n >= 0
        class Box:
            def __init__(self) -> None:
                self.n = 0
        @ghost
        class Full(Box):
            def __invariant__(self: Box) -> bool:
                return self.n == 5
        def f(box: Box) -> bool:
            return box.n == 5
    """)
    assert prove(module.f).conditions == ("given that box meets the invariant of its ghost class",)
    assert prove(module.Natural).conditions == ("given that it is made with fields that are valid",)


def test_a_named_tuple_is_still_read_after_one_has_been_copied(load):
    module = load("""
        class Pair(NamedTuple):
            a: int
            b: int
        def f(p: Pair) -> bool:
            return p.a == p[0]
    """)
    copy.deepcopy(module.Pair(1, 2))
    assert prove(module.f).failure is None


def test_a_class_has_one_ghost_class(load):
    with pytest.raises(InputError, match="Box has the ghost class One"):
        load("class Box: pass\n@ghost\nclass One(Box): pass\n@ghost\nclass Two(Box): pass")


_STACK = """
        class Stacks:
            def __init__(self) -> None:
                self.a: list[int] = []
                self.b: list[int] = []
        class Pair(NamedTuple):
            a: list[int]
            b: list[int]
            def grow(self) -> None:
                self.a.append(1)
        @dataclass
        class Point:
            x: int
        def reads(s: Stacks) -> int:
            return len(s.a)
        def gives_back(s: Stacks) -> Stacks:
            return s
        def keeps(s: Stacks, t: list[int]) -> None:
            s.a = t
        def named(result: list[int]) -> Stacks:
            s = Stacks()
            s.a = result
            return s
        class Pool:
            def __init__(self) -> None:
                self.a: list[int] = []
                self.spare: list[list[int]] = []
            def take(self) -> None:
                if self.spare:
                    self.a = self.spare.pop()
        def plain(p: Point) -> int:
            return p.x
"""
_VALID = "if each Stacks is valid"


@pytest.mark.parametrize(
    ("name", "conditions"),
    [
        ("plain", set()),
        ("named", {"if nothing else changes `result`, which the object shares"}),
        (
            "Pool.take",
            {
                "if its arguments share nothing that it keeps",
            },
        ),
        ("reads", {_VALID}),
        ("gives_back", {_VALID}),
        ("Pair.grow", {"if its arguments share nothing that it changes"}),
        (
            "keeps",
            {
                _VALID,
                "if nothing else changes `t`, which the object shares",
                "if its arguments share nothing that it keeps",
            },
        ),
    ],
)
def test_what_is_assumed_of_objects_is_a_condition(load, name, conditions):
    verdict = prove(eval(name, vars(load(_STACK))))
    assert (verdict.failure, set(verdict.conditions)) == (None, conditions)
