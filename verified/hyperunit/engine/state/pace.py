"""Checkpoints for long loops, so that time-outs and Ctrl-C act soon."""

from typing import Final, final

from mypy_extensions import i64

from hyperunit_reference.runtime.limits import checkpoint

_INTERVAL: Final = 1 << 15


@final
class Pace:
    """Makes a checkpoint whenever enough small steps have passed since the last."""

    def __init__(self) -> None:
        self._left: i64 = _INTERVAL

    def step(self, count: i64) -> None:
        """Count steps that each take about as long as reading a literal."""
        self._left -= count
        if self._left < 0:
            self._left = _INTERVAL
            checkpoint()
