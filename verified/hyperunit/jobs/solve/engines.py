"""Runs one algorithm on either engine. Nothing here checks the answer."""

from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from librt.vecs import vec
from mypy_extensions import i32

from hyperunit.base.cnf import Cnf
from hyperunit.base.model import Model
from hyperunit.engine.proof.log import ProofLog
from hyperunit.engine.state.problem import Problem
from hyperunit.jobs.solve.algorithms import Algorithm
from hyperunit_reference.logic.clauses import EMPTY, Formula, is_assignment, is_clause, propagate
from hyperunit_reference.runtime.choosers import conventional, seeded
from hyperunit_reference.runtime.run import listening

if TYPE_CHECKING:
    from hyperunit_reference.mitchell.refutation import Refutation

Found: TypeAlias = "Model | Refutation | None"
"""A model; else Horn-SAT's refutation, or None."""


class HandOver(Exception):
    """The reference engine has used up its allowance. The message says so to the user."""


class Search(NamedTuple):
    """One algorithm on one input. With a log, an answer of UNSAT leaves its proof there."""

    algorithm: Algorithm
    cnf: Cnf
    problem: Problem
    log: ProofLog | None

    def on_compiled(self) -> Model | None:
        """A model, or None."""
        if self.algorithm.compiled is None:
            raise TypeError(f"{self.algorithm.name} has no compiled form")
        codes = self.algorithm.compiled(self.problem, self.log)
        return None if codes is None else self._model(self.problem.names(codes))

    def on_reference(self, level: int | None, seed: int | None) -> Found:
        """Run the paper's own text, on sets."""
        from hyperunit.jobs.solve.trace.proving import ReferenceProof  # The events load slowly.

        if self.log is None:
            return self._run_reference(level, seed)
        proof = ReferenceProof(self.problem, self.log)
        with listening(proof):
            found = self._run_reference(level, seed)
        if not isinstance(found, Model):
            proof.finish()
        return found

    def _run_reference(self, level: int | None, seed: int | None) -> Found:
        row, assumed = self.algorithm, frozenset(self.problem.assumptions)
        # Assumptions are propagated, because adding them as units could break a precondition.
        given = frozenset(map(frozenset, self.cnf)) if row.takes_tautologies else as_sets(self.cnf)
        formula = propagate(given, assumed)
        if not is_assignment(assumed) or (EMPTY in formula and EMPTY not in given):
            return None
        levels = [] if row.level is None else [level or row.level(formula)]
        found = row.reference(formula, *levels, conventional if seed is None else seeded(seed))
        return self._model(vec[i32](found | assumed)) if isinstance(found, frozenset) else found

    def _model(self, literals: vec[i32]) -> Model:
        return Model.of(literals, max([self.cnf.variables, *map(abs, self.problem.assumptions)]))


def as_sets(cnf: Cnf) -> Formula:
    """The formula as the reference engine takes it: sets of literals, with no tautology."""
    return frozenset(filter(is_clause, map(frozenset, cnf)))
