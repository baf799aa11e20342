"""Findings as DIMACS files or Python scripts: a stored format, which the manual describes."""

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
from hyperunit.jobs.fuzz.modes.calls import added_clauses, calls_of, case_of
from hyperunit.jobs.fuzz.modes.script import read_script, script_of
from hyperunit.jobs.fuzz.result import Failure
from hyperunit.jobs.fuzz.targets.kinds import (
    Function,
    Hosted,
    Ourselves,
    Program,
    Target,
    is_incremental,
)
from hyperunit_proofs.cases.formulas.case import Case
from hyperunit_reference.errors import InputError

_VERSION: Final = "1"
_HEADER: Final = re.compile(rb"[c#] hyperunit-finding (\S+)\s+(?:[c#] target: (\w+))?")
_MAY_VARY: Final = re.compile(rb"^[c#] (observed|replay): .*\n", re.MULTILINE)
_OPTION_OF: Final = {b"program": "--solver"} | {
    mode.encode(): f"--{mode}" for mode in ("function", "incremental", "preprocessor", "counter")
}
_FIND_MODULE: Final = 'import sys\nsys.path.insert(0, "")  # As for `hyperunit fuzz`.\n'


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
        suffix = suffix_for(self._target)
        path = self._path / f"{stem}{suffix}"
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
            path = self._path / f"{stem}-{next(copies)}{suffix}"

    def withdraw(self, failure: Failure) -> None:
        """Remove a file of this campaign, now that a smaller formula stands for its fault."""
        if failure.file is not None and (path := Path(failure.file)) in self._written:
            self._written.remove(path)
            path.unlink(missing_ok=True)

    def _text(self, case: Case, failure: Failure) -> bytes:
        notes = {
            "target": _kind_of(self._target),
            "kind": failure.kind,
            "solver": failure.who,
            "expected": failure.expected,
            "observed": failure.observed,
            "replay": failure.replay or "",
        }
        lines = [f"hyperunit-finding {_VERSION}"]
        lines += [f"{name}: {printable(note)}" for name, note in notes.items()]
        if failure.script is not None:
            comments = "".join(f"# {line}\n" for line in lines)
            return f"{comments}{_FIND_MODULE}{failure.script}".encode()
        comments = "".join(f"c {line}\n" for line in lines)
        return comments.encode() + case_text(replace(case, family=""), None)


def suffix_for(target: Target) -> str:
    """How the names of its findings end."""
    return ".py" if is_incremental(target) else ".cnf"


def described(
    case: Case, fault: Fault, path: Path | None, target: Target, only: str | None
) -> Failure:
    """A fault as it is reported, with the command that replays its file."""
    file = None if path is None else str(path)
    words = ["hyperunit", "fuzz", *_options(target), *(["--only", only] if only else [])]
    replay = None if file is None else " ".join(map(_quoted, [*words, "--replay", file]))
    seen = fault.expected, fault.observed, fault.who
    if isinstance(target, Hosted) and is_incremental(target):
        calls = calls_of(case)
        variables = max((abs(x) for call in calls for x in call.literals), default=0)
        script = script_of(target.name, calls, fault)
        clauses = added_clauses(calls)
        return Failure(fault.kind, clauses, variables, file, *seen, replay, script=script)
    return Failure(fault.kind, case.clauses, case.variables, file, *seen, replay)


def load(path: Path, target: Target) -> Case:
    """The formula of a finding, or of any DIMACS file. Its comments never choose what is run."""
    header = None
    if path.is_file():  # A pipe can be read only once.
        with suppress(OSError), path.open("rb") as stream:  # The reader will say what is wrong.
            header = _HEADER.match(stream.read(256))
    if header and (version := header[1].decode(errors="replace")) != _VERSION:
        raise InputError(
            f"{file_name(str(path))}: a finding of version {printable(version)}; "
            f"expected version {_VERSION}"
        )
    option = _OPTION_OF.get(header[2]) if header else None
    if option and (
        isinstance(target, Ourselves) or (option == "--incremental") != is_incremental(target)
    ):
        raise InputError(
            f"{file_name(str(path))}: a finding about another solver; "
            f"expected {option}, as in its `replay:` line"
        )
    if is_incremental(target):
        return case_of(read_script(path))
    cnf = read_dimacs(path)
    return Case(cnf.clauses, cnf.variables)


def _kind_of(target: Target) -> str:
    return target.mode if isinstance(target, Hosted) else type(target).__name__.lower()


def _options(target: Target) -> list[str]:
    words = [f"--{_kind_of(target)}", target.name] if isinstance(target, Function | Hosted) else []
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
