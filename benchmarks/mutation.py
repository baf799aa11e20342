"""Mutates the proved programs, and tries their proofs again. See `docs/measurements.md`."""

import argparse
import ast
import sys
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from typing import Final, NamedTuple

from mutants.edits import Mutant, mutants
from mutants.programs import Program, load, proved_programs, tree_of
from mutants.recorded import READ, RECORDED
from mutants.search import misbehaviour
from mutants.survivors import explanation

from hyperunit_proofs.verifier.prover import Memory, Verdict, prove
from hyperunit_proofs.verifier.search.strategies import ALL, Strategy

REFUSED, NOT_PROVED, SURVIVED = FATES = ("refused", "not proved", "survived")
_MEMORY: Final = Memory()
"""The proofs of what the mutants call, which is never edited."""
_COLUMNS: Final = ("mutants", *FATES, "misbehave", "misbehave and prove")


class Outcome(NamedTuple):
    """What the prover made of a mutant, and what running it showed."""

    mutant: Mutant
    fate: str
    misbehaviour: str | None
    explanation: str | None

    def fault(self) -> str | None:
        """Why this outcome fails the run."""
        if self.fate != SURVIVED:
            return None
        if self.misbehaviour is not None:
            return f"a hole in the prover: {self.mutant.name}: {self.misbehaviour}"
        return None if self.explanation else f"an unexplained survivor: {self.mutant.name}"


@cache
def _order(program: Program) -> Sequence[Strategy]:
    """As many strategies as the program needs. The others would only make each failure slow."""
    for count in range(1, len(ALL)):
        if not _verdict(program, ALL[:count]).failure:
            return ALL[:count]
    return ALL


def check_copy(program: Program) -> None:
    """A kill means nothing unless the unedited text, loaded in the same way, proves and behaves."""
    copy = load(program, ast.unparse(tree_of(program)))
    if failure := _verdict(copy, _order(program)).failure or misbehaviour(program, copy):
        raise RuntimeError(f"the unedited copy of {program.__name__} fails: {failure}")


def judge(program: Program, mutant: Mutant) -> Outcome:
    """Try the proof, and run the mutant whether or not it proves."""
    loaded = load(program, mutant.text)
    fate = _fate(_verdict(loaded, _order(program)))
    why = explanation(ast.unparse(tree_of(program)), mutant) if fate == SURVIVED else None
    return Outcome(mutant, fate, misbehaviour(program, loaded), why)


def _verdict(program: Program, order: Sequence[Strategy]) -> Verdict:
    return prove(program, most_open=0, order=order, memory=_MEMORY)


def _fate(verdict: Verdict) -> str:
    if verdict.failure is None:
        return SURVIVED
    return REFUSED if verdict.refused or verdict.hint_error else NOT_PROVED


def faults(outcomes: dict[str, list[Outcome]]) -> Iterator[str]:
    """Holes, unexplained survivors, and entries for these programs that explain no survivor."""
    every = [outcome for found in outcomes.values() for outcome in found]
    yield from filter(None, map(Outcome.fault, every))
    survivors = {outcome.mutant.name for outcome in every if outcome.fate == SURVIVED}
    for name in RECORDED:
        if name.partition(":")[0] in outcomes and name not in survivors:
            yield f"an entry with no survivor: {name}"


def _row(name: str, outcomes: list[Outcome]) -> str:
    fates = Counter(outcome.fate for outcome in outcomes)
    wrong = [outcome.fate for outcome in outcomes if outcome.misbehaviour is not None]
    counts = (len(outcomes), *(fates[fate] for fate in FATES), len(wrong), wrong.count(SURVIVED))
    return f"| {name} | {' | '.join(map(str, counts))} |"


def _print_survivors(outcomes: list[Outcome]) -> None:
    groups: dict[str, list[str]] = {}
    for outcome in outcomes:
        if outcome.explanation is not None:
            groups.setdefault(outcome.explanation, []).append(outcome.mutant.name)
    for why, names in groups.items():
        print(f"\n{why} ({len(names)})", *names, sep="\n    ")


def main(arguments: list[str] | None = None) -> int:
    """Print the counts and the survivors. The status is 1 if there is a fault."""
    programs = proved_programs()
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("programs", nargs="*", help=f"by default: {', '.join(READ)}")
    names = parser.parse_args(arguments).programs or list(READ)
    if unknown := [name for name in names if name not in programs]:
        parser.error(f"there is no proved program {unknown[0]!r}")
    for name in names:
        check_copy(programs[name])
    print(f"| program | {' | '.join(_COLUMNS)} |\n|---|{'--:|' * len(_COLUMNS)}")
    outcomes = {}
    for name in names:
        program = programs[name]
        outcomes[name] = [judge(program, mutant) for mutant in mutants(tree_of(program))]
        print(_row(f"`{name}`", outcomes[name]), flush=True)
    every = [outcome for found in outcomes.values() for outcome in found]
    print(_row("all", every))
    _print_survivors(every)
    print(f"\n{time.process_time():.0f} s of CPU")
    found = list(faults(outcomes))
    for fault in found:
        print(fault, file=sys.stderr)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
