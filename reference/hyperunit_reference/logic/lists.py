"""Lets the logic's functions, which are written for frozensets, take lists of lists."""

import functools
import inspect
from collections.abc import Callable, Mapping
from typing import Annotated, Any, TypeVar, get_args, get_origin

R = TypeVar("R")


def taking_lists(function: Callable[..., R]) -> Callable[..., R]:
    """The same function, with each argument made the frozenset that its annotation names."""
    parameters = inspect.signature(function).parameters.values()
    depths = {parameter.name: _depth(parameter.annotation) for parameter in parameters}

    @functools.wraps(function)
    def converting(*args: Any, **kwargs: Any) -> R:
        named = {name: _frozen(value, depths.get(name, 0)) for name, value in kwargs.items()}
        return function(*map(_frozen, args, depths.values()), *args[len(depths) :], **named)

    return converting


def _depth(kind: Any) -> int:
    """How many frozensets the type nests."""
    if get_origin(kind) is Annotated:
        return _depth(get_args(kind)[0])
    return 1 + _depth(get_args(kind)[0]) if get_origin(kind) is frozenset else 0


def _frozen(value: Any, depth: int) -> Any:
    if depth == 0:
        return value
    if isinstance(value, Mapping | str):
        raise TypeError(f"got a {type(value).__name__}; expected a list, a set or a tuple")
    return frozenset(value if depth == 1 else (_frozen(item, depth - 1) for item in value))
