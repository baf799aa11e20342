"""Every clause of a formula and its DRAT proof. Written for mypyc.

A clause is known by where its header starts in `arena`. Its distinct literals follow, as codes.
"""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from hyperunit.engine.state.pace import Pace
from hyperunit.engine.state.vectors import padded
from hyperunit_reference.errors import InputError
from hyperunit_verified.lrat import MOST_CELLS
from hyperunit_verified.numbering import Numbering

NONE: Final = 0
"""In the place of a clause: there is none."""

SIZE: Final = 0
STATE: Final = 1
"""`ABSENT` or `NEEDED`, or else a number from 0 up that is left to `Lookup`."""
ID: Final = 2
HEADER: Final = 3

ABSENT: Final = -1
"""The clause is deleted, or is not added yet."""
NEEDED: Final = -2
"""The refutation rests on the clause."""

FIRST_CLAUSE: Final = 1


@final
class Store:
    """Clauses get the ids from 1 in the order in which they are added."""

    def __init__(self) -> None:
        self.arena: vec[i32] = vec[i32]([0])
        self.last_id: i32 = 0
        self.pace = Pace()
        self._numbering = Numbering()
        self._seen = vec[i64]([0, 0])
        """By code: the last call of `distinct` that met it."""
        self._calls: i64 = 0
        self._occurrences: dict[int, list[int]] = {}
        self._indexed = False

    def code_count(self) -> i64:
        """Every code is below this."""
        return 2 * len(self._numbering.variables)

    def keep_numbers(self, largest: i64) -> None:
        """Spend memory on the variables up to this one, to make them quick to look up."""
        self._numbering.keep(largest)

    def distinct(self, literals: vec[i32]) -> vec[i32]:
        """The codes of a clause, each once. The first stays first."""
        self._calls += 1
        self.pace.step(len(literals) + 1)
        codes = vec[i32](capacity=len(literals))
        for literal in literals:
            code = self._numbering.code(i64(literal))
            while len(self._seen) <= code:
                self._seen = append(self._seen, 0)
            if self._seen[code] != self._calls:
                self._seen[code] = self._calls
                codes = append(codes, i32(code))
        return codes

    def is_among_distinct(self, code: i64) -> bool:
        """Whether the last call of `distinct` gave this code of a stored clause."""
        return self._seen[code] == self._calls

    def add(self, codes: vec[i32]) -> i64:
        """Append a clause."""
        clause: i64 = len(self.arena)
        if clause + len(codes) > MOST_CELLS:
            raise InputError(f"the formula and its proof exceed the checker's {MOST_CELLS:,} cells")
        self.last_id += 1
        arena = padded(self.arena, 0, clause + HEADER)
        arena[clause + SIZE], arena[clause + ID] = i32(len(codes)), self.last_id
        for code in codes:
            arena = append(arena, code)
        self.arena = arena
        return clause

    def end(self, clause: i64) -> i64:
        """Where the next clause starts."""
        return clause + HEADER + i64(self.arena[clause + SIZE])

    def holding(self, code: i64) -> list[int]:
        """The clauses that hold a literal and are not absent. No clause may be added after this.

        Only RAT steps ask, so other proofs do not pay for the index.
        """
        if not self._indexed:
            self._indexed = True
            clause: i64 = FIRST_CLAUSE
            while clause < len(self.arena):
                for position in range(clause + HEADER, self.end(clause)):
                    self._occurrences.setdefault(self.arena[position], []).append(clause)
                self.pace.step(self.end(clause) - clause)
                clause = self.end(clause)
        known = self._occurrences.get(code, [])
        self.pace.step(len(known))
        return [other for other in known if self.arena[other + STATE] != ABSENT]

    def literal(self, code: i32) -> i32:
        """The literal that a code stands for."""
        variable = self._numbering.variables[i64(code >> 1)]
        return -variable if code & 1 else variable

    def literals(self, clause: i64, first: i32 = 0) -> vec[i32]:
        """The literals of a clause, starting with that of the code `first` if one is given."""
        literals = vec[i32](capacity=i64(self.arena[clause + SIZE]))
        if first != 0:
            literals = append(literals, self.literal(first))
        for position in range(clause + HEADER, self.end(clause)):
            if self.arena[position] != first:
                literals = append(literals, self.literal(self.arena[position]))
        return literals
