"""What a user is told when there is no proof, or only one under a condition."""

import textwrap
from functools import partial

import pytest

import hyperunit as api
from hyperunit.jobs.audit.text import details
from hyperunit.spec import ContractError, contracted, ensure, old
from hyperunit_proofs.auditing import auditor, proofs
from hyperunit_proofs.verifier.prover import prove
from hyperunit_proofs.verifier.search import strategies

SHARES_NOTHING = "if its arguments share nothing that it changes"


@pytest.fixture
def audited(tmp_path, monkeypatch):
    monkeypatch.setattr(auditor, "_OF_A_CONJECTURE", (20, 5.0))
    monkeypatch.setattr(proofs, "prove", partial(prove, order=strategies.ALL[:2]))

    def audit(text):
        (tmp_path / "own.py").write_text("from hyperunit.spec import *" + textwrap.dedent(text))
        return {f.id: f for f in api.audit(tmp_path / "own.py", cases=20).claims}

    return audit


def test_z3s_candidate_is_run_on_the_real_function(audited):
    found = audited("""
        @contracted
        def rare(a: int, b: int) -> bool:
            ensure(lambda result: result)
            return a + b != 100003 or a - b != 4001
    """)["rare"]
    assert (found.status, found.call) == ("refuted", "rare(a=52002, b=48001)")


def test_a_weak_invariant_is_shown_with_a_state(audited):
    found = audited("""
        @contracted
        def count(items: list[bool]) -> int:
            ensure("not negative", lambda result: result >= 0)
            total = 0
            for i in range(len(items)):
                invariant(lambda: total <= i)
                total += 1
            return total
    """)["count"]
    where = found.unproved
    assert (found.status, where.kind, where.name) == ("bounded", "exit", "not negative")
    assert (where.line, where.out_of_steps) == (9, False)
    assert "invariant is probably too weak" in found.diagnosis
    assert "total = -" in " ".join(" ".join(details(found)).split())


def test_a_weak_class_invariant_refutes_nothing(audited):
    found = audited("""
        class Even:
            def __init__(self) -> None:
                self.n = 0
            def __invariant__(self) -> bool:
                return self.n != 1
            def up(self) -> None:
                self.n += 2
    """)
    assert found["Even.__init__"].status == "proved"
    assert found["Even.up"].status in ("bounded", "tested")
    assert "class's invariant allows" in found["Even.up"].diagnosis
    assert found["Even.up"].unproved.state[0].startswith("self = Even(n=")


def test_an_invariant_is_checked_though_its_class_is_not_decorated(audited):
    found = audited("""
        class Small:
            def __init__(self) -> None:
                self.n = 0
            def __invariant__(self) -> bool:
                return self.n < 2
            def up(self) -> None:
                self.n += 1
    """)["Small.up"]
    assert (found.status, found.call) == ("refuted", "self = Small(); self.up(); self.up()")


@pytest.mark.parametrize(("bound", "status"), [(0, "bounded"), (1, "refuted")])
def test_a_refused_function_is_still_run(audited, bound, status):
    found = audited(f"""
        @contracted
        def digits(n: int) -> int:
            ensure(lambda result: result > {bound})
            return len(str(n))
    """)["digits"]
    assert found.status == status
    assert status == "refuted" or "own.py:5: cannot translate" in found.proof_failure


@pytest.mark.parametrize(("item", "status"), [("True", "proved"), ("bool(str(1))", "bounded")])
def test_runs_and_proofs_put_the_same_condition_on_sharing(audited, item, status):
    found = audited(f"""
        @contracted
        def push(a: list[bool], b: list[bool]) -> None:
            ensure(lambda _: b == old(b))
            a.append({item})
        @contracted
        def reads(a: list[bool], b: list[bool]) -> bool:
            ensure(lambda _: b == old(b))
            return a == b and {item}
    """)
    assert (found["push"].status, found["push"].conditions) == (status, (SHARES_NOTHING,))
    assert found["push"].note.startswith("push(a=[], b=[]) fails")
    assert (found["reads"].status, found["reads"].conditions) == (status, ())


def test_an_overflow_is_a_failing_call_or_is_named(audited):
    found = audited("""
        @contracted
        def bump(v: vec[i32]) -> None:
            require(lambda: len(v) > 0)
            v[0] = v[0] + 1
        @contracted
        def double(n: i32) -> None:
            n = n + n
    """)
    assert found["bump"].call == f"bump(v=vec[i32]([{2**31 - 1}]))"
    assert "only compiled code wraps" in found["double"].diagnosis


def test_an_annotation_that_only_runs_assume_is_named(audited):
    found = audited("""
        @contracted
        def same(c: Clause) -> Clause:
            ensure(lambda result: is_clause(result))
            return c
    """)["same"]
    assert "add require(lambda: is_clause(c))" in found.diagnosis


@pytest.mark.parametrize(("promise", "status"), [("==", "proved"), ("!=", "unknown")])
def test_a_contract_in_the_hints_is_proved_or_unknown(audited, promise, status):
    found = audited(f"""
        def first(items: list[int]) -> int:
            return items[0]
        @proof(first)
        def _first(items: list[int]) -> None:
            require(lambda: len(items) > 0)
            ensure(lambda result: result {promise} items[0])
    """)
    assert {id: f.status for id, f in found.items()} == {"first": status}


def test_a_computed_statement_may_have_no_stray_hint(audited):
    found = audited("""
        @conjecture
        def plain() -> bool:
            return True
        @proof(plain)
        def _plain() -> None:
            with at("nowhere"):
                have(False)
    """)["plain"]
    assert (found.status, "nowhere" in found.problem) == ("error", True)


def test_costs_mean_the_same_in_runs_and_proofs(audited):
    found = audited("""
        @contracted
        def twice(flag: bool) -> None:
            ensure(lambda _: counted("steps") == old(counted("steps")) + 2)
            tally("steps", 2)
    """)["twice"]
    assert (found.status, found.cases) == ("proved", 2)


def test_a_fault_of_the_verifier_loses_no_test(audited, monkeypatch):
    monkeypatch.setattr(proofs, "prove", lambda *_, **__: [][0])
    found = audited("\n@conjecture\ndef f(b: bool) -> bool:\n    return b or not b")["f"]
    assert (found.status, "IndexError" in found.proof_failure) == ("bounded", True)


@contracted
def mark_first(rows: list[list[int]], other: list[int]) -> None:
    ensure(lambda _: rows[1:] == old(rows)[1:] and other == old(other))
    rows[0].append(1)


def test_a_contract_that_breaks_on_shared_arguments_says_so():
    mark_first([[], []], [])
    with pytest.raises(ContractError, match="`rows` holds one list twice, and a proof covers"):
        mark_first([[]] * 2, [])
    with pytest.raises(ContractError, match="`other` and `rows` share one list"):
        mark_first([row := []], row)
