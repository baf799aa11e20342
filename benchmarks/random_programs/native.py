"""Compiles programs with mypyc, in one batch, and runs the machine code."""

import subprocess
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Final

from random_programs.judging import Judgement
from random_programs.writing import Program

_HEAD: Final = "from librt.vecs import append, vec\nfrom mypy_extensions import i32, i64\n\n\n"
_SETUP: Final = """\
from mypyc.build import mypycify
from setuptools import setup

modules = mypycify(["batch.py"], opt_level="1", debug_level="0")
for module in modules:  # A random program may well compare a variable with itself.
    module.extra_compile_args.append("-w")
setup(name="batch", ext_modules=modules)
"""
_RUNNER: Final = """\
import batch
assert not batch.__file__.endswith(".py")
for call in {calls!r}:
    try:
        print(repr(tuple(map(int, eval(call)))), flush=True)
    except Exception as error:
        print(repr(error), flush=True)
"""


def differences(proved: Sequence[tuple[Program, Judgement]], folder: Path) -> Iterator[str]:
    """A report for each program whose machine code does not give the result that was proved."""
    texts = [program.text(f"f{program.seed}") for program, _ in proved]
    (folder / "batch.py").write_text(_HEAD + "\n\n".join(texts), encoding="utf-8")
    (folder / "setup.py").write_text(_SETUP, encoding="utf-8")
    _python(folder, "setup.py", "--quiet", "build_ext", "--inplace")
    calls = [f"batch.f{program.seed}({program.arguments})" for program, _ in proved]
    (folder / "run.py").write_text(_HEAD + _RUNNER.format(calls=calls), encoding="utf-8")
    results = _python(folder, "run.py").splitlines()
    for (program, judgement), text, result in zip(proved, texts, results, strict=True):
        if result != judgement.detail:
            told = f"{judgement.detail} is proved, and machine code gives {result}"
            yield f"FALSE PROOF: {told}, at f({program.arguments}):\n{text}"


def _python(folder: Path, *arguments: str) -> str:
    done = subprocess.run([sys.executable, *arguments], cwd=folder, capture_output=True, text=True)
    if done.returncode:
        raise RuntimeError(f"{arguments[0]} failed:\n{done.stdout[-3000:]}{done.stderr[-3000:]}")
    return done.stdout
