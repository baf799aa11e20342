"""The rules of the layout that import-linter does not check."""

import ast
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

import grimp
import pytest

ROOT = Path(__file__).parents[1]
PACKAGES = "hyperunit", "hyperunit_proofs", "hyperunit_verified", "hyperunit_reference"


@pytest.fixture
def graph():
    """Every import, also those inside functions and those that only the type checker reads."""
    return grimp.build_graph(*PACKAGES, cache_dir=None)


def circle(graph):
    imports = {name: graph.find_modules_directly_imported_by(name) for name in graph.modules}
    try:
        TopologicalSorter(imports).prepare()
    except CycleError as error:
        return error.args[1]
    return None


def test_no_files_import_each_other_in_a_circle(graph):
    assert circle(graph) is None
    graph.add_import(importer="hyperunit.base.arguments", imported="hyperunit.base.cnf")
    assert "hyperunit.base.arguments" in circle(graph)


def test_the_public_names_are_only_for_users(graph):
    assert graph.find_modules_that_directly_import("hyperunit") == set()


def test_each_package_says_what_belongs_in_it():
    files = [f for top in ("verified", "proofs", "reference") for f in (ROOT / top).rglob("*.py")]
    starts = {file.with_name("__init__.py") for file in files}
    silent = [
        f for f in starts if not (f.exists() and ast.get_docstring(ast.parse(f.read_bytes())))
    ]
    assert starts
    assert silent == []
