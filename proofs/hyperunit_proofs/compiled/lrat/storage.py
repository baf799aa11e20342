"""Writing, admitting, deleting and moving clauses."""

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit_proofs.compiled.lrat.arena import (
    admits,
    admitted,
    all_meet,
    all_satisfy,
    follows,
    holds_in,
    is_body,
    is_stored,
    meets,
    one_more_literal,
    satisfies,
)
from hyperunit_proofs.compiled.lrat.index import indexed_when_admitted, is_indexed
from hyperunit_proofs.compiled.lrat.invariant import FRAME, Checker, is_intact, lrat
from hyperunit_proofs.compiled.lrat.worlds import World, is_true
from hyperunit_proofs.compiled.numbering import Cells, extends, fits, is_code, is_one_to_one
from hyperunit_proofs.language import after, at, before, ghost, have, in_loop, proof, reveal, use
from hyperunit_reference.runtime.contracts import ensure, invariant, old, require
from hyperunit_verified.numbering import MOST_VARIABLE


def has_true(world: World, literals: Cells, start: int, end: int) -> bool:
    """One of the caller's literals at these positions is true."""
    return any(
        start <= position < end and is_true(world, literal)
        for position, literal in enumerate(literals)
    )


def all_fit(literals: Cells, start: int, end: int) -> bool:
    """The checker can hold each of them."""
    return all(fits(literal) for at, literal in enumerate(literals) if start <= at < end)


def is_written(checker: Checker, clause: int, literals: Cells, start: int, end: int) -> bool:
    """The last clause is not live, starts here, and means what these literals mean."""
    arena, variables = tuple(checker.arena), tuple(checker.numbering.variables)
    return (
        clause > 0
        and len(arena) == clause + 1 + end - start
        and is_body(arena, clause + 1, len(arena))
        and arena[clause] == 0
        and all_fit(literals, start, end)
        and all(
            meets(world, variables, arena, clause + 1, len(arena), 0)
            == has_true(world, literals, start, end)
            for world in checker.worlds
        )
    )


@proof(lrat.Checker._write)
def _write(
    self: Checker, literals: vec[i32], start: i64, end: i64, clause: i64, position: i64, code: i64
) -> None:
    require("intact", lambda: is_intact(self))
    require("the positions exist", lambda: 0 <= start <= end <= len(literals))
    ensure("intact", lambda result: is_intact(self))
    ensure("written", lambda result: result < 0 or is_written(self, result, literals, start, end))
    use(FRAME)
    reveal(is_intact, is_written, is_body, all_fit)
    with in_loop("for position in"):
        invariant("intact", lambda: is_intact(self))
        invariant("written", lambda: is_written(self, clause, literals, start, position))
    with before("self.arena = append(self.arena, 0)"):
        arena = ghost(self.arena)
        variables = ghost(self.numbering.variables)
    with after("self.arena = append(self.arena, 0)"):
        have(follows(variables, self.arena, variables, arena), follows, extends)
        have(is_written(self, clause, literals, start, start), meets, has_true, is_stored)
    with before("code = "):
        arena = self.arena
        variables = self.numbering.variables
    with before("if code == 0"):
        have(0 <= code < 2 * MOST_VARIABLE + 2 and code != 1, is_code, is_one_to_one)
        have(follows(self.numbering.variables, arena, variables, arena), follows, is_stored)
    with after("self.arena = append(self.arena, i32(code))"):
        have(follows(self.numbering.variables, self.arena, variables, arena), follows)
        have(extends(self.arena, arena), extends)
        reveal(has_true, holds_in)
        for world in self.worlds:
            one_more_literal(
                world, self.numbering.variables, self.arena, variables, arena, clause + 1
            )


@proof(lrat.Checker._admit)
def _admit(self: Checker, clause: i64) -> None:
    require("intact", lambda: is_intact(self))
    require(
        "it is the last clause",
        lambda: (
            is_body(self.arena, clause + 1, len(self.arena))
            and clause > 0
            and self.arena[clause] == 0
        ),
    )
    require(
        "it is true", lambda: all_meet(self.worlds, self.numbering.variables, self.arena, clause)
    )
    ensure("intact", lambda result: is_intact(self) and result == clause)
    use(indexed_when_admitted)
    reveal(is_intact, is_stored, is_body, admits)
    with after("self.arena[clause] ="):
        admitted(self.worlds, self.numbering.variables, self.arena, old(self.arena), clause)


@proof(lrat.Checker.delete)
def _delete(self: Checker) -> None:
    use(FRAME)
    reveal(is_intact)
    with after("self.arena[clause] = 0"):
        variables = self.numbering.variables
        have(
            follows(variables, self.arena, variables, old(self.arena)), follows, extends, is_stored
        )


@proof(lrat.Checker.keep_numbers)
def _keep_numbers(self: Checker) -> None:
    use(FRAME)
    reveal(is_intact)
    with after("self.numbering.keep("):
        variables = old(self.numbering.variables)
        have(
            follows(self.numbering.variables, self.arena, variables, self.arena), follows, is_stored
        )


@proof(lrat.Checker.compact)
def _compact(self: Checker, arena: vec[i32], clause: i64, copy: i64, position: i64) -> None:
    use(FRAME)
    reveal(is_intact, is_body)
    with before("arena, moved ="):
        variables = ghost(self.numbering.variables)
    with after("arena, moved ="):
        have(is_stored(variables, arena), is_stored)
        have(all_satisfy(self.worlds, variables, arena), all_satisfy, satisfies)
    with before("return moved"):
        have(is_indexed(self.arena, self.latest, self.earlier), is_indexed)
    with at("", "entry"):
        reveal(meets, is_stored)
    with in_loop("for index in"):
        invariant("stored", lambda: is_stored(variables, arena))
        invariant("true", lambda: all_satisfy(self.worlds, variables, arena))
    with in_loop("for position in"):
        invariant("stored", lambda: is_stored(variables, arena))
        invariant("true", lambda: all_satisfy(self.worlds, variables, arena))
        invariant("as long", lambda: len(arena) - copy == position - clause)
        invariant("not live", lambda: copy > 0 and arena[copy] == 0)
        invariant("codes", lambda: is_body(arena, copy + 1, len(arena)))
        invariant(
            "as true",
            lambda: all(
                meets(world, variables, arena, copy + 1, len(arena), 0)
                for world in self.worlds
                if meets(world, variables, self.arena, clause + 1, position, 0)
            ),
        )
    with before("if self._is_live"):
        have(
            not 0 < clause < len(self.arena)
            or self.arena[clause] >= 0
            or is_body(self.arena, clause + 1, clause - int(self.arena[clause])),
            is_stored,
        )
    with before("copy: i64"):
        shorter = ghost(arena)
    with after("arena = append(arena, 0)"):
        have(follows(variables, arena, variables, shorter), follows, extends)
    with before("arena = append(arena, self.arena[position])"):
        shorter = arena
    with after("arena = append(arena, self.arena[position])"):
        have(follows(variables, arena, variables, shorter), follows, extends, is_stored)
        have(extends(arena, shorter) and extends(variables, variables), extends)
        reveal(meets)
        for world in self.worlds:
            one_more_literal(world, variables, arena, variables, shorter, copy + 1)
    with before("arena[copy] ="):
        shorter = arena
    with after("arena[copy] ="):
        have(all_meet(self.worlds, variables, shorter, copy), all_meet, all_satisfy, satisfies)
        have(admits(arena, shorter, copy), admits, is_stored)
        admitted(self.worlds, variables, arena, shorter, copy)
