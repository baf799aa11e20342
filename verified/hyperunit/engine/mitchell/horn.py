"""Runs the Horn solver of `hyperunit_verified` on a problem, and words its refutation as hints."""

from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from hyperunit.engine.proof.log import ProofLog
from hyperunit.engine.shapes import not_horn
from hyperunit.engine.state.pace import Pace
from hyperunit.engine.state.problem import Problem
from hyperunit.engine.state.raw_clauses import prefetch_clause
from hyperunit.engine.state.vectors import AHEAD
from hyperunit_reference.errors import InputError
from hyperunit_reference.runtime.contracts import confirm, contracts_on
from hyperunit_reference.runtime.limits import checkpoint, report_progress
from hyperunit_reference.runtime.run import tally
from hyperunit_verified.horn import LEAST_MODEL, MAX_LENGTH, NO_MODEL, NOT_HORN, RUNNING, HornSolver

_WORK_PER_CHECKPOINT: Final = 1 << 16
_BLOCK: Final = 16


def horn(problem: Problem, log: ProofLog | None) -> vec[i32] | None:
    """The true atoms of the least model that extends the assumptions, or None if there is none."""
    if contracts_on():
        number = not_horn(problem)
        confirm("Γ is Horn", f"clause {number} has two positive literals" if number else None)
    order = problem.shuffled(vec[i32](range(problem.clause_count if problem.seeded else 0)))
    flat = _clauses(problem, order)
    if len(flat) > MAX_LENGTH:
        raise InputError(f"found {len(flat):,} literals and zeros; expected at most {MAX_LENGTH:,}")
    solver = HornSolver(flat, i32(problem.variables))
    try:
        while solver.status == RUNNING:
            report_progress(f"{len(solver.atoms):,} atoms derived")
            checkpoint()
            solver.run(solver.work + _WORK_PER_CHECKPOINT)
    finally:
        tally("propagations", len(solver.atoms))
        tally("conflicts", int(solver.status == NO_MODEL))
        tally("work", solver.work)
    if solver.status == LEAST_MODEL:
        return _codes(solver.atoms)
    if solver.status == NOT_HORN:
        confirm("Γ is Horn", "a clause with two positive literals has fired")
    if log is not None and log.records is None and _is_as_written(problem):
        log.refute_by(_refutation(flat, solver))
    elif log is not None:
        identifier = problem.clause_count + len(problem.assumptions) + 1
        hints = _clause_ids(flat, _refutation(flat, solver))
        for position in range(i64(len(hints))):
            if i64(hints[position]) <= len(order):
                hints[position] = order[i64(hints[position]) - 1] + 1
        log.add(i32(identifier), vec[i32](), hints)
    return None


def _codes(atoms: vec[i32]) -> vec[i32]:
    codes = vec[i32](capacity=len(atoms))
    for atom in atoms:
        codes = append(codes, 2 * atom)
    return codes


def _is_as_written(problem: Problem) -> bool:
    return not problem.renumbered and not problem.assumptions


def _clauses(problem: Problem, order: vec[i32]) -> vec[i32]:
    """The clauses over the engine's variables, and a unit clause for each assumption."""
    if _is_as_written(problem):
        return problem.flat
    flat, pace = vec[i32](capacity=len(problem.flat) + 2 * len(problem.assumptions)), Pace()
    for literal in _reordered(problem.flat, order) if problem.seeded else problem.flat:
        flat = append(flat, _renumbered(problem, literal))
        pace.step(1)
    for assumption in problem.assumptions:
        flat = append(append(flat, _renumbered(problem, assumption)), 0)
    return flat


def _reordered(flat: vec[i32], order: vec[i32]) -> vec[i32]:
    starts, reordered, pace = vec[i32]([0]), vec[i32](capacity=len(flat)), Pace()
    for place in range(i64(len(flat))):
        if flat[place] == 0:
            starts = append(starts, i32(place + 1))
    for clause in order:
        for place in range(i64(starts[i64(clause)]), i64(starts[i64(clause) + 1])):
            reordered = append(reordered, flat[place])
            pace.step(1)
    return reordered


def _renumbered(problem: Problem, literal: i32) -> i32:
    variable = 0 if literal == 0 else problem.code(literal) >> 1
    return -variable if literal < 0 else variable


def _refutation(flat: vec[i32], solver: HornSolver) -> vec[i32]:
    """Where the clauses start that the conflict rests on, in the order in which they fired."""
    atoms, reasons, pace = solver.atoms, solver.reasons, Pace()
    needed = vec[bool]([False] * len(solver.waiting))
    starts = vec[i32]([i32(solver.conflict)])
    _mark_body(flat, solver.conflict, needed)
    for position in range(i64(len(atoms)) - 1, -1, -1):
        if position >= AHEAD:
            prefetch_clause(flat, i64(reasons[position - AHEAD]))
        if needed[i64(atoms[position])]:
            starts = append(starts, reasons[position])
            _mark_body(flat, i64(reasons[position]), needed)
        pace.step(1)
    return _reversed(starts)


def _reversed(items: vec[i32]) -> vec[i32]:
    for left in range(i64(len(items)) // 2):
        right = len(items) - 1 - left
        items[left], items[right] = items[right], items[left]
    return items


def _mark_body(flat: vec[i32], place: i64, needed: vec[bool]) -> None:
    """Marking the head too does no harm, and saves a branch that is hard to predict."""
    while flat[place] != 0:
        needed[i64(-flat[place] if flat[place] < 0 else flat[place])] = True
        place += 1


def _clause_ids(flat: vec[i32], starts: vec[i32]) -> vec[i32]:
    """The numbers, from 1, of the clauses that start at these places."""
    numbers_at_blocks, pace = vec[i32](capacity=len(flat) // _BLOCK + 1), Pace()
    number: i32 = 1
    for place in range(i64(len(flat))):
        if place % _BLOCK == 0:
            numbers_at_blocks = append(numbers_at_blocks, number)
            pace.step(_BLOCK)
        number += i32(flat[place] == 0)
    identifiers = vec[i32](capacity=len(starts))
    for position in range(i64(len(starts))):
        start = i64(starts[position])
        number = numbers_at_blocks[start // _BLOCK]
        for place in range(start - start % _BLOCK, start):
            number += i32(flat[place] == 0)
        identifiers = append(identifiers, number)
        pace.step(_BLOCK)
    return identifiers
