import dataclasses
import sys
from collections import Counter
from pathlib import Path

import pytest
import z3

import hyperunit as api
from hyperunit.jobs.audit import work
from hyperunit_proofs.auditing.discovery import catalogue, find
from hyperunit_proofs.verifier import library
from hyperunit_proofs.verifier.pipeline import Pipeline
from support.command import hyperunit, hyperunit_process

EXAMPLE = Path(__file__).parents[4] / "examples/conjectures.py"
SOME = ["kusper:lemma-4.1", "mitchell:ucr-fixpoint", "mitchell:example-1"]
HEAD = "from hyperunit import *\nfrom hyperunit_reference.logic.clauses import *\n"


@pytest.fixture
def own(tmp_path):
    def write(text):
        (tmp_path / "own.py").write_text(HEAD + text)
        return tmp_path / "own.py"

    return write


def test_the_table_has_totals_by_paper():
    done = hyperunit("audit", *SOME, "--jobs", 1)
    assert done.status == 0
    computed = "1 computed on particular formulas), 1 refuted"
    assert f"mitchell: 2 statements: 1 proved ({computed}" in done.out
    assert done.out.endswith(f"total: 3 statements: 2 proved (1 for every size, {computed}\n")


def test_one_id_shows_its_evidence():
    out = hyperunit("audit", "Kusper:Lemma-4.1").out
    for words in ("Lemma 4.1", "    def ", "met the premises", "Z3 proved", "rests on:"):
        assert words in out


def test_an_id_needs_no_paper_unless_two_have_it():
    assert api.audit("ucr-fixpoint").claims[0].id == "mitchell:ucr-fixpoint"
    assert hyperunit("audit", "formula-1").refused("more than one paper")


def test_the_findings_do_not_depend_on_the_jobs():
    alone = hyperunit("audit", *SOME, "--json", "--jobs", 1).json
    assert hyperunit_process("audit", *SOME, "--json", "--jobs", 2).json == alone
    assert [claim["id"] for claim in alone["claims"]] == SOME
    assert [-1] in alone["claims"][1]["counterexample"]["x"]
    assert alone["totals"] == {"proved": 2, "refuted": 1}
    assert alone["proved"] == {"for_every_size": 1, "conditional": 0, "computed": 1}


def test_a_modules_claims_share_a_process_unless_that_leaves_one_idle():
    ids = [*catalogue("kusper").statements, *catalogue("mitchell").statements]
    batches = work._batches(ids, 1)
    assert sorted(id for batch in batches for id in batch) == sorted(ids)
    assert len(batches) == len({find(id).__module__ for id in ids}) < len(ids)
    assert all(len(batch) == 1 for batch in work._batches(ids, 8))


def test_a_claim_that_loses_its_status_exits_1(monkeypatch):
    statement = find("mitchell:ucr-fixpoint")
    harmless = dataclasses.replace(statement.claim, counterexample={"x": frozenset()})
    monkeypatch.setattr(statement, "claim", harmless)
    done = hyperunit("audit", *SOME[1:], "--jobs", 1)
    assert done.status == 1
    assert "MISMATCH: expected refuted, but it is unknown" in done.out


def test_the_library_is_listed_with_each_statement():
    listed = hyperunit("audit", "--lemmas", "--json").json["lemmas"]
    assert {each["name"] for each in listed} == {lemma.__name__ for lemma in library.lemmas()}
    out = hyperunit("audit", "--lemmas").out
    assert "from hyperunit_proofs.lemmas.models import meets_each_clause" in out
    assert all(each["says"] and each["code"].splitlines()[-1] in out for each in listed)
    assert hyperunit("audit", "xu", "--lemmas").refused("audits nothing")


