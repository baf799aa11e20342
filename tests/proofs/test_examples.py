"""The worked proofs in examples/proofs, as a user runs them."""

import ast
from pathlib import Path

import pytest

import hyperunit as api

FOLDER = Path(__file__).parents[2] / "examples/proofs"


@pytest.mark.parametrize(
    ("file", "ids"),
    [
        ("dpll.py", {"dpll", "assign", "branching_literal"}),
        ("elimination.py", {"eliminate_pure_literals", "eliminate_blocked_clauses"}),
    ],
)
def test_the_algorithms_are_proved(file, ids):
    result = api.audit(FOLDER / file, cases=20, require="proved")
    assert result.ok
    assert {found.id for found in result.claims if not found.conditions} >= ids


def test_each_twin_is_refuted_by_a_small_call():
    found = api.audit(FOLDER / "buggy_twins.py").claims
    assert [each.status for each in found] == ["refuted"] * 3
    for each in found:
        assert "postcondition" in each.problem
        assert len(each.counterexample["clauses"]) <= 3


def test_they_import_nothing_of_ours_but_spec():
    nodes = (n for file in FOLDER.glob("*.py") for n in ast.walk(ast.parse(file.read_bytes())))
    modules = {node.module for node in nodes if isinstance(node, ast.ImportFrom)}
    assert {name for name in modules if name.startswith("hyperunit")} == {"hyperunit.spec"}
