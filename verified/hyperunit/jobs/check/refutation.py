"""What LRAT and DRAT have in common: a formula in the proved checker, and a tally of steps."""

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit.engine.proof.certifier import Certifier
from hyperunit.formats.certificates.steps import Steps
from hyperunit.jobs.check.literals import Narrowing


class Refutation:
    """Follows the steps of one proof."""

    def __init__(self) -> None:
        self.certifier = Certifier()
        self.narrowing = Narrowing()
        self.given: i64 = 0
        """How many clauses the formula has."""
        self.lemmas: i64 = 0
        self.rat_lemmas: i64 = 0
        self.ignored_deletions: i64 = 0

    def load(self, flat: vec[i32], count: i64) -> None:
        """Take more clauses of the formula, each closed by 0."""
        self.certifier.give(flat, self.given + 1)
        self.given += count

    def follow(self, steps: Steps) -> bool:
        """Whether the proved checker finds the formula refuted.

        Raises `RejectedError` at a step that does not hold, with `steps` placed at that step.
        """
        raise NotImplementedError

    def ends_with(self, empty_clause: i64) -> bool:
        """Ask the proved checker for its verdict."""
        return self.certifier.refutes(vec[i32](), vec[i64]([empty_clause]))
