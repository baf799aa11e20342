"""One connected part of a formula, and its minimal nogoods as a decision diagram."""

from collections.abc import Container, Generator, Iterable, Iterator
from typing import Final

from librt.vecs import vec
from mypy_extensions import i32

from hyperunit.engine.diagrams.manager import HOLD_ONE, NOGOODS, PENDING, ZERO, Diagrams
from hyperunit.engine.diagrams.projection import Projection
from hyperunit.engine.diagrams.sweep import Sweep
from hyperunit.engine.state.problem import Problem
from hyperunit.jobs.classify.deciders.oracle import Nogood, Oracle
from hyperunit.jobs.classify.deciders.splitting import Clause
from hyperunit_reference.runtime.limits import paced

SLICE: Final = 1 << 14
"""The work after which a search lets the others have a turn."""

MOST_ENTRIES: Final = 1 << 24
"""A diagram that outgrows this, at about 500 MB, gives way to a list of one nogood at a time."""

_WORK_PER_DIAGRAM_STEP: Final = 8


class Part:
    """Satisfiable clauses of two literals or more, renumbered with the inputs first.

    It keeps finished diagrams only, so it is as good as before after a time-out.
    """

    def __init__(self, clauses: list[Clause], inputs: Container[int] | None) -> None:
        used = sorted({abs(literal) for clause in paced(clauses) for literal in clause})
        hidden = set() if inputs is None else {v for v in used if v not in inputs}
        self._names = [0, *sorted(used, key=hidden.__contains__)]
        numbers = {s * v: s * n for n, v in enumerate(paced(self._names)) for s in (1, -1)}
        self.clauses = [tuple(map(numbers.__getitem__, clause)) for clause in paced(clauses)]
        flat = vec[i32]([literal for clause in paced(self.clauses) for literal in (*clause, 0)])
        self.problem = Problem(flat, len(clauses), ())
        self.variables = len(used)
        self.inputs = len(used) - len(hidden)
        self.shape = bytes(flat), self.inputs
        """Parts of the same shape differ in the names of their variables only."""
        self._nogoods: tuple[Diagrams, int] | None = None
        self._too_large = False

    def oracle(self) -> Oracle:
        """A fresh one."""
        return Oracle(self.problem, self.inputs)

    def named(self, codes: Iterable[int]) -> Clause:
        """The literals as they were given, in the order of their variables."""
        return tuple(sorted((self._names[c >> 1] * (-1 if c & 1 else 1) for c in codes), key=abs))

    def nogoods(self) -> Iterator[Nogood | int]:
        """Every minimal nogood, and in between the work since the last such number."""
        no_clauses = Problem(vec[i32]([self.inputs, -self.inputs, 0]), 1, ())
        return self._survivors(no_clauses, hold_one=False)

    def suspects(self, hold_one: bool) -> Iterator[Nogood | int]:
        """As `nogoods`, but it may leave out those that propagation refutes.

        With `hold_one` it leaves out only those where it makes each literal false, given the rest.
        """
        return self._survivors(self.problem, hold_one)

    def _survivors(self, problem: Problem, hold_one: bool) -> Iterator[Nogood | int]:
        if self._nogoods is None and not self._too_large:
            self._nogoods = yield from self._compile()
            self._too_large = self._nogoods is None
        family = PENDING
        if self._nogoods is not None:
            diagrams, family = self._nogoods
            if hold_one:
                family = yield from _applied(diagrams, HOLD_ONE, family)
        if family == PENDING:
            for nogood in self.oracle().nogoods():
                yield from (SLICE,) if nogood is None else (nogood, SLICE)
            return
        sweep = Sweep(problem, diagrams, family)
        while not sweep.finished:
            before = sweep.work()
            if (found := sweep.advance(SLICE)) is not None:
                yield tuple(found)
            yield sweep.work() - before

    def _compile(self) -> Generator[int, None, tuple[Diagrams, int] | None]:
        diagrams = Diagrams()
        projection = Projection(self.problem, self.inputs, diagrams)
        function = PENDING
        while function == PENDING:
            if diagrams.size() > MOST_ENTRIES:
                return None
            before = projection.work()
            function = projection.advance(SLICE)
            yield projection.work() - before
        del projection
        family = yield from _applied(diagrams, NOGOODS, function)
        return None if family == PENDING else (diagrams, family)


def _applied(diagrams: Diagrams, operation: int, node: int) -> Generator[int, None, int]:
    """The result, or `PENDING` if it takes too much memory."""
    # A slice starts again from the root, so it must be long enough to get down and do some work.
    budget = SLICE
    while (result := diagrams.apply(operation, node, ZERO, budget)) == PENDING:
        if diagrams.size() > MOST_ENTRIES:
            break
        yield _WORK_PER_DIAGRAM_STEP * budget
        budget += SLICE // 16
    return result
