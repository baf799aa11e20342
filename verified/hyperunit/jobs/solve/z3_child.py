"""Z3's own program, run on our input while we solve it too.

Z3 reads a plain file itself, so that it checks our reader too. Any other formula goes into a file
that has no name, and is whole before Z3 starts. A pipe would need a thread, which compiled loops
starve of the interpreter's lock, and Z3 gives a verdict even on input that is cut short.

If we have a model while Z3 is still searching, Z3 starts again with that model as unit clauses.
A model of more clauses is one of the formula too, so its "satisfiable" means no less than before.
"""

import math
import os
import selectors
import shutil
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from importlib.util import find_spec
from pathlib import Path
from typing import IO, Any, Final

from librt.vecs import vec
from mypy_extensions import i32

from hyperunit.base.cnf import Cnf
from hyperunit.base.model import Model
from hyperunit.base.plain_file import PlainFile
from hyperunit.base.printing import print_literals
from hyperunit_reference.runtime.limits import checkpoint, paced

_SLICE: Final = 1 << 16
_POLL_SECONDS: Final = 0.05
# Z3 is left alone for a few times as long as it takes to start and to read the formula.
_GRACE_SECONDS: Final = 0.05
_GRACE_SECONDS_PER_LITERAL: Final = 2e-6
_HEURISTICS: Final = ["sat.gc.initial=2000", "sat.gc.increment=100", "sat.random_freq=0"]
"""Z3 forgets learnt clauses sooner, and makes no random decisions. That about halves its time."""
_VERDICTS: Final = {b"s SATISFIABLE": True, b"s UNSATISFIABLE": False}
_GUARD: Final = ["/bin/sh", "-c", "read line; kill -s KILL 0"]
"""It kills its process group when its input closes, as that does however we end."""


class Z3Beside:
    """Z3 at work on a formula, from `start` until `stop`."""

    def __init__(self, cnf: Cnf, assumptions: tuple[int, ...]) -> None:
        self._cnf, self._assumptions = cnf, assumptions
        self._cleanup = ExitStack()
        self._answer: _Answer | None = None
        grace = _GRACE_SECONDS + _GRACE_SECONDS_PER_LITERAL * cnf.literal_count
        self._grace_ends = time.monotonic() + grace

    def start(self, units: tuple[int, ...] = ()) -> bool:
        """Start Z3 on the formula and these literals. False if the program cannot be started."""
        cnf, assumptions = self._cnf, self._assumptions
        # Z3 takes memory for every number up to the largest, which only a copy can renumber.
        file = None if assumptions or cnf.variables > len(cnf.flat) else cnf._file
        original = None if file is None else file.opened()
        try:
            if original is None:
                formula = _written(_dimacs(cnf, assumptions + units))
            else:
                formula = _written(_followed_by(original, units)) if units else original
            with formula:
                output = _start(formula, self._cleanup)
        except OSError:
            self.stop()
            return False
        self._answer = None if output is None else _Answer(output, file if original else None)
        return output is not None

    def stop(self) -> None:
        """End Z3's process."""
        self._answer = None
        self._cleanup.close()

    def verdict(self, model: Model | None = None) -> bool | None:
        """Wait for whether the formula is satisfiable. None if Z3 ended without an answer.

        Raises `OutOfTimeError` when a limit passes, unless the answer is already there.
        """
        if model is not None and self._answer and not self._answer.comes_by(self._grace_ends):
            self.stop()
            self.start(tuple(filter(None, model.values_for(self._cnf.flat, self._assumptions))))
        return None if self._answer is None else self._answer.wait()


@contextmanager
def z3_beside(cnf: Cnf, assumptions: tuple[int, ...] = ()) -> Iterator[Z3Beside | None]:
    """Run Z3 on the clauses and assumptions until the block ends, or this process does.

    Gives None where the program cannot be started.
    """
    z3 = Z3Beside(cnf, assumptions)
    try:
        yield z3 if z3.start() else None
    finally:
        z3.stop()


