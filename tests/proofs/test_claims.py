"""Every statement of the papers has a claim, and every claim earns its recorded status."""

import re
from pathlib import Path

import pytest

import hyperunit
from hyperunit.jobs.audit.text import table
from hyperunit_proofs.auditing.errata import errata, recorded_claims

ROOT = Path(__file__).parents[2]

REQUIRED = {
    "kusper:lemma-": "3.1 3.2 3.3 4.1 4.2 4.3 4.4 8.1 8.4 8.6 8.7",
    "kusper:theorem-": "5.2 5.3 8.2 8.3 8.5 9.2 9.3",
    "kusper:example-": "3.4 6.1 10.2 10.3",
    "kusper:": "corollary-4.3.1 algorithm-5.1 algorithm-9.1 appendix-a conjecture",
    "mitchell:proposition-": "1 2 3 4 5",
    "mitchell:": "ucr-fixpoint example-1 exercise-1 exercise-3",
    "xu:theorem-": "1 2 3 4 5 6 7",
    "xu:algorithm-": "tr sir pr spr cier-star moamd cier",
    "xu:": "formula-1 experiment",
    "vlcek:lemma-": "5 7 20 21 24 26 27 29 30 31 33 34 38 39 42 43 45 49 53 58 60 61",
    "vlcek:theorem-": "8 23 32 35 57 59 62",
    "vlcek:corollary-": "28 44",
    "vlcek:algorithm-": "1 2 3 4 5 6",
    "vlcek:example-": "4 9 11 14 36 40",
    "vlcek:": "formula-3.6 slur-star-nesting slur-tuple-not-nested horn-is-slur unit-resolution",
}
# Each of these, or its correction, is proved for every size.
CENTRAL = {
    "kusper:lemma-": REQUIRED["kusper:lemma-"],
    "kusper:": "corollary-4.3.1 theorem-8.2 theorem-8.3 theorem-8.5",
    "mitchell:proposition-": "1 2 3 4",
    "xu:theorem-": "2 3 4 5",
    "vlcek:lemma-": "5 7 20 26 27 29 30 31 33 34 38 42 43 45 53 58 60 61",
    "vlcek:theorem-": "8 35 57 59 62",
    "vlcek:algorithm-": "3 4 5 6",
    "vlcek:": "canonical-is-uc pc-is-uc",
}


def ids(listed):
    return {prefix + name for prefix, names in listed.items() for name in names.split()}


@pytest.fixture(scope="module")
def records():
    return {record.id: record for record in recorded_claims()}


def test_every_statement_has_a_claim(records):
    assert ids(REQUIRED) - records.keys() == set()


def test_every_id_that_the_source_or_the_manual_cites_exists(records):
    files = [*ROOT.glob("*/hyperunit*/**/*.py"), *ROOT.glob("docs/*.md")]
    pattern = re.compile(r"\b(?:kusper|mitchell|xu|vlcek|hyperunit):[a-z0-9][a-z0-9.-]*[a-z0-9]")
    cited = {id for file in files for id in pattern.findall(file.read_text(encoding="utf-8"))}
    assert len(cited) >= len(records)
    assert cited - records.keys() == set()


@pytest.mark.deep  # CI runs it as `make audit`.
def test_the_whole_audit():
    result = hyperunit.audit(jobs=2)
    assert result.ok, "\n".join(table([finding for finding in result.claims if not finding.ok]))
    found = {finding.id: finding for finding in result.claims}
    assert ids(REQUIRED) <= found.keys()
    central = [found[found[id].correction or id] for id in sorted(ids(CENTRAL))]
    assert [f.id for f in central if f.status != "proved" or not f.obligations] == []


def test_the_errata_are_current(records):
    page = (ROOT / "docs/errata.md").read_text(encoding="utf-8")
    assert page == errata(list(records.values())), "run `make errata`"
