"""Shares the time that is left among tasks, so that a hard one starves no other."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Final

from hyperunit_reference.errors import OutOfTimeError
from hyperunit_reference.runtime.limits import seconds_left, time_limit

_FIRST_PORTION: Final = 0.2
"""The first round is short. It clears the easy tasks, whose time then goes to the others."""


def share_time(tasks: Sequence[Callable[[], object]]) -> None:
    """Run each task until it ends or its share does. One that was cut off is started again."""
    waiting = [(task, 0.0) for task in tasks]
    portion = _FIRST_PORTION
    while waiting and seconds_left() > 0:
        unfinished = []
        for position, (task, had) in enumerate(waiting):
            share = max(portion * seconds_left() / (len(waiting) - position), 0)
            if share > had and not _finishes(task, share):
                unfinished.append((task, share))
        waiting, portion = unfinished, 1.0


def _finishes(task: Callable[[], object], seconds: float) -> bool:
    with suppress(OutOfTimeError), time_limit(None if math.isinf(seconds) else seconds):
        task()
        return True
    return False
