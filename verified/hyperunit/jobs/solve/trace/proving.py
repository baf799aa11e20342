"""Turns the steps of a reference algorithm into a proof for the checker."""

from librt.vecs import vec
from mypy_extensions import i32

from hyperunit.engine.proof.elaborator import Elaborator
from hyperunit.engine.proof.log import ProofLog
from hyperunit.engine.state.problem import Problem
from hyperunit_reference.runtime.events import (
    Backtrack,
    Decision,
    Event,
    Learnt,
    Resolvent,
    SubModel,
)


class ReferenceProof:
    """A listener that logs the refutation of a reference algorithm.

    The algorithm may run on the formula under its assumptions: those are units here.
    """

    def __init__(self, problem: Problem, log: ProofLog) -> None:
        self._problem = problem
        self._elaborator = Elaborator(problem, log)
        # A level reaches the elaborator only when a backtrack needs it. So CDCL's never do, and
        # its lemmas last for the whole proof.
        self._waiting: list[frozenset[int]] = []

    def __call__(self, event: Event) -> None:
        match event:
            case SubModel(literals=literals) | Decision(literals=literals):
                self._waiting.append(literals)
            case Backtrack():
                for literals in self._waiting:
                    self._elaborator.open(self._coded(literals))
                self._waiting.clear()
                self._elaborator.close()
            case Learnt(clause=clause, level=level):
                del self._waiting[level:]
                self._elaborator.lemma(self._coded(clause))
            case Resolvent(clause=clause):
                self._elaborator.lemma(self._coded(clause))

    def finish(self) -> None:
        """Log the empty clause, once the algorithm has found that there is no model."""
        self._elaborator.finish()

    def _coded(self, literals: frozenset[int]) -> vec[i32]:
        return vec[i32]([self._problem.code(literal) for literal in sorted(literals, key=abs)])
