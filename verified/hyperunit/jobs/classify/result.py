"""What `classify` returns."""

import shlex
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from hyperunit.base.display import attributes, displayed
from hyperunit_reference.notation import ordered
from hyperunit_reference.vlcek.witnesses import DeadEnd, Unpropagated, Unrefuted, Witness


@dataclass(frozen=True)
class Citation:
    """A claim that an answer rests on."""

    id: str
    status: Literal["proved", "bounded"]
    """Its status in the audit. Each claim that `classify` cites is `proved`."""


@displayed(attributes("member", "explanation", "method"))
@dataclass(frozen=True, kw_only=True)
class Verdict:
    """Whether a formula is in one class, and how that is known."""

    member: bool | None
    """None if time ran out."""
    witness: Witness | None = None
    explanation: str = ""
    """The witness in words, or why there is none."""
    method: str | None = None
    claims: tuple[Citation, ...] = ()
    confirmed_by: tuple[str, ...] = ()
    """The judges that confirmed the witness: `z3`, and `reference` for the reference engine."""
    level: int = 1
    """The k of the r_k that misses what the witness shows."""

    def __bool__(self) -> bool:
        """True only if membership was established, so that `assert verdict` cannot mislead."""
        return self.member is True

    def command(self, file: str = "FILE", *options: str) -> str | None:
        """The shell command that shows the witness, if that is an assignment."""
        if not isinstance(self.witness, Unrefuted | Unpropagated | DeadEnd):
            return None
        words = ["hyperunit", "propagate", f"./{file}" if file.startswith("-") else file, *options]
        if self.witness.assignment:
            words += ["--assume", " ".join(map(str, ordered(self.witness.assignment)))]
        if self.level != 1:
            words += ["--level", str(self.level)]
        return shlex.join(words)


@dataclass(frozen=True, kw_only=True)
class Hardness:
    """Bounds on the least K for which the formula is in `uc:K`."""

    lower: int
    upper: int | None
    """None if no bound is known."""
    witness: Witness | None
    """It shows that the formula is not in `uc:K` for K = `lower` - 1."""
    claims: tuple[Citation, ...]
    """Those that the upper bound rests on."""


def _main_points(result: "Classification") -> Mapping[str, object]:
    members = {name: verdict.member for name, verdict in result.classes.items()}
    return members | {"hardness": (result.hardness.lower, result.hardness.upper)}


@displayed(_main_points)
@dataclass(frozen=True, kw_only=True)
class Classification:
    """A formula's sizes, and what was decided about it."""

    classes: Mapping[str, Verdict]
    hardness: Hardness
    variables: int
    clauses: int
    literals: int
    inputs: tuple[int, ...] | None
    """The variables that `uc`, `pc`, `uc:K` and the hardness range over. None stands for all."""
    contracts: Mapping[str, int]
    """How many times each condition was checked."""

    def __bool__(self) -> bool:
        """True if the formula was shown to be in every class that was asked for."""
        return all(self.classes.values())
