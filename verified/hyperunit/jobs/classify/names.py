"""The names of the classes, as users write them."""

import re
from collections.abc import Iterable
from typing import Final, NamedTuple

from hyperunit.base.arguments import shown
from hyperunit_reference.errors import InputError
from hyperunit_reference.vlcek.classes import CLASSES

PROFILE: Final = tuple(
    name for name, row in CLASSES.items() if row.lowest_level is None or row.default_level
)
"""The classes that need no level."""

ALLOWED: Final = ", ".join(
    [*PROFILE]
    + [
        f"{name}:K (K from {row.lowest_level})"
        for name, row in CLASSES.items()
        if row.lowest_level is not None
    ]
)

_LEVEL: Final = re.compile(r"[0-9]{1,9}")


class Question(NamedTuple):
    """Whether the formula is in one class."""

    family: str
    level: int | None = None
    on_inputs: bool = False


def parse_classes(classes: str | Iterable[str]) -> dict[str, Question]:
    """Each class once, under its plain spelling, in the order given."""
    if isinstance(classes, str | bytes) or not isinstance(classes, Iterable):
        classes = [classes]
    return dict(map(_parse, classes))


def _parse(name: object) -> tuple[str, Question]:
    family, colon, level = (name.strip().lower() if isinstance(name, str) else "").partition(":")
    row = CLASSES.get(family)
    if row is None:
        fault = f"there is no class {shown(name)}"
    elif not colon and family in PROFILE:
        return family, Question(family, row.default_level)
    elif row.lowest_level is None:
        fault = f"{shown(name)} has a level, but {family} takes none"
    elif _LEVEL.fullmatch(level) and int(level) >= row.lowest_level:
        return f"{family}:{int(level)}", Question(family, int(level))
    else:
        fault = f"{shown(name)} needs a level from {row.lowest_level} to 999999999"
    raise InputError(f"{fault}; expected one of {ALLOWED}")
