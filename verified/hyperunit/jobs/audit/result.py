"""The result of an audit."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from types import MappingProxyType

from hyperunit.base.display import displayed
from hyperunit_proofs.auditing.finding import Finding


def proved_totals(findings: Iterable[Finding]) -> dict[str, int]:
    """How many are proved outright for every size, proved under a condition, and computed."""
    counts = dict.fromkeys(("for_every_size", "conditional", "computed"), 0)
    for f in findings:
        part = "computed" if f.computed else "conditional" if f.conditions else "for_every_size"
        counts[part] += f.status == "proved"
    return counts


@displayed(lambda result: {"ok": result.ok, **result.totals})
@dataclass(frozen=True)
class AuditResult:
    """A finding for each statement that was selected."""

    claims: tuple[Finding, ...]
    seed: int
    smtlib_files: int = 0
    required: str | None = None
    """The status that was demanded of every statement."""

    def __bool__(self) -> bool:
        """The same as `ok`."""
        return self.ok

    @property
    def ok(self) -> bool:
        """Every claim has its expected status, and every conjecture stands, as was required."""
        return all(finding.ok for finding in self.claims) and not self.unmet

    @property
    def unmet(self) -> tuple[str, ...]:
        """The ids that lack a proof that was required, or have one only under a condition."""
        lacking = (f.id for f in self.claims if f.status != "proved" or f.is_conditional)
        return tuple(lacking) if self.required else ()

    @property
    def proved(self) -> Mapping[str, int]:
        """The total of `proved`, in three parts."""
        return MappingProxyType(proved_totals(self.claims))

    @property
    def totals(self) -> Mapping[str, int]:
        """How many statements have each status."""
        return MappingProxyType(dict(Counter(f.status for f in self.claims).most_common()))
