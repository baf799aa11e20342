"""Where an engine sends its lemmas. The proved checker takes each one as it comes."""

from typing import final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from hyperunit.engine.proof.certifier import Certifier, shown_clause, unit_clauses
from hyperunit.engine.proof.records import Records
from hyperunit.engine.state.problem import Problem
from hyperunit_reference.errors import CrossCheckError


@final
class ProofLog:
    """Ids rise: the problem's clauses, its assumptions, and then all that is added.

    The checker is given the clauses as the user wrote them, not as the engine stores them. Its
    memory follows the live clauses. With `records`, every lemma is kept there too.
    """

    def __init__(self, problem: Problem, records: Records | None = None) -> None:
        self.records = records
        self.refutation: i32 = 0
        """The id of the empty clause, once there is one. It ends the proof."""
        self._problem = problem
        self._certifier: Certifier | None = None
        self._last_lemma: i32 = 0

    def give(self, identifier: i32, literals: vec[i32]) -> None:
        """Add a clause to the formula, between two questions. It is in the user's literals."""
        self._loaded().give(append(vec[i32](literals), 0), i64(identifier))

    def add(self, identifier: i32, literals: vec[i32], hints: vec[i32]) -> None:
        """Add a lemma, in the engine's literals, with the ids that make it RUP, in order.

        Raises `CrossCheckError` if the checker refuses it.
        """
        if not self.accepts(identifier, literals, hints):
            clause = shown_clause(list(self._problem.names(literals)))
            raise CrossCheckError(f"the checker rejects our lemma {identifier} {clause}")

    def accepts(self, identifier: i32, literals: vec[i32], hints: vec[i32]) -> bool:
        """As `add`, but false if the checker refuses the lemma."""
        if self.refutation != 0:
            return True
        names = self._problem.names(literals)
        if self._loaded().add_learnt(i64(identifier), names, hints) < 0:
            return False
        if self.records is not None:
            self.records.add(identifier, literals, hints)
        self._last_lemma = identifier
        if len(literals) == 0:
            self.refutation = identifier
        return True

    def add_rat(self, identifier: i32, literals: vec[i32], hints: vec[i64]) -> None:
        """As `add`, for a lemma that is RAT on its first literal, with hints as LRAT has them.

        The log must keep no records, and can take no clause or assumption afterwards.
        """
        names = self._problem.names(literals)
        if self._loaded().add_rat_lemma(i64(identifier), names, hints) < 0:
            clause = shown_clause(list(names))
            raise CrossCheckError(f"the checker rejects our lemma {identifier} {clause}")

    def refute_by(self, starts: vec[i32]) -> None:
        """The whole proof: the clauses at these places of `problem.flat` lead to a conflict.

        The checker gets just those clauses, in the order in which it reads them. They lose their
        ids, so the log must keep no records.
        """
        self._certifier = certifier = Certifier()
        certifier.give_chosen(self._problem.flat, starts)
        last, hints = i32(len(starts)), vec[i32](capacity=len(starts))
        for identifier in range(i32(1), last + 1):
            hints = append(hints, identifier)
        self.add(last + 1, vec[i32](), hints)

    def delete(self, identifier: i32) -> None:
        """Say that no later lemma will cite this clause."""
        if self.refutation == 0:
            self._loaded().delete(i64(identifier))

    def refutes(self, assumptions: vec[i32], identifier: i32 = 0) -> bool:
        """Whether the checker accepts that the formula has no model with these user's literals.

        They must make one clause false: the one named, or else the last lemma. Two that are
        opposite need none.
        """
        clause = self.refutation or identifier or self._last_lemma
        return self._loaded().refutes(assumptions, vec[i64]([i64(clause)]))

    def is_usable(self) -> bool:
        """False once an exception has cut a step of the checker short."""
        return self._certifier is None or not self._certifier.interrupted

    def _loaded(self) -> Certifier:
        """A run that finds a model with no lemma never pays for the checker's copy."""
        if self._certifier is None:
            certifier, problem = Certifier(), self._problem
            certifier.give(problem.flat, 1)
            certifier.give(unit_clauses(problem.assumptions), problem.clause_count + 1)
            self._certifier = certifier
        return self._certifier
