"""A total assignment, stored as one bit a variable."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Final

from librt.vecs import extend, vec
from mypy_extensions import i32

from hyperunit.base.bitmaps import is_true, packed, true_forms, true_literals
from hyperunit.base.printing import print_literals

_SLICE: Final = 1 << 14
_LITERALS_PER_LINE: Final = 12


@dataclass(frozen=True)
class Model:
    """A value for each of the variables 1 to `variables`. Iterating gives the true literals."""

    variables: int
    bits: bytes

    @staticmethod
    def of(literals: vec[i32], variables: int) -> "Model":
        """Make the literals true, and every other variable false."""
        return Model(variables, packed(literals, variables))

    def __contains__(self, literal: int) -> bool:
        return is_true(self.bits, literal)

    def __iter__(self) -> Iterator[int]:
        return (literal for part in self._slices() for literal in part if literal)

    def values_for(self, flat: vec[i32], assumptions: tuple[int, ...]) -> vec[i32]:
        """True literals for all the variables in these, in memory that follows their length."""
        if self.variables <= len(flat):
            return true_literals(self.bits, 1, self.variables + 1, self.variables + 1)
        return extend(true_forms(self.bits, flat), true_forms(self.bits, vec[i32](assumptions)))

    def value_lines(self) -> Iterator[str]:
        """The SAT Competition's `v` lines, in pieces."""
        yield "v "
        for text in self._texts():
            yield f" {text}".replace(" 0\n", "\nv ").removeprefix(" ")
        yield "0\n"

    def json_items(self) -> Iterator[str]:
        """The literals with commas between them, in pieces."""
        for position, text in enumerate(self._texts()):
            items = f" {text}".replace(" 0\n", " ").rstrip().replace(" ", ", ")
            yield items if position else items[2:]

    def _texts(self) -> Iterator[str]:
        return (print_literals(part, 0, len(part)).decode() for part in self._slices())

    def _slices(self) -> Iterator[vec[i32]]:
        for first in range(1, self.variables + 1, _SLICE):
            stop = min(first + _SLICE, self.variables + 1)
            yield true_literals(self.bits, first, stop, _LITERALS_PER_LINE)
