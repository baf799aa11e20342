"""Time limits and progress, scoped to a call.

Limits are cooperative, so that they work in any thread: long work calls `checkpoint` often.
"""

import math
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from numbers import Real
from typing import Any, TypeVar

from hyperunit_reference.errors import InputError, OutOfTimeError

T = TypeVar("T")


@dataclass
class Limit:
    """When the work in hand must end, and what it last said of its progress."""

    deadline: float = math.inf
    outer: "Limit | None" = None
    progress: str = ""
    advice: Callable[[], str] | None = None
    """Works out what might be quicker than the work in hand."""

    def seconds_left(self) -> float:
        """The time until this limit, or one that encloses it, passes."""
        own = self.deadline - time.monotonic()
        return own if self.outer is None else min(own, self.outer.seconds_left())

    def cancel(self) -> None:
        """End the work under this limit at its next checkpoint, from any thread."""
        self.deadline = -math.inf


_limit: ContextVar[Limit | None] = ContextVar("limit", default=None)


@contextmanager
def time_limit(seconds: float | None) -> Iterator[Limit]:
    """Limit the enclosed work. An enclosing limit still applies."""
    deadline = math.inf if seconds is None else time.monotonic() + _as_seconds(seconds)
    limit = Limit(deadline, _limit.get())
    token = _limit.set(limit)
    try:
        yield limit
    finally:
        _limit.reset(token)


def _as_seconds(value: Any) -> float:
    """Any kind of real number will do, NumPy's too."""
    is_number = isinstance(value, Real) and not isinstance(value, bool)
    if not is_number or not value >= 0:
        raise InputError(f"the time-out is {value!r}; expected a number of seconds, 0 or more")
    return math.inf if value > 1e18 else float(value)


@contextmanager
def no_time_limit() -> Iterator[None]:
    """Lift every limit, for the work of handing over what was found in time."""
    token = _limit.set(None)
    try:
        yield
    finally:
        _limit.reset(token)


def seconds_left() -> float:
    """The time until the nearest limit passes: infinite if there is none."""
    limit = _limit.get()
    return math.inf if limit is None else limit.seconds_left()


def checkpoint() -> None:
    """Raise `OutOfTimeError` if a limit has passed.

    Compiled loops call this too. Coming back to Python lets them see Ctrl-C and other threads.
    """
    if seconds_left() <= 0:
        raise OutOfTimeError("the time limit was reached")


def report_progress(text: str) -> None:
    """Say how far the work has come, to whoever holds a limit on it."""
    limit = _limit.get()
    while limit is not None:
        limit.progress = text
        limit = limit.outer


@contextmanager
def advising(advice: Callable[[], str]) -> Iterator[None]:
    """Offer advice on the enclosed work, to whoever holds a limit on it."""
    limits, limit = [], _limit.get()
    while limit is not None:
        limits.append(limit)
        limit.advice, limit = advice, limit.outer
    try:
        yield
    finally:
        for limit in limits:
            limit.advice = None


def paced(items: Iterable[T]) -> Iterator[T]:
    """The same items, with a checkpoint before each: for the outer loop of quadratic work."""
    for item in items:
        checkpoint()
        yield item


def interruptibly(work: Callable[[], T], interrupt: Callable[[], object]) -> T:
    """The result of foreign code that has no checkpoints, but ends soon after `interrupt`."""
    results: list[T] = []
    errors: list[BaseException] = []
    done = threading.Event()

    def compute() -> None:
        try:
            results.append(work())
        except BaseException as error:
            errors.append(error)
        finally:
            done.set()

    threading.Thread(target=compute, daemon=True).start()
    try:
        while not done.wait(0.05):
            checkpoint()
    finally:
        while not done.is_set():
            interrupt()
            done.wait(0.05)
    if errors:
        raise errors.pop()
    return results[0]
