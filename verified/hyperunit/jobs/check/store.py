"""The clauses and the assignment that a proof is checked on. Written for mypyc.

Variables are renumbered as they are met: the k-th has the codes 2k and 2k + 1, so `code ^ 1`
negates. A clause is a position in `arena`, which holds its size, a link, and its distinct codes.
"""

from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from hyperunit.jobs.check.table import Table
from hyperunit_reference.errors import InputError
from hyperunit_reference.runtime.limits import checkpoint

LINK: Final = 1
"""Where a clause holds `DELETED`, or else a number that the store leaves to its user."""
CODES: Final = 2
DELETED: Final = -1
FIRST_CLAUSE: Final = 1
TRUE: Final = 1
FALSE: Final = -1

_LARGEST_ARENA: Final = 1_000_000_000
_WORK_PER_CHECKPOINT: Final = 20_000
_LITERALS_SHOWN: Final = 8
_SHORT_CLAUSE: Final = 16


class Store:
    """`trail[:assigned]` holds exactly the codes whose value is `TRUE`."""

    def __init__(self) -> None:
        self.arena: vec[i32] = vec[i32]([0])
        self.values: vec[i32] = vec[i32]([0, 0])
        self.trail: vec[i32] = vec[i32]()
        self.assigned: i64 = 0
        self._kept: i64 = 0
        self._indices = Table()
        self._names: vec[i64] = vec[i64]([0])
        self._last_seen: vec[i32] = vec[i32]([0, 0])
        self._occurrences: dict[int, list[int]] = {}
        self._indexed: i64 = FIRST_CLAUSE
        self._work: i64 = 0

    def add(self, literals: vec[i64]) -> i64:
        """Append a clause, without its repeated literals. Its first literal stays first."""
        clause = self.open_clause()
        for literal in literals:
            self.add_literal(clause, literal)
        return clause

    def open_clause(self) -> i64:
        """Append an empty clause, for `add_literal` to fill."""
        clause: i64 = len(self.arena)
        self.arena = append(append(self.arena, 0), 0)
        self.spend(1)
        return clause

    def add_literal(self, clause: i64, literal: i64) -> None:
        """Extend the last clause."""
        if len(self.arena) > _LARGEST_ARENA:
            raise InputError(
                f"the formula and its proof exceed the checker's {_LARGEST_ARENA:,} cells"
            )
        code = self.code(literal)
        if not self._repeats(clause, code):
            self.arena = append(self.arena, i32(code))
            self.arena[clause] += 1
        self.spend(1)

    def _repeats(self, clause: i64, code: i64) -> bool:
        """A short clause is searched, which stays in the cache. A long one marks its codes."""
        size = i64(self.arena[clause])
        if size <= _SHORT_CLAUSE:
            for position in range(clause + CODES, clause + CODES + size):
                if size == _SHORT_CLAUSE:
                    self._last_seen[i64(self.arena[position])] = i32(clause)
                elif i64(self.arena[position]) == code:
                    return True
        if size < _SHORT_CLAUSE:
            return False
        seen = self._last_seen[code] == i32(clause)
        self._last_seen[code] = i32(clause)
        return seen

    def keep_numbers(self, flat: vec[i32]) -> None:
        """If nothing is numbered yet and these variables are dense, let them keep their numbers."""
        largest: i64 = 0
        for literal in flat:
            if i64(literal) > largest or i64(-literal) > largest:
                largest = i64(literal if literal > 0 else -literal)
        if len(self._names) == 1 and largest <= len(flat):
            while self._kept < largest:
                self._kept = self._number(self._kept + 1)
                self.spend(1)

    def code(self, literal: i64) -> i64:
        """The literal's code."""
        variable = -literal if literal < 0 else literal
        index = variable if variable <= self._kept else i64(self._indices.get(variable))
        if index == 0:
            index = self._number(variable)
            self._indices.put(variable, i32(index))
        return 2 * index + 1 if literal < 0 else 2 * index

    def _number(self, variable: i64) -> i64:
        self._names = append(self._names, variable)
        self.trail = append(self.trail, 0)
        self.values = append(append(self.values, 0), 0)
        self._last_seen = append(append(self._last_seen, 0), 0)
        return len(self._names) - 1

    def end(self, clause: i64) -> i64:
        """The position after the clause's last code, where the next clause starts."""
        return clause + CODES + i64(self.arena[clause])

    def assign(self, code: i64) -> None:
        """Make an unassigned literal true."""
        self.values[code] = TRUE
        self.values[code ^ 1] = FALSE
        self.trail[self.assigned] = i32(code)
        self.assigned += 1

    def backtrack(self, assigned: i64) -> None:
        """Keep only so many assignments."""
        while self.assigned > assigned:
            self.assigned -= 1
            code = i64(self.trail[self.assigned])
            self.values[code] = 0
            self.values[code ^ 1] = 0

    def falsify(self, clause: i64, spared: i64 = 0) -> bool:
        """Make the clause's literals false, but for one. True if that is a conflict already."""
        self.spend(i64(self.arena[clause]))
        for position in range(clause + CODES, self.end(clause)):
            code = i64(self.arena[position])
            if code != spared:
                if self.values[code] == TRUE:
                    return True
                if self.values[code] == 0:
                    self.assign(code ^ 1)
        return False

    def holding(self, code: i64, before: i64) -> list[int]:
        """The live clauses that hold a literal and precede a clause. `before` must never fall.

        Only RAT steps ask, so other proofs do not pay for the index.
        """
        while self._indexed < before:
            clause = self._indexed
            self._indexed = self.end(clause)
            self.spend(self._indexed - clause)
            if self.arena[clause + LINK] != DELETED:
                for position in range(clause + CODES, self._indexed):
                    self._occurrences.setdefault(self.arena[position], []).append(clause)
        known = self._occurrences.get(code, [])
        live = [clause for clause in known if self.arena[clause + LINK] != DELETED]
        self._occurrences[code] = live
        return live

    def spend(self, work: i64) -> None:
        """Count work, so that time-outs and Ctrl-C act soon."""
        self._work += work
        if self._work > _WORK_PER_CHECKPOINT:
            self._work = 0
            checkpoint()

    def literal(self, code: i64) -> i64:
        """The literal, as the files write it."""
        return -self._names[code >> 1] if code & 1 else self._names[code >> 1]

    def shown(self, clause: i64) -> str:
        """The clause, for a message."""
        codes = self.arena[clause + CODES : self.end(clause)]
        return shown_clause([self.literal(i64(code)) for code in codes])


def shown_clause(literals: list[int]) -> str:
    """A clause in parentheses, cut short if it is long."""
    words = [str(literal) for literal in sorted(literals, key=abs)[:_LITERALS_SHOWN]]
    return f"({' '.join(words)}{' ...' if len(literals) > _LITERALS_SHOWN else ''})"
