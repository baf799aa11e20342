"""Processes and files that do not outlive us, even if we are killed."""

import os
import selectors
import shutil
import signal
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Final

from hyperunit_reference.errors import InputError
from hyperunit_reference.runtime.limits import checkpoint

MAX_OUTPUT: Final = 16 << 20
_KEPT_ERRORS: Final = 4096
_POLL_SECONDS: Final = 0.05

# Each script acts when its input closes, as that does however we end. A child such as `timeout`
# leaves the guard's process group for one of its own, so the guard is told its number.
_GUARD: Final = 'read child; read line; kill -s KILL -- "-$child"; kill -s KILL 0'
_SWEEPER: Final = 'read line; command -p rm -rf -- "$0"'


class Child:
    """A running program. Its output is read up to a bound, and only the end of its errors kept."""

    def __init__(self, pid: int, output: int, errors: int) -> None:
        self.output = bytearray()
        self.status: int | None = None
        """The exit status once it has ended, or a signal's number negated."""
        self._pid = pid
        self._errors = b""
        self._pipes = selectors.PollSelector()
        self._pipes.register(output, selectors.EVENT_READ, True)
        self._pipes.register(errors, selectors.EVENT_READ, False)

    @property
    def flooded(self) -> bool:
        """It wrote more than we read."""
        return len(self.output) > MAX_OUTPUT

    def wait(self, seconds: float, enough: Callable[[bytearray], bool] = lambda _: False) -> bool:
        """Read until it ends, floods us or has written enough. False if the time passes first."""
        deadline, pause = time.monotonic() + seconds, 1e-4
        while not (enough(self.output) or self.flooded):
            checkpoint()
            late = time.monotonic() > deadline
            # Its end is not the end of its pipes, which a process that it started may hold.
            if self._has_ended():
                while self._read(0) and not self.flooded and time.monotonic() < deadline + 1:
                    checkpoint()
                return True
            if self._pipes.get_map():
                self._read(0 if late else _POLL_SECONDS)
            else:
                time.sleep(pause)
                pause = min(2 * pause, _POLL_SECONDS)
            if late:
                return enough(self.output)
        return True

    def forget(self) -> None:
        """Drop what it has written so far."""
        self.output.clear()
        self._errors = b""

    def ending(self) -> str:
        """How it ended, and its last line of errors."""
        status = self.status or 0
        names = {-number.value: number.name for number in signal.Signals}
        how = f"exit status {status}" if status >= 0 else f"ended by {names.get(status, -status)}"
        return ": ".join([how, *self._errors.decode(errors="replace").strip().splitlines()[-1:]])

    def _read(self, seconds: float) -> bool:
        ready = self._pipes.select(seconds)
        for pipe, _ in ready:
            data = os.read(pipe.fd, 1 << 16)
            if not data:
                self._pipes.unregister(pipe.fd)
            elif pipe.data:
                self.output += data
            else:
                self._errors = (self._errors + data)[-_KEPT_ERRORS:]
        return bool(ready)

    def _has_ended(self) -> bool:
        if self.status is None:
            pid, status = os.waitpid(self._pid, os.WNOHANG)
            if pid:
                self.status = os.waitstatus_to_exitcode(status)
        return self.status is not None

    def end(self) -> None:
        """Kill it, and the process group that it may have made."""
        _kill_group(self._pid)
        if self.status is None:
            with suppress(ProcessLookupError, ChildProcessError):
                os.kill(self._pid, signal.SIGKILL)
                os.waitpid(self._pid, 0)


@contextmanager
def started(command: Sequence[str], standard_input: int) -> Iterator[Child]:
    """Run a command in a new process group, all of which ends with the block."""
    with ExitStack() as cleanup:
        # The guard comes first, so the child is never without it.
        guard, to_guard = cleanup.enter_context(_script(_GUARD))
        with ExitStack() as theirs:
            output, their_output = pipe(cleanup, theirs)
            errors, their_errors = pipe(cleanup, theirs)
            try:
                pid = _spawn(command, [standard_input, their_output, their_errors], guard)
            except (OSError, ValueError) as error:
                cause = getattr(error, "strerror", error)
                is_here = os.sep not in command[0] and os.path.isfile(command[0])  # noqa: PTH113
                advice = "; put ./ before a program in this folder" * is_here
                raise InputError(f"cannot start {command[0]!r}: {cause}{advice}") from None
            child = Child(pid, output, errors)
            cleanup.callback(child.end)
        with suppress(BrokenPipeError):
            os.write(to_guard, b"%d\n" % pid)
        yield child


@contextmanager
def scratch_folder() -> Iterator[Path]:
    """An empty folder that goes when the block ends, or this process does."""
    folder = tempfile.mkdtemp(prefix="hyperunit-fuzz-")
    with ExitStack() as cleanup:
        try:
            cleanup.enter_context(_script(_SWEEPER, folder))
            yield Path(folder)
        finally:
            shutil.rmtree(folder, ignore_errors=True)


def pipe(reader: ExitStack, writer: ExitStack) -> tuple[int, int]:
    """The ends of a new pipe. Each is closed with its stack."""
    ends = os.pipe()
    reader.callback(os.close, ends[0])
    writer.callback(os.close, ends[1])
    return ends


@contextmanager
def _script(text: str, *arguments: str) -> Iterator[tuple[int, int]]:
    """A shell that leads a process group, which a terminal's Ctrl-C misses; and its input."""
    if os.name != "posix":
        raise InputError("fuzzing needs a POSIX system, such as Linux or macOS")
    with ExitStack() as cleanup:
        with ExitStack() as theirs:
            their_input, to_script = pipe(theirs, cleanup)
            nowhere = theirs.enter_context(Path(os.devnull).open("wb")).fileno()
            pid = _spawn(["/bin/sh", "-c", text, *arguments], [their_input, nowhere, nowhere], 0)
            cleanup.callback(os.waitpid, pid, 0)
            cleanup.callback(_kill_group, pid)
        yield pid, to_script


def _spawn(command: Sequence[str], streams: Sequence[int], group: int) -> int:
    """Unlike `subprocess`, this undoes a worker's blocking and ignoring of Ctrl-C."""
    actions: list[tuple[int, ...]] = [
        (os.POSIX_SPAWN_DUP2, stream, number) for number, stream in enumerate(streams)
    ]
    actions += [(os.POSIX_SPAWN_CLOSE, descriptor) for descriptor in _inheritable()]
    return os.posix_spawnp(
        command[0],
        list(command),
        os.environb,
        file_actions=actions,
        setpgroup=group,
        setsigmask=(),
        setsigdef=(signal.SIGINT, signal.SIGPIPE, signal.SIGXFSZ),
    )


def _inheritable() -> Iterator[int]:
    """The descriptors beyond the standard three that a child would get, such as a pool's pipes."""
    with suppress(OSError):
        for descriptor in map(int, os.listdir("/dev/fd")):  # noqa: PTH208
            with suppress(OSError):
                if descriptor > 2 and os.get_inheritable(descriptor):
                    yield descriptor


def _kill_group(leader: int) -> None:
    with suppress(ProcessLookupError, PermissionError):
        os.killpg(leader, signal.SIGKILL)
