"""The index of occurrences, by which a RAT lemma finds all of its partners."""

from hyperunit_proofs.compiled.lrat.arena import admits, follows
from hyperunit_proofs.compiled.numbering import Cells
from hyperunit_proofs.language import lemma, premise, whenever


def is_last_before(arena: Cells, code: int, bound: int, position: int) -> bool:
    """The code's last position below the bound is this one, or this is 0 and there is none."""
    is_there = 0 < position < bound <= len(arena) and arena[position] == code
    return (position == 0 or is_there) and all(
        cell != code for at, cell in enumerate(arena) if position < at < bound
    )


def is_indexed(arena: Cells, latest: Cells, earlier: Cells) -> bool:
    """From `latest`, `earlier` leads through each position of a code in the part that it covers."""
    return (
        len(earlier) <= len(arena)
        and all(
            cell < len(latest) or cell <= 0 for at, cell in enumerate(arena) if at < len(earlier)
        )
        and all(
            is_last_before(arena, code, len(earlier), position)
            for code, position in enumerate(latest)
            if code > 0
        )
        and all(
            is_last_before(arena, arena[at], at, position)
            for at, position in enumerate(earlier)
            if arena[at] > 0
        )
    )


@lemma
def stays_indexed(
    variables: Cells,
    arena: Cells,
    old_variables: Cells,
    old_arena: Cells,
    latest: Cells,
    earlier: Cells,
) -> bool:
    """The index does not look at headers, nor beyond the part that it covers."""
    whenever(
        lambda: (
            follows(variables, arena, old_variables, old_arena),
            is_indexed(old_arena, latest, earlier),
        )
    )
    premise(follows(variables, arena, old_variables, old_arena))
    premise(is_indexed(old_arena, latest, earlier))
    return is_indexed(arena, latest, earlier)


@lemma
def indexed_when_admitted(
    arena: Cells, old_arena: Cells, clause: int, latest: Cells, earlier: Cells
) -> bool:
    """Nor does it mind that a clause becomes live."""
    whenever(lambda: (admits(arena, old_arena, clause), is_indexed(old_arena, latest, earlier)))
    premise(admits(arena, old_arena, clause) and is_indexed(old_arena, latest, earlier))
    return is_indexed(arena, latest, earlier)
