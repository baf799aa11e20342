"""Which hints are read where. A step is proved wherever it is put."""

import ast
from collections.abc import Collection, Iterator

from hyperunit_proofs import language

from ..reading.contracts import Contract
from ..reading.sources import HintError, Source, among, walk

_PLACES = (language.at, language.after, language.before, language.in_loop)


def _no_hints() -> None:
    language.reveal(...)


class Anchors:
    """`leading` serves every obligation, `opening` declares ghosts, and `main` has no anchor."""

    def __init__(self, contract: Contract) -> None:
        self.script = script = contract.hints or Source(_no_hints)
        self._steps = contract.steps if contract.hints else script.body
        self._matched: set[ast.stmt] = set()
        self._cut: dict[ast.stmt, set[str]] = {}
        self.main = [step for step in self._steps if not among(script.word(step), *_PLACES)]
        self.leading: list[ast.stmt] = []
        while self.main and among(script.word(self.main[0]), language.reveal, language.use):
            self.leading.append(self.main.pop(0))
        self.opening: list[ast.stmt] = []
        if contract.is_statement:
            self.opening = [step for step in self.main if script.word(step) is language.ghost]
            self.main = [step for step in self.main if step not in self.opening]
        self._names = {node.id for node in walk(script.node) if isinstance(node, ast.Name)}

    def at(self, name: str, kind: str) -> list[list[ast.stmt]]:
        """The blocks that come before an obligation. The name "" stands for any."""
        anchors = ([name], [name, kind], ["", kind])
        return [
            self._take(block) for block, anchor in self._blocks(language.at) if anchor in anchors
        ]

    def before(self, step: ast.stmt) -> list[list[ast.stmt]]:
        """The blocks that come before a statement."""
        return self._starting(language.before, step)

    def after(self, step: ast.stmt) -> list[list[ast.stmt]]:
        """The blocks that come after a statement."""
        return self._starting(language.after, step)

    def in_loop(self, loop: ast.stmt) -> list[ast.stmt]:
        """The conditions of a loop, and the steps that open each of its rounds."""
        return [step for block in self._starting(language.in_loop, loop) for step in block]

    def mentions(self, name: str) -> bool:
        """Whether any hint reads this name."""
        return name in self._names

    def usable(self, steps: list[ast.stmt], visible: Collection[str]) -> list[ast.stmt]:
        """The steps before the first that names a parameter with no value on this path."""
        missing = set(self.script.parameters).difference(visible)
        for index, step in enumerate(steps):
            if self.script.word(step) is language.ghost:
                missing -= {node.id for node in walk(step) if isinstance(node, ast.Name)}
            if any(isinstance(node, ast.Name) and node.id in missing for node in walk(step)):
                self._cut.setdefault(step, missing)
                return steps[:index]
            self._matched.add(step)
        return steps

    def check_all_matched(self) -> None:
        """Raise `HintError` for a block that was put nowhere, or a step that was never read."""
        for word in _PLACES:
            for block, anchor in self._blocks(word):
                if block not in self._matched:
                    what = "obligation has" if word is language.at else "statement starts with"
                    named = " of kind ".join(map(repr, anchor))
                    reason = f"this hint matches nothing: no {what} {named}"
                    raise self.script.refusal(block, reason, HintError)
        for step, missing in self._cut.items():
            if step not in self._matched:
                name = next(n.id for n in walk(step) if isinstance(n, ast.Name) and n.id in missing)
                reason = f"this hint matches nothing: `{name}` has no value where it is put"
                raise self.script.refusal(step, reason, HintError)

    def _take(self, block: ast.With) -> list[ast.stmt]:
        self._matched.add(block)
        return block.body

    def _starting(self, word: object, step: ast.stmt) -> list[list[ast.stmt]]:
        blocks = list(self._blocks(word))
        text = ast.unparse(step) if blocks else ""
        return [self._take(block) for block, [start, *_] in blocks if text.startswith(start)]

    def _blocks(self, word: object) -> Iterator[tuple[ast.With, list[str]]]:
        for block in self._steps:
            match block:
                case ast.With([ast.withitem(ast.Call(_, anchor)), *_]):
                    if self.script.word(block) is word:
                        if not anchor:
                            raise self.script.refusal(block, "expected a text, with no keyword")
                        yield block, [str(getattr(part, "value", "")) for part in anchor]
