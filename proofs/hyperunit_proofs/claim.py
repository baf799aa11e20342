"""A claim: a typed Python statement, with its place in a paper and its expected status."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import KW_ONLY, dataclass
from random import Random
from typing import Any, Literal, NamedTuple, TypeVar

from hyperunit_proofs.language import lemma

F = TypeVar("F", bound=Callable[..., Any])

Status = Literal["proved", "bounded", "tested", "measured", "refuted", "cited"]
Rank = Literal[
    "wrong result", "wrong pseudocode", "wrong step", "edge case", "typo", "open question"
]
"""How much an erratum matters, from most to least. `docs/errata.md` says what each means."""
Arguments = Mapping[str, Any]


class Domain(NamedTuple):
    """All the cases up to a size, for a statement whose annotations do not describe them."""

    bound: str
    """Completes "true of …", as in "every family member with i ≤ 4"."""
    cases: Callable[[], Iterable[Arguments]]


class Measurement(NamedTuple):
    """What a `measured` claim returns."""

    holds: bool
    figures: str
    """The counts at growing sizes, on one line."""
    cases: int


@dataclass(frozen=True)
class claim:
    """Decorates a statement: a function that states premises and returns its conclusion.

    - With parameters, it is run on generated cases and on all small ones. If its status is
      `proved`, Z3 must prove it too.
    - With none, it is about particular formulas, and computing it proves or refutes it.
    - A `measured` claim returns a `Measurement`. A `cited` one returns the id of its core.
    """

    id: str
    status: Status
    source: str
    """Where in the paper, as in "Lemma 4.2"."""
    says: str
    """The statement in our words. It says no more than the function does."""
    _: KW_ONLY
    note: str = ""
    """How we read the paper, or what is wrong there and why."""
    slip: Literal["author", "text"] | None = None
    """It holds as meant, but the note reports a slip: the author's, or damage in our copy."""
    rank: Rank | None = None
    """Needed if it is refuted or has an author's slip. With it, the claim is in the errata."""
    ours: bool = False
    """The statement is our correction of the paper, or is about an algorithm as we repaired it."""
    counterexample: Arguments | None = None
    """For a refuted statement with parameters. A chooser is given as its seed, or as None."""
    correction: str | None = None
    """The id of the claim that replaces a refuted one."""
    generate: Callable[[Random], Arguments] | None = None
    """Makes some or all of the arguments, where random ones seldom meet the premises."""
    domain: Domain | None = None
    cases: int | None = None
    """A lower number of generated cases, for a costly statement."""

    def __call__(self, statement: F) -> F:
        """Attach the claim. The statement can then serve as a lemma, if it is proved."""
        vars(statement)["claim"] = self
        return lemma(statement)
