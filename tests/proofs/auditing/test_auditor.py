"""Each status is earned, and each way of not earning it is seen."""

import pytest

from hyperunit_proofs.auditing import auditor, proofs
from hyperunit_proofs.auditing.auditor import examine
from hyperunit_proofs.auditing.trials import trial
from hyperunit_proofs.claim import Domain, Measurement, claim
from hyperunit_proofs.language import lemma, premise, proof
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Assignment,
    Clause,
    Formula,
    Literal,
    propagate,
    variables,
)
from hyperunit_reference.runtime.choosers import Chooser
from hyperunit_reference.runtime.contracts import contracted, ensure
from hyperunit_reference.runtime.giving_up import GiveUp

REAL = "kusper:lemma-4.2"
REFUTED = "mitchell:ucr-fixpoint"


def audited(statement, status, cases=100, seed=0, **record):
    return examine(claim("t:it", status, "Here", "It holds.", **record)(statement), cases, seed)


def formula(*clauses):
    return frozenset(map(frozenset, clauses))


def monotone(s: Formula, t: Formula, i: Assignment) -> bool:
    premise(s <= t)
    return propagate(s, i) <= propagate(t, i)


def untranslatable(s: Formula) -> bool:
    return str(s) != ""


def no_empty_clause(s: Formula) -> bool:
    premise(len(s) > 0)
    return EMPTY not in s


@pytest.mark.parametrize("status", ["proved", "bounded", "tested"])
@pytest.mark.parametrize("cases", [0, 1, 100])
def test_a_true_statement_earns_its_status_whatever_the_number_of_cases(status, cases):
    found = audited(monotone, status, cases)
    assert (found.status, found.ok, found.cases) == (status, True, max(cases, 20))
    assert found.generated > found.cases
    assert (found.obligations > 0, bool(found.bound)) == (status == "proved", status == "bounded")


@pytest.mark.parametrize("status", ["proved", "bounded", "tested"])
def test_a_false_statement_is_refuted_by_a_shrunk_case(status):
    found = audited(no_empty_clause, status)
    assert (found.status, found.ok, found.counterexample) == ("refuted", False, {"s": formula([])})
    assert (found.proof_failure is not None) == (status == "proved")


def test_no_proof_is_no_pass():
    found = audited(untranslatable, "proved")
    assert (found.status, found.ok, found.obligations) == ("bounded", False, 0)
    assert "cannot translate" in found.proof_failure


def test_the_small_cases_find_what_generated_ones_miss():
    def statement(s: Formula) -> bool:
        return s != formula([], [1], [-2], [1, 2], [-1, 2], [-1, -2])

    assert audited(statement, "tested").ok
    assert audited(statement, "bounded").status == "refuted"


def test_generated_cases_find_what_is_beyond_the_bound():
    def statement(s: Formula) -> bool:
        return len(variables(s)) < 4

    found = audited(statement, "bounded")
    assert variables(found.counterexample["s"]) == {1, 2, 3, 4}
    assert sum(map(len, found.counterexample["s"])) == 4


def test_shrinking_keeps_arguments_that_are_tied_together():
    def statement(s: Formula, c: Clause, l: Literal) -> bool:
        premise(c in s and l in c)
        return len(c) < 2 or l < 0

    for seed in range(5):
        case = audited(statement, "tested", seed=seed).counterexample
        assert case["s"] == {case["c"]}
        assert {abs(l) for l in case["c"]} == {1, 2}


def test_rare_premises_fail_until_a_generator_meets_them():
    def statement(s: Formula, i: Assignment) -> bool:
        premise(not s | {i} - {EMPTY} or frozenset({9}) in s)
        return True

    found = audited(statement, "bounded")
    assert (found.status, found.cases) == ("unknown", 1)
    assert "only 1 of" in found.problem
    assert audited(statement, "tested", generate=lambda r: {"s": formula([9], [1, 2, 3])}).ok


def test_giving_up_and_tautologies_meet_no_premise():
    def gives_up(s: Formula) -> bool:
        raise GiveUp

    assert audited(gives_up, "bounded").status == "unknown"
    tautologies = audited(untranslatable, "tested", generate=lambda _: {"s": formula([1, -1])})
    assert (tautologies.status, tautologies.cases) == ("unknown", 0)


def test_an_exception_or_a_stray_value_is_a_failure():
    def raises(s: Formula) -> bool:
        return 1 / len(s) > 0

    def truthy(s: Formula) -> bool:
        return "yes"

    found = audited(raises, "bounded")
    assert (found.status, found.counterexample) == ("error", {"s": formula()})
    assert "ZeroDivisionError" in found.problem
    assert "not True or False" in audited(truthy, "tested").problem
    assert "KeyError" in audited(untranslatable, "tested", generate=lambda _: {}["s"]).problem
    replayed = audited(raises, "refuted", counterexample={"s": formula()}, correction=REAL)
    assert replayed.status == "error"


