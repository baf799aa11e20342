"""The inclusions between the classes of Vlček's thesis, and one formula's place among them."""

from collections.abc import Iterator
from typing import Final, NamedTuple

from hyperunit.jobs.classify import shortcuts
from hyperunit.jobs.classify.names import Question, parse_classes
from hyperunit.jobs.classify.result import Citation, Classification
from hyperunit_reference.vlcek.classes import CLASSES


class Node(NamedTuple):
    """A class, and its cell in a grid with the largest classes at the top."""

    label: str
    row: int
    column: int


class Inclusion(NamedTuple):
    """It holds by the claims, which are proved, or by definition if there are none."""

    inner: str
    outer: str
    claims: tuple[Citation, ...] = ()


class Place(NamedTuple):
    """What is known of the formula and one class of the lattice."""

    member: bool | None
    source: str
    """The name of the class that was decided, or `hardness`."""
    direct: bool
    """The source is this very class."""


NODES: Final = {
    "uc:3": Node("UC₃ = SLUR₃", 1, 2),
    "slur-star:2": Node("SLUR*(2)", 2, 1),
    "uc:2": Node("UC₂ = SLUR₂", 2, 3),
    "slur-tuple:2": Node("SLUR(2)", 3, 1),
    "uc": Node("UC = SLUR", 4, 2),
    "canon:2": Node("CANON(2)", 4, 3),
    "renamable-horn": Node("renamable Horn", 5, 1),
    "pc": Node("PC", 5, 2),
    "canon:1": Node("CANON(1)", 5, 3),
    "horn": Node("Horn", 6, 1),
    "canon:0": Node("CANON(0)", 6, 3),
    "prime": Node("prime", 6, 2),
    "canonical": Node("canonical", 7, 3),
}

_SLUR_IS_UC: Final = shortcuts.restated(Question("slur"))[1]
_CANON_0: Final = Citation("vlcek:canon-0-corrected", "proved")

INCLUSIONS: Final = (
    Inclusion("canonical", "prime"),
    Inclusion("canonical", "canon:0"),
    Inclusion("canon:0", "canon:1"),
    Inclusion("canon:1", "canon:2"),
    Inclusion("canon:0", "pc", (_CANON_0, shortcuts.CANONICAL_IS_PC)),
    Inclusion("canon:1", "uc", (Citation("vlcek:theorem-62-1", "proved"),)),
    Inclusion("canon:2", "uc:2", (Citation("vlcek:theorem-62-1", "proved"),)),
    Inclusion("horn", "renamable-horn"),
    Inclusion("renamable-horn", "uc", (shortcuts.RENAMABLE_IS_SLUR, *_SLUR_IS_UC)),
    Inclusion("pc", "uc", (shortcuts.PC_IS_UC,)),
    Inclusion("uc", "uc:2", (shortcuts.LEVELS_GROW,)),
    Inclusion("uc:2", "uc:3", (shortcuts.LEVELS_GROW,)),
    Inclusion("uc", "slur-tuple:2", (*_SLUR_IS_UC, shortcuts.SLUR_IS_IN_EACH_LEVEL)),
    Inclusion("slur-tuple:2", "slur-star:2", (shortcuts.SLUR_IS_IN_EACH_LEVEL,)),
    Inclusion(
        "slur-star:2", "uc:3", (Citation("vlcek:theorem-62", "proved"), shortcuts.NESTED_IS_UC)
    ),
)

_QUESTIONS: Final = {question: node for node, question in parse_classes(NODES).items()}


def is_on_inputs(name: str, result: Classification) -> bool:
    """Such a verdict is not about the class that the lattice shows."""
    return result.inputs is not None and CLASSES[name.partition(":")[0]].takes_inputs


def _node_of(name: str, result: Classification) -> str | None:
    """The node that a verdict is about, if there is one."""
    [question] = parse_classes(name).values()
    return None if is_on_inputs(name, result) else _QUESTIONS.get(shortcuts.restated(question)[0])


def places(result: Classification, infer: bool) -> dict[str, Place]:
    """Membership passes up the inclusions, and its lack passes down."""
    known: dict[str, Place] = {}
    # An answer takes the place of a time-out on the same class.
    for name, verdict in sorted(result.classes.items(), key=lambda v: v[1].member is not None):
        if node := _node_of(name, result):
            known[node] = Place(verdict.member, name, direct=True)
    if not infer:
        return known
    decided = [(node, place) for node, place in known.items() if place.member is not None]
    for node, place in [*decided, *_by_hardness(result)]:
        for other in _reached(node, upward=bool(place.member)):
            if other not in known or known[other].member is None:
                known[other] = place._replace(direct=False)
    return known


def _by_hardness(result: Classification) -> Iterator[tuple[str, Place]]:
    lower, upper = result.hardness.lower, result.hardness.upper
    for (family, level, _), node in _QUESTIONS.items():
        if family == "uc" and level is not None and result.inputs is None:
            member = upper is not None and upper <= level
            if member or level < lower:
                yield node, Place(member, "hardness", direct=False)


def _reached(node: str, upward: bool) -> Iterator[str]:
    yield node
    for inner, outer, _ in INCLUSIONS:
        if node == (inner if upward else outer):
            yield from _reached(outer if upward else inner, upward)
