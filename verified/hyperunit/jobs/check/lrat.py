"""LRAT: each lemma comes with its hints, so it goes straight to the checker. Written for mypyc."""

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit.formats.certificates.errors import RejectedError
from hyperunit.formats.certificates.steps import Steps
from hyperunit.jobs.check.refutation import Refutation
from hyperunit_verified.lrat import NO_CONFLICT, NOT_LIVE, NOT_UNIT


class Lrat(Refutation):
    """Every lemma up to the empty clause is checked, in order."""

    def __init__(self) -> None:
        super().__init__()
        self._given_empty: i64 = 0
        """The id of an empty clause of the formula, which then needs no steps."""

    def load(self, flat: vec[i32], count: i64) -> None:
        identifier = self.given
        for position in range(i64(len(flat))):
            if flat[position] == 0:
                identifier += 1
                if position == 0 or flat[position - 1] == 0:
                    self._given_empty = identifier
        super().load(flat, count)

    def follow(self, steps: Steps) -> bool:
        given_empty = self._given_empty != 0 and self.ends_with(self._given_empty)
        while steps.advance():
            if steps.deletes:
                self._delete(steps.numbers)
                continue
            self._add(steps.clause_id, self.narrowing.narrowed(steps.numbers), steps.hints)
            self.lemmas += 1
            if len(steps.numbers) == 0:
                return self.ends_with(steps.clause_id)
        return given_empty

    def _delete(self, identifiers: vec[i64]) -> None:
        for identifier in identifiers:
            if identifier < 0:
                raise RejectedError(f"found {identifier}; expected the id of a clause to delete")
            if not self.certifier.delete(identifier):
                self.ignored_deletions += 1

    def _add(self, identifier: i64, literals: vec[i32], hints: vec[i64]) -> None:
        certifier = self.certifier
        if certifier.references.get(identifier) != 0:
            raise RejectedError(f"the id {identifier} is in use")
        outcome = certifier.add_lemma(identifier, literals, hints)
        if outcome == NO_CONFLICT and len(literals) > 0:
            self._require_live([-hint for hint in hints if hint < 0])
            outcome = certifier.add_rat_lemma(identifier, literals, hints)
            if outcome > 0:
                self.rat_lemmas += 1
        if outcome == NOT_LIVE:
            self._require_live([hint for hint in hints if hint > 0])
        if outcome == NOT_UNIT:
            raise RejectedError(self._not_unit(hints))
        if outcome < 0:
            raise RejectedError(self._no_conflict(literals, hints))

    def _require_live(self, identifiers: list[int]) -> None:
        for identifier in identifiers:
            if self.certifier.references.get(identifier) == 0:
                raise RejectedError(
                    f"hint {identifier} names a clause that is deleted or was not added"
                )

    def _not_unit(self, hints: vec[i64]) -> str:
        """The literals that are not false are those with the lowest marks."""
        certifier, checker = self.certifier, self.certifier.checker
        codes = list(dict.fromkeys(certifier.codes(checker.culprit)))
        lowest = sorted([(int(checker.marks[int(code)]), k) for k, code in enumerate(codes)])
        first, second = [
            self.narrowing.written(certifier.literal(codes[k]))
            for k in sorted([lowest[0][1], lowest[1][1]])
        ]
        hint = self._cited(checker.culprit, hints, 1)
        return f"hint {hint} is not unit: neither {first} nor {second} is false"

    def _no_conflict(self, literals: vec[i32], hints: vec[i64]) -> str:
        if len(literals) == 0:
            return "the hints for the empty clause end without a conflict"
        certifier, narrowing = self.certifier, self.narrowing
        partner = certifier.checker.partner
        other = vec[i32]([certifier.literal(code) for code in certifier.codes(partner)])
        fault = "no conflict" if self._cited(partner, hints, -1) else "no hints"
        return (
            f"the hints for {narrowing.shown(literals)} end without a conflict, and it is not "
            f"RAT on {narrowing.written(literals[0])}: its resolvent with "
            f"{narrowing.shown(other)} has {fault}"
        )

    def _cited(self, clause: i64, hints: vec[i64], sign: i64) -> i64:
        """The id by which a hint of this sign names the clause, or 0."""
        for hint in hints:
            if sign * hint > 0 and i64(self.certifier.references.get(sign * hint)) == clause:
                return sign * hint
        return 0
