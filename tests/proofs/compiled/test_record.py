"""A proof reads a source only if it is the text that was compiled."""

import hashlib
import json
import subprocess
import sys
from importlib.machinery import ExtensionFileLoader, ModuleSpec

import pytest

from hyperunit import InputError
from hyperunit_proofs.compiled import record


@pytest.fixture
def built(tmp_path, monkeypatch):
    origin = str(tmp_path / "lrat.so")
    spec = ModuleSpec("lrat", ExtensionFileLoader("lrat", origin), origin=origin)
    monkeypatch.setattr(record, "find_spec", lambda _: spec)
    (tmp_path / "lrat.py").write_text("x = 1")
    hashes = {"lrat.py": hashlib.sha256(b"x = 1").hexdigest()}
    (tmp_path / "_build.json").write_text(json.dumps({"hashes": hashes}))
    return tmp_path


def test_the_compiled_text_is_read(built):
    assert record.running_source("lrat") == (built / "lrat.py", "x = 1")


def test_an_edited_text_is_refused(built):
    (built / "lrat.py").write_text("x = 2")
    with pytest.raises(InputError, match="not the text that was compiled"):
        record.running_source("lrat")


def test_a_build_with_no_record_is_refused(built):
    (built / "_build.json").unlink()
    with pytest.raises(InputError, match="not the text that was compiled"):
        record.running_source("lrat")


def test_a_module_that_its_neighbour_has_imported_is_found():
    script = (
        "import hyperunit_verified.lrat\n"
        "from hyperunit_proofs.compiled.record import running_source\n"
        "assert 'class Numbering' in running_source('numbering')[1]"
    )
    subprocess.run([sys.executable, "-c", script], check=True)
