"""The input of the engine, and the numbering that keeps its memory in step with the input."""

from random import Random
from typing import final

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit_reference.runtime.limits import checkpoint
from hyperunit_verified.dimacs import MAX_VARIABLE


@final
class Problem:
    """Clauses closed by 0, as `Cnf.flat` has them, and assumptions.

    The engine's variables are 1 to `variables`. They are the user's own unless those are sparse,
    and in the user's order unless a seed shuffles them. A choice that does not follow the order of
    the variables takes its own order from `shuffled`, or its sign from `first_literal`.
    """

    def __init__(
        self,
        flat: vec[i32],
        clause_count: i64,
        assumptions: tuple[int, ...],
        seed: int | None = None,
    ) -> None:
        self.flat = flat
        self.clause_count = clause_count
        self.assumptions = assumptions
        self.seeded = seed is not None
        self._seed = seed
        self._coins = b""
        """With a seed, a random byte for each variable."""
        self.occurrences: object = None
        """The lists that showed the problem to be resolution-free, left for Unicorn to take."""
        self.is_known_horn = False
        largest: i64 = max([_largest(flat), *map(abs, assumptions)])
        self.renumbered = seed is not None or largest > len(flat) + 1000
        self._names: list[int] = [0]
        self._numbers: dict[int, int] = {}
        if self.renumbered:
            names = sorted(_used(flat).union(map(abs, assumptions)) - {0})
            if seed is not None:
                generator = Random(seed)
                generator.shuffle(names)
                self._coins = generator.randbytes(len(names) + 1)
            self._names += names
            self._numbers = {name: number for number, name in enumerate(self._names)}
            largest = len(self._names) - 1
        self.variables: i64 = largest

    def admit(self, literals: vec[i32]) -> None:
        """Number the variables that are new. The problem must have been empty at first."""
        self.renumbered = True
        for literal in literals:
            variable = int(-literal if literal < 0 else literal)
            if variable != 0 and variable not in self._numbers:
                self._numbers[variable] = len(self._names)
                self._names.append(variable)
                self.variables += 1

    def add_variable(self) -> i32:
        """The positive literal of a variable that is in no clause and no assumption."""
        self.variables += 1
        if self.renumbered:
            self._names.append(MAX_VARIABLE + self.variables)
        return i32(2 * self.variables)

    def drop_added(self, variables: i64) -> None:
        """Undo `add_variable`, until there are so many."""
        self.variables = variables
        del self._names[int(variables) + 1 :]

    def code(self, literal: i32) -> i32:
        """The engine's form of a literal of the input."""
        variable: i32 = -literal if literal < 0 else literal
        if self.renumbered:
            variable = self._numbers[variable]
        return 2 * variable + 1 if literal < 0 else 2 * variable

    def name(self, code: i32) -> i32:
        """The user's form of a literal of the engine."""
        variable: i32 = code >> 1
        if self.renumbered:
            variable = self._names[variable]
        return -variable if code & 1 else variable

    def names(self, codes: vec[i32]) -> vec[i32]:
        """The user's form of each literal."""
        literals = codes[:]
        for index in range(i64(len(codes))):
            literals[index] = self.name(codes[index])
        return literals

    def shuffled(self, items: vec[i32]) -> vec[i32]:
        """The items, which a seed first shuffles in place."""
        if self.seeded:
            generator = Random(f"items {self._seed}")
            for last in range(i64(len(items)) - 1, 0, -1):
                other: i64 = generator.randrange(last + 1)
                items[last], items[other] = items[other], items[last]
                if last & 0xFFFF == 0:
                    checkpoint()
        return items

    def first_literal(self, usual: i32) -> i32:
        """The value of a variable to try first: the usual one, or with a seed either one."""
        return usual ^ i32(self._coins[usual >> 1] & 1) if self.seeded else usual


def _largest(flat: vec[i32]) -> int:
    largest: i32 = 0
    for literal in flat:
        if literal > largest or -literal > largest:
            largest = -literal if literal < 0 else literal
    return largest


def _used(flat: vec[i32]) -> set[int]:
    used: set[int] = set()
    for position in range(i64(len(flat))):
        used.add(abs(int(flat[position])))
        if position & 0xFFFF == 0:
            checkpoint()
    return used
