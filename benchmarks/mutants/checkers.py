"""Mutates the proved compiled code, runs each mutant, and tries its proof again.

A mutant takes the place of one function, in a process of its own. `docs/measurements.md` has the
method.
"""

import argparse
import ast
import inspect
import linecache
import multiprocessing
import signal
import sys
from collections import Counter
from collections.abc import Iterator
from operator import attrgetter
from random import Random
from types import FunctionType
from typing import Any, Final, NamedTuple
from unittest import mock

from hyperunit_proofs.claims.hyperunit.calls import a_session
from hyperunit_proofs.claims.hyperunit.checkers import lrat_checker, model_checker
from hyperunit_proofs.claims.hyperunit.dimacs_reader import dimacs_reader
from hyperunit_proofs.claims.hyperunit.horn_solver import horn_solver
from hyperunit_proofs.compiled.source import source_module
from hyperunit_proofs.language import PremiseNotMet
from hyperunit_proofs.verifier.prover import Memory, prove
from hyperunit_proofs.verifier.search.strategies import AS_HINTED
from hyperunit_reference.logic import oracle
from mutants.edits import mutants
from mutants.search import truth_table

CLAIMS: Final = {
    "model": model_checker,
    "numbering": lrat_checker,
    "lrat": lrat_checker,
    "dimacs": dimacs_reader,
    "horn": horn_solver,
}
WRONG, BROKEN, QUIET = BEHAVIOURS = ("breaks the claim", "raises or hangs", "shows no fault")
REFUSED, NOT_PROVED, PROVED = FATES = ("refused", "not proved", "proved")

_CASES: Final = 500
_CASES_FOR_A_SURVIVOR: Final = 1500
_PATIENCE_SECONDS: Final = 0.3
_INLINED_IN: Final = {
    **dict.fromkeys(("is_blank", "is_digit", "opens_remark"), "ClauseReader.read"),
    "HornSolver._fetch": "HornSolver._propagate",
    "HornSolver._fetch_entries": "HornSolver._load",
    "HornSolver._first_watched": "HornSolver._load",
    "HornSolver._note_if_binary": "HornSolver._load",
    "Numbering._number": "Numbering.code",
    "_prefetch_marks": "Checker._propagate",
    "Checker._is_live": "Checker.compact",
    "Checker._end": "Checker.compact",
}
_MEMORY: Final = Memory()
"""The proofs of the unedited functions. No mutant changes what it calls, so those still stand."""


class Edit(NamedTuple):
    """`function` is a qualified name, and `text` what takes its place."""

    module: str
    function: str
    name: str
    text: str


def originals(module: str) -> Iterator[Edit]:
    """Each function of a module, unedited."""
    for node in ast.parse("".join(linecache.getlines(str(source_module(module).__file__)))).body:
        prefix, body = (
            (f"{node.name}.", node.body) if isinstance(node, ast.ClassDef) else ("", [node])
        )
        for each in body:
            if isinstance(each, ast.FunctionDef):
                yield Edit(module, prefix + each.name, prefix + each.name, ast.unparse(each))


def edits(original: Edit) -> Iterator[Edit]:
    """Every mutant of a function."""
    [tree] = ast.parse(original.text).body
    assert isinstance(tree, ast.FunctionDef)
    owner = original.function.removesuffix(tree.name)
    for mutant in mutants(tree):
        yield original._replace(name=owner + mutant.name, text=mutant.text)


def check_copy(original: Edit) -> None:
    """A kill means nothing unless the unedited text, loaded in the same way, proves and behaves."""
    prove(_subject(original), order=AS_HINTED, memory=_MEMORY)
    if judged(original, _CASES) != (QUIET, PROVED):
        raise RuntimeError(f"the unedited copy of {original.function} fails")


def judged(edit: Edit, most_cases: int = _CASES_FOR_A_SURVIVOR) -> tuple[str, str]:
    """How a mutant behaves, and what becomes of its proof."""
    with multiprocessing.get_context("fork").Pool(1) as pool:
        return pool.apply(_judge_here, (edit, most_cases))


def _judge_here(edit: Edit, most_cases: int) -> tuple[str, str]:
    _install(edit)
    if host := _INLINED_IN.get(edit.function):
        _install(next(each for each in originals(edit.module) if each.function == host))
    fate = _fate(_subject(edit), _MEMORY)
    behaviour = _behaviour(edit.module, most_cases if fate == PROVED else _CASES)
    if fate == PROVED and behaviour != QUIET:
        fate = _fate(CLAIMS[edit.module], Memory())
    return behaviour, fate


def _subject(edit: Edit) -> Any:
    """The function whose own proof covers the edit."""
    return attrgetter(_INLINED_IN.get(edit.function, edit.function))(source_module(edit.module))


def _install(edit: Edit) -> None:
    """Put the text in the place of its function, under the same hints."""
    module, (owner, _, name) = source_module(edit.module), edit.function.rpartition(".")
    text = f"class {owner}:\n    " + edit.text.replace("\n", "\n    ") if owner else edit.text
    file, names = f"<mutant of {edit.function}>", dict(vars(module))
    linecache.cache[file] = len(text), None, text.splitlines(keepends=True), file
    exec(compile(text, file, "exec", dont_inherit=True), names)
    made = vars(names[owner])[name] if owner else names[name]
    home = getattr(module, owner) if owner else module
    mutant = FunctionType(made.__code__, vars(module))
    mutant.__annotations__ = inspect.get_annotations(made)
    vars(mutant).update(vars(getattr(home, name)))
    setattr(home, name, mutant)


def _behaviour(module: str, cases: int) -> str:
    """The claim is run on generated cases, with a truth table deciding `satisfiable`."""
    rng, behaviour = Random(0), QUIET
    signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    try:
        with mock.patch.object(oracle, "ask", truth_table):
            for _ in range(cases):
                signal.setitimer(signal.ITIMER_VIRTUAL, _PATIENCE_SECONDS)
                try:
                    if not CLAIMS[module](**_case(module, rng)):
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


def _case(module: str, rng: Random) -> Any:
    """A session is made with the mutant itself, so that it cites the mutant's references."""
    if CLAIMS[module] is lrat_checker:
        return a_session(rng, source_module("lrat").Checker())
    return vars(CLAIMS[module])["claim"].generate(rng)


def _fate(target: Any, memory: Memory) -> str:
    verdict = prove(target, most_open=0, order=AS_HINTED, memory=memory)
    if verdict.failure is None:
        return PROVED
    return REFUSED if verdict.refused or verdict.hint_error else NOT_PROVED


def main(arguments: list[str] | None = None) -> int:
    """Print the counts. The status is 1 if a mutant that misbehaves is proved."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("modules", nargs="*", help=f"all by default: {', '.join(CLAIMS)}")
    modules = parser.parse_args(arguments).modules or list(CLAIMS)
    if unknown := [module for module in modules if module not in CLAIMS]:
        parser.error(f"there is no module {unknown[0]!r}; expected one of {', '.join(CLAIMS)}")
    counts = Counter[tuple[str, str, str]]()
    for module in modules:
        for original in originals(module):
            check_copy(original)
            for edit in edits(original):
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
