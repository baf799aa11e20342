"""The result of an audit."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType

from hyperunit.base.display import displayed
from hyperunit_proofs.auditing.finding import Finding


@displayed(lambda result: {"ok": result.ok, **result.totals})
@dataclass(frozen=True)
class AuditResult:
    """A finding for each statement that was selected."""

    claims: tuple[Finding, ...]
    seed: int
    smtlib_files: int = 0

    def __bool__(self) -> bool:
        """The same as `ok`."""
        return self.ok

    @property
    def ok(self) -> bool:
        """Every claim has its recorded status, and every conjecture stands."""
        return all(finding.ok for finding in self.claims)

    @property
    def totals(self) -> Mapping[str, int]:
        """How many statements earned each status."""
        return MappingProxyType(dict(Counter(f.status for f in self.claims).most_common()))
