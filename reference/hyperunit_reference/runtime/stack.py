"""Recursion to any depth.

Python limits the depth of each thread, and raising the limit would affect the whole process. So
a deep recursion goes on in a new thread while the old one waits.
"""

import contextvars
import threading
from collections.abc import Callable
from typing import Final, TypeVar

from hyperunit_reference.runtime.limits import time_limit

R = TypeVar("R")

CALLS_PER_THREAD: Final = 100


def on_fresh_stack(work: Callable[[], R]) -> R:
    """The result of `work`, computed in this context on an empty stack."""
    results: list[R] = []
    errors: list[BaseException] = []

    def compute() -> None:
        try:
            results.append(work())
        except BaseException as error:
            errors.append(error)

    with time_limit(None) as limit:
        thread = threading.Thread(target=contextvars.copy_context().run, args=(compute,))
        try:
            thread.start()
            # The main thread wakes, to handle a signal that the system gave to another.
            is_main = threading.current_thread() is threading.main_thread()
            while thread.is_alive():
                thread.join(0.05 if is_main else None)
        finally:
            limit.cancel()  # Ctrl-C reaches the main thread alone.
    if errors:
        raise errors.pop()
    return results[0]
