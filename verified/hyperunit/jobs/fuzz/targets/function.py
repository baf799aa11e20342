"""Puts cases to a Python function, in a process that is replaced when it dies or hangs."""

import json
import socket
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Final

from hyperunit.base.arguments import shown
from hyperunit.jobs.fuzz.answer import Answer, excerpt, failed, timed_out
from hyperunit.jobs.fuzz.targets.children import MAX_OUTPUT, Child, started
from hyperunit_proofs.cases.formulas.case import Case
from hyperunit_reference.errors import InputError

_IMPORT_SECONDS: Final = 60
_SERVE: Final = (
    "import sys; sys.path[:] = sys.argv[3:]; "
    "from hyperunit.jobs.fuzz.targets.function_worker import serve; serve(*sys.argv[1:3])"
)


@contextmanager
def asking_function(name: str, seconds: float) -> Iterator[Callable[[Case], list[Answer]]]:
    """See `targets.Function`."""
    with hosting("function", name, seconds) as worker:
        yield lambda case: [worker.request(case.clauses)]


@contextmanager
def hosting(mode: str, name: str, seconds: float) -> Iterator["Worker"]:
    """A worker that has imported `module:name`. The mode is the option that named it."""
    if not isinstance(name, str) or name.count(":") != 1 or not all(name.split(":")):
        raise InputError(f"the {mode} is {shown(name)}; expected module:name")
    worker = Worker(mode, name, seconds)
    try:
        worker.running()
        yield worker
    finally:
        worker.stop()


class Worker:
    """No `multiprocessing` here: the workers of pools and clusters may be barred from it."""

    def __init__(self, mode: str, name: str, seconds: float) -> None:
        self._mode = mode
        self._name = name
        self._seconds = seconds
        self._cleanup = ExitStack()
        self._process: tuple[Child, socket.socket] | None = None

    def running(self) -> tuple[Child, socket.socket]:
        """The process and the way to it. A new one is started if there is none."""
        if self._process is None:
            requests, theirs = socket.socketpair()
            self._cleanup.enter_context(requests).settimeout(_IMPORT_SECONDS)
            arguments = [self._mode, self._name, *map(str, sys.path)]
            command = [sys.executable, "-P", "-c", _SERVE, *arguments]
            with theirs:
                child = self._cleanup.enter_context(started(command, theirs.fileno()))
            greeting = self._reply(child, _IMPORT_SECONDS)
            if greeting.failure:
                place = f"{self._name} (looked for in {Path.cwd()} and on Python's path)"
                is_file = self._name.partition(":")[0].endswith(".py")
                advice = "; expected a module's name, with no folder or .py" if is_file else ""
                raise InputError(f"cannot load {place}: {greeting.detail}{advice}")
            self._process = child, requests
        return self._process

    def stop(self) -> None:
        """End the process."""
        self._process = None
        self._cleanup.close()

    def request(self, arguments: object) -> Answer:
        """What becomes of one request."""
        try:
            child, requests = self.running()
            with suppress(OSError):  # The missing reply will tell.
                requests.sendall(f"{json.dumps(arguments)}\n".encode())
            return self._reply(child, self._seconds)
        except BaseException:
            self.stop()  # A late reply must not pass for that to the next case.
            raise

    def _reply(self, child: Child, seconds: float) -> Answer:
        in_time = child.wait(seconds, _is_whole)
        if _is_whole(child.output):
            satisfiable, model, failure, detail, value = json.loads(child.output.splitlines()[-1])
            child.forget()
            model = None if model is None else tuple(model)
            return Answer(self._name, satisfiable, model, failure, excerpt(detail), value)
        self.stop()
        if child.flooded:
            return failed(self._name, "unreadable-output", f"more than {MAX_OUTPUT >> 20} MiB")
        if in_time:
            return failed(self._name, "crash", child.ending())
        return timed_out(self._name, seconds)


def _is_whole(output: bytearray) -> bool:
    return output.endswith(b"]\n")
