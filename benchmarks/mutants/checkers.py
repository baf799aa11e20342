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
from operator import attrgetter
from typing import Any, Final, NamedTuple
from unittest import mock

from hyperunit_proofs.language import PremiseNotMet
from hyperunit_proofs.verifier.prover import prove
from hyperunit_proofs.lemmas.models import meets_each_clause
from hyperunit_proofs.verifier.search.strategies import AS_HINTED
from hyperunit_reference.logic import oracle
from mutants.edits import mutants
from mutants.search import truth_table

MODULES: Final = ("model", "numbering", "lrat")
WRONG, BROKEN, QUIET = BEHAVIOURS = ("answers wrongly", "raises or hangs", "shows no fault")
REFUSED, NOT_PROVED, PROVED = FATES = ("refused", "not proved", "proved")

_CASES: Final = 500
_CASES_FOR_A_SURVIVOR: Final = 2000
_PATIENCE_SECONDS: Final = 0.5
_RELOADED: Final = (
    "hyperunit_verified",
    "hyperunit_proofs.compiled",
    "hyperunit_proofs.claims.hyperunit",
)
_INLINED_IN: Final = {
    "Numbering._number": "Numbering.code",
    "Checker._is_live": "Checker.compact",
    "Checker._end": "Checker.compact",
}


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


def judged(edit: Edit) -> tuple[str, str]:
    """How a mutant behaves, and what becomes of its proof."""
    with multiprocessing.get_context("fork").Pool(1) as pool:
        return pool.apply(_judge_here, (edit,))


def _package() -> Path:
    spec = find_spec("hyperunit_verified")
    assert spec is not None and spec.origin is not None
    return Path(spec.origin).parent


def _judge_here(edit: Edit) -> tuple[str, str]:
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, "hyperunit_verified")
        shutil.copytree(_package(), copy, ignore=shutil.ignore_patterns("*.so", "__pycache__"))
        (copy / f"{edit.module}.py").write_text(edit.text, encoding="utf-8")
        sys.path.insert(0, folder)
        for name in [name for name in sys.modules if name.startswith(_RELOADED)]:
            del sys.modules[name]
        assert import_module("hyperunit_verified").__path__ == [str(copy)]
        claims = import_module("hyperunit_proofs.claims.hyperunit.checkers")
        claim = claims.model_checker if edit.module == "model" else claims.lrat_checker
        fate = _fate(_edited(edit) or claim)
        behaviour = _behaviour(claim, _CASES_FOR_A_SURVIVOR if fate == PROVED else _CASES)
        return behaviour, _fate(claim) if fate == PROVED and behaviour != QUIET else fate


def _edited(edit: Edit) -> Any:
    """The function whose proof covers the edit, so that the others need not be proved again."""
    twin = import_module("hyperunit_proofs.compiled.source").source_module(edit.module)
    return edit.function and attrgetter(_INLINED_IN.get(edit.function, edit.function))(twin)


def _behaviour(claim: Any, cases: int) -> str:
    """The claim is run on generated cases, with a truth table deciding `satisfiable`."""
    rng, behaviour = Random(0), QUIET
    signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    try:
        with mock.patch.object(oracle, "ask", truth_table):
            for _ in range(cases):
                signal.setitimer(signal.ITIMER_VIRTUAL, _PATIENCE_SECONDS)
                try:
                    if not claim(**claim.claim.generate(rng)):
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


def _fate(target: Any) -> str:
    verdict = prove(target, order=AS_HINTED)
    if verdict.failure is None:
        return PROVED
    return REFUSED if verdict.refused or verdict.hint_error else NOT_PROVED


def main(arguments: list[str] | None = None) -> int:
    """Print the counts. The status is 1 if a mutant that misbehaves is proved."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("modules", nargs="*", help=f"all by default: {', '.join(MODULES)}")
    modules = parser.parse_args(arguments).modules or MODULES
    if unknown := [module for module in modules if module not in MODULES]:
        parser.error(f"there is no checker's module {unknown[0]!r}")
    prove(meets_each_clause)  # Each fork then finds the theory read.
    counts = Counter[tuple[str, str, str]]()
    for module in modules:
        text = ast.unparse(ast.parse((_package() / f"{module}.py").read_bytes()))
        if judged(Edit(module, "", "", text)) != (QUIET, PROVED):
            raise RuntimeError(f"the unedited copy of {module} fails")
        for edit in edits(module):
            behaviour, fate = judged(edit)
            counts[module, behaviour, fate] += 1
            print(f"{behaviour}, {fate}: {edit.name}", file=sys.stderr, flush=True)
    print(f"| Module | Mutant | {' | '.join(FATES)} |\n|---|---|{'--:|' * len(FATES)}")
    for module in modules:
        for behaviour in BEHAVIOURS:
            row = " | ".join(str(counts[module, behaviour, fate]) for fate in FATES)
            print(f"| `{module}` | {behaviour} | {row} |")
    return int(any(fate == PROVED and how != QUIET for _, how, fate in counts))


if __name__ == "__main__":
    sys.exit(main())
