"""Proves a lemma from a few clauses, by unit propagation and splitting into cases."""

from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from hyperunit.engine.cdcl.simplify.formula import Formula
from hyperunit.engine.state.store import HEADER

NOT_IMPLIED: Final = -1

_SATISFIED: Final = -1
_OPEN: Final = -2


def prove(formula: Formula, lemma: vec[i32], clauses: vec[i32]) -> i32:
    """The id of the lemma, or `NOT_IMPLIED`. The lemmas for its cases leave the proof again."""
    false, hints, cases = lemma[:], vec[i32](), vec[i32]()
    identifier: i32 = NOT_IMPLIED
    while formula.spend(len(clauses)):
        _mark(formula, false, 1)
        chosen: i32 = 0
        known: i64 = len(false)
        is_refuted = False
        for clause in clauses:
            free = _free_literal(formula, i64(clause))
            if free >= 0:
                hints = append(hints, formula.identifier(i64(clause)))
                is_refuted = free == 0
                if is_refuted:
                    break
                false = append(false, free ^ 1)
                formula.marks[i64(free ^ 1)] = 1
            elif free == _OPEN:
                chosen = _first_free(formula, i64(clause))
        _mark(formula, false, 0)
        if is_refuted:
            identifier = formula.lemmas.add(lemma, hints)
            break
        if len(false) == known:
            case = prove(formula, append(lemma[:], chosen), clauses) if chosen else NOT_IMPLIED
            if case == NOT_IMPLIED:
                break
            cases, hints = append(cases, case), append(hints, case)
            false = append(false, chosen ^ 1)
    for case in cases:
        formula.lemmas.forget(case)
    return identifier


def _mark(formula: Formula, false: vec[i32], mark: i32) -> None:
    for literal in false:
        formula.marks[i64(literal)] = mark


def _free_literal(formula: Formula, clause: i64) -> i32:
    """With the marked literals false: the one that is left, 0, `_SATISFIED` or `_OPEN`."""
    arena, marks = formula.store.arena, formula.marks
    free: i32 = 0
    for place in range(clause + HEADER, formula.store.after(clause)):
        if marks[i64(arena[place] ^ 1)] != 0:
            return _SATISFIED
        if marks[i64(arena[place])] == 0:
            free = arena[place] if free == 0 else _OPEN
    return free


def _first_free(formula: Formula, clause: i64) -> i32:
    place = clause + HEADER
    while formula.marks[i64(formula.store.arena[place])] != 0:
        place += 1
    return formula.store.arena[place]
