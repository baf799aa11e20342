"""A status never says more than was shown. The inputs in files/ are as users wrote them."""

import os
import sys
import textwrap
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import hyperunit as api
from hyperunit_proofs.auditing import auditor
from support.command import hyperunit

FILES = Path(__file__).with_name("files")


@pytest.fixture(autouse=True)
def _brief_searches(monkeypatch):
    monkeypatch.setattr(auditor, "_OF_A_CONJECTURE", (40, 5.0))


@pytest.fixture
def audited(tmp_path):
    def audit(text, **options):
        (tmp_path / "own.py").write_text("from hyperunit.spec import *\n" + textwrap.dedent(text))
        return {f.id: f for f in api.audit(tmp_path / "own.py", cases=20, **options).claims}

    return audit


def test_an_ensure_does_not_prove_a_conjecture():
    [found] = api.audit(FILES / "false_with_ensure.py").claims
    assert (found.status, dict(found.counterexample)) == ("refuted", {"n": 100})


def test_ordinary_python_is_proved_with_no_hints():
    start = time.process_time()
    done = hyperunit("audit", FILES / "ordinary.py", "--require", "proved")
    assert time.process_time() - start < 20
    assert (done.status, done.out.splitlines()[-1]) == (0, "total: 6 statements: 6 proved")


@pytest.mark.deep
def test_nothing_false_is_proved():
    found = api.audit(FILES / "all_false.py", cases=20).claims
    assert [f.id for f in found if f.kind == "conjecture" and f.status == "proved"] == []


def test_each_file_has_its_own_neighbours():
    before = list(sys.path), list(sys.meta_path)
    result = api.audit([FILES / f"neighbours/{age}/claims.py" for age in ("old", "new")])
    assert [found.status for found in result.claims] == ["proved", "refuted"]
    assert "helper" not in sys.modules
    assert (sys.path, sys.meta_path) == before


def test_a_neighbour_is_read_as_it_is_on_disk_now(audited, tmp_path, monkeypatch):
    """Though this process has imported it, and its bytecode file looks current."""
    (tmp_path / "near").mkdir()
    helper = tmp_path / "near/twice.py"
    text = "from near.twice import f\n@conjecture\ndef c(n: int) -> bool:\n return f(n) == 2 * n"
    helper.write_text("def f(n: int) -> int:\n    return n + n\n")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", False)
    imported, times = __import__("near.twice"), helper.stat()
    assert audited(text)["c"].status == "proved"
    helper.write_text("def f(n: int) -> int:\n    return n + 1\n")
    os.utime(helper, ns=(times.st_atime_ns, times.st_mtime_ns))
    assert audited(text)["c"].status == "refuted"
    assert sys.modules.pop("near") is imported
    assert sys.modules.pop("near.twice").f(3) == 6


def test_a_function_is_not_proved_once_its_file_has_changed(tmp_path):
    text = "from hyperunit.spec import *\n@conjecture\ndef c(n: int) -> bool:\n return n {} n"
    (file := tmp_path / "mine.py").write_text(text.format("<="))
    exec(compile(file.read_text(), file, "exec"), names := {"__name__": "mine"})
    assert api.audit(names["c"]).claims[0].status == "proved"
    file.write_text(text.format("!="))
    assert api.audit(names["c"]).claims[0].status == "bounded"


def test_giving_up_is_shown_wherever_the_status_is(tmp_path):
    file = FILES / "giving_up.py"
    done = hyperunit("audit", file, "--report", tmp_path / "r.html")
    assert done.status == 0
    assert "CONDITION: unless it gives up" in done.out
    assert done.out.endswith("2 proved (2 under a condition)\n")
    assert "unless it gives up" in (tmp_path / "r.html").read_text()
    done = hyperunit("audit", file, "--json", "--require", "proved")
    assert done.json["claims"][0]["conditions"] == ["unless it gives up"]
    assert (done.status, done.json["unmet"]) == (1, ["every_int_is_small"])
    assert "required of every_int_is_small" in done.err


def test_a_required_proof():
    assert api.audit("kusper:lemma-4.2", require="proved").ok
    assert not api.audit("mitchell:ucr-fixpoint", require="proved").ok


def test_one_random_run_is_no_proof():
    assert api.audit(FILES / "no_parameters.py").claims[0].status in ("tested", "refuted")


