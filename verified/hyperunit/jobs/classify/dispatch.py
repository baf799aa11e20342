"""Puts each question to its decider, and keeps what is settled whenever time runs out."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Final

from hyperunit.base.caching import once
from hyperunit.base.cnf import Cnf
from hyperunit.jobs.classify.deciders import implication, syntactic
from hyperunit.jobs.classify.deciders.uc_pc import Analysis
from hyperunit.jobs.classify.names import Question
from hyperunit.jobs.classify.result import Hardness, Verdict
from hyperunit.jobs.classify.shortcuts import inferred
from hyperunit.jobs.classify.witnesses import minimal
from hyperunit.jobs.classify.witnesses.confirming import confirm, confirm_shape
from hyperunit.jobs.classify.witnesses.explaining import explain
from hyperunit.jobs.solve.engines import as_sets
from hyperunit_reference.errors import CrossCheckError, OutOfTimeError
from hyperunit_reference.logic.clauses import Formula
from hyperunit_reference.runtime.limits import report_progress, time_limit
from hyperunit_reference.vlcek.classes import obstacle
from hyperunit_reference.vlcek.witnesses import DeadEnd, Unrefuted, Witness

_SHAPES: Final[Mapping[str, Callable[[Cnf], Witness | None]]] = {
    "horn": syntactic.horn_witness,
    "2-cnf": syntactic.two_cnf_witness,
    "resolution-free": syntactic.resolution_free_witness,
}
_BY_SHAPE: Final = "the shape of the clauses"
_BY_SEARCH: Final = "search on the engine"
_BY_DEFINITION: Final = "the definition, on the reference engine"
_RENAMING_WITNESS_SECONDS: Final = 5
"""The verdict takes linear time. A minimal witness does not, so it is not awaited for ever."""


class Dispatcher:
    """What is known of one formula."""

    def __init__(self, cnf: Cnf, shortcuts: bool) -> None:
        self._cnf, self._shortcuts = cnf, shortcuts
        self._known: dict[Question, Verdict] = {}
        self._analyses: dict[bool, Analysis] = {}

    def verdict(self, question: Question) -> Verdict | None:
        """The answer so far. One that was inferred may since have found firmer ground."""
        known = self._known.get(question)
        if not self._shortcuts or (known is not None and not known.claims):
            return known
        return inferred(question, self._known)

    def settle(self, question: Question) -> None:
        """Answer the question, unless time runs out."""
        report_progress(f"deciding {question.family}")
        if (verdict := self.verdict(question)) is not None:
            self._known[question] = verdict
        elif question.family == "renamable-horn":
            self._known[question] = Verdict(
                member=(member := syntactic.is_renamable_horn(self._cnf)),
                method=_BY_SHAPE,
                explanation="" if member else "No minimal witness was found in time.",
            )
        elif question.family in _SHAPES:
            self._record(question, _SHAPES[question.family](self._cnf), _BY_SHAPE)
        elif question.family in ("canon", "slur-tuple", "slur-star"):
            self._record(question, self._by_definition(question), _BY_DEFINITION)
        else:
            self._record(question, self._by_search(question), _BY_SEARCH)

    def find_renaming_witness(self) -> None:
        """Add a witness to the verdict that the formula is not renamable Horn."""
        question = Question("renamable-horn")
        if question in self._known and not self._known[question].member:
            with time_limit(_RENAMING_WITNESS_SECONDS) as limit:
                try:
                    self._record(question, syntactic.renaming_witness(self._cnf), _BY_SHAPE)
                except OutOfTimeError:
                    if limit.outer is not None and limit.outer.seconds_left() <= 0:
                        raise

    def hardness(self) -> Hardness:
        """The bounds that the verdicts so far give."""
        on_inputs = self._cnf.inputs is not None
        levels = {1} | {q.level for q in self._known if q.family == "uc" and q.level is not None}
        verdicts = {k: self.verdict(Question("uc", k, on_inputs)) for k in sorted(levels)}
        inside = [(k, v) for k, v in verdicts.items() if v]
        outside = [(k, v) for k, v in verdicts.items() if v is not None and not v]
        return Hardness(
            lower=outside[-1][0] + 1 if outside else 0,
            upper=inside[0][0] if inside else None,
            witness=outside[-1][1].witness if outside else None,
            claims=inside[0][1].claims if inside else (),
        )

    def narrow_hardness(self) -> None:
        """Improve the bounds until they meet."""
        report_progress("bounding the hardness")
        on_inputs = self._cnf.inputs is not None
        if self._hardness_is_known():
            return
        with self._analysis(on_inputs) as analysis:
            for lower, upper, assignment in analysis.hardness_bounds():
                if upper is not None:
                    self._record(Question("uc", upper, on_inputs), None, _BY_SEARCH)
                if assignment is not None and lower > self.hardness().lower:
                    witness = minimal.minimal_unrefuted(self._cnf, assignment)
                    self._record(Question("uc", lower - 1, on_inputs), witness, _BY_SEARCH)
                if self._hardness_is_known():
                    return

    def _hardness_is_known(self) -> bool:
        bounds = self.hardness()
        return bounds.lower == bounds.upper

    @once
    def _formula(self) -> Formula:
        return as_sets(self._cnf)

    @contextmanager
    def _analysis(self, on_inputs: bool) -> Iterator[Analysis]:
        """One is kept for the next question, unless its work was cut off."""
        analysis = self._analyses.pop(on_inputs, None)
        if analysis is None:
            analysis = Analysis(self._cnf, self._cnf.inputs if on_inputs else None)
        yield analysis
        self._analyses[on_inputs] = analysis

    def _by_definition(self, question: Question) -> Witness | None:
        witness = obstacle(question.family, self._formula, question.level)
        if isinstance(witness, DeadEnd):
            return minimal.minimal_dead_end(self._formula, witness.assignment)
        return witness

    def _by_search(self, question: Question) -> Witness | None:
        cnf = self._cnf
        if question.family == "prime":
            return implication.prime_witness(cnf)
        if question.family == "irredundant":
            return implication.irredundant_witness(cnf)
        if question.family == "canonical":
            self.settle(Question("prime"))
            not_prime = self._known[Question("prime")].witness
            return not_prime or implication.missing_prime(cnf, self._primes)
        if question.level is None:
            return self._pc_witness(question.on_inputs)
        with self._analysis(question.on_inputs) as analysis:
            assignment = analysis.uc_witness(min(question.level, cnf.variables + 1))
        return None if assignment is None else minimal.minimal_unrefuted(cnf, assignment)

    def _pc_witness(self, on_inputs: bool) -> Witness | None:
        uc = self._known.get(Question("uc", 1, on_inputs))
        if uc is not None and isinstance(uc.witness, Unrefuted):
            return minimal.minimal_unpropagated(self._cnf, uc.witness.assignment, None)
        with self._analysis(on_inputs) as analysis:
            found = analysis.pc_witness()
        return None if found is None else minimal.minimal_unpropagated(self._cnf, *found)

    def _primes(self) -> list[frozenset[int]]:
        with self._analysis(False) as analysis:
            return list(map(frozenset, analysis.prime_implicates()))

    def _record(self, question: Question, witness: Witness | None, method: str) -> None:
        """A witness counts only once it is confirmed."""
        earlier = self.verdict(question)
        if earlier is not None and earlier.member != (witness is None):
            raise CrossCheckError(f"on {question.family}, {method} contradicts an earlier answer")
        if witness is None:
            self._known[question] = Verdict(member=True, method=method)
            return
        level = question.level if question.family == "uc" and question.level is not None else 1
        if method == _BY_SHAPE:
            judges = confirm_shape(question, witness)
        else:
            inputs = self._cnf.inputs if question.on_inputs else None
            judges = confirm(witness, self._formula, level, inputs)
        self._known[question] = Verdict(
            member=False,
            witness=witness,
            explanation=explain(question, witness, level),
            method=method,
            confirmed_by=judges,
            level=level,
        )
