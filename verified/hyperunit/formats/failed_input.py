"""Keeps the input of a run that broke one of our own checks."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from hyperunit.base.cnf import Cnf
from hyperunit.formats.dimacs import write_dimacs
from hyperunit_reference.errors import InternalError
from hyperunit_reference.runtime.limits import no_time_limit


@contextmanager
def saving_input(cnf: Cnf, command: str) -> Iterator[None]:
    """On an `InternalError`, write the formula to the temporary folder and name it in the error."""
    try:
        yield
    except InternalError as error:
        with suppress(OSError), no_time_limit():
            handle, path = tempfile.mkstemp(prefix="hyperunit-failure-", suffix=".cnf")
            with os.fdopen(handle, "wb") as stream:
                write_dimacs(cnf, stream, comments=[f"fault: {error}", f"replay: {command} FILE"])
            error.saved_input = path
        raise


def replay_command(name: str, assumptions: tuple[int, ...], **options: str | int | None) -> str:
    """The command line that repeats a call."""
    words = ["hyperunit", name]
    words += [f"--{option} {value}" for option, value in options.items() if value is not None]
    if assumptions:
        words.append(f'--assume "{" ".join(map(str, assumptions))}"')
    return " ".join(words)
