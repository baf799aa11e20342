"""Lets an annotation name a module that most runs should not wait for."""

from importlib import import_module
from typing import Any


class LazyModule:
    """It is imported when one of its names is read, as `typing.get_type_hints` does."""

    def __init__(self, name: str) -> None:
        self._name = name

    def __getattr__(self, attribute: str) -> Any:
        return getattr(import_module(self._name), attribute)
