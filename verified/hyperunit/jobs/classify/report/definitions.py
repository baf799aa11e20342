"""What it means for a formula to be in each class."""

from typing import Final

from hyperunit.jobs.classify.names import parse_classes

_DEFINITIONS: Final = {
    "horn": "A formula is Horn if each clause has at most one positive literal.",
    "renamable-horn": (
        "A formula is renamable Horn if flipping the signs of some variables makes it Horn, with "
        "at most one positive literal in each clause."
    ),
    "2-cnf": "A formula is a 2-CNF if each clause has at most two literals.",
    "resolution-free": (
        "A formula is resolution-free if no two of its clauses clash in exactly one variable."
    ),
    "prime": (
        "A formula is prime if none of its clauses would still follow from it with a literal less."
    ),
    "irredundant": "A formula is irredundant if none of its clauses follows from the others.",
    "canonical": (
        "A formula is canonical if its clauses are exactly its prime implicates: the clauses that "
        "follow from it, and would not with a literal less."
    ),
    "canon": (
        "A formula is in CANON({level}) if resolution of depth at most {level} derives each of its "
        "prime implicates: the clauses that follow from it, and would not with a literal less."
    ),
    "uc": (
        "A formula is unit refutation complete (UC) if unit propagation finds a conflict under "
        "each partial assignment that no model extends."
    ),
    "pc": (
        "A formula is propagation complete (PC) if, under each partial assignment, unit "
        "propagation finds a conflict or every literal that follows."
    ),
    "slur": (
        "A formula is in SLUR if single look-ahead unit resolution never gives up on it, whatever "
        "it chooses. That algorithm tries a literal and propagates, tries the opposite literal "
        "after a conflict, and gives up after two."
    ),
    "slur-tuple": (
        "A formula is in SLUR({level}) if single look-ahead unit resolution never gives up on it, "
        "when each round tries all values for any {level} of the variables at once."
    ),
    "slur-star": (
        "A formula is in SLUR*({level}) if single look-ahead unit resolution never gives up on it, "
        "when each round searches to depth {level} and propagates after every decision."
    ),
    "slur-nested": (
        "A formula is in SLUR at level {level} if single look-ahead unit resolution never gives up "
        "on it, when it uses propagation of level {level}. {levels}"
    ),
}
_UC_AT_A_LEVEL: Final = (
    "A formula is unit refutation complete (UC) at level {level} if propagation of that level "
    "finds a conflict under each partial assignment that no model extends. {levels}"
)
_LEVELS: Final = (
    "Level 0 sees only an empty clause, and level 1 is unit propagation. Each higher level sets a "
    "literal if the level below refutes its opposite."
)


def definition(name: str) -> str:
    """The definition of a class such as `pc` or `canon:2`."""
    [(family, level, _)] = parse_classes(name).values()
    text = _UC_AT_A_LEVEL if family == "uc" and level != 1 else _DEFINITIONS[family]
    return text.format(level=level, levels=_LEVELS)
