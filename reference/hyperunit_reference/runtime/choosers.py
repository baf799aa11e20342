"""Choosers: every "let" and "arbitrary" in a paper goes through one.

An algorithm must be right whatever its chooser returns.
"""

import random
from collections.abc import Callable, Iterator
from typing import Protocol, TypeVar

from hyperunit_reference.notation import order, ordered

T = TypeVar("T")
R = TypeVar("R")


class Chooser(Protocol):
    """Returns a member of a set that is not empty."""

    def __call__(self, options: frozenset[T], /) -> T: ...


def conventional(options: frozenset[T], /) -> T:
    """The choice that the papers' examples make: the first in the order of the variables."""
    return min(options, key=order)


def seeded(seed: int) -> Chooser:
    """Random choices, which the seed repeats."""
    generator = random.Random(seed)

    def choose(options: frozenset[T], /) -> T:
        return generator.choice(ordered(options))

    return choose


def every_run(algorithm: Callable[[Chooser], R]) -> Iterator[R]:
    """The algorithm's result for each possible series of choices."""
    script: list[int] = []
    widths: list[int] = []

    def choose(options: frozenset[T], /) -> T:
        widths.append(len(options))
        if len(script) < len(widths):
            script.append(0)
        return ordered(options)[script[len(widths) - 1]]

    while True:
        yield algorithm(choose)
        while script and script[-1] + 1 == widths[len(script) - 1]:
            script.pop()
        if not script:
            return
        script[-1] += 1
        widths.clear()
