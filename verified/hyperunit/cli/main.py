"""Dispatches to a command, and turns each kind of failure into one line and an exit status."""

import gc
import io
import re
import signal
import sys
from importlib import import_module
from typing import Final

import click

from hyperunit.base.version import VERSION
from hyperunit.cli import exits
from hyperunit.cli.deadline import CutOffError, discard_output
from hyperunit.cli.signatures import as_command
from hyperunit.formats.messages import printable
from hyperunit_reference.errors import ContractError, InputError, InternalError, OutOfTimeError

COMMANDS: Final = (
    "solve",
    "check",
    "propagate",
    "count",
    "classify",
    "strengthen",
    "audit",
    "fuzz",
    "generate",
)
"""Each is a module of `hyperunit.cli.commands` whose `command` returns an exit status."""

_ABOUT: Final = """SAT algorithms with their papers' invariants as contracts, cross-checked by Z3.

Example: hyperunit solve formula.cnf"""

_UNQUOTED_LIST: Final = re.compile(r"\0(--assume|--inputs)\0(?:-?[0-9][-0-9]*\0){2}")


class _Terminated(BaseException):
    """No `SystemExit`, which the auditor takes for the doing of a user's statement."""


def _terminate(*_: object) -> None:
    raise _Terminated


def run_process() -> int:
    """`run`, in a process of its own."""
    # Leaving by an exception removes draft files and ends child processes.
    signal.signal(signal.SIGTERM, _terminate)
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        _load(sys.argv[1:])
        status = run(sys.argv[1:])
    except _Terminated:
        return 128 + signal.SIGTERM
    try:
        sys.stdout.flush()
    except OSError:  # It has been reported. Python would report it again as it ends.
        discard_output()
    gc.freeze()  # Otherwise Python searches every object for cycles as it ends.
    return status


def _load(arguments: list[str]) -> None:
    """Import the command, and spare its modules every later search for garbage."""
    if arguments and arguments[0] in COMMANDS:
        import_module(f"hyperunit.cli.commands.{arguments[0]}")
    gc.freeze()
    gc.set_threshold(50_000, 20, 100)  # Few of our objects are in cycles.
    gc.enable()


def run(arguments: list[str]) -> int:
    """Run a command line, and return its exit status."""
    try:
        status = _invoke(arguments or ["--help"])
        sys.stdout.flush()
    except click.ClickException as error:
        return _fail(exits.CALLERS_MISTAKE, f"{error.format_message()} ({_advice(arguments)})")
    except InputError as error:
        return _fail(exits.CALLERS_MISTAKE, str(error))
    except OutOfTimeError as error:
        return _fail(exits.NEGATIVE, f"no answer: {error}")
    except CutOffError as error:
        return _fail(exits.NEGATIVE, str(error))
    except InternalError as error:
        if isinstance(error, ContractError) and error.place:
            return _fail(exits.NEGATIVE, str(error))
        saved = f"; the input is saved in {error.saved_input}" if error.saved_input else ""
        return _fail(exits.OUR_FAULT, f"internal error, so no answer: {error}{saved}")
    except BrokenPipeError:
        return exits.CLOSED_PIPE
    except OSError as error:
        place = error.filename or "the output"
        return _fail(exits.CALLERS_MISTAKE, f"{place}: {error.strerror or error}")
    except MemoryError:
        return _fail(exits.CALLERS_MISTAKE, "out of memory: the input is too large for this task")
    return status


def _invoke(arguments: list[str]) -> int:
    group = click.Group("hyperunit", help=_ABOUT)
    click.version_option(VERSION, message="hyperunit %(version)s")(group)
    for name in arguments[:1] if arguments[0] in COMMANDS else COMMANDS:
        group.add_command(as_command(name, import_module(f"hyperunit.cli.commands.{name}").command))
    try:
        with group.make_context("hyperunit", arguments, help_option_names=["-h", "--help"]) as call:
            return int(group.invoke(call))
    except click.exceptions.Exit as early:
        return early.exit_code


def _advice(arguments: list[str]) -> str:
    unquoted = _UNQUOTED_LIST.search("\0".join(arguments) + "\0")
    return f"put the list after {unquoted[1]} in quotes" if unquoted else "see --help"


def _fail(status: int, message: str) -> int:
    print(f"hyperunit: {printable(' '.join(message.splitlines()))}", file=sys.stderr)
    return status
