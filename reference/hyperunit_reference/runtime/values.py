"""Copies and spellings of the values that functions under contract take, `vec` included."""

import copy
import sys
from collections import deque
from contextlib import suppress
from enum import Enum
from types import FunctionType, MethodType, ModuleType, NoneType
from typing import Any, Final, TypeVar, cast

from hyperunit_reference.notation import show

T = TypeVar("T")

_UNCHANGING: Final = (
    *(int, float, str, bytes, frozenset, range, NoneType, Enum),
    *(type, FunctionType, MethodType, ModuleType),
)


def is_vec(value: object) -> bool:
    """Whether this is one of librt's vectors. There are none until someone imports librt."""
    vecs = sys.modules.get("librt.vecs")
    return vecs is not None and isinstance(value, vecs.vec)


def fields(value: object) -> dict[str, Any]:
    """The attributes that an object holds, in its dictionary or in slots."""
    slots = (vars(kind).get("__slots__", ()) for kind in type(value).__mro__)
    names = [name for some in slots for name in ([some] if isinstance(some, str) else some)]
    held = {n: getattr(value, n) for n in names if n[:2] != "__" and hasattr(value, n)}
    return held | getattr(value, "__dict__", {})


def copied(value: T) -> T:
    """A value that no later change reaches. `copy.deepcopy` cannot copy a `vec`."""
    return cast(T, _copied(value, {}))


def _copied(value: Any, done: dict[int, Any]) -> Any:
    if isinstance(value, _UNCHANGING):
        return value
    if id(value) in done and not is_vec(value):  # A vector's row is a new object at each reading.
        return done[id(value)]
    if isinstance(value, tuple):
        return tuple.__new__(type(value), [_copied(item, done) for item in value])
    try:
        twin = done[id(value)] = value[:] if is_vec(value) else copy.copy(value)
    except TypeError:  # A file, a lock or a generator.
        return value
    if isinstance(value, dict):
        for key, item in value.items():
            twin[key] = _copied(item, done)
    elif isinstance(value, list | deque) or is_vec(value):
        for index, item in enumerate(value):
            if not isinstance(item, int):
                twin[index] = _copied(item, done)
    elif twin is not value:
        for name, item in fields(value).items():
            object.__setattr__(twin, name, _copied(item, done))
    return twin


def held_twice(arguments: dict[str, Any]) -> tuple[str, str, object] | None:
    """Two parameters, which may be the same, through which one mutable object is reached."""
    holders: dict[int, str] = {}
    waiting = list(arguments.items())
    for name, value in waiting:
        if isinstance(value, _UNCHANGING):
            continue
        if not isinstance(value, tuple):
            if id(value) in holders:
                return holders[id(value)], name, value
            holders[id(value)] = name
        if isinstance(value, list | tuple):
            waiting += [(name, item) for item in value]
        else:
            inner = value if isinstance(value, dict) else fields(value)
            waiting += [(name, item) for item in inner.values()]
    return None


def spelt(value: object, width: int | None = None) -> str:
    """A value for a message, cut to about `width` characters. An object shows its fields."""
    try:
        text = _spelling(value)
    except (RecursionError, AttributeError):  # It holds itself, or is half made.
        text = f"{type(value).__name__}(…)"
    return text if width is None or len(text) <= width else text[: width - 1] + "…"


def _spelling(value: Any) -> str:
    name = type(value).__name__
    if isinstance(value, list):
        return f"[{', '.join(map(_spelling, value))}]"
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_spelling(k)}: {_spelling(v)}" for k, v in value.items()) + "}"
    if isinstance(value, set):
        return show(frozenset(value)) if value else "set()"
    if isinstance(value, tuple):
        return f"({', '.join(map(_spelling, value))})"
    if all({"__repr__", "__str__"}.isdisjoint(vars(kind)) for kind in type(value).__mro__[:-1]):
        return f"{name}({', '.join(f'{k}={_spelling(v)}' for k, v in fields(value).items())})"
    with suppress(ValueError):  # An integer with too many digits.
        return show(value)
    return f"{name}(…)"
