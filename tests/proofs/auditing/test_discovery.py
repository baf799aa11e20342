import sys

import pytest

from hyperunit_proofs import claims
from hyperunit_proofs.auditing.discovery import catalogue


def module(*ids):
    return "from hyperunit_proofs.claim import claim\n" + "".join(
        f"@claim({id!r}, 'proved', '', '')\ndef f{k}(): return True\n" for k, id in enumerate(ids)
    )


@pytest.fixture
def paper(tmp_path, monkeypatch):
    (tmp_path / "new").mkdir()
    monkeypatch.setattr(claims, "__path__", [*claims.__path__, str(tmp_path)])
    yield tmp_path / "new"
    for name in [n for n in sys.modules if n.startswith("hyperunit_proofs.claims.new")]:
        del sys.modules[name]


def test_faulty_modules_are_reported_and_hide_nothing(paper):
    (paper / "a.py").write_text("def (")
    (paper / "b.py").write_text(module("new:lemma-10", "new:lemma-9", "old:lemma-1"))
    (paper / "c.py").write_text(module("new:lemma-9"))
    statements, faults = catalogue.__wrapped__("new")
    assert list(statements) == ["new:lemma-9", "new:lemma-10"]
    assert "SyntaxError" in faults["hyperunit_proofs.claims.new.a"]
    assert "old:lemma-1" in faults["hyperunit_proofs.claims.new.b"]
    assert "two statements" in faults["new:lemma-9"]
