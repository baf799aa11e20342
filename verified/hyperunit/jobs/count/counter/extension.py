"""Counts a component of few clauses by the extension rule (Xu, Formula 1), with no search.

A clause rules out the assignments that make all its literals false. Inclusion and exclusion over
the sets of clauses gives what they rule out together, and a set in which two clauses clash rules
out nothing. `hyperunit_reference.xu.extension` is the same on sets of literals, with no weights.
"""

from typing import final

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit.engine.state.vectors import filled
from hyperunit.jobs.count.counter.components import Component, Splitter
from hyperunit.jobs.count.counter.propagator import Propagator


@final
class Extension:
    """Its time doubles with each clause at worst, and is linear in their length."""

    def __init__(self, splitter: Splitter, propagator: Propagator, weights: list[int]) -> None:
        self._literals = splitter.literals
        self._values = propagator.values
        self._weights = weights
        self._in_union: vec[i32] = filled(0, len(propagator.values))
        """By literal: in how many of the chosen clauses it is."""

    def count(self, part: Component) -> int:
        """The count of a component with no hidden variable."""
        return self._signed_sum(part, 0, len(part.variables))

    def _signed_sum(self, part: Component, first: i64, free: i64) -> int:
        """Of what falsifies the chosen clauses, the part that satisfies those from `first` on."""
        total = self._weight_of_union(part) if self._weights else 1 << int(free)
        for index in range(first, i64(len(part.clauses))):
            start = i64(part.clauses[index] >> 1)
            if not self._clashes(start):
                added = self._change_union(start, 1)
                total -= self._signed_sum(part, index + 1, free - added)
                self._change_union(start, -1)
        return total

    def _clashes(self, place: i64) -> bool:
        literals, in_union = self._literals, self._in_union
        while literals[place] != 0 and in_union[i64(literals[place] ^ 1)] == 0:
            place += 1
        return literals[place] != 0

    def _change_union(self, place: i64, change: i32) -> i64:
        """Add a clause's open literals or take them out. Return how many were not there."""
        literals, in_union = self._literals, self._in_union
        new: i64 = 0
        while literals[place] != 0:
            literal = i64(literals[place])
            if self._values[literal] == 0:
                if in_union[literal] == 0:
                    new += 1
                in_union[literal] += change
            place += 1
        return new

    def _weight_of_union(self, part: Component) -> int:
        weights, in_union = self._weights, self._in_union
        product = 1
        for variable in part.variables:
            literal = 2 * i64(variable)
            if in_union[literal] != 0:
                product *= weights[literal + 1]
            elif in_union[literal + 1] != 0:
                product *= weights[literal]
            else:
                product *= weights[literal] + weights[literal + 1]
        return product
