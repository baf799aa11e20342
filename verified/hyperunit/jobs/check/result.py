"""What the checker finds."""

from dataclasses import dataclass

from hyperunit.base.display import attributes, displayed
from hyperunit.formats.certificates.recognition import Kind


@displayed(attributes("valid", "kind", "reason"))
@dataclass(frozen=True)
class CheckResult:
    """The verdict on a certificate. It is true exactly if the certificate is valid."""

    valid: bool
    reason: str
    """What a valid certificate shows; else where it fails, and why."""
    kind: Kind
    binary: bool = False
    step: int | None = None
    """The rejected step of a proof, counting additions and deletions from 1."""
    lemmas: int = 0
    """The added clauses that were checked and accepted."""
    rat_lemmas: int = 0
    """Those of them that needed the RAT rule."""
    ignored_deletions: int = 0

    def __bool__(self) -> bool:
        return self.valid
