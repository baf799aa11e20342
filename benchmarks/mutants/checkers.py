"""Mutates the proved checkers, runs each mutant, and tries its proof again.

Run it from `benchmarks` as `python -m mutants.checkers`. A mutant is a copy of `hyperunit_verified`
with one edit, which a process of its own imports in place of the real package.
"""

import argparse
import ast
import multiprocessing
import shutil
import signal
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from random import Random
from typing import Final, NamedTuple

from hyperunit_proofs.language import PremiseNotMet
from hyperunit_proofs.verifier.prover import prove
from mutants.edits import mutants

MODULES: Final = ("model", "numbering", "lrat")
WRONG, BROKEN, QUIET = BEHAVIOURS = ("answers wrongly", "raises or hangs", "shows no fault")
REFUSED, NOT_PROVED, PROVED, UNTRIED = FATES = ("refused", "not proved", "proved", "not tried")

_CASES: Final = 400
_PATIENCE_SECONDS: Final = 3


class Edit(NamedTuple):
    """`text` is the whole module. `function` is the qualified name of the one that was edited."""

    module: str
    function: str
    name: str
    text: str


def edits(module: str) -> Iterator[Edit]:
    """Every mutant of every function of a module."""
    text = (_package() / f"{module}.py").read_text(encoding="utf-8")
    tree = ast.parse(text)
    classes = [(f"{node.name}.", node) for node in tree.body if isinstance(node, ast.ClassDef)]
    for prefix, owner in [("", tree), *classes]:
        for place, node in enumerate(owner.body):
            if isinstance(node, ast.FunctionDef):
                for mutant in mutants(node):
                    owner.body[place] = ast.parse(mutant.text).body[0]
                    yield Edit(module, prefix + node.name, mutant.name, ast.unparse(tree))
                owner.body[place] = node


def judged(edit: Edit, tried: tuple[str, ...]) -> tuple[str, str]:
    """How a mutant behaves and, if that is among `tried`, what becomes of its proof."""
    with multiprocessing.get_context("fork").Pool(1) as pool:
        return pool.apply(_judge_here, (edit, tried))


def _package() -> Path:
    spec = find_spec("hyperunit_verified")
    assert spec is not None and spec.origin is not None
    return Path(spec.origin).parent


def _judge_here(edit: Edit, tried: tuple[str, ...]) -> tuple[str, str]:
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, "hyperunit_verified")
        shutil.copytree(_package(), copy, ignore=shutil.ignore_patterns("*.so", "__pycache__"))
        (copy / f"{edit.module}.py").write_text(edit.text, encoding="utf-8")
        sys.path.insert(0, folder)
        assert import_module("hyperunit_verified").__path__ == [str(copy)]
        behaviour = _behaviour(edit)
        return behaviour, _fate(edit) if behaviour in tried else UNTRIED


def _claim(edit: Edit):  # type: ignore[no-untyped-def]
    claims = import_module("hyperunit_proofs.claims.hyperunit.checkers")
    return claims.model_checker if edit.module == "model" else claims.lrat_checker


def _behaviour(edit: Edit) -> str:
    """The claim is run on generated cases, with Z3 deciding `satisfiable`."""
    statement, rng, behaviour = _claim(edit), Random(0), QUIET
    signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    signal.setitimer(signal.ITIMER_VIRTUAL, _PATIENCE_SECONDS)
    try:
        for _ in range(_CASES):
            try:
                if not statement(**statement.claim.generate(rng)):
                    return WRONG
            except PremiseNotMet:
                pass
            except Exception:
                behaviour = BROKEN
    except KeyboardInterrupt:
        return BROKEN
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    return behaviour


def _fate(edit: Edit) -> str:
    verdict = prove(_claim(edit))
    if verdict.failure is None:
        return PROVED
    return REFUSED if verdict.refused or verdict.hint_error else NOT_PROVED


def main(arguments: list[str] | None = None) -> int:
    """Print the counts. The status is 1 if a mutant that misbehaves is proved."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("modules", nargs="*", help=f"all by default: {', '.join(MODULES)}")
    parser.add_argument("--wrong-only", action="store_true", help="prove only those that lie")
    options = parser.parse_args(arguments)
    tried = (WRONG,) if options.wrong_only else BEHAVIOURS
    counts = Counter[tuple[str, str, str]]()
    for module in options.modules or MODULES:
        text = ast.unparse(ast.parse((_package() / f"{module}.py").read_bytes()))
        if judged(Edit(module, "", "", text), BEHAVIOURS) != (QUIET, PROVED):
            raise RuntimeError(f"the unedited copy of {module} fails")
        for edit in edits(module):
            behaviour, fate = judged(edit, tried)
            counts[module, behaviour, fate] += 1
            print(f"{behaviour}, {fate}: {edit.name}", file=sys.stderr, flush=True)
    print(f"| Module | Mutant | {' | '.join(FATES)} |\n|---|---|{'--:|' * len(FATES)}")
    for module in options.modules or MODULES:
        for behaviour in BEHAVIOURS:
            row = " | ".join(str(counts[module, behaviour, fate]) for fate in FATES)
            print(f"| `{module}` | {behaviour} | {row} |")
    return int(any(fate == PROVED and how != QUIET for _, how, fate in +counts))


if __name__ == "__main__":
    sys.exit(main())
