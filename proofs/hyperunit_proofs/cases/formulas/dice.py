"""Random choices that use only `random()`, whose sequence is the same in every Python version."""

from collections.abc import Iterable, Sequence
from random import Random
from typing import TypeVar

T = TypeVar("T")


def between(low: int, high: int, rng: Random) -> int:
    """A number from `low` to `high`, both included."""
    return low + int(rng.random() * (high - low + 1))


def one_of(options: Sequence[T], rng: Random) -> T:
    """Each is as likely as another."""
    return options[int(rng.random() * len(options))]


def shuffled(items: Iterable[T], rng: Random) -> list[T]:
    """A new list, in a random order."""
    return sorted(items, key=lambda _: rng.random())


def signed(variable: int, rng: Random) -> int:
    """The variable or its negation."""
    return variable if rng.random() < 0.5 else -variable


def about(number: float, rng: Random) -> int:
    """A whole number within 15% of this one, but for rounding."""
    return round(number * (0.85 + 0.3 * rng.random()))
