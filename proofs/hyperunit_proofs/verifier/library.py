"""The lemmas that are tried when an obligation does not follow as it is. Each is proved if used."""

from collections.abc import Callable
from functools import cache
from importlib import import_module
from typing import Any

from .reading.sources import unwrapped


@cache
def _module() -> Any:
    """It is loaded when first needed, since most proofs do without it."""
    return import_module("hyperunit_proofs.lemmas.library")


def lemmas() -> tuple[Callable[..., bool], ...]:
    """The library."""
    return tuple(_module().LIBRARY)


def shelves() -> list[tuple[Callable[..., bool], ...]]:
    """The parts of the library to try in turn."""
    module = _module()
    general = tuple(each for each in lemmas() if each not in module.APART)
    usual = tuple(each for each in general if each not in module.LAST_RESORT)
    return [usual, general, *((each,) for each in module.APART)]


def speaks_of(definition: object) -> bool:
    """The library says enough of this function that it need not be unfolded."""
    return any(definition is unwrapped(each) for each in _module().FOLDED)


def is_basic(target: object) -> bool:
    """It is in the library."""
    name = getattr(target, "__module__", "") or ""
    return name.startswith("hyperunit_proofs.lemmas.") and any(target is each for each in lemmas())
