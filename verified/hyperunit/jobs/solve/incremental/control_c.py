"""Ctrl-C for a solver that must stay usable."""

import signal
import threading
from typing import Self

from hyperunit.engine.cdcl.budget import Budget


class ControlC:
    """Puts Ctrl-C off until the search has stopped, so that nothing learnt is lost."""

    def __init__(self) -> None:
        self.budget = Budget()
        self.pressed = False
        self._is_ours = (
            threading.current_thread() is threading.main_thread()
            and signal.getsignal(signal.SIGINT) is signal.default_int_handler
        )

    def __enter__(self) -> Self:
        if self._is_ours:
            signal.signal(signal.SIGINT, self._press)
        return self

    def __exit__(self, *_: object) -> None:
        if self._is_ours:
            signal.signal(signal.SIGINT, signal.default_int_handler)
        if self.pressed:
            raise KeyboardInterrupt

    def _press(self, *_: object) -> None:
        if self.pressed:  # The second time, the user will not wait.
            raise KeyboardInterrupt
        self.pressed = self.budget.halted = True
