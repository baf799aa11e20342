"""The part of a proof that its empty clause depends on."""

from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from hyperunit.engine.proof.certifier import Certifier, unit_clauses
from hyperunit.engine.proof.records import HINT_COUNT, LEMMA_ID, LITERAL_COUNT, LITERALS, Records
from hyperunit.engine.state.problem import Problem
from hyperunit.engine.state.vectors import filled
from hyperunit_reference.runtime.contracts import confirm
from hyperunit_reference.runtime.limits import checkpoint

_NOW_AND_THEN: Final = 0xFFFF


class Trimmed:
    """Reads the records once, backwards."""

    def __init__(self, records: Records, problem: Problem) -> None:
        self.records = records
        self.problem = problem
        self.last_input: i32 = i32(problem.clause_count + len(problem.assumptions))
        self.last_use = filled(0, i64(records.refutation) + 1)
        """For each id: the last needed lemma that cites it, or 0 if it is not needed."""
        confirm("the proof leads to the empty clause", self._mark_needed())

    def failed_assumptions(self) -> tuple[int, ...]:
        """The assumptions that the proof cites, in their given order, once each."""
        first = self.problem.clause_count + 1
        numbered = enumerate(self.problem.assumptions)
        return tuple(dict.fromkeys([a for index, a in numbered if self.last_use[first + index]]))

    def core(self) -> tuple[int, vec[i32]]:
        """How many of the file's clauses the proof cites, and those clauses as written."""
        flat, kept = self.problem.flat, vec[i32]()
        identifier: i64 = 1
        count: i64 = 0
        for position in range(i64(len(flat))):
            if position & _NOW_AND_THEN == 0:
                checkpoint()
            if self.last_use[identifier] != 0:
                kept = append(kept, flat[position])
                if flat[position] == 0:
                    count += 1
            if flat[position] == 0:
                identifier += 1
        return count, kept

    def _mark_needed(self) -> str | None:
        last_use, refutation = self.last_use, self.records.refutation
        if refutation == 0:
            return "the empty clause was never logged"
        last_use[i64(refutation)] = refutation
        following = refutation + 1
        for index in range(self.records.chunk_count() - 1, -1, -1):
            checkpoint()
            records = self.records.chunk(index)
            end: i64 = len(records)
            while end > 0:
                start = end - i64(records[end - 1])
                lemma = records[start + LEMMA_ID]
                if lemma <= self.last_input or lemma >= following:
                    return f"lemma {lemma} is out of order"
                if last_use[i64(lemma)] != 0:
                    first_hint = start + LITERALS + i64(records[start + LITERAL_COUNT])
                    for place in range(first_hint, end - 1):
                        hint = records[place]
                        if hint <= 0 or hint >= lemma:
                            return f"lemma {lemma} cites {hint}, which is no earlier clause"
                        if last_use[i64(hint)] == 0:
                            last_use[i64(hint)] = lemma
                end, following = start, lemma
        return None


def refutes_core(proof: Trimmed) -> bool:
    """Whether a new checker, given only the core and the failed assumptions, accepts the proof."""
    problem, last_use, certifier = proof.problem, proof.last_use, Certifier()
    numbers = filled(0, i64(proof.last_input) + 1)
    count, flat = proof.core()
    certifier.give(flat, 1)
    certifier.give(unit_clauses(proof.failed_assumptions()), count + 1)
    number: i32 = 0
    for identifier in range(i64(1), problem.clause_count + 1):
        number += i32(last_use[identifier] != 0)
        numbers[identifier] = number
    failed = {literal: count + k for k, literal in enumerate(proof.failed_assumptions(), 1)}
    for index, assumption in enumerate(problem.assumptions, 1):
        numbers[problem.clause_count + index] = failed.get(assumption, 0)
    for chunk in range(proof.records.chunk_count()):
        _replay(proof, proof.records.chunk(chunk), numbers, certifier)
    return certifier.refutes(vec[i32](), vec[i64]([i64(proof.records.refutation)]))


def _replay(proof: Trimmed, records: vec[i32], numbers: vec[i32], certifier: Certifier) -> None:
    """A lemma that is refused is missed by a later one, and so at last by the empty clause."""
    start: i64 = 0
    while start < len(records):
        lemma = records[start + LEMMA_ID]
        middle = start + LITERALS + i64(records[start + LITERAL_COUNT])
        end = middle + i64(records[start + HINT_COUNT])
        if proof.last_use[i64(lemma)] != 0:
            hints = vec[i64](capacity=end - middle)
            for hint in records[middle:end]:
                hints = append(hints, i64(numbers[i64(hint)] if hint <= proof.last_input else hint))
            literals = proof.problem.names(records[start + LITERALS : middle])
            certifier.add_lemma(i64(lemma), literals, hints)
            for hint in records[middle:end]:
                if hint > proof.last_input and proof.last_use[i64(hint)] == lemma:
                    certifier.delete(i64(hint))
        start = end + 1
