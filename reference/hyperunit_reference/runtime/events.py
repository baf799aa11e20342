"""The steps that algorithms report. Traces, statistics and proofs all read this one stream."""

from dataclasses import dataclass
from typing import ClassVar

_Literals = frozenset[int]
_Formula = frozenset[_Literals]


@dataclass(frozen=True, slots=True)
class Event:
    """One step of an algorithm."""

    kind: ClassVar[str]
    counter: ClassVar[str | None] = None
    """The statistic that this step adds one to."""


@dataclass(frozen=True, slots=True)
class SubModel(Event):
    """A level opens: `literals`, a lucky negation of `clause`, is propagated on `formula`."""

    kind = "sub-model"
    counter = "propagations"
    formula: _Formula | None
    clause: _Literals
    literals: _Literals


@dataclass(frozen=True, slots=True)
class Decision(Event):
    """A level opens: `literals` is tried on `formula`."""

    kind = "decision"
    counter = "decisions"
    formula: _Formula | None
    literals: _Literals


@dataclass(frozen=True, slots=True)
class Unit(Event):
    """The open levels force `literals`. `clause` is the reason, where the algorithm keeps one."""

    kind = "unit"
    counter = "propagations"
    formula: _Formula | None
    literals: _Literals
    clause: _Literals | None = None


@dataclass(frozen=True, slots=True)
class Pure(Event):
    """`literals` is made true in `formula`, because its negation does not occur there."""

    kind = "pure"
    counter = "pure literals"
    formula: _Formula
    literals: _Literals


@dataclass(frozen=True, slots=True)
class Conflict(Event):
    """No model extends the open levels: `formula` is what is left, or `clause` is false."""

    kind = "conflict"
    counter = "conflicts"
    formula: _Formula | None
    clause: _Literals | None = None


@dataclass(frozen=True, slots=True)
class Resolvent(Event):
    """`clause` is the resolvent of `parents`, which are input clauses or earlier resolvents."""

    kind = "resolvent"
    counter = "resolvents"
    clause: _Literals
    parents: tuple[_Literals, _Literals]


@dataclass(frozen=True, slots=True)
class Learnt(Event):
    """`clause` is added, and every level above `level` closes.

    It follows by unit propagation from the input and the clauses learnt before it.
    """

    kind = "learnt"
    counter = "learnt clauses"
    clause: _Literals
    level: int


@dataclass(frozen=True, slots=True)
class Backtrack(Event):
    """The last level closes, because no model extends the open levels.

    `clause` is the resolvent that Kusper's algorithms learn for the level below.
    """

    kind = "backtrack"
    counter = "backtracks"
    clause: _Literals | None = None


@dataclass(frozen=True, slots=True)
class Count(Event):
    """The clauses of `formula` extend to `total` maximum terms (Xu, Formula 1)."""

    kind = "count"
    formula: _Formula
    total: int


@dataclass(frozen=True, slots=True)
class Satisfied(Event):
    """Nothing is left of the formula."""

    kind = "satisfied"
