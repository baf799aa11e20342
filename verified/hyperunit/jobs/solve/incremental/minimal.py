"""Minimal unsatisfiable cores, by deletion with model rotation (Belov and Marques-Silva, 2011)."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import SupportsIndex

from librt.vecs import extend, vec
from mypy_extensions import i32

from hyperunit.base.cnf import Clauses, Cnf, as_assumptions, as_cnf
from hyperunit.engine.cdcl.checked import CheckedSolver, Given
from hyperunit.engine.cdcl.solver import Solver
from hyperunit.engine.proof.certifier import model_fault
from hyperunit.engine.state.problem import Problem
from hyperunit.jobs.solve.incremental.crosscheck import CrossCheck
from hyperunit_reference.errors import CrossCheckError
from hyperunit_reference.runtime.limits import checkpoint, paced, report_progress, time_limit


def minimal_core(
    clauses: Clauses,
    *,
    assumptions: Iterable[SupportsIndex] | None = (),
    timeout: float | None = None,
    z3: bool = True,
) -> tuple[int, ...] | None:
    """The positions, from 0, of clauses that have no model, but have one without any one of them.

    None if the formula has a model. The assumptions hold throughout. The proved checker accepts a
    refutation of the core, and a model for each clause that is dropped from it. Z3 confirms the
    verdict unless `z3` is false. Raises `OutOfTimeError` at the time-out.
    """
    with time_limit(timeout):
        cnf, assumed = as_cnf(clauses), as_assumptions(assumptions)
        core = _Search(cnf, assumed).run()
        given = Given()
        given.add(cnf.flat if core is None else _part(cnf, core).flat)
        if core is not None and CheckedSolver(given).solve(vec[i32](assumed), given):
            raise CrossCheckError("our minimal core has a model")
        if z3:
            CrossCheck(given).confirm(core is None, assumed)
        return core


def minimised(core: Cnf, assumptions: tuple[int, ...], z3: bool) -> Cnf:
    """A minimal part of clauses that have been refuted under the assumptions."""
    positions = minimal_core(core, assumptions=assumptions, z3=z3)
    if positions is None:
        raise CrossCheckError("our core has a model")
    return _part(core, positions)


def _part(cnf: Cnf, positions: Sequence[int]) -> Cnf:
    """The clauses at these positions, as they were written."""
    clauses = cnf.clauses
    flat = vec[i32]([literal for position in positions for literal in (*clauses[position], 0)])
    return Cnf(cnf.variables, len(positions), flat)


class _Search:
    """Each clause has a selector, which is assumed until the clause is found needed or not.

    This solver keeps no proof, since all that it finds is checked against the clauses themselves.
    """

    def __init__(self, cnf: Cnf, assumptions: tuple[int, ...]) -> None:
        self._clauses, self._assumptions = cnf.clauses, assumptions
        self._first_selector = max([cnf.variables, *map(abs, assumptions)]) + 1
        self._open = set(range(len(cnf)))
        self._needed: set[int] = set()
        self._holding = defaultdict[int, list[int]](list)
        guarded: list[int] = []
        for position, clause in enumerate(paced(self._clauses)):
            guarded += [*clause, -self._first_selector - position, 0]
            for literal in set(clause):
                self._holding[literal].append(position)
        self._problem = Problem(vec[i32](guarded), len(cnf), assumptions)
        self._solver = Solver(self._problem, None)
        self._selectors = [self._problem.code(self._first_selector + p) for p in range(len(cnf))]
        self._flat = cnf.flat
        """The clauses that are open or needed."""
        self._starts: dict[int, int] = {}

    def run(self) -> tuple[int, ...] | None:
        if (model := self._model()) is not None:
            self._check(self._flat, model)
            return None
        self._drop_unused()
        while self._open:
            report_progress(f"{len(self._needed):,} clauses needed, {len(self._open):,} open")
            position = max(self._open)
            self._open.remove(position)
            if (model := self._model()) is None:
                self._drop_unused()
                self._fix(position, needed=False)
            else:
                self._rotate(position, model)
        return tuple(sorted(self._needed))

    def _model(self) -> set[int] | None:
        """A model of the clauses that are open or needed, over the formula's own variables."""
        checkpoint()
        codes = self._solver.solve(vec[i32]([self._selectors[p] for p in sorted(self._open)]))
        if codes is None:
            return None
        return {x for x in self._problem.names(codes) if abs(x) < self._first_selector}

    def _fix(self, position: int, *, needed: bool) -> None:
        self._solver.add_clause(vec[i32]([self._selectors[position] ^ (not needed)]))

    def _drop_unused(self) -> None:
        used = {self._problem.name(code) - self._first_selector for code in self._solver.failed}
        for position in sorted(self._open - used):
            self._fix(position, needed=False)
        self._open &= used
        flat: list[int] = []
        self._starts = {}
        for position in self._open | self._needed:
            self._starts[position] = len(flat)
            flat += [*self._clauses[position], 0]
        self._flat = vec[i32](flat)

    def _rotate(self, first: int, first_model: set[int]) -> None:
        """The model misses one clause only. If a flip moves that to another, both are needed."""
        self._keep(first, first_model)
        pending = [(first, first_model)]
        while pending:
            position, model = pending.pop()
            for literal in self._clauses[position]:
                flip = {literal, -literal}
                model ^= flip
                false = [
                    other
                    for other in self._holding[-literal]
                    if other in self._starts and model.isdisjoint(self._clauses[other])
                ]
                if len(false) == 1 and false[0] in self._open and -literal not in self._assumptions:
                    self._open.remove(false[0])
                    self._keep(false[0], model)
                    pending.append((false[0], set(model)))
                model ^= flip

    def _keep(self, position: int, model: set[int]) -> None:
        """The core only shrinks from here on, so the model will hold for the rest of it too."""
        start = self._starts[position]
        end = start + len(self._clauses[position]) + 1
        self._check(extend(self._flat[:start], self._flat[end:]), model)
        self._needed.add(position)
        self._fix(position, needed=True)

    def _check(self, flat: vec[i32], model: set[int]) -> None:
        checkpoint()
        if fault := model_fault(flat, vec[i32](model), self._assumptions):
            raise CrossCheckError(f"the checker rejects our model: {fault}")
