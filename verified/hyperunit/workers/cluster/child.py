"""The process in which a Dask worker's thread runs our jobs, one at a time.

A thread cannot be ended, shares Z3 with its neighbours, and in a Dask worker may not use
`multiprocessing`. A process has none of these faults. Jobs and outcomes are pickles on its
standard input and output, and it ends when its input does: so also when the worker dies.
"""

import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import IO, Final

from hyperunit_reference.errors import InputError
from hyperunit_reference.runtime.limits import time_limit

_POLL_SECONDS: Final = 0.1
_CLEAN_UP_SECONDS: Final = 0.5
_START: Final = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"


class Child:
    """The worker's end of the pipes."""

    def __init__(self) -> None:
        self._process = subprocess.Popen(
            [sys.executable, "-c", _START, *sys.path],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            start_new_session=True,
        )
        self._outcomes: SimpleQueue[bytes | None] = SimpleQueue()
        threading.Thread(target=self._listen, daemon=True).start()

    def run(self, job: bytes, is_cancelled: Callable[[], bool]) -> bytes | None:
        """The job's outcome, or None if it was cancelled or the process died."""
        assert self._process.stdin
        with suppress(OSError):  # The process is dead, as `_listen` will say.
            _send(job, self._process.stdin)
        while not is_cancelled():
            with suppress(Empty):
                return self._outcomes.get(timeout=_POLL_SECONDS)
        return None

    def close(self) -> None:
        """End the process, after a moment in which its job can end a solver and remove files."""
        assert self._process.stdin
        with suppress(OSError):
            self._process.stdin.close()
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(_CLEAN_UP_SECONDS)
        self._process.kill()
        self._process.wait()

    def _listen(self) -> None:
        assert self._process.stdout
        _receive(self._process.stdout, self._outcomes)


def serve() -> None:
    """Answer jobs until the input ends."""
    source, sink = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    # What a job reads or prints stays out of the pipes.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    jobs: SimpleQueue[bytes | None] = SimpleQueue()
    with time_limit(None) as limit, suppress(BrokenPipeError), sink:

        def listen() -> None:
            _receive(source, jobs)
            limit.cancel()
            time.sleep(_CLEAN_UP_SECONDS)
            os._exit(1)

        threading.Thread(target=listen, daemon=True).start()
        while job := jobs.get():
            _send(_outcome(job), sink)


def _outcome(job: bytes) -> bytes:
    """A pickled pair: the result and None, or None and the error."""
    try:
        return pickle.dumps((_loaded(job)(), None))
    except Exception as error:
        return pickle.dumps((None, error))


def _loaded(job: bytes) -> Callable[[], object]:
    try:
        work: Callable[[], object] = pickle.loads(job)
    except (ImportError, AttributeError) as error:
        raise InputError(f"a worker of the cluster cannot load its job: {error}") from None
    return work


def _send(message: bytes, stream: IO[bytes]) -> None:
    pickle.dump(message, stream)
    stream.flush()


def _receive(stream: IO[bytes], messages: SimpleQueue[bytes | None]) -> None:
    with stream, suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            messages.put(pickle.load(stream))
    messages.put(None)