def z3_program() -> str | None:
    """The program that came with the z3-solver package, or else one on the path."""
    folders: list[Path] = []
    spec = find_spec("z3")
    if spec is not None and spec.origin is not None:
        packages = Path(spec.origin).parent.parent
        # A prefix has lib/pythonX.Y/site-packages beside bin. `pip --target` puts bin inside.
        folders = [packages / "bin", packages.parent.parent.parent / "bin"]
    return shutil.which("z3", path=os.pathsep.join(map(str, folders))) or shutil.which("z3")


def _start(formula: IO[bytes], cleanup: ExitStack) -> IO[bytes] | None:
    """Start Z3, and return its output."""
    program = z3_program()
    if program is None or os.name != "posix":
        return None
    # The guard comes first, so Z3 is never without it. A terminal's Ctrl-C misses their group.
    guard = _spawn(
        cleanup, _GUARD, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, process_group=0
    )
    command = [program, "-dimacs", "-in", *_HEURISTICS]
    z3 = _spawn(cleanup, command, stdin=formula, stdout=subprocess.PIPE, process_group=guard.pid)
    return z3.stdout


def _spawn(cleanup: ExitStack, command: list[str], **options: Any) -> "subprocess.Popen[bytes]":
    child = cleanup.enter_context(subprocess.Popen(command, stderr=subprocess.STDOUT, **options))
    cleanup.callback(child.wait)
    cleanup.callback(child.kill)
    return child


def _written(pieces: Iterator[bytes]) -> IO[bytes]:
    with ExitStack() as on_failure:
        formula = on_failure.enter_context(_nameless_file())
        formula.writelines(pieces)
        formula.seek(0)
        on_failure.pop_all()
    return formula


def _followed_by(original: IO[bytes], units: tuple[int, ...]) -> Iterator[bytes]:
    """Z3 does not hold a file to the counts in its header."""
    with original:
        while piece := original.read(_SLICE):
            checkpoint()
            yield piece
    for literal in paced(units):
        yield b"\n%d 0\n" % literal


def _nameless_file() -> IO[bytes]:
    if hasattr(os, "memfd_create"):
        return os.fdopen(os.memfd_create("formula"), "w+b")
    return tempfile.TemporaryFile()


class _DenseNumbers(dict[int, int]):
    """Renames literals, numbering their variables from 1 as they are met."""

    def __missing__(self, literal: int) -> int:
        number = len(self) // 2 + 1
        self[abs(literal)], self[-abs(literal)] = number, -number
        return self[literal]


def _dimacs(cnf: Cnf, assumptions: tuple[int, ...]) -> Iterator[bytes]:
    """Z3 takes memory for every number up to the largest, so sparse variables are renumbered."""
    units = vec[i32]([item for literal in assumptions for item in (literal, 0)])
    largest = max([cnf.variables, *map(abs, assumptions)])
    size = len(cnf.flat) + len(units)
    numbers = _DenseNumbers({0: 0})
    yield f"p cnf {min(largest, size)} {cnf.clause_count + len(assumptions)}\n".encode()
    for flat in cnf.flat, units:
        for start in paced(range(0, len(flat), _SLICE)):
            piece = flat[start : start + _SLICE]
            if largest > size:
                piece = vec[i32]([numbers[literal] for literal in piece])
            yield print_literals(piece, 0, len(piece))


class _Answer:
    """Z3's first line. A complaint about the input comes before the verdict, and so voids it."""

    def __init__(self, output: IO[bytes], file: PlainFile | None) -> None:
        self._file = file
        """The user's file, if Z3 reads that. A change to it voids the verdict as well."""
        self._output = output
        self._text = b""

    def comes_by(self, deadline: float) -> bool:
        with selectors.DefaultSelector() as selector:
            selector.register(self._output, selectors.EVENT_READ)
            while b"\n" not in self._text:
                if selector.select(min(_POLL_SECONDS, deadline - time.monotonic())):
                    self._text += os.read(self._output.fileno(), 256) or b"\n"
                else:
                    checkpoint()
                    if time.monotonic() >= deadline:
                        return False
        return True

    def wait(self) -> bool | None:
        self.comes_by(math.inf)
        if self._file is not None and not self._file.is_unchanged():
            return None
        return _VERDICTS.get(self._text.partition(b"\n")[0])