@pytest.mark.parametrize(
    ("top", "conclusion", "status"),
    [
        ("", "not satisfiable([[1], [-1]])", "proved"),
        ("import math\nROWS = [[1], [math.isqrt(4)]]", "satisfiable(ROWS)", "proved"),
        ("import random", "random.Random(0).random() < 1", "proved"),
        ("import dataclasses\n@dataclasses.dataclass\nclass P: x: int", "P(1) == P(1)", "proved"),
        ("import random", "random.Random().random() < 1", "tested"),
        ("from time import time\ndef now(): return time()", "now() > 0", "tested"),
        ("import random\nX = random.random()", "X < 1", "tested"),
        ("import random\ndef g(x=random.random()): return x", "g() < 1", "tested"),
        ("import random\nclass K: x = random.random()", "K.x < 1", "tested"),
        ("import os", "os.getpid() > 0", "tested"),
        ("", "id([]) > 0", "tested"),
        ("", "list({'a', 'b'})[0] < 'c'", "tested"),
        ("N = 2\ndef g(s: set[int], t: str = 0): return len(s)", "g({1, 2, 3}) > N", "proved"),
        ("import enum\nE = enum.Enum('E', 'A B')", "len({E.A, E.B}) == 2", "tested"),
        ("", "len({b'a', b'b'}) == 2", "tested"),
        ("", "len({abs, None}) == 2", "tested"),
        ("", "len({1}.union([abs])) == 2", "tested"),
        ("", "len({str(i) for i in range(2)}) == 2", "tested"),
        ("X = int(list({'0', '1'})[0])", "X < 2", "tested"),
        ("", "len({'a': 1}.keys() & ['a']) == 1", "tested"),
        ("", "len(repr(iter([]))) > 0", "tested"),
        ("import sys", "len(sys.argv) > 0", "tested"),
        ("from sys import argv", "len(argv) > 0", "tested"),
        ("import random", "not random.Random(0).seed()", "tested"),
        ("import random", "random.Random(0 < 0 or None).random() < 1", "tested"),
        ("seen = []", "not seen.append(1)", "tested"),
        ("import os\nclass K: __len__ = staticmethod(os.getpid)", "len(K()) > 0", "tested"),
        (
            "import functools\nclass K: x = functools.cached_property(len)",
            "K() is not None",
            "tested",
        ),
        ("import os\nclass K: x = property(None, os.nice)", "K() is not None", "tested"),
        ("import functools\n@functools.singledispatch\ndef g(n): return 1", "g(0) == 1", "tested"),
        ("import typing\nclass P(typing.NamedTuple): x: int", "P(1).x == 1", "proved"),
        ("D = {1: 0, 2: 0}", "not D.update({1: D.pop(1)})", "tested"),
        ("class L(list): n = 0\nT = L()", "T.n == 0", "tested"),
        (
            "import functools\n@functools.cache\ndef g() -> int: return 1",
            "g.cache_info()[0] >= 0",
            "tested",
        ),
        ("", "len([x for x in {(None, 1), (None, 2)}]) == 2", "tested"),
        ("class K: _seen = []", "not K._seen.append(1)", "tested"),
        ("class K: n = 0\ndef up(): K.n += 1", "not up()", "tested"),
        ("def g(): return g.seen\ng.seen = []", "not g().append(1)", "tested"),
        ("from functools import cache\n@cache\ndef g(): return []", "not g().append(1)", "tested"),
        ("from functools import cache\n@cache\ndef g() -> int: return 1", "g() == 1", "proved"),
        ("seen = []", "not seen.append(1) and len(seen) < 3", "refuted"),
    ],
)
def test_one_run_proves_only_what_is_deterministic(audited, top, conclusion, status):
    found = audited(f"{top}\n@conjecture\ndef f() -> bool:\n    return {conclusion}")["f"]
    assert (found.status, found.computed and found.ok) == (status, status == "proved")


@pytest.mark.parametrize("parameters", ["*x: int", "**x: int", "x=0", "x: object = 0"])
def test_a_statement_with_any_parameter_is_not_computed(audited, parameters):
    found = audited(f"@conjecture\ndef f({parameters}) -> bool:\n    return not x")["f"]
    assert (found.status, found.computed) == ("unknown", False)


def test_generated_cases_replace_a_default(audited):
    top = "@conjecture(generate=lambda r: {'n': r.randrange(9)})"
    assert audited(f"{top}\ndef f(n=0) -> bool:\n    return n == 0")["f"].status == "refuted"


@pytest.mark.parametrize("decorator", ["", "@contracted"])
def test_each_public_way_into_a_class_has_a_result(audited, decorator):
    found = audited(f"""
        import functools
        def outside(self) -> None:
            self.n = -1
        class Base:
            def inherited(self) -> None:
                self.n = -1
        {decorator}
        class A(Base):
            def __init__(self) -> None:
                self.n = 0
            def __invariant__(self) -> bool:
                return self.n >= 0
            def _down(self) -> None:
                self.n -= 1
            def _drop(self) -> None:
                self.n = -1
            @functools.cache
            def cached(self) -> None:
                self.n = -1
            down, size, borrowed = _down, property(fdel=_drop), outside
        """)
    assert found.pop("A.__init__").ok
    assert {id: each.status for id, each in found.items() if id != "outside"} == {
        **dict.fromkeys(("A.down", "A.size"), "refuted"),
        **dict.fromkeys(("A.cached", "A.borrowed", "A.inherited"), "unknown"),
    }
    assert found["A.size"].call.endswith("del self.size")


def test_a_hint_that_matches_nothing_is_an_error():
    result = api.audit(FILES / "misspelt_hints.py")
    assert [found.status for found in result.claims] == ["error", "error"]
    assert all("no such" in found.problem for found in result.claims)


