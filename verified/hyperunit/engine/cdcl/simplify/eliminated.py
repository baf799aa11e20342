"""The variables that have left the formula, with the clauses that give them their values."""

from typing import Final, final

from librt.vecs import append, extend, pop, vec
from mypy_extensions import i32, i64

from hyperunit.engine.state.store import ID, Store
from hyperunit.engine.state.trail import FALSE, TRUE, Trail
from hyperunit.engine.state.vectors import padded

_FREE: Final = -1
_FROZEN: Final = -2


@final
class Eliminated:
    """The clauses of a variable stay in the proof, so they can come back under their old ids.

    They name no variable that was eliminated before theirs. So a model is completed from the last
    variable to the first, and a variable that comes back brings only later ones with it.
    """

    def __init__(self, variables: i64) -> None:
        self._variables = vec[i32]()
        """In the order of their elimination. Some may have come back."""
        self._places = padded(vec[i32](), _FREE, variables + 1)
        """For each eliminated variable: where its clauses start."""
        self._clauses = vec[i32]()
        """For each variable the number of its clauses, and for each of those size, id, literals."""

    def grow(self, variables: i64) -> None:
        """Make room for this many variables in all."""
        self._places = padded(self._places, _FREE, variables + 1)

    def has(self, literal: i32) -> bool:
        """Whether the literal's variable is out of the formula."""
        return self._places[i64(literal >> 1)] >= 0

    def may_take(self, literal: i32) -> bool:
        """Whether the literal's variable is neither eliminated nor frozen."""
        return self._places[i64(literal >> 1)] == _FREE

    def freeze(self, literal: i32) -> None:
        """Keep a variable that is in the formula there for good."""
        self._places[i64(literal >> 1)] = _FROZEN

    def still_out(self) -> vec[i32]:
        """The eliminated variables, in the order in which they went."""
        self._variables = vec[i32]([v for v in self._variables if self.has(2 * v)])
        return self._variables[:]

    def take(self, variable: i32, store: Store, clauses: vec[i32]) -> None:
        """Eliminate a variable. The rest of the formula must imply these clauses' resolvents."""
        self._variables = append(self._variables, variable)
        self._places[i64(variable)] = i32(len(self._clauses))
        kept = append(self._clauses, i32(len(clauses)))
        for clause in clauses:
            literals = store.literals(i64(clause))
            kept = append(append(kept, i32(len(literals))), store.arena[i64(clause) + ID])
            kept = extend(kept, literals)
        self._clauses = kept

    def bring_back(self, literal: i32) -> list[vec[i32]]:
        """Freeze an eliminated variable, and those that its clauses name, and so on.

        Returns their clauses, each with its id after its literals.
        """
        kept, clauses = self._clauses, list[vec[i32]]()
        pending = vec[i32]([literal])
        while len(pending) > 0:
            pending, literal = pop(pending)
            if self.has(literal):
                place = i64(self._places[i64(literal >> 1)]) + 1
                self.freeze(literal)
                for _ in range(kept[place - 1]):
                    end = place + 2 + i64(kept[place])
                    pending = extend(pending, kept[place + 2 : end])
                    clauses.append(append(kept[place + 2 : end], kept[place + 1]))
                    place = end
        return clauses

    def completed(self, trail: Trail) -> vec[i32]:
        """The trail's literals, which satisfy the formula, and one for each eliminated variable."""
        model = trail.true_literals()
        if len(self._variables) > 0:
            values = trail.values[:]
            for index in range(i64(len(self._variables)) - 1, -1, -1):
                variable = self._variables[index]
                if self._places[i64(variable)] >= 0:
                    literal = self._needed(variable, values)
                    values[i64(literal)], values[i64(literal ^ 1)] = TRUE, FALSE
                    model = append(model, literal)
        return model

    def _needed(self, variable: i32, values: vec[i32]) -> i32:
        """The variable's literal in a clause that has no true one; else its negative literal."""
        kept = self._clauses
        place = i64(self._places[i64(variable)]) + 1
        for _ in range(kept[place - 1]):
            end = place + 2 + i64(kept[place])
            own: i32 = 0
            place += 2
            while place < end and values[i64(kept[place])] != TRUE:
                if kept[place] >> 1 == variable:
                    own = kept[place]
                place += 1
            if place == end:
                return own
            place = end
        return 2 * variable + 1
