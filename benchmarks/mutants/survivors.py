"""Why a mutant that still proves is right to: by a rule, or by a recorded entry."""

import ast
from typing import Final

from mutants.edits import REPORTS, Mutant, called
from mutants.recorded import RECORDED

# A rule fits a mutant that is the original once the calls of these names are erased from both.
_RULES: Final = {
    "Only an event or a count changes": REPORTS,
    "Only an assertion goes, which the proof does not need": ("holds",),
    "Only an invariant or a measure changes, and those left suffice": ("loop",),
}


def explanation(original: str, mutant: Mutant) -> str | None:
    """None if nobody has explained this survivor."""
    for rule, words in _RULES.items():
        if _erased(original, words) == _erased(mutant.text, words):
            return rule
    return RECORDED.get(mutant.name)


def _erased(text: str, words: tuple[str, ...]) -> str:
    return ast.dump(_Eraser(words).generic_visit(ast.parse(text)))


class _Eraser(ast.NodeTransformer):
    def __init__(self, words: tuple[str, ...]) -> None:
        self.words = words

    def visit(self, node: ast.AST) -> ast.AST | None:
        if isinstance(node, ast.Pass) or called(node) in self.words:
            return None
        node = self.generic_visit(node)
        is_empty = isinstance(node, ast.If) and not node.body and not node.orelse
        return None if is_empty else node
