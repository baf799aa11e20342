"""What LRAT and DRAT have in common: a formula, and steps that must reach the empty clause."""

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit.formats.certificates.steps import Steps
from hyperunit.jobs.check.store import Store


class Refutation:
    """Invariant: if the formula has a model, then so have the live clauses of the store."""

    def __init__(self) -> None:
        self.store = Store()
        self.lemmas: i64 = 0
        self.rat_lemmas: i64 = 0
        self.ignored_deletions: i64 = 0
        self._given: i64 = 0
        self._given_empty = False

    def load(self, flat: vec[i32]) -> None:
        """Take more clauses of the formula, each closed by 0."""
        self.store.keep_numbers(flat)
        clause: i64 = 0
        for literal in flat:
            if clause == 0:
                clause = self.store.open_clause()
            if literal != 0:
                self.store.add_literal(clause, i64(literal))
            else:
                self._given += 1
                self._given_empty = self._given_empty or self.store.arena[clause] == 0
                self.admit(clause, self._given)
                clause = 0

    def follow(self, steps: Steps) -> bool:
        """Check each step. True if one adds the empty clause, or the formula holds it."""
        while steps.advance():
            if steps.deletes:
                self.delete(steps.numbers)
                continue
            lemma = self.store.add(steps.numbers)
            self.justify(lemma, steps.hints)
            self.admit(lemma, steps.clause_id)
            self.lemmas += 1
            if len(steps.numbers) == 0:
                return True
        return self._given_empty

    def justify(self, lemma: i64, hints: vec[i64]) -> None:
        """Raise `RejectedError` unless admitting the last clause keeps the invariant."""
        raise NotImplementedError

    def admit(self, clause: i64, clause_id: i64) -> None:
        """Let later steps use the last clause."""
        raise NotImplementedError

    def delete(self, numbers: vec[i64]) -> None:
        """Carry out a deletion step."""
        raise NotImplementedError
