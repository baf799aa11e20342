"""What `count` returns."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from hyperunit.base.display import attributes, displayed
from hyperunit.jobs.count.digits import digits
from hyperunit_reference.runtime.limits import no_time_limit


@displayed(attributes("count", "weighted_count", "projected", "inputs", "variables", "z3"))
@dataclass(frozen=True, kw_only=True)
class CountResult:
    """A number of models, and a record of how it was reached and checked."""

    count: int
    weighted_count: Fraction | None = None
    """The total weight of what was counted. None if there are no weights."""
    projected: bool
    """The count is of the assignments to `inputs` that extend to a model."""
    inputs: tuple[int, ...] | None
    variables: int
    z3: str
    """`agrees` (with the count), `satisfiable` (only that it is above 0), `unknown` or `off`."""
    contracts: Mapping[str, int]
    """How many times each condition was checked."""
    stats: Mapping[str, int]
    warnings: tuple[str, ...] = ()
    """Where the formula's directives were at odds, or had to be completed."""

    def __bool__(self) -> bool:
        """True if there is a model."""
        return self.count > 0

    @property
    def digits(self) -> str:
        """The count in decimal. Unlike `str(count)`, this has no limit on its length."""
        with no_time_limit():
            return digits(self.count)
