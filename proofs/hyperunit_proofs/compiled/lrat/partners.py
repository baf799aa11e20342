"""Finding the partners of a RAT lemma: none of them is missed."""

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit_proofs.compiled.lrat.arena import follows, is_body, is_stored
from hyperunit_proofs.compiled.lrat.index import is_indexed, is_last_before
from hyperunit_proofs.compiled.lrat.invariant import FRAME, Checker, is_intact, lrat
from hyperunit_proofs.compiled.numbering import Cells, is_code
from hyperunit_proofs.language import after, have, in_loop, proof, reveal, use
from hyperunit_reference.runtime.contracts import decreases, ensure, invariant, old, require
from hyperunit_verified.lrat import MOST_CELLS


def are_live(arena: Cells, clauses: Cells) -> bool:
    """Each is the reference of a live clause."""
    return all(0 < clause < len(arena) and arena[int(clause)] < 0 for clause in clauses)


def lists_holders(arena: Cells, code: int, clauses: Cells, above: int) -> bool:
    """Each live clause that has the code at a position above this one is listed."""
    return all(
        any(clause == at for clause in clauses)
        for at, header in enumerate(arena)
        for position, cell in enumerate(arena)
        if at < position < at - header and position > above and cell == code
    )


@proof(lrat.Checker._index)
def _index(self: Checker) -> None:
    require("intact", lambda: is_intact(self))
    ensure("intact", lambda result: is_intact(self))
    ensure("it covers the arena", lambda result: len(self.earlier) == len(self.arena))
    ensure("and each code", lambda result: len(self.latest) >= 2 * len(self.numbering.variables))
    reveal(is_intact, is_indexed, is_last_before, is_code)
    have(all(int(cell) < 2 * len(self.numbering.variables) for cell in self.arena), ...)
    have(len(self.arena) <= MOST_CELLS, is_stored)
    with in_loop("while len(self.latest)"):
        invariant("indexed", lambda: is_indexed(self.arena, self.latest, self.earlier))
        decreases(lambda: max(2 * len(self.numbering.variables) - len(self.latest), 0))
    with in_loop("while len(self.earlier)"):
        invariant("indexed", lambda: is_indexed(self.arena, self.latest, self.earlier))
        invariant("each code", lambda: len(self.latest) >= 2 * len(self.numbering.variables))
        decreases(lambda: len(self.arena) - len(self.earlier))


@proof(lrat.Checker._holding)
def _holding(self: Checker, code: i64, clauses: vec[i32], position: i64, clause: i64) -> None:
    require("intact", lambda: is_intact(self))
    require("it is a code", lambda: is_code(self.numbering.variables, code))
    ensure("intact", lambda result: is_intact(self))
    ensure("they are live", lambda result: are_live(self.arena, result))
    ensure("none is missed", lambda result: lists_holders(self.arena, code, result, 0))
    reveal(is_intact, is_indexed, is_last_before, is_code, is_stored, is_body)
    reveal(are_live, lists_holders)
    with in_loop("while position"):
        invariant(
            "the code is here",
            lambda: (
                position == 0 or (0 < position < len(self.arena) and self.arena[position] == code)
            ),
        )
        invariant("they are live", lambda: are_live(self.arena, clauses))
        invariant("none is missed", lambda: lists_holders(self.arena, code, clauses, position))
        decreases(lambda: position)
    with in_loop("while self.arena[clause]"):
        invariant("within the clause", lambda: is_body(self.arena, clause + 1, position + 1))
        decreases(lambda: clause)


@proof(lrat.Checker.holding)
def _public_holding(self: Checker) -> None:
    use(FRAME)
    reveal(is_intact)
    with after("code = "):
        variables = old(self.numbering.variables)
        have(
            follows(self.numbering.variables, self.arena, variables, self.arena), follows, is_stored
        )
