"""The papers' order on literals and clauses, and their set notation."""

from collections.abc import Iterable
from typing import Any, TypeVar

T = TypeVar("T")


def order(item: object) -> Any:
    """A sort key: lower variables first, positive before negative, sets like words."""
    if isinstance(item, int):
        return 2 * abs(item) + (item < 0)
    if isinstance(item, frozenset):
        return sorted(map(order, item))
    if isinstance(item, tuple):
        return [order(part) for part in item]
    raise TypeError(f"{type(item).__name__} has no place in the papers' order")


def ordered(items: Iterable[T]) -> list[T]:
    """The items in the papers' order."""
    return sorted(items, key=order)


def show(value: object, width: int | None = None) -> str:
    """A value in set notation, cut to about `width` characters."""
    text = _notation(value)
    return text if width is None or len(text) <= width else text[: width - 1] + "…"


def _notation(value: object) -> str:
    if isinstance(value, frozenset):
        try:
            members = ordered(value)
        except TypeError:
            members = sorted(value, key=str)
        return "{" + ", ".join(map(_notation, members)) + "}"
    if isinstance(value, tuple):
        return "(" + ", ".join(map(_notation, value)) + ")"
    return str(value)
