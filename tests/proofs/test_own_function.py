"""An example of a user's own proof."""

from pathlib import Path

import pytest

from support.command import hyperunit

EXAMPLE = Path("examples/greedy_cover.py").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("old", "new", "status", "words"),
    [
        ("", "", "proved", "2 proved"),
        pytest.param(
            'invariant("the rest',
            '# invariant("the rest',
            "bounded",
            "exit: Z meets X",
            marks=pytest.mark.deep,
        ),
        ("picked | {choose(clause)}", "picked", "refuted", "x = {{"),
    ],
)
def test_it_proves_until_it_is_broken(tmp_path, old, new, status, words):
    (path := tmp_path / f"{status}.py").write_text(EXAMPLE.replace(old, new), encoding="utf-8")
    out = " ".join(hyperunit("audit", path, "--jobs", 1).out.split())
    assert f"cover_meets_each_clause {status}" in out
    assert f" cover {status}" in out
    assert words in out


def test_a_conjecture_that_only_dense_formulas_break_is_refuted(tmp_path):
    (path := tmp_path / "dense.py").write_text(
        "from hyperunit import conjecture, premise\n"
        "from hyperunit_reference.logic.clauses import Formula\n"
        "from hyperunit_reference.logic.semantics import satisfiable\n"
        "@conjecture\n"
        "def wide(s: Formula) -> bool:\n"
        "    premise(all(len(c) >= 3 for c in s))\n"
        "    return satisfiable(s)\n"
    )
    assert "wide: refuted" in hyperunit("audit", path, "--jobs", 1).out