def test_a_broken_contract_is_a_finding():
    done = hyperunit("audit", FILES / "broken_contract.py", "--json")
    conjecture, function = done.json["claims"]
    assert (done.status, conjecture["status"], function["status"]) == (1, "error", "refuted")
    assert function["id"] == "drop_units"
    assert "broken_contract.py:10: postcondition 'equisatisfiable'" in conjecture["problem"]


def test_so_is_one_that_is_caught_and_a_precondition_of_ours(audited):
    found = audited("""
        @conjecture
        def hides(a: Clause) -> bool:
            try:
                resolvent(a, a)
            except Exception:
                pass
            return True
    """)["hides"]
    assert found.status == "error"
    assert "own.py:6: precondition 'A and B resolve'" in found.problem


def test_bounded_is_hard_to_earn():
    result = api.audit(FILES / "false_but_bounded.py")
    assert [found.status for found in result.claims] == ["refuted"] * 3


@pytest.mark.parametrize(
    ("parameter", "conclusion", "call"),
    [
        ("n: int", "n >= 0", "f(n=-1)"),
        ("n: int", "n != LIMIT", "f(n=123457)"),
        ("n: int", "n.bit_length() <= 2 * 2 * 2 * 2 * 2", f"f(n={2**32})"),
        ("v: vec[i32]", "len(v) != 17", f"f(v=vec[i32]({[0] * 17}))"),
        ("d: dict[int, set[int]]", "all(k not in d[k] for k in d)", "f(d={0: {0}})"),
    ],
)
def test_the_search_reaches_constants_and_boundaries(audited, parameter, conclusion, call):
    text = f"LIMIT = 123457\n@conjecture\ndef f({parameter}) -> bool:\n    return {conclusion}"
    assert audited(text)["f"].call == call


def test_a_function_is_shown_the_input_that_it_was_given(audited):
    found = audited("""
        @contracted
        def drain(rows: list[list[int]], size: int) -> None:
            require(lambda: 0 <= size <= len(rows))
            ensure(lambda _: len(rows) == size)
            rows.clear()
    """)["drain"]
    assert (found.status, found.call) == ("refuted", "drain(rows=[[]], size=1)")


def test_an_error_raised_on_purpose_is_a_condition_and_any_other_a_failure(audited):
    found = audited("""
        @contracted
        def first(items: list[bool]) -> bool:
            if not items:
                raise ValueError("empty")
            return items[0]
        @contracted
        def careless(items: list[bool]) -> bool:
            return items[0]
        @contracted
        def untyped(items):
            return items
    """)
    assert found["first"].ok
    assert "unless it raises ValueError" in found["first"].conditions
    assert (found["careless"].status, found["careless"].call) == ("refuted", "careless(items=[])")
    assert "own.py:10: it raises IndexError" in found["careless"].problem
    assert found["untyped"].status == "unknown"


def test_an_object_is_made_by_its_constructor_and_its_methods(audited):
    found = audited("""
        @contracted
        class Counter:
            def __init__(self, start: int) -> None:
                require(lambda: start >= 0)
                self.n = 0
            def __invariant__(self) -> bool:
                return self.n >= 0
            def up(self) -> None:
                self.n += 1
            def down(self) -> None:
                require(lambda: self.n > 0)
                self.n -= 1 if self.n < 2 else 3
    """)
    assert {id: f.ok for id, f in found.items()} == {
        "Counter.__init__": True,
        "Counter.up": True,
        "Counter.down": False,
    }
    assert (
        found["Counter.down"].call == "self = Counter(start=0); self.up(); self.up(); self.down()"
    )


@pytest.mark.parametrize("in_a_thread", [False, True])
def test_code_that_does_not_end_is_stopped(audited, monkeypatch, in_a_thread):
    monkeypatch.setattr(auditor, "SECONDS_FOR_A_CASE", 0.1)
    text = """
        @contracted
        def spins(n: int) -> None:
            while n == 3:
                pass
    """
    with ThreadPoolExecutor(1) as pool:
        found = (pool.submit(audited, text).result() if in_a_thread else audited(text))["spins"]
    assert (found.status, found.call) == ("unknown", "spins(n=3)")


def test_a_huge_number_is_not_tried_where_it_would_fill_the_memory(audited):
    found = audited("""
        @conjecture
        def fills(n: int) -> bool:
            assert n.bit_length() < 27 or n < 0
            return len(list(map(str, range(n)))) >= 0
    """)["fills"]
    assert found.status == "bounded"


@pytest.mark.parametrize(
    ("conclusion", "conditions"),
    [("sum(range(4)) == 6", ()), ("len(ROWS) == 1", ("if every run is the same",))],
)
def test_one_run_outside_the_subset_proves_under_a_condition(tmp_path, conclusion, conditions):
    path = tmp_path / "mine.py"
    head = "from hyperunit.spec import conjecture\nROWS = [[1]]\n@conjecture\ndef f() -> bool:"
    path.write_text(f"{head}\n    return {conclusion}\n")
    result = api.audit(path, require="proved", jobs=1)
    assert (result.ok, result.claims[0].conditions) == (True, conditions)
