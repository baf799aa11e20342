"""What the arena's cells mean, and which changes keep that meaning."""

from hyperunit_proofs.compiled.lrat.worlds import World, Worlds, is_true, made_true
from hyperunit_proofs.compiled.numbering import Cells, extends, is_code, is_one_to_one, named
from hyperunit_proofs.language import lemma, premise, proof, reveal, use, whenever
from hyperunit_verified.lrat import MOST_CELLS


def holds_in(world: World, variables: Cells, code: int) -> bool:
    """The literal with this code is true."""
    return is_true(world, named(variables, code))


def meets(world: World, variables: Cells, arena: Cells, start: int, end: int, spared: int) -> bool:
    """A literal at these positions is true, other than that with the code `spared`."""
    return any(
        start <= position < end and code != spared and holds_in(world, variables, code)
        for position, code in enumerate(arena)
    )


def is_body(arena: Cells, start: int, end: int) -> bool:
    """There are only codes at these positions."""
    return 0 < start <= end <= len(arena) and all(
        cell > 0 for position, cell in enumerate(arena) if start <= position < end
    )


def is_stored(variables: Cells, arena: Cells) -> bool:
    """Each cell is a header or a code in use, and each live header has its codes behind it."""
    return (
        1 <= len(arena) <= MOST_CELLS
        and arena[0] == 0
        and all(cell <= 0 or is_code(variables, cell) for cell in arena)
        and all(is_body(arena, at + 1, at - cell) for at, cell in enumerate(arena) if cell < 0)
    )


def satisfies(world: World, variables: Cells, arena: Cells) -> bool:
    """Each live clause is true."""
    return all(
        meets(world, variables, arena, at + 1, at - cell, 0)
        for at, cell in enumerate(arena)
        if cell < 0
    )


def all_satisfy(worlds: Worlds, variables: Cells, arena: Cells) -> bool:
    """Each live clause is true in each of the worlds."""
    return all(satisfies(world, variables, arena) for world in worlds)


def all_meet(worlds: Worlds, variables: Cells, arena: Cells, clause: int) -> bool:
    """The last clause, which starts here, is true in each of the worlds."""
    return all(meets(world, variables, arena, clause + 1, len(arena), 0) for world in worlds)


def follows(variables: Cells, arena: Cells, old_variables: Cells, old_arena: Cells) -> bool:
    """At most, variables were numbered, clauses were deleted, and dead ones were appended."""
    return (
        extends(variables, old_variables)
        and len(old_arena) <= len(arena) <= MOST_CELLS
        and all(
            cell == old_arena[at] or (old_arena[at] < 0 and cell == 0)
            if at < len(old_arena)
            else cell == 0 or is_code(variables, cell)
            for at, cell in enumerate(arena)
        )
        and all(arena[at] == cell for at, cell in enumerate(old_arena) if cell >= 0)
    )


def admits(arena: Cells, old_arena: Cells, clause: int) -> bool:
    """The last clause, which starts here, was made live."""
    return (
        0 < clause < len(arena) == len(old_arena)
        and old_arena[clause] == 0
        and arena[clause] == clause - len(arena)
        and is_body(old_arena, clause + 1, len(arena))
        and all(arena[at] == old_arena[at] for at in range(len(arena)) if at != clause)
    )


@lemma
def opposite_codes(world: World, variables: Cells, code: int) -> bool:
    """`code ^ 1` is the negation."""
    whenever(lambda: holds_in(world, variables, code ^ 1))
    premise(is_one_to_one(variables) and is_code(variables, code))
    return holds_in(world, variables, code ^ 1) != holds_in(world, variables, code)


@lemma
def names_stay(world: World, variables: Cells, earlier: Cells, code: int) -> bool:
    """More variables change the meaning of no code."""
    whenever(lambda: (extends(variables, earlier), holds_in(world, earlier, code)))
    whenever(lambda: (extends(variables, earlier), holds_in(world, variables, code)))
    premise(extends(variables, earlier) and is_code(earlier, code))
    return holds_in(world, variables, code) == holds_in(world, earlier, code)


