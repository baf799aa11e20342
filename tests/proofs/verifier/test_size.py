"""The trusted code stays small enough to read."""

import ast
from pathlib import Path

from hyperunit_proofs import kernel


def lines_of_code(text):
    """Lines that are not blank, a comment or part of a docstring."""
    lines = dict(enumerate(text.splitlines(), 1))
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
            for number in range(node.lineno, node.end_lineno + 1):
                del lines[number]
    return sum(1 for line in lines.values() if line.strip()[:1] not in ("", "#"))


def test_only_code_is_counted():
    assert lines_of_code('"""One,\ntwo."""\n\n# Why.\nx = (\n    1  # One.\n)\n') == 3


def test_the_kernel_is_small():
    files = Path(kernel.__file__).parent.rglob("*.py")
    assert sum(lines_of_code(file.read_text("utf-8")) for file in files) < 1200
