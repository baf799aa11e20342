"""Numbers the caller's variables without gaps, so that memory does not follow their size.

The variable with the number n has the codes 2n and, negated, 2n + 1. So `code ^ 1` negates.
"""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

MOST_VARIABLE: Final = 1_000_000_000


@final
class Numbering:
    """One to one: no two numbers stand for the same variable, and none ever changes."""

    def __init__(self) -> None:
        self.variables: vec[i32] = vec[i32]([0])
        """By number: the caller's variable."""
        self.kept: i64 = 0
        """The variables up to this one are their own numbers."""
        self.numbers: dict[int, int] = {}
        """The number of each other variable that has been met."""

    def keep(self, largest: i64) -> None:
        """Let the variables up to `largest` be their own numbers, if those are still free."""
        if len(self.variables) == self.kept + 1:
            while self.kept < largest and self.kept < MOST_VARIABLE:
                self.kept += 1
                self.variables = append(self.variables, i32(self.kept))

    def code(self, literal: i64) -> i64:
        """The code of a literal, or 0 if it is 0 or too large."""
        if literal == 0 or literal < -MOST_VARIABLE or literal > MOST_VARIABLE:
            return 0
        number = -literal if literal < 0 else literal
        if number > self.kept:
            if len(self.variables) > MOST_VARIABLE:
                return 0
            number = self._number(number)
        return 2 * number + 1 if literal < 0 else 2 * number

    def _number(self, variable: i64) -> i64:
        if int(variable) not in self.numbers:
            self.numbers[int(variable)] = len(self.variables)
            self.variables = append(self.variables, i32(variable))
        return i64(self.numbers[int(variable)])
