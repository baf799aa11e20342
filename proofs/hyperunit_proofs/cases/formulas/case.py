"""One formula to test with."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Case:
    """Clauses in their written order, with repeated literals, duplicates and tautologies kept."""

    clauses: tuple[tuple[int, ...], ...]
    variables: int
    """The number to declare. It may exceed the largest variable in use."""
    family: str = ""
