"""Puts cases to a program."""

import fcntl
import os
import random
import re
import shlex
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Final

from hyperunit.base.arguments import shown
from hyperunit.jobs.fuzz.answer import Answer, failed, timed_out
from hyperunit.jobs.fuzz.formulas.text import case_text
from hyperunit.jobs.fuzz.judging import with_proof_checked
from hyperunit.jobs.fuzz.targets.children import MAX_OUTPUT, scratch_folder, started
from hyperunit.jobs.fuzz.targets.solver_output import read_answer
from hyperunit_proofs.cases.formulas.case import Case
from hyperunit_reference.errors import InputError
from hyperunit_reference.runtime.limits import checkpoint

_PLACEHOLDER: Final = re.compile(r"\{\}|\{proof\}")


@contextmanager
def asking_program(
    command: str, seconds: float, proof: str | None, odd_files: bool
) -> Iterator[Callable[[Case], list[Answer]]]:
    """See `targets.Program`."""
    words = _words(command)
    used = {name for word in words for name in _PLACEHOLDER.findall(word)}
    with scratch_folder() as folder:
        formula = folder / "case.cnf"
        proof_path = None if proof is None else Path(proof)
        if "{proof}" in used:
            proof_path = folder / f"proof-{Path(proof or 'file').name}"
        paths = {"{}": str(formula), "{proof}": str(proof_path)}
        filled = [_PLACEHOLDER.sub(lambda match: paths[match[0]], word) for word in words]
        run = _Run(filled, Path(os.devnull) if "{}" in used else formula, seconds)

        def ask(case: Case) -> list[Answer]:
            # The oddities depend on the case alone, so that a finding can be replayed.
            rng = random.Random(repr(case.clauses)) if odd_files else None
            formula.unlink(missing_ok=True)  # Some file systems flush a file that is overwritten.
            formula.write_bytes(case_text(case, rng))
            return [run.answer() if proof_path is None else run.proved_answer(case, proof_path)]

        yield ask


def _words(command: str) -> list[str]:
    try:
        words = shlex.split(command) if isinstance(command, str) else []
    except ValueError as error:
        raise InputError(f"cannot read the command {command!r}: {str(error).lower()}") from None
    if not words:
        raise InputError(f"the command is {shown(command)}; expected one such as 'cadical {{}}'")
    return words


@dataclass(frozen=True)
class _Run:
    words: list[str]
    standard_input: Path
    seconds: float

    def answer(self) -> Answer:
        who = Path(self.words[0]).name
        with self.standard_input.open("rb") as source, started(self.words, source.fileno()) as run:
            if not run.wait(self.seconds):
                return timed_out(who, self.seconds)
        if run.flooded:
            return failed(who, "unreadable-output", f"more than {MAX_OUTPUT >> 20} MiB of output")
        return read_answer(who, bytes(run.output), run.status) or failed(who, "crash", run.ending())

    def proved_answer(self, case: Case, proof: Path) -> Answer:
        """A file that this run did not write is neither taken for its proof nor removed."""
        with _turn_in(proof.parent):
            before = _stamp(proof)
            try:
                answer = self.answer()
                return with_proof_checked(answer, case, None if _stamp(proof) == before else proof)
            finally:
                if _stamp(proof) != before:
                    proof.unlink(missing_ok=True)


def _stamp(path: Path) -> tuple[int, int, int] | None:
    if not path.is_file():
        return None
    facts = path.stat()
    return facts.st_ino, facts.st_size, facts.st_mtime_ns


@contextmanager
def _turn_in(folder: Path) -> Iterator[None]:
    """Wait until no other job is having a proof written in this folder."""
    with ExitStack() as cleanup:
        try:
            lock = os.open(folder, os.O_RDONLY | os.O_DIRECTORY)
        except OSError as error:
            raise InputError(f"{folder}: no folder for the proof: {error.strerror}") from None
        cleanup.callback(os.close, lock)
        while True:
            with suppress(BlockingIOError):
                fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
                break
            checkpoint()
            time.sleep(0.002)
        yield
