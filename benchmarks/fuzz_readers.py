"""Coverage-guided fuzzing of the DIMACS, model and proof readers, for `make fuzz-readers`.

The readers are loaded from source, so that atheris sees their branches, and each outcome is
compared with the installed build's. Arguments go to libFuzzer. The tests share `outcomes`.
"""

import gc
import gzip
import io
import sys
from collections.abc import Callable, Iterator
from importlib import import_module
from importlib.machinery import FileFinder, ModuleSpec, SourceFileLoader
from pathlib import Path
from types import FunctionType, ModuleType, SimpleNamespace
from typing import Any

from hyperunit_reference.errors import InputError

SQUARE = [[1, 2], [1, -2], [-1, 2], [-1, -2]]
"""Unsatisfiable, but satisfiable without its last clause."""

SAMPLES = {
    "dimacs": [
        b"c note\np cnf 3 3\nc p show 1 2 0\n1 -2 0\r\n2 +3 0 c end\n-1 0\n%\n0\n",
        b"c ind 1 0\nc i 2 0\n1 2 0\n-3",
        "p cnf 1 1\n1 0\n".encode("utf-16"),
        gzip.compress(b"p cnf 1 1\n1 0\n", mtime=0),
    ],
    "model": [b"c note\ns SATISFIABLE\nv 1\nv 2 0\n", b"SAT\n1 2 0\n", b"s UNSATISFIABLE\n"],
    "proof": [
        b"5 1 0 1 2 0\n5 d 1 0\n6 0 5 3 4 0\n",
        b"%RUPD32 2 4\nc note\n3 0\n1 0\nd 1 2 0\n0\n",
        b"a\x02\0d\x02\x04\0a\0",
        b"a\x0a\x02\0\x02\x04\0a\x0c\0\x0a\x06\x08\0",
    ],
}

_MODULES = (
    "formats.dimacs formats.text formats.certificates.solver_output formats.certificates.steps "
    "jobs.check.check"
)
_MOST_BYTES = 1 << 16
_CORPUS = Path("build/reader-corpus")


class _SourceFinder:
    """Finds our modules' source, whatever has been compiled beside it."""

    def find_spec(self, name: str, path: list[str] | None, _: object = None) -> ModuleSpec | None:
        if path is None or not name.startswith("hyperunit."):
            return None
        return FileFinder(path[0], (SourceFileLoader, [".py"])).find_spec(name)


def installed_readers() -> SimpleNamespace:
    """The readers' modules, as they are imported now."""
    modules = {name: import_module(f"hyperunit.{name}") for name in _MODULES.split()}
    return SimpleNamespace(**{name.split(".")[-1]: module for name, module in modules.items()})


def source_readers() -> SimpleNamespace:
    """A second copy of the readers, all interpreted."""
    installed, finder = _take_modules(), _SourceFinder()
    sys.meta_path.insert(0, finder)
    try:
        return installed_readers()
    finally:
        sys.meta_path.remove(finder)
        _take_modules()
        sys.modules.update(installed)


def _take_modules() -> dict[str, ModuleType]:
    ours = [name for name in sys.modules if name.partition(".")[0] == "hyperunit"]
    return {name: sys.modules.pop(name) for name in ours}


class _Pipe:
    """Gives `step` bytes at a time."""

    def __init__(self, data: bytes, step: int) -> None:
        self._stream, self._step = io.BytesIO(data), step

    def read(self, size: int) -> bytes:
        return self._stream.read(min(size, self._step))

    def __iter__(self) -> Iterator[bytes]:
        return iter(lambda: self.read(self._step), b"")


def _dimacs(readers: SimpleNamespace, pipe: _Pipe) -> object:
    cnf = readers.dimacs.read_dimacs(pipe, max_bytes=_MOST_BYTES)
    assert len(cnf.clauses) == len(cnf)
    assert all(0 < abs(literal) <= cnf.variables for clause in cnf for literal in clause)
    return cnf.variables, cnf.clauses, cnf.inputs, cnf.warnings


def _model(readers: SimpleNamespace, pipe: _Pipe) -> object:
    output = readers.solver_output.SolverOutput(readers.text.text_chunks(iter(pipe)))
    return list(output.model())


def _proof(readers: SimpleNamespace, pipe: _Pipe, binary: bool, hinted: bool) -> object:
    chunks = iter(pipe) if binary else readers.text.text_chunks(iter(pipe))
    steps, found = readers.steps.Steps(chunks, binary, hinted), []
    while steps.advance():
        found.append((steps.place(), steps.deletes, list(steps.numbers), list(steps.hints)))
    return found


def _verdict(readers: SimpleNamespace, pipe: _Pipe, satisfiable: bool) -> object:
    result = readers.check.check(SQUARE[:3] if satisfiable else SQUARE, pipe, max_bytes=_MOST_BYTES)
    assert result.reason.isprintable()
    assert not result.valid or (result.kind == "model") == satisfiable, "a false claim passed"
    return vars(result)


_Reading = tuple[Callable[..., object], *tuple[Any, ...]]
_VERDICTS: list[_Reading] = [(_verdict, True), (_verdict, False)]
_READINGS: dict[str, list[_Reading]] = {
    "dimacs": [(_dimacs,)],
    "model": [(_model,), *_VERDICTS],
    "proof": [*((_proof, b, h) for b in (False, True) for h in (False, True)), *_VERDICTS],
}


def outcomes(readers: SimpleNamespace, kind: str, data: bytes, step: int) -> list[object]:
    """For each way to read the data, the result or the message. Any other ending raises."""
    found: list[object] = []
    for read, *options in _READINGS[kind]:
        try:
            found.append(read(readers, _Pipe(data, step), *options))
        except (InputError, readers.steps.RejectedError) as error:
            assert str(error).isprintable() and 0 < len(str(error)) < 500
            found.append(str(error))
    return found


def main() -> None:
    """An input's first byte chooses the reader, and the size of the pieces that it is fed."""
    import atheris

    installed, source, kinds = installed_readers(), source_readers(), list(SAMPLES)
    for function in gc.get_objects():
        if isinstance(function, FunctionType):
            name = function.__globals__.get("__name__", "")
            if name.startswith("hyperunit.") and function.__globals__ is not getattr(
                sys.modules.get(name), "__dict__", None
            ):
                atheris.instrument_func(function)

    def compare(given: bytes) -> None:
        step, choice = divmod(int.from_bytes(given[:1]), len(kinds))
        kind, data = kinds[choice], given[1:]
        expected = outcomes(installed, kind, data, _MOST_BYTES)
        if isinstance(expected[0], str) and data.startswith((b"\x1f\x8b", b"BZh", b"\xfd7z")):
            step = _MOST_BYTES  # Which of an archive's faults shows first depends on the pieces.
        assert outcomes(source, kind, data, step + 1) == expected

    _CORPUS.mkdir(parents=True, exist_ok=True)
    for choice, kind in enumerate(kinds):
        for number, sample in enumerate(SAMPLES[kind]):
            (_CORPUS / f"{kind}-{number}").write_bytes(bytes([choice + 10 * len(kinds)]) + sample)
    atheris.Setup([*sys.argv, "-artifact_prefix=build/", "-max_len=300", str(_CORPUS)], compare)
    atheris.Fuzz()


if __name__ == "__main__":
    main()