def test_a_lemma_is_lowered_once_in_an_audit_and_again_in_the_next(monkeypatch, tmp_path):
    lowered, lower = [], Pipeline.lower

    def noting(self, contract, **options):
        lowered.append(contract.source.function)
        return lower(self, contract, **options)

    monkeypatch.setattr(Pipeline, "lower", noting)
    for times in 1, 2:
        [found] = api.audit("kusper:lemma-4.1", cases=20, smtlib=tmp_path).claims
        assert found.rests_on
        assert set(Counter(lowered).values()) == {times}


def test_results_are_frozen():
    [found] = api.audit("mitchell:ucr-fixpoint").claims
    with pytest.raises(dataclasses.FrozenInstanceError):
        found.status = "proved"
    with pytest.raises(TypeError):
        found.counterexample["x"] = None


def test_exported_obligations_stand_alone_and_include_the_lemmas(tmp_path):
    result = api.audit("mitchell:proposition-1-step", smtlib=tmp_path / "new/smt")
    [found], files = result.claims, sorted((tmp_path / "new/smt").iterdir())
    assert len(files) == found.obligations == result.smtlib_files
    assert len({file.name.rsplit(".", 2)[0] for file in files}) == len(found.rests_on) + 1 > 1
    for file in files[::10]:
        context = z3.Context()
        script = f"(set-option :rlimit 5000000)\n{file.read_text()}"
        assert z3.Z3_eval_smtlib2_string(context.ref(), script) == "unsat\n"


def test_the_example_has_a_conjecture_of_each_fate():
    done = hyperunit("audit", EXAMPLE, "--json")
    assert done.status == 1
    assert [claim["status"] for claim in done.json["claims"]] == ["proved", "bounded", "refuted"]
    assert done.json["claims"][2]["counterexample"] == {"s": [[-1]], "i": [1]}


def test_a_file_may_print_and_is_read_anew(own):
    text = "print(1)\n@conjecture\ndef f(c: Clause) -> bool:\n    return c {} c\n"
    done = hyperunit("audit", own(text.format("<=")), "--json")
    assert (done.status, done.json["claims"][0]["status"]) == (0, "proved")
    assert api.audit(own(text.format("<"))).claims[0].status == "refuted"


def test_a_generator_supplies_other_types(own):
    file = own("@conjecture(generate=lambda r: {'x': {r.random()}})\ndef f(x: set): return not x")
    [claim] = hyperunit("audit", file, "--json").json["claims"]
    assert claim["status"] == "refuted"
    assert claim["counterexample"]["x"][0].startswith("0.")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("def (", "own.py:3: SyntaxError"),
        ("\n1 / 0", "own.py:4: ZeroDivisionError"),
        ("raise SystemExit(0)", "own.py:3: SystemExit"),
        ("conjecture(3)", "expected a function"),
        ("def f(): pass", "no function marked"),
        ("@conjecture\ndef f(x: list): pass", "own.py:3: the parameter x of f has the type list"),
    ],
)
def test_a_bad_file_is_refused(own, text, words):
    assert hyperunit("audit", own(text)).refused(words)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["kusper:lemma-41"], "kusper:lemma-4.1"),
        (["xu", "--require", "bounded"], "expected 'proved'"),
        (["knuth"], "expected a paper"),
        (["missing.py"], "missing.py: cannot read"),
        (["xu", "--cases", -1], "cases is -1"),
        (["xu", "--jobs", 0], "jobs is 0"),
        (["xu", "--smtlib", EXAMPLE], "cannot make a folder"),
    ],
)
def test_bad_arguments_are_refused(arguments, words):
    assert hyperunit("audit", *arguments).refused(words)


@pytest.mark.parametrize("selector", [[], 3, b"xu", [None], lambda: True])
def test_bad_selectors_are_refused(selector):
    with pytest.raises(api.InputError):
        api.audit(selector)


@pytest.mark.skipif(sys.platform == "win32", reason="needs SIGALRM")
def test_the_time_out_ends_an_endless_conjecture(own):
    file = own("@conjecture\ndef f(k: int):\n    while True: pass")
    done = hyperunit_process("audit", file, "--timeout", 0.3, "--json")
    assert (done.status, done.json["claims"]) == (1, None)
