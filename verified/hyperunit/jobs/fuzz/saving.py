"""Findings as DIMACS files. They are a stored format: `docs/fuzz.md` describes version 1."""

import hashlib
import os
import re
import shlex
from contextlib import suppress
from dataclasses import replace
from itertools import count
from pathlib import Path
from typing import Final

from hyperunit.formats.dimacs import read_dimacs
from hyperunit.formats.messages import file_name, printable
from hyperunit.formats.output import check_outputs, whole_file
from hyperunit.jobs.fuzz.examining import likeness
from hyperunit.jobs.fuzz.formulas.cases import case_text
from hyperunit.jobs.fuzz.judging import Fault
from hyperunit.jobs.fuzz.result import Failure
from hyperunit.jobs.fuzz.targets.kinds import Function, Ourselves, Program, Target
from hyperunit_proofs.cases.formulas.case import Case
from hyperunit_reference.errors import InputError

_VERSION: Final = "1"
_HEADER: Final = re.compile(rb"c hyperunit-finding (\S+)\s+(?:c target: (\w+))?")
_MAY_VARY: Final = re.compile(rb"^c (observed|replay): .*\n", re.MULTILINE)
_OPTION_OF: Final = {b"program": "--solver", b"function": "--function"}


class Folder:
    """Where a campaign keeps its findings. It never changes a file that it did not write."""

    def __init__(self, path: Path | None, target: Target, only: str | None) -> None:
        self._path, self._target, self._only = path, target, only
        self._written: set[Path] = set()
        if path is not None:
            _check_writable(path)

    def save(self, case: Case, fault: Fault) -> Failure:
        """Write a finding under a name made from its content, unless it is there already."""
        if self._path is None:
            return described(case, fault, None, self._target, self._only)
        identity = repr((case.clauses, case.variables, likeness(fault)))
        stem = f"{fault.kind}-{hashlib.sha256(identity.encode()).hexdigest()[:10]}"
        with suppress(OSError):  # Writing the file will say what is wrong.
            self._path.mkdir(parents=True, exist_ok=True)
        copies = count(2)
        path = self._path / f"{stem}.cnf"
        while True:
            failure = described(case, fault, path, self._target, self._only)
            text = self._text(case, failure)
            if not os.path.lexists(path):
                self._written.add(path)
                with whole_file(path) as stream:
                    stream.write(text)
                return failure
            if _holds(path, text):
                return failure
            path = self._path / f"{stem}-{next(copies)}.cnf"

    def withdraw(self, failure: Failure) -> None:
        """Remove a file of this campaign, now that a smaller formula stands for its fault."""
        if failure.file is not None and (path := Path(failure.file)) in self._written:
            self._written.remove(path)
            path.unlink(missing_ok=True)

    def _text(self, case: Case, failure: Failure) -> bytes:
        notes = {
            "target": type(self._target).__name__.lower(),
            "kind": failure.kind,
            "solver": failure.who,
            "expected": failure.expected,
            "observed": failure.observed,
            "replay": failure.replay or "",
        }
        lines = "".join(f"c {name}: {printable(note)}\n" for name, note in notes.items())
        formula = case_text(replace(case, family=""), None)
        return f"c hyperunit-finding {_VERSION}\n{lines}".encode() + formula


def described(
    case: Case, fault: Fault, path: Path | None, target: Target, only: str | None
) -> Failure:
    """A fault as it is reported, with the command that replays its file."""
    file = None if path is None else str(path)
    words = ["hyperunit", "fuzz", *_options(target), *(["--only", only] if only else [])]
    replay = None if file is None else " ".join(map(_quoted, [*words, "--replay", file]))
    seen = fault.expected, fault.observed, fault.who
    return Failure(fault.kind, case.clauses, case.variables, file, *seen, replay)


def load(path: Path, target: Target) -> Case:
    """The formula of a finding, or of any DIMACS file. Its comments never choose what is run."""
    cnf = read_dimacs(path)
    header = None
    if path.is_file():  # A pipe can be read only once.
        with path.open("rb") as stream:
            header = _HEADER.match(stream.read(256))
    if header and (version := header[1].decode(errors="replace")) != _VERSION:
        raise InputError(
            f"{file_name(str(path))}: a finding of version {printable(version)}; "
            f"expected version {_VERSION}"
        )
    if header and header[2] in _OPTION_OF and isinstance(target, Ourselves):
        raise InputError(
            f"{file_name(str(path))}: a finding about another solver; "
            f"expected {_OPTION_OF[header[2]]}, as in its `c replay:` line"
        )
    return Case(cnf.clauses, cnf.variables)


def _options(target: Target) -> list[str]:
    words = ["--function", target.name] if isinstance(target, Function) else []
    if isinstance(target, Program):
        words = ["--solver", target.command]
        words += ["--proof", target.proof] if target.proof else []
        words += ["--odd-files"] if target.odd_files else []
    return [*words, "--case-timeout", f"{target.seconds:g}"]


def _quoted(word: str) -> str:
    """A word for a shell, on one line: `$'...'` spells what a comment could not hold."""
    if word.isprintable():
        return shlex.quote(word)
    plain = set(range(32, 127)) - set(b"'\\")
    return "$'{}'".format(
        "".join(chr(b) if b in plain else f"\\{b:03o}" for b in os.fsencode(word))
    )


def _holds(path: Path, text: bytes) -> bool:
    try:
        return path.is_file() and _MAY_VARY.sub(b"", path.read_bytes()) == _MAY_VARY.sub(b"", text)
    except OSError:
        return False


def _check_writable(path: Path) -> None:
    """Refuse now what would fail at the first finding. The folder is made only then."""
    nearest = next(place for place in (path, *path.parents) if os.path.lexists(place))
    if not nearest.is_dir():
        raise InputError(f"{file_name(str(nearest))}: not a folder; expected one for the findings")
    check_outputs([], [nearest / "finding.cnf"])
