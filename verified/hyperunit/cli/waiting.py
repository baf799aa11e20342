"""What a command does while its user waits: it keeps to `--timeout`, and shows progress."""

import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from shutil import get_terminal_size
from typing import Final

from hyperunit.cli.printing import print_json
from hyperunit_reference.errors import OutOfTimeError
from hyperunit_reference.runtime.limits import Limit, checkpoint, seconds_left, time_limit

_QUIET_SECONDS: Final = 1.0
_ADVICE_SECONDS: Final = 4.0
_REFRESH_SECONDS: Final = 0.25
_LONGEST_ALARM: Final = 1e8


@contextmanager
def working(timeout: float | None) -> Iterator[Limit]:
    """Limit the enclosed work, and show how it goes if standard error is a terminal."""
    with time_limit(timeout) as limit:
        if not sys.stderr.isatty():
            yield limit
            return
        done = threading.Event()
        display = threading.Thread(target=_show_progress, args=(limit, done), daemon=True)
        display.start()
        try:
            yield limit
        finally:
            done.set()
            display.join()


def _show_progress(limit: Limit, done: threading.Event) -> None:
    start = time.monotonic()
    if done.wait(_QUIET_SECONDS):
        return
    advised = False
    while not done.is_set():
        advice = limit.advice
        if advice is not None and not advised and time.monotonic() - start > _ADVICE_SECONDS:
            advised = True
            print(f"\x1b[Kc still running: {advice()}", file=sys.stderr)
        line = f"{time.monotonic() - start:.0f} s  {limit.progress}"
        print(f"\x1b[K{line[: get_terminal_size().columns - 1]}", end="\r", file=sys.stderr)
        done.wait(_REFRESH_SECONDS)
    print("\x1b[K", end="", file=sys.stderr, flush=True)


def interruptible_reading() -> AbstractContextManager[None]:
    """Let the time limit end a read that blocks, as one from a silent pipe does."""
    return alarm(max(seconds_left(), 0) + 0.05, checkpoint)


@contextmanager
def alarm(seconds: float, ring: Callable[[], None]) -> Iterator[None]:
    """Call `ring` if the enclosed work takes this long, even if it is blocked on a pipe."""
    can_ring = (
        hasattr(signal, "setitimer") and threading.current_thread() is threading.main_thread()
    )
    if not can_ring or seconds > _LONGEST_ALARM:
        yield
        return
    previous = signal.signal(signal.SIGALRM, lambda *_: ring())
    try:
        signal.setitimer(signal.ITIMER_REAL, seconds)
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)


@contextmanager
def null_answer(json: bool, *keys: str) -> Iterator[None]:
    """At a time-out, `--json` still gets its object: the keys are null, and `reason` says why."""
    try:
        yield
    except OutOfTimeError as error:
        if json:
            print_json(dict.fromkeys(keys) | {"reason": str(error)})
        raise
