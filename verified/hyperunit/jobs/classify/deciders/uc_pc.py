"""Fast deciders for UC_k and PC, over all variables or over the inputs.

Both are properties of the prime implicates: r_k must refute the negation of each, and for PC
propagation must derive each literal of each from the negations of the others. A satisfiable
formula has them if each part that unit propagation leaves of it has them (vlcek:uc-by-components,
vlcek:pc-by-blocks).
"""

from collections.abc import Iterator

from librt.vecs import vec
from mypy_extensions import i32

from hyperunit.base.caching import once
from hyperunit.base.cnf import Cnf
from hyperunit.engine.cdcl.queries import Queries
from hyperunit.engine.state.problem import Problem
from hyperunit.engine.vlcek.generalised import propagate_at_level
from hyperunit.jobs.classify.deciders.oracle import Nogood
from hyperunit.jobs.classify.deciders.parts import Part
from hyperunit.jobs.classify.deciders.search import (
    PC,
    Search,
    first_witness,
    search,
    search_among_all,
)
from hyperunit.jobs.classify.deciders.splitting import Clause, components
from hyperunit_reference.runtime.limits import paced

Assignment = tuple[int, ...]


class Analysis:
    """Questions about one formula that share their work. None for `inputs` means all variables.

    After a time-out it can be asked again.
    """

    def __init__(self, cnf: Cnf, inputs: tuple[int, ...] | None) -> None:
        self._cnf = cnf
        self._inputs = None if inputs is None else frozenset(inputs)
        self._unrefuted: dict[int, Assignment] = {}
        self._hardness_at_most: int | None = None

    def prime_implicates(self) -> Iterator[Clause]:
        """All the prime implicates over the inputs, each in the order of its variables."""
        if not self._satisfiable:
            yield ()
            return
        yield from ((unit,) for unit in paced(self._input_units))
        for part in self._parts:
            for nogood in paced(part.nogoods()):
                if not isinstance(nogood, int):
                    yield _negated(part.named(nogood))

    def uc_witness(self, level: int) -> Assignment | None:
        """An assignment that no model extends and r_level does not refute. None for a member.

        A model extends each of its proper subsets.
        """
        if self._hardness_at_most is not None and level >= self._hardness_at_most:
            return None
        if level not in self._unrefuted:
            if (witness := self._find_unrefuted(level)) is None:
                self._hardness_at_most = level
                return None
            self._unrefuted[level] = witness
        return self._unrefuted[level]

    def pc_witness(self) -> tuple[Assignment, int | None] | None:
        """An assignment, and a literal that it implies and propagation misses. None for a member.

        No proper subset of the assignment implies the literal. If the formula has no model, the
        assignment is empty and the literal is None: propagation misses the conflict.
        """
        return self._unpropagated

    def hardness_bounds(self) -> Iterator[tuple[int, int, Assignment | None]]:
        """Ever closer (lower, upper, witness), until they meet.

        The witness is `uc_witness(lower - 1)`, and None while the lower bound is 0.
        """
        lower, witness = 0, None
        upper = len({abs(literal) for clause in self._cnf for literal in clause})
        while lower < upper:
            yield lower, upper, witness
            if (found := self.uc_witness(lower)) is None:
                break
            lower, witness = lower + 1, found
            if self._satisfiable:
                upper = max([lower, *(part.variables for part in self._parts)])
        yield lower, lower, witness

    def _find_unrefuted(self, level: int) -> Assignment | None:
        if not self._satisfiable:
            most = self._problem.variables + 1
            return None if propagate_at_level(self._problem, min(level, most))[0] else ()
        if level == 0:
            return self._find_unwritten()
        found = first_witness(self._distinct_parts, lambda part: search(part, level))
        return None if found is None else found[0].named(found[1])

    def _find_unwritten(self) -> Assignment | None:
        """r_0 refutes the negation of a prime implicate only if that is a clause of the formula."""
        written = set(map(frozenset, self._cnf))

        def is_unwritten(assignment: Assignment) -> bool:
            return frozenset(_negated(assignment)) not in written

        def start(part: Part) -> Search[Nogood]:
            return search_among_all(part, lambda nogood: is_unwritten(part.named(nogood)))

        for unit in paced(self._input_units):
            if is_unwritten((-unit,)):
                return (-unit,)
        found = first_witness(self._parts, start)
        return None if found is None else found[0].named(found[1])

    @once
    def _unpropagated(self) -> tuple[Assignment, int | None] | None:
        if not self._satisfiable:
            return None if self.uc_witness(1) is None else ((), None)
        if (found := first_witness(self._distinct_parts, lambda part: search(part, PC))) is None:
            if self._hardness_at_most != 0:
                self._hardness_at_most = 1
            return None
        part, nogood = found
        held = part.oracle().unpropagated(nogood)
        (denied,) = part.named(code for code in nogood if code == held)
        return part.named(code for code in nogood if code != held), -denied

    @once
    def _input_units(self) -> list[int]:
        return [unit for unit in self._units if self._inputs is None or abs(unit) in self._inputs]

    @once
    def _distinct_parts(self) -> list[Part]:
        return list({part.shape: part for part in self._parts}.values())

    @once
    def _problem(self) -> Problem:
        return Problem(self._cnf.flat, self._cnf.clause_count, ())

    @once
    def _satisfiable(self) -> bool:
        return Queries(self._problem).solve(vec[i32]()) is not None

    @once
    def _units(self) -> list[int]:
        return sorted(self._problem.names(propagate_at_level(self._problem, 1)[1]), key=abs)

    @once
    def _parts(self) -> list[Part]:
        true = set(self._units)
        left = (
            tuple(dict.fromkeys(literal for literal in clause if -literal not in true))
            for clause in self._cnf
            if true.isdisjoint(clause)
        )
        proper = [clause for clause in left if len(set(map(abs, clause))) == len(clause)]
        parts = (Part(group, self._inputs) for group in sorted(components(proper), key=len))
        return [part for part in parts if part.inputs]


def prime_implicates(cnf: Cnf, inputs: tuple[int, ...] | None) -> Iterator[Clause]:
    """All the prime implicates over the inputs: the empty one alone if there is no model."""
    return Analysis(cnf, inputs).prime_implicates()


def uc_witness(cnf: Cnf, level: int, inputs: tuple[int, ...] | None) -> Assignment | None:
    """As `Analysis.uc_witness`."""
    return Analysis(cnf, inputs).uc_witness(level)


def pc_witness(cnf: Cnf, inputs: tuple[int, ...] | None) -> tuple[Assignment, int | None] | None:
    """As `Analysis.pc_witness`."""
    return Analysis(cnf, inputs).pc_witness()


def _negated(literals: tuple[int, ...]) -> tuple[int, ...]:
    return tuple(-literal for literal in literals)
