"""Z3's own program, run on our input while we solve it too.

Z3 reads a plain file itself, so that it checks our reader too. Any other formula goes into a file
that has no name, and is whole before Z3 starts. A pipe would need a thread, which compiled loops
starve of the interpreter's lock, and Z3 gives a verdict even on input that is cut short.
"""

import os
import selectors
import shutil
import subprocess
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from typing import IO, Any, Final

from librt.vecs import vec
from mypy_extensions import i32

from hyperunit.base.cnf import Cnf
from hyperunit.base.plain_file import PlainFile
from hyperunit.base.printing import print_literals
from hyperunit_reference.runtime.limits import checkpoint, paced

_SLICE: Final = 1 << 16
_POLL_SECONDS: Final = 0.05
_VERDICTS: Final = {b"s SATISFIABLE": True, b"s UNSATISFIABLE": False}
_GUARD: Final = ["/bin/sh", "-c", "read line; kill -s KILL 0"]
"""It kills its process group when its input closes, as that does however we end."""


@dataclass(frozen=True)
class Z3Beside:
    """Z3 at work on a formula."""

    verdict: Callable[[], bool | None]
    """Wait for whether the formula is satisfiable. None if Z3 ended without an answer.

    Raises `OutOfTimeError` when a limit passes, unless the answer is already there.
    """


@contextmanager
def z3_beside(cnf: Cnf, assumptions: tuple[int, ...] = ()) -> Iterator[Z3Beside | None]:
    """Run Z3 on the clauses and assumptions until the block ends, or this process does.

    Gives None where the program cannot be started.
    """
    with ExitStack() as cleanup:
        # Z3 takes memory for every number up to the largest, which only a copy can renumber.
        file = None if assumptions or cnf.variables > len(cnf.flat) else cnf._file
        original = None if file is None else file.opened()
        try:
            with original or _copy(cnf, assumptions) as formula:
                output = _start(formula, cleanup)
        except OSError:
            cleanup.close()
            output = None
        yield None if output is None else Z3Beside(_Answer(output, file if original else None).wait)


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
    command = [program, "-dimacs", "-in"]
    z3 = _spawn(cleanup, command, stdin=formula, stdout=subprocess.PIPE, process_group=guard.pid)
    return z3.stdout


def _spawn(cleanup: ExitStack, command: list[str], **options: Any) -> "subprocess.Popen[bytes]":
    child = cleanup.enter_context(subprocess.Popen(command, stderr=subprocess.STDOUT, **options))
    cleanup.callback(child.wait)
    cleanup.callback(child.kill)
    return child


@contextmanager
def _copy(cnf: Cnf, assumptions: tuple[int, ...]) -> Iterator[IO[bytes]]:
    with _nameless_file() as formula:
        formula.writelines(_dimacs(cnf, assumptions))
        formula.seek(0)
        yield formula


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

    def wait(self) -> bool | None:
        with selectors.DefaultSelector() as selector:
            selector.register(self._output, selectors.EVENT_READ)
            while b"\n" not in self._text:
                if selector.select(_POLL_SECONDS):
                    self._text += os.read(self._output.fileno(), 256) or b"\n"
                else:
                    checkpoint()
        if self._file is not None and not self._file.is_unchanged():
            return None
        return _VERDICTS.get(self._text.partition(b"\n")[0])