def test_a_domain_gives_the_cases_and_the_bound():
    is_strict = False

    def statement(i: int) -> bool:
        premise(i != 1)
        return i != 7 or not is_strict

    def up_to(n):
        return Domain(f"i < {n}", lambda: ({"i": i} for i in range(1, n)))

    found = audited(statement, "bounded", domain=up_to(7))
    assert (found.status, found.bound, found.exhaustive) == ("bounded", "i < 7", 5)
    assert audited(statement, "bounded", domain=up_to(2)).status == "tested"
    is_strict = True
    for n in 7, 8:  # Within the bound, and beyond it.
        assert audited(statement, "bounded", domain=up_to(n)).counterexample == {"i": 7}


def test_every_run_of_a_chooser_is_tried_or_the_bound_says_otherwise():
    def statement(n, choose: Chooser) -> bool:
        return [choose(frozenset({0, 1})) for _ in range(n)] != [1, 0, 1, 1, 0]

    def with_choices(n):
        return audited(statement, "bounded", domain=Domain("it", lambda: [{"n": n}]))

    assert with_choices(4).bound == "it; every run of the chooser"
    assert "only the first 32" in with_choices(6).bound
    case = with_choices(5).counterexample
    assert case == {"n": 5, "choose": (1, 0, 1, 1, 0)}
    assert trial(statement, case).outcome == "false"


@pytest.mark.parametrize(
    ("record", "status", "problem"),
    [
        ({}, "refuted", None),
        ({"counterexample": {"s": formula([1])}}, "unknown", "satisfies the statement"),
        ({"counterexample": {"s": formula()}}, "unknown", "does not meet the premises"),
        ({"counterexample": {"s": formula([], [1, -1])}}, "unknown", "does not meet the premises"),
        ({"counterexample": None}, "error", "no counterexample"),
        ({"correction": None}, "error", "needs a correction"),
        ({"correction": "kusper:nothing"}, "error", "is no other claim"),
        ({"correction": REFUTED}, "error", "is itself refuted"),
        ({"slip": "text"}, "error", "no refutation"),
    ],
)
def test_a_refutation_is_replayed(record, status, problem):
    record = {"counterexample": {"s": formula([])}, "correction": REAL} | record
    found = audited(no_empty_clause, "refuted", **record)
    assert found.status == status
    assert found.ok if problem is None else problem in found.problem


@pytest.mark.parametrize(
    ("recorded", "result", "status"),
    [
        ("proved", True, "proved"),
        ("proved", False, "refuted"),
        ("proved", None, "error"),
        ("proved", REAL, "error"),
        ("proved", Measurement(True, "1 2", 2), "measured"),
        ("bounded", True, "bounded"),
        ("refuted", True, "proved"),
        ("measured", True, "proved"),
        ("measured", Measurement(True, "1 2", 2), "measured"),
        ("measured", Measurement(False, "1 9", 2), "refuted"),
        ("cited", REAL, "cited"),
        ("cited", "xu:nothing", "error"),
    ],
)
def test_a_statement_without_parameters_is_computed(recorded, result, status):
    names = {"Measurement": Measurement, "__name__": "hyperunit_proofs.claims.new"}
    statement = eval(f"lambda: {result!r}", names)
    assert audited(statement, recorded, correction=REAL).status == status


@contracted("Here")
def without_one(c: Clause) -> Clause:
    ensure("Z = C", lambda z: z == c)
    return frozenset(l for l in c if l > 0)


def calls_it(c: Clause) -> bool:
    return without_one(c) <= c


@lemma
def false_lemma(c: Clause) -> bool:
    return c == EMPTY


def leans_on_it(c: Clause) -> bool:
    return c <= c


@proof(leans_on_it)
def _leans_on_it(c: Clause) -> None:
    false_lemma(c)


def test_a_failed_proof_names_the_obligation_and_an_input_that_breaks_the_contract():
    found = audited(calls_it, "proved")
    assert found.status == "error"
    assert "Z = C is not proved" in found.proof_failure
    for words in ("test_auditor.py:", "postcondition 'Z = C'", "c = {-1}"):
        assert words in found.problem


def test_a_false_lemma_is_named_with_its_counterexample():
    assert "ran false_lemma, and it is false" in audited(leans_on_it, "proved").diagnosis


def test_a_counterexample_outranks_a_proof(monkeypatch):
    monkeypatch.setattr(auditor, "attempt", lambda *_: proofs.Attempt(is_proved=True))
    found = audited(no_empty_clause, "proved")
    assert found.status == "error"
    assert "Z3 proved it, yet" in found.problem
