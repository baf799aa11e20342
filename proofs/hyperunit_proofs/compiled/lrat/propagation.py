"""Marks and hints: each literal that is marked false is false in every case that is left."""

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit_proofs.compiled.lrat.arena import (
    all_satisfy,
    holds_in,
    is_body,
    is_stored,
    meets,
    opposite_codes,
    satisfies,
)
from hyperunit_proofs.compiled.lrat.invariant import Checker, is_stamped, lrat
from hyperunit_proofs.compiled.lrat.worlds import Worlds
from hyperunit_proofs.compiled.numbering import Cells, is_code, is_one_to_one
from hyperunit_proofs.language import before, have, in_loop, proof, reveal, use
from hyperunit_reference.runtime.contracts import decreases, ensure, invariant, old, require
from hyperunit_verified.lrat import CONFLICT, LAST_STAMP, MOST_CELLS


def agree(cases: Worlds, variables: Cells, marks: Cells, stamp: int) -> bool:
    """What is marked with this stamp, or a higher one, is false in each of the cases."""
    return all(
        all(
            not holds_in(world, variables, code) for code, mark in enumerate(marks) if mark >= stamp
        )
        for world in cases
    )


def are_raised(marks: Cells, old_marks: Cells, stamp: int) -> bool:
    """Each mark is as it was, or has risen to the stamp."""
    return len(marks) == len(old_marks) and all(
        mark == old_marks[code] or old_marks[code] < mark == stamp
        for code, mark in enumerate(marks)
    )


def is_empty(cases: Worlds) -> bool:
    """Every case is ruled out."""
    return all(False for _ in cases)


def is_ready(variables: Cells, arena: Cells, marks: Cells, stamp: int) -> bool:
    """Each code in the arena has a mark, and a mark can hold the stamp."""
    return (
        is_one_to_one(variables)
        and is_stored(variables, arena)
        and len(marks) >= 2 * len(variables)
        and 0 < stamp <= LAST_STAMP
    )


@proof(lrat.Checker._take_stamps)
def _take_stamps(self: Checker, count: i64) -> None:
    require("they can be had", lambda: 1 <= count <= MOST_CELLS)
    require("no mark is higher", lambda: is_stamped(self.marks, self.stamp))
    ensure("they are new", lambda result: result > 0 and is_stamped(self.marks, result - 1))
    ensure("they are taken", lambda result: result + count - 1 == self.stamp <= LAST_STAMP)
    ensure(
        "each code has a mark", lambda result: len(self.marks) >= 2 * len(self.numbering.variables)
    )
    reveal(is_stamped)
    with in_loop("while len(self.marks)"):
        invariant("no mark is higher", lambda: is_stamped(self.marks, self.stamp))
        decreases(
            lambda: 2 * len(self.numbering.variables) - len(self.marks) + len(old(self.marks))
        )


@proof(lrat.Checker._falsify)
def _falsify(self: Checker, clause: i64, end: i64, spared: i64, stamp: i64) -> None:
    require("ready", lambda: is_ready(self.numbering.variables, self.arena, self.marks, stamp))
    require("it is a clause", lambda: is_body(self.arena, clause + 1, end))
    require(
        "it is false in each case",
        lambda: all(
            not meets(world, self.numbering.variables, self.arena, clause + 1, end, spared)
            for world in self.cases
        ),
    )
    require("marks agree", lambda: agree(self.cases, self.numbering.variables, self.marks, stamp))
    ensure(
        "marks agree", lambda result: agree(self.cases, self.numbering.variables, self.marks, stamp)
    )
    ensure("marks only rise", lambda result: are_raised(self.marks, old(self.marks), stamp))
    ensure("a conflict leaves no case", lambda result: not result or is_empty(self.cases))
    use(opposite_codes)
    reveal(is_ready, is_stored, is_body, is_code, meets, agree, are_raised, is_empty)
    with in_loop("for position in"):
        invariant(
            "marks agree", lambda: agree(self.cases, self.numbering.variables, self.marks, stamp)
        )
        invariant("marks only rise", lambda: are_raised(self.marks, old(self.marks), stamp))


@proof(lrat.Checker._propagate)
def _propagate(
    self: Checker, hints: vec[i32], start: i64, stamp: i64, clause: i64, position: i64, unit: i64
) -> None:
    require("ready", lambda: is_ready(self.numbering.variables, self.arena, self.marks, stamp))
    require(
        "the live clauses are true in each case",
        lambda: all_satisfy(self.cases, self.numbering.variables, self.arena),
    )
    require("marks agree", lambda: agree(self.cases, self.numbering.variables, self.marks, stamp))
    ensure(
        "marks agree", lambda result: agree(self.cases, self.numbering.variables, self.marks, stamp)
    )
    ensure("marks only rise", lambda result: are_raised(self.marks, old(self.marks), stamp))
    ensure(
        "a conflict leaves no case",
        lambda result: result < 0 or (result == CONFLICT and is_empty(self.cases)),
    )
    use(opposite_codes)
    reveal(is_ready, is_stored, is_body, is_code, agree, are_raised, is_empty)
    with in_loop("for index in"):
        invariant(
            "marks agree", lambda: agree(self.cases, self.numbering.variables, self.marks, stamp)
        )
        invariant("marks only rise", lambda: are_raised(self.marks, old(self.marks), stamp))
    with in_loop("for position in"):
        invariant("a code", lambda: unit == 0 or is_code(self.numbering.variables, unit))
        invariant(
            "the others are false",
            lambda: all(
                int(self.marks[int(code)]) >= stamp or int(code) == unit
                for at, code in enumerate(self.arena)
                if clause < at < position
            ),
        )
    with before("if unit == 0"):
        have(
            all(
                unit != 0 and holds_in(world, self.numbering.variables, unit)
                for world in self.cases
            ),
            all_satisfy,
            satisfies,
            meets,
        )
