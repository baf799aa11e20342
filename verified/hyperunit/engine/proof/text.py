"""A trimmed proof as text, in the user's literals. A lemma is deleted after its last use."""

from collections.abc import Callable
from typing import Final

from librt.strings import BytesWriter
from librt.vecs import append, vec
from mypy_extensions import i32, i64

from hyperunit.base.printing import print_number
from hyperunit.engine.proof.records import HINT_COUNT, LEMMA_ID, LITERAL_COUNT, LITERALS
from hyperunit.engine.proof.trimming import Trimmed
from hyperunit.engine.state.pace import Pace
from hyperunit.engine.state.vectors import filled
from hyperunit_reference.runtime.limits import checkpoint

_BYTES_PER_PIECE: Final = 1 << 16
_SHORT_CLAUSE: Final = 12


def write_lrat(proof: Trimmed, write: Callable[[bytes], object]) -> None:
    """The lemmas are numbered without gaps, after the clauses and the assumptions.

    Some checkers take a repeated literal for two. So a clause that has one is first derived
    without it, and is cited only for that.
    """
    writer = _Lrat(proof)
    writer.merge_repeats()
    writer.write_all(write)


def write_drat(proof: Trimmed, write: Callable[[bytes], object]) -> None:
    """Every lemma is RUP, so the proof holds whichever deletions a checker ignores."""
    _Drat(proof).write_all(write)


class _Writer:
    def __init__(self, proof: Trimmed) -> None:
        self.proof = proof
        self.text = BytesWriter()
        self._written: i64 = 0

    def write_all(self, write: Callable[[bytes], object]) -> None:
        kept, last_use = self.proof.records, self.proof.last_use
        for index in range(kept.chunk_count()):
            checkpoint()
            records = kept.chunk(index)
            start: i64 = 0
            while start < len(records):
                lemma = records[start + LEMMA_ID]
                middle = start + LITERALS + i64(records[start + LITERAL_COUNT])
                end = middle + i64(records[start + HINT_COUNT])
                if last_use[i64(lemma)] != 0:
                    self.add(lemma, records[start + LITERALS : middle], records[middle:end])
                    if len(self.text) >= _BYTES_PER_PIECE:
                        write(self.text.getvalue())
                        self.text.truncate(0)
                start = end + 1
        write(self.text.getvalue())

    def add(self, lemma: i32, literals: vec[i32], hints: vec[i32]) -> None:
        raise NotImplementedError

    def spent(self, lemma: i32, hints: vec[i32]) -> vec[i32]:
        """The lemmas that this one is the last to cite. Nothing follows the empty clause."""
        proof, spent = self.proof, vec[i32]()
        if lemma != proof.records.refutation:
            for hint in hints:
                if hint > proof.last_input and proof.last_use[i64(hint)] == lemma:
                    spent = append(spent, hint)
        return spent

    def clause(self, literals: vec[i32]) -> None:
        for literal in literals:
            self.number(self.proof.problem.name(literal))

    def number(self, value: i32) -> None:
        self._written += 1
        if self._written & 0x3FFF == 0:  # Horn-SAT's one step may cite every clause.
            checkpoint()
        print_number(self.text, value)


class _Lrat(_Writer):
    def __init__(self, proof: Trimmed) -> None:
        super().__init__(proof)
        self._last: i32 = proof.last_input
        self._numbers = filled(0, i64(proof.records.refutation - proof.last_input) + 1)
        self._merged: dict[int, int] = {}
        """For a clause of the formula that repeats a literal: the number of its merged form."""

    def merge_repeats(self) -> None:
        flat, last_use, pace = self.proof.problem.flat, self.proof.last_use, Pace()
        identifier: i32 = 1
        start: i64 = 0
        for end in range(i64(len(flat))):
            if flat[end] == 0:
                if last_use[i64(identifier)] != 0 and _repeats(flat, start, end):
                    self._merge(identifier, flat[start:end])
                pace.step(end - start + 1)
                identifier, start = identifier + 1, end + 1

    def _merge(self, identifier: i32, literals: vec[i32]) -> None:
        self._last += 1
        self._merged[identifier] = self._last
        self.number(self._last)
        for literal in dict.fromkeys(literals):
            self.number(literal)
        self.text.write(b"0 ")
        self.number(identifier)
        self.text.write(b"0\n")

    def add(self, lemma: i32, literals: vec[i32], hints: vec[i32]) -> None:
        self._last += 1
        self._numbers[i64(lemma - self.proof.last_input)] = self._last
        self.number(self._last)
        self.clause(literals)
        self.text.write(b"0 ")
        self._ids(hints)
        spent = self.spent(lemma, hints)
        if len(spent) > 0:
            self.number(self._last)
            self.text.write(b"d ")
            self._ids(spent)

    def _ids(self, identifiers: vec[i32]) -> None:
        last_input = self.proof.last_input
        for identifier in identifiers:
            if identifier <= last_input:
                self.number(
                    self._merged.get(identifier, identifier) if self._merged else identifier
                )
            else:
                self.number(self._numbers[i64(identifier - last_input)])
        self.text.write(b"0\n")


def _repeats(flat: vec[i32], start: i64, end: i64) -> bool:
    if end - start > _SHORT_CLAUSE:
        return len(set(flat[start:end])) < end - start
    for position in range(start + 1, end):
        for earlier in range(start, position):
            if flat[earlier] == flat[position]:
                return True
    return False


class _Drat(_Writer):
    def __init__(self, proof: Trimmed) -> None:
        super().__init__(proof)
        self._live: dict[int, vec[i32]] = {}
        """The lemmas still to be deleted. Units stay: drat-trim ignores their deletion."""

    def add(self, lemma: i32, literals: vec[i32], hints: vec[i32]) -> None:
        self.clause(literals)
        self.text.write(b"0\n")
        if len(literals) >= 2:
            self._live[lemma] = literals
        for identifier in self.spent(lemma, hints):
            if identifier in self._live:
                self.text.write(b"d ")
                self.clause(self._live.pop(identifier))
                self.text.write(b"0\n")
