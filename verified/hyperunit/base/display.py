"""How results show at the Python prompt and in a notebook: the main points, kept short."""

import reprlib
from collections.abc import Callable, Mapping
from enum import Enum
from typing import Any, Final, TypeVar

T = TypeVar("T", bound=type)

MOST_ITEMS: Final = 12


class _Brief(reprlib.Repr):
    def __init__(self) -> None:
        super().__init__()
        self.maxtuple = self.maxlist = MOST_ITEMS
        self.maxstring = self.maxother = self.maxlong = 160

    def repr1(self, x: Any, level: int) -> str:
        if type(x) is int and x.bit_length() > 500:  # Python may refuse to print it.
            return f"<a number of {x.bit_length():,} bits>"
        return super().repr1(x.value if isinstance(x, Enum) else x, level)


def displayed(points: Callable[[Any], Mapping[str, object]]) -> Callable[[T], T]:
    """Give a class a `repr` and a notebook's table from its main points."""

    def rows(result: object) -> list[tuple[str, str]]:
        return [(name, _Brief().repr(value)) for name, value in points(result).items()]

    def as_text(result: object) -> str:
        return f"{type(result).__name__}({', '.join(map('='.join, rows(result)))})"

    def as_html(result: object) -> str:
        import html  # Slow to load, and only a notebook needs it.

        cells = "".join(
            f'<tr><th style="text-align:left">{html.escape(name)}</th>'
            f'<td style="text-align:left"><code>{html.escape(text)}</code></td></tr>'
            for name, text in rows(result)
        )
        return f"<table><caption>{type(result).__name__}</caption>{cells}</table>"

    def decorate(kind: T) -> T:
        for name, method in ("__repr__", as_text), ("_repr_html_", as_html):
            setattr(kind, name, method)
        return kind

    return decorate


def attributes(*names: str) -> Callable[[Any], Mapping[str, object]]:
    """The points that are these attributes, leaving out any that is None."""
    return lambda result: {n: v for n in names if (v := getattr(result, n)) is not None}
