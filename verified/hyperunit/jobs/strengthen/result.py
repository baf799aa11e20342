"""What `strengthen` returns."""

from dataclasses import dataclass

from hyperunit.base.display import attributes, displayed
from hyperunit.base.frozen import FrozenMap


@displayed(attributes("to", "clauses_before", "clauses_after", "clauses"))
@dataclass(frozen=True)
class Strengthening:
    """A formula whose equivalence Z3 has confirmed, and whose property `classify` has."""

    clauses: tuple[tuple[int, ...], ...]
    to: str
    variables: int
    """As many as before: nothing is renumbered."""
    inputs: tuple[int, ...] | None
    """The variables on which the property holds. None stands for all."""
    projected: bool
    """Whether the clauses are over the inputs alone, and equivalent only on those."""
    clauses_before: int
    clauses_after: int
    added: int
    """How many of the clauses the formula did not have."""
    dropped: int
    """How many of the formula's clauses are gone, with its duplicates and tautologies."""
    stats: FrozenMap[int]
