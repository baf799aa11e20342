"""What the counter works on."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit.engine.state.vectors import filled

LONG_CLAUSE: Final = 64
"""Simplifying leaves longer clauses alone, as each of their variables would cost a pass."""


@final
class Formula:
    """Satisfiable clauses and a model of them. Simplifying changes it in place.

    A clause has no repeated variable. The count is over the variables that are `counted`, whether
    they occur or not.
    """

    def __init__(self, variables: i64, clauses: list[list[int]]) -> None:
        self.variables = variables
        self.clauses = clauses
        self.model: vec[i32] = filled(0, variables + 1)
        """By variable: its literal that is true in the model."""
        self.counted: vec[i32] = filled(0, variables + 1)
        """By variable: 1 if it is counted, and 0 if it is hidden."""
        self.weighted: vec[i32] = filled(0, variables + 1)
        """By variable: 1 if it has weights, so that it has to stay."""

    def copy(self) -> "Formula":
        """A formula that can be simplified apart from this one."""
        other = Formula(self.variables, list(self.clauses))
        other.model, other.counted, other.weighted = self.model[:], self.counted[:], self.weighted
        return other