@lemma
def stays_stored(variables: Cells, arena: Cells, old_variables: Cells, old_arena: Cells) -> bool:
    """The layout survives what `follows` allows."""
    whenever(lambda: follows(variables, arena, old_variables, old_arena))
    premise(follows(variables, arena, old_variables, old_arena))
    premise(is_stored(old_variables, old_arena))
    return is_stored(variables, arena)


@lemma
def stays_satisfied(
    worlds: Worlds,
    variables: Cells,
    arena: Cells,
    old_variables: Cells,
    old_arena: Cells,
) -> bool:
    """So does the truth of the live clauses."""
    whenever(
        lambda: (
            follows(variables, arena, old_variables, old_arena),
            all_satisfy(worlds, old_variables, old_arena),
        )
    )
    premise(follows(variables, arena, old_variables, old_arena))
    premise(is_stored(old_variables, old_arena) and all_satisfy(worlds, old_variables, old_arena))
    return all_satisfy(worlds, variables, arena)


@proof(stays_satisfied)
def _stays_satisfied() -> None:
    use(names_stay)
    reveal(follows, is_stored, is_body, all_satisfy, satisfies, meets)


@lemma
def admitted(worlds: Worlds, variables: Cells, arena: Cells, old_arena: Cells, clause: int) -> bool:
    """A clause that is true in each world may become live."""
    premise(admits(arena, old_arena, clause) and is_stored(variables, old_arena))
    premise(all_satisfy(worlds, variables, old_arena))
    premise(all_meet(worlds, variables, old_arena, clause))
    return is_stored(variables, arena) and all_satisfy(worlds, variables, arena)


@proof(admitted)
def _admitted() -> None:
    reveal(admits, is_stored, is_body, all_satisfy, all_meet, satisfies, meets)


@lemma
def one_more_literal(
    world: World,
    variables: Cells,
    arena: Cells,
    old_variables: Cells,
    old_arena: Cells,
    start: int,
) -> bool:
    """The last clause gains a literal: it is true if it was, or if that is."""
    premise(extends(variables, old_variables) and extends(arena, old_arena))
    premise(len(arena) == len(old_arena) + 1 and arena[len(old_arena)] > 0)
    premise(is_stored(old_variables, old_arena) and is_body(old_arena, start, len(old_arena)))
    return meets(world, variables, arena, start, len(arena), 0) == (
        meets(world, old_variables, old_arena, start, len(old_arena), 0)
        or holds_in(world, variables, arena[len(old_arena)])
    )


@proof(one_more_literal)
def _one_more_literal() -> None:
    use(names_stay)
    reveal(extends, is_stored, is_body, meets)


def has_code(arena: Cells, clause: int, code: int) -> bool:
    """A live clause starts here, and it holds the code."""
    return 0 <= clause < len(arena) and any(
        clause < position < clause - arena[clause] and cell == code
        for position, cell in enumerate(arena)
    )


@lemma
def flipped_codes(world: World, variables: Cells, pivot: int, code: int) -> bool:
    """Making a literal true makes only its negation false."""
    whenever(lambda: holds_in(made_true(world, named(variables, pivot)), variables, code))
    premise(is_one_to_one(variables) and is_code(variables, pivot) and is_code(variables, code))
    premise(code == pivot or (code != pivot ^ 1 and holds_in(world, variables, code)))
    return holds_in(made_true(world, named(variables, pivot)), variables, code)


@lemma
def flipped(world: World, variables: Cells, arena: Cells, pivot: int) -> bool:
    """The RAT rule. A literal can be made true if no clause is true by its negation alone."""
    premise(is_one_to_one(variables) and is_stored(variables, arena) and is_code(variables, pivot))
    premise(satisfies(world, variables, arena))
    premise(
        all(
            meets(world, variables, arena, at + 1, at - cell, pivot ^ 1)
            for at, cell in enumerate(arena)
            if has_code(arena, at, pivot ^ 1)
        )
    )
    return satisfies(made_true(world, named(variables, pivot)), variables, arena)


@proof(flipped)
def _flipped() -> None:
    use(flipped_codes)
    reveal(is_stored, is_body, satisfies, meets, has_code)
