import pytest

import hyperunit as api
from hyperunit.jobs.audit.dependencies import dependencies_of
from hyperunit.jobs.audit.page import write_audit
from hyperunit.jobs.audit.text import table
from hyperunit_proofs.auditing.discovery import find
from hyperunit_proofs.auditing.errata import recorded_claims
from hyperunit_proofs.verifier.prover import unit_of
from support.browser import chromium, fits_the_screen, open_report  # noqa: F401
from support.command import hyperunit

PROVED = "mitchell:proposition-1-step"
MARKUP = "</script><img src=x onerror=alert(1)>"
CONJECTURE = f'''from hyperunit import conjecture
@conjecture
def true(i: int) -> bool:
    """{MARKUP}"""
    return i == i
@conjecture
def false(i: int) -> bool:
    """{MARKUP}"""
    return i < 2
'''


def as_recorded():
    """Every claim, as if it had earned its status."""
    fields = "id", "status", "source", "says", "note", "slip", "counterexample", "correction"
    return [
        api.Finding(recorded=claim.status, **{name: getattr(claim, name) for name in fields})
        for claim in recorded_claims()
    ]


def shown(page):
    return page.locator(".claim:visible summary .mono").all_inner_texts()


def test_filters_graph_and_errata(tmp_path, open_report):  # noqa: F811
    ids = [PROVED, "mitchell:ucr-fixpoint", "kusper:lemma-4.1"]
    assert hyperunit("audit", *ids, "--jobs", 1, "--report", tmp_path / "r.html").status == 0
    page = open_report(tmp_path / "r.html")
    page.select_option("#paper", "Mitchell")
    assert shown(page) == ids[:2]
    page.select_option("#status", "proved")
    assert shown(page) == [PROVED]

    page.press("#claim-0 summary", "Enter")
    page.wait_for_selector("#claim-0 .layer")
    graph = dependencies_of(find(PROVED))
    assert page.locator("#claim-0 path").count() == sum(len(each.uses) for each in graph)
    assert page.locator("#claim-0 path.near").count() == len(unit_of(find(PROVED)).uses) > 0
    page.locator("#claim-0 .layer button").last.press("Enter")
    assert page.inner_text("#claim-0 .about").endswith("Uses no lemma or contract.")

    page.fill("#search", "no such words")
    assert page.inner_text("#count") == "0 of 3"
    page.click('[data-view="errata"]')
    assert "x = {{" in page.inner_text("#errata-false pre")
    assert "not in this audit" in page.inner_text("#errata-false")
    page.click("#errata-false a")
    assert page.is_visible("#claim-1 pre")
    page.fill("#search", "KUSPER lemma")
    assert shown(page) == ids[2:]


def test_errors_of_authors_stand_apart_from_damage(tmp_path, open_report):  # noqa: F811
    claims = as_recorded()
    write_audit(tmp_path / "r.html", api.AuditResult(tuple(claims), 0), [()] * len(claims))
    page = open_report(tmp_path / "r.html", width=340, dark=True)
    assert fits_the_screen(page)
    page.click('[data-view="errata"]')
    assert fits_the_screen(page)
    for kind in ("false", "author", "text"):
        ids = [c.id for c in claims if ("false" if c.status == "refuted" else c.slip) == kind]
        assert page.locator(f"#errata-{kind} dd:first-of-type a").all_inner_texts() == ids != []


def test_a_lost_status_is_marked(tmp_path, open_report):  # noqa: F811
    lost = api.Finding(id="xu:b", status="refuted", recorded="proved")
    write_audit(tmp_path / "r.html", api.AuditResult((lost,), 0), [()])
    page = open_report(tmp_path / "r.html")
    assert "xu:b" in page.inner_text("#failing")
    assert page.locator("#errata article").count() == 0


def test_markup_in_a_conjecture_stays_text(tmp_path, open_report):  # noqa: F811
    (file := tmp_path / "own.py").write_text(CONJECTURE)
    result = api.audit(file, report=tmp_path / "r.html")
    assert [claim.status for claim in result.claims] == ["proved", "refuted"]
    page = open_report(tmp_path / "r.html")
    page.click("#claim-0 summary")
    page.wait_for_selector("#claim-0 .layer")
    assert MARKUP in page.inner_text("#claim-0 .about")
    assert page.locator(".says").all_inner_texts() == [MARKUP, MARKUP]
    assert page.locator("img, #errata article").count() == 0


def test_the_path_is_guarded(tmp_path):
    (file := tmp_path / "own.py").write_text(CONJECTURE)
    assert hyperunit("audit", file, "--report", file).refused("also the input")
    assert file.read_text() == CONJECTURE
    with pytest.raises(api.InputError, match="cannot write"):
        api.audit(report=tmp_path / "none/r.html", timeout=20)


def test_the_table_fits_100_columns():
    long = api.Finding(id="c" * 150, problem="word " * 60, assumed=("name",) * 40)
    case = api.Finding(id="d", status="refuted", counterexample={"x": frozenset(range(1, 99))})
    assert max(map(len, table([*as_recorded(), long, case]))) <= 100


def test_the_graph_of_a_real_proof_names_the_contracts_under_it():
    graph = dependencies_of(find("xu:ier"))
    assert ("er", "contract") in [(each.name, each.kind) for each in graph]


def test_a_proved_algorithm_is_shown_with_its_contracts(tmp_path, open_report):  # noqa: F811
    api.audit("xu:algorithm-tr", cases=0, report=tmp_path / "r.html")
    page = open_report(tmp_path / "r.html", width=380)
    assert page.locator("pre:visible").first.inner_text().startswith("def tautology_rule(")
    assert "Only clauses that hold a literal and its negation" in page.inner_text(".program dl")
    assert fits_the_screen(page)
