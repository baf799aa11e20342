"""The few commands to which Python is lowered.

A *place* is a term that names where a value is kept: a variable of the program, or a part or an
item of a place. Values are kept whole, with no heap. That is right as long as no object is changed
through one place and then read through another, which `passes.ownership` makes sure of.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from .logic.terms import Apply, Term, Variable
from .logic.types import ITEM, Path


class Location(NamedTuple):
    """A place, less its indices."""

    root: str
    path: Path = ()

    def then(self, *steps: int) -> "Location":
        """Further in."""
        return Location(self.root, self.path + steps)

    def holds(self, other: "Location") -> bool:
        """The other is this one, or lies within it."""
        return self.root == other.root and self.path == other.path[: len(self.path)]

    def overlaps(self, other: "Location") -> bool:
        """One of the two holds the other."""
        return self.holds(other) or other.holds(self)


def location(term: Term) -> Location | None:
    """None if the term is no place."""
    match term:
        case Variable(name=name) if "#" in name:
            return Location(name)
        case Apply(arguments=(whole, *_)) if (step := step_of(term)) is not None:
            outer = location(whole)
            return outer and outer.then(step)
    return None


def step_of(term: Apply) -> int | None:
    """The step of a path that the term takes into its first argument, if it takes one."""
    return ITEM if term.operator == "at" else term.position


def located(place: Term) -> Location:
    """The location of what is known to be a place."""
    found = location(place)
    assert found is not None
    return found


class Site(NamedTuple):
    """A line of source."""

    file: str
    line: int


class Effect(NamedTuple):
    """What a function does to an object that was passed to it, or was within one."""

    parameter: str
    path: Path
    how: str
    """`changes` it, `rebinds` its `field`, or `grows` a vector into its spare room."""
    field: int | None = None


@dataclass(frozen=True)
class Summary:
    """What a caller must know of a function, beyond its contract."""

    effects: frozenset[Effect] = frozenset()
    writes: frozenset[tuple[Location, bool]] = frozenset()
    """Where a parameter's value may differ afterwards, and whether its length is the same."""
    sharing: frozenset[tuple[Location, Location]] = frozenset()
    """What may be one object afterwards. A root is `result`, `before NAME` or `after NAME`."""
    consumes: frozenset[str] = frozenset()
    """The vectors that the caller may not use again."""
    is_deterministic: bool = True
    may_raise: bool = False
    needs_memory: bool = False
    """Its proof takes it for granted that a length fits, which is true only of a call that runs."""


@dataclass
class Assign:
    """From now on this variable or field refers to the value's object."""

    target: Term
    value: Term
    site: Site
    may_borrow: bool = True
    takes: bool = False
    """The value is an item that the next command removes from its collection."""


@dataclass
class Change:
    """The list, set, dictionary or vector in this place gets another value."""

    target: Term
    value: Term
    site: Site


@dataclass
class Define:
    """A ghost variable, or a ghost field, gets a value. No object is involved."""

    target: Term
    value: Term
    site: Site


@dataclass
class Havoc:
    """The place gets any value of its type."""

    target: Term
    keeps_length: bool = False


@dataclass
class Assume:
    """Only the runs in which the fact holds go on."""

    fact: Term
    site: Site


@dataclass
class Assert:
    """An obligation, which the hints help with."""

    fact: Term
    kind: str
    name: str
    site: Site
    hints: "list[Command]" = field(default_factory=list)
    shown: dict[str, Term] = field(default_factory=dict)
    """The variables that a diagnosis shows."""
    is_settled: bool = False
    """It comes from a helper that every proof reads in the same way."""


@dataclass
class If:
    """One branch or the other."""

    condition: Term
    first: "list[Command]"
    second: "list[Command]"
    site: Site


@dataclass
class Block:
    """An `Exit` with this label goes on after the block."""

    label: str
    body: "list[Command]"


@dataclass
class Exit:
    """A `break`, a `continue`, or the `return` of an inlined function."""

    label: str


@dataclass
class Loop:
    """The body, again and again. It opens by assuming the invariants, and ends by asserting them.

    So one run of the body, from any values of what it writes, stands for all of them.
    """

    body: "list[Command]"


@dataclass
class Leave:
    """The function returns this, or raises."""

    result: Term | None
    site: Site


@dataclass
class Call:
    """What a call does to objects. What it does to values is in the commands after it."""

    arguments: dict[str, Term]
    result: Term
    summary: Summary
    site: Site


@dataclass
class Grow:
    """`append` and its like use up this vector's spare room. `pop` also `shrinks` it."""

    target: Term
    result: Term
    site: Site
    shrinks: bool = False


@dataclass
class Watch:
    """This variable stands for an iterator, which any change of the collection's keys spoils."""

    target: Term
    value: Term
    site: Site


@dataclass
class Apart:
    """The terms are evaluated while the object in this place changes, so they may not read it."""

    target: Term
    terms: list[Term]
    site: Site


@dataclass
class Release:
    """A variable stops being another name for a place, and keeps that place's object."""

    target: Term
    value: Term


@dataclass
class Forget:
    """These variables are not read again before they are assigned."""

    variables: list[Term]


@dataclass
class Use:
    """Later obligations get this lemma, or the body of this definition."""

    lemma: Term | None = None
    definition: object = None


@dataclass
class Aside:
    """Steps of a proof. Afterwards nothing that they gave is left, or only their facts."""

    body: "list[Command]"
    keeps_facts: bool = False


@dataclass
class ForEach:
    """Steps of a proof about any values of `bound` that meet `guard`. They hold for all such."""

    bound: list[Variable]
    guard: Term
    trigger: tuple[Term, ...]
    body: "list[Command]"
    older: int
    """The theory's count before the body: younger variables depend on the bound ones."""
    site: Site


@dataclass
class Premises:
    """What is known here must not be contradictory."""


Command = (
    Assign | Change | Define | Havoc | Assume | Assert | If | Block | Exit | Loop | Leave
) | (Call | Grow | Watch | Apart | Release | Forget | Use | Aside | ForEach | Premises)


def walk(commands: list[Command]) -> Iterator[Command]:
    """The commands, and all those within them."""
    for command in commands:
        yield command
        if isinstance(command, If):
            yield from walk(command.first + command.second)
        elif isinstance(command, Block | Loop | Aside | ForEach):
            yield from walk(command.body)


def changes_something(commands: list[Command]) -> bool:
    """They may change an object or a counter."""
    return any(
        isinstance(each, Change | Grow)
        or (isinstance(each, Call) and bool(each.summary.effects or each.summary.writes))
        or (isinstance(each, Assign) and not isinstance(each.target, Variable))
        or (isinstance(each, Define | Havoc) and each.target.text.startswith("counted#"))
        for each in walk(commands)
    )
