"""A function that is imported when it is first called, for a table of which a run uses one row."""

from importlib import import_module
from typing import Any


class Deferred:
    """Stands for `module:function`. Arguments given here go before those of the call."""

    def __init__(self, place: str, *first: object) -> None:
        self.place, self.first = place, first

    def load(self) -> Any:
        """The function itself."""
        module, _, name = self.place.partition(":")
        return getattr(import_module(module), name)

    def __call__(self, *arguments: object) -> Any:
        return self.load()(*self.first, *arguments)
