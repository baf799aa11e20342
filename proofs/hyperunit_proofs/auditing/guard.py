"""Ends a call that takes too much processor time, though it has no checkpoint."""

import signal
import sys
import threading
import time
from collections.abc import Callable
from itertools import count
from typing import Any, Final, TypeVar

R = TypeVar("R")

_AGAIN_SECONDS: Final = 0.05
_EVENTS_PER_LOOK: Final = 500


class TooSlow(BaseException):
    """The time has passed. It is no `Exception`, so that `except Exception` does not hide it."""


def guarded(work: Callable[[], R], seconds: float) -> R:
    """The result of the work. Raises `TooSlow` if it was interrupted, whatever it did next."""
    has_timer = (
        hasattr(signal, "setitimer") and threading.current_thread() is threading.main_thread()
    )
    is_running, has_rung = True, False

    def ring(*_: object) -> None:
        nonlocal has_rung
        if is_running:
            has_rung = True
            raise TooSlow

    stop = (_by_timer if has_timer else _by_tracing)(ring, seconds)
    try:
        result = work()
    finally:
        is_running = False
        stop()
        if has_rung:
            raise TooSlow
    return result


def _by_timer(ring: Callable[..., None], seconds: float) -> Callable[[], None]:
    previous = signal.signal(signal.SIGPROF, ring)
    signal.setitimer(signal.ITIMER_PROF, seconds, _AGAIN_SECONDS)

    def stop() -> None:
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.signal(signal.SIGPROF, previous)

    return stop


def _by_tracing(ring: Callable[..., None], seconds: float) -> Callable[[], None]:
    """Signals reach the main thread alone, and Windows has no such timer."""
    previous, events, deadline = sys.gettrace(), count(), time.thread_time() + seconds

    def trace(*_: object) -> Any:
        if next(events) % _EVENTS_PER_LOOK == 0 and time.thread_time() > deadline:
            ring()
        return trace

    sys.settrace(trace)
    return lambda: sys.settrace(previous)
