"""Divides what is left of a component into parts that share no variable."""

from typing import Final, final

from librt.strings import BytesWriter
from librt.vecs import append, vec
from mypy_extensions import i32, i64, u8

from hyperunit.engine.state.vectors import filled
from hyperunit.jobs.count.counter.formula import Formula
from hyperunit.jobs.count.counter.propagator import TRUE, Propagator

_SHORTENED: Final = 1


@final
class Component:
    """Variables with no value, and the clauses over them that are not yet true. Both ascend.

    A clause is twice its place in `Splitter.literals`, plus 1 if it has lost a literal.
    """

    def __init__(self, variables: vec[i32], clauses: vec[i32]) -> None:
        self.variables = variables
        self.clauses = clauses

    def key(self) -> bytes:
        """Equal only for equal components. The variables imply the clauses that are still whole."""
        text = BytesWriter()
        last: i32 = 0
        for variable in self.variables:
            _write_gap(text, variable - last)
            last = variable
        text.append(0)
        last = 0
        for clause in self.clauses:
            if clause & _SHORTENED:
                _write_gap(text, (clause >> 1) - last)
                last = clause >> 1
        return text.getvalue()


def _write_gap(text: BytesWriter, gap: i32) -> None:
    while gap > 127:
        text.append(u8(gap & 127 | 128))
        gap >>= 7
    text.append(u8(gap))


@final
class Splitter:
    """A union-find over the given clauses. Learnt ones connect nothing."""

    def __init__(self, formula: Formula, propagator: Propagator) -> None:
        self._propagator = propagator
        literals, clauses = vec[i32](), vec[i32]()
        for clause in formula.clauses:
            clauses = append(clauses, 2 * i32(len(literals)))
            for literal in clause:
                literals = append(literals, literal)
            literals = append(literals, 0)
            propagator.spend(len(clause))
        self.literals = literals
        """The clauses, each closed by 0."""
        size = formula.variables + 1
        self.whole = Component(vec[i32](range(1, size)), clauses)
        self.occurrences = filled(0, size)
        """By variable: in how many clauses of its component it is. 0 if it is in none."""
        self._leaders = filled(0, size)
        self._variable_ends = filled(0, size)
        self._clause_ends = filled(0, size)
        self._open = filled(0, 2 * len(clauses))
        """Pairs of a clause that is not yet true, and one of its variables."""
        self._sorted_variables = filled(0, size)
        self._sorted_clauses = filled(0, len(clauses))

    def split(self, parent: Component) -> list[Component]:
        """The components of the parent's clauses, under the present assignment."""
        leaders, occurrences = self._leaders, self.occurrences
        variable_ends, clause_ends = self._variable_ends, self._clause_ends
        for variable in parent.variables:
            leaders[i64(variable)] = variable
            occurrences[i64(variable)] = 0
        size = self._connect(parent)
        roots: list[int] = []
        for variable in parent.variables:
            if occurrences[i64(variable)] != 0:
                # A leader is below its followers, so it has been settled already.
                leader = leaders[i64(leaders[i64(variable)])]
                leaders[i64(variable)] = leader
                if leader == variable:
                    roots.append(leader)
                    variable_ends[i64(leader)] = clause_ends[i64(leader)] = 0
                variable_ends[i64(leader)] += 1
        for index in range(i64(1), size, 2):
            clause_ends[i64(leaders[i64(self._open[index])])] += 1
        return self._gather(parent, roots, size) if roots else []

    def _connect(self, parent: Component) -> i64:
        """Join the variables of each open clause. Return how much of `_open` is filled."""
        literals, values, opened = self.literals, self._propagator.values, self._open
        leaders, occurrences = self._leaders, self.occurrences
        size: i64 = 0
        work: i64 = len(parent.variables)
        for clause in parent.clauses:
            start = end = i64(clause >> 1)
            # Literal 0 is always true, so this stops at the clause's end too.
            while values[i64(literals[end])] != TRUE:
                end += 1
            work += 1 + end - start
            if literals[end] != 0:
                continue
            root: i32 = 0
            for place in range(start, end):
                if values[i64(literals[place])] != 0:
                    clause |= _SHORTENED
                    continue
                variable = literals[place] >> 1
                occurrences[i64(variable)] += 1
                while leaders[i64(variable)] != variable:
                    above = leaders[i64(leaders[i64(variable)])]
                    leaders[i64(variable)] = above
                    variable = above
                if root == 0 or variable == root:
                    root = variable
                elif variable < root:
                    leaders[i64(root)] = variable
                    root = variable
                else:
                    leaders[i64(variable)] = root
            opened[size], opened[size + 1] = clause, root
            size += 2
        self._propagator.spend(work)
        return size

    def _gather(self, parent: Component, roots: list[int], size: i64) -> list[Component]:
        """A counting sort by leader, which keeps each part in ascending order."""
        leaders, opened = self._leaders, self._open
        variables, clauses = self._sorted_variables, self._sorted_clauses
        variable_ends, clause_ends = self._variable_ends, self._clause_ends
        _sizes_to_starts(variable_ends, roots)
        _sizes_to_starts(clause_ends, roots)
        for variable in parent.variables:
            if self.occurrences[i64(variable)] != 0:
                leader = i64(leaders[i64(variable)])
                variables[i64(variable_ends[leader])] = variable
                variable_ends[leader] += 1
        for index in range(i64(0), size, 2):
            leader = i64(leaders[i64(opened[index + 1])])
            clauses[i64(clause_ends[leader])] = opened[index]
            clause_ends[leader] += 1
        parts = []
        first_variable: i64 = 0
        first_clause: i64 = 0
        for root in roots:
            variable_end, clause_end = i64(variable_ends[root]), i64(clause_ends[root])
            own = variables[first_variable:variable_end]
            parts.append(Component(own, clauses[first_clause:clause_end]))
            first_variable, first_clause = variable_end, clause_end
        return parts

    def open_literals(self, clause: i32) -> list[int]:
        """Those literals of a component's clause that have no value."""
        literals: list[int] = []
        place = i64(clause >> 1)
        while self.literals[place] != 0:
            if self._propagator.values[i64(self.literals[place])] == 0:
                literals.append(self.literals[place])
            place += 1
        return literals

    def is_true(self, clause: i32) -> bool:
        """Whether the assignment satisfies a component's clause."""
        place = i64(clause >> 1)
        while self._propagator.values[i64(self.literals[place])] != TRUE:
            place += 1
        return self.literals[place] != 0


def _sizes_to_starts(sizes: vec[i32], roots: list[int]) -> None:
    start: i32 = 0
    for root in roots:
        size = sizes[root]
        sizes[root] = start
        start += size
