"""Fixes the literals that every model holds, and shortens clauses by propagation."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit.jobs.count.counter.formula import LONG_CLAUSE, Formula
from hyperunit.jobs.count.counter.oracle import SATISFIABLE, UNSATISFIABLE, Oracle
from hyperunit.jobs.count.counter.propagator import FALSE, NONE, TRUE, Propagator

_BACKBONE_WORK: Final = 200_000_000
_VIVIFYING_WORK: Final = 50_000_000


def fix_backbone(formula: Formula) -> None:
    """Ask for a model against each literal that all models so far have held."""
    oracle = Oracle(formula)
    propagator = oracle.propagator
    variables = vec[i32](sorted({code >> 1 for clause in formula.clauses for code in clause}))
    candidates: vec[i32] = formula.model[:]
    for variable in variables:
        literal = candidates[i64(variable)]
        if literal == 0 or propagator.values[i64(literal)] != 0:
            continue
        if propagator.work > _BACKBONE_WORK:
            break
        propagator.decide(literal ^ 1)
        answer = oracle.solve(variables, _BACKBONE_WORK)
        propagator.backtrack(0)
        if answer == UNSATISFIABLE:
            propagator.assign(literal, NONE)
            propagator.propagate()
        elif answer == SATISFIABLE:
            _strike_out(candidates, variables, oracle)
    _apply_units(formula, propagator)


def _strike_out(candidates: vec[i32], variables: vec[i32], oracle: Oracle) -> None:
    """The next model should differ on as many of the remaining candidates as it can."""
    for member in variables:
        variable = i64(member)
        if candidates[variable] == oracle.model[variable]:
            oracle.phases[variable] = candidates[variable] ^ 1
        else:
            candidates[variable] = 0
    oracle.propagator.spend(len(variables))


def _apply_units(formula: Formula, propagator: Propagator) -> None:
    """A variable with a value is left in a unit clause, and in no other."""
    values = propagator.values
    clauses: list[list[int]] = [[propagator.trail[place]] for place in range(1, propagator.size)]
    for clause in formula.clauses:
        propagator.spend(len(clause))
        if all(values[code] != TRUE for code in clause):
            clauses.append([code for code in clause if values[code] != FALSE])
    formula.clauses = clauses


def vivify(formula: Formula) -> None:
    """Cut each clause down to a part of it that propagation shows to be implied."""
    propagator = Propagator(formula.variables, formula.clauses)
    propagator.propagate()
    for index, clause in enumerate(formula.clauses):
        if 2 < len(clause) <= LONG_CLAUSE and propagator.work < _VIVIFYING_WORK:
            shorter = _implied_part(_implied_part(clause, propagator)[::-1], propagator)
            if len(shorter) < len(clause):
                formula.clauses[index] = shorter
    _apply_units(formula, propagator)


def _implied_part(clause: list[int], propagator: Propagator) -> list[int]:
    kept: list[int] = []
    for literal in clause:
        value = propagator.values[literal]
        if value != FALSE:
            kept.append(literal)
            if value == TRUE:
                break
            propagator.decide(literal ^ 1)
            if propagator.propagate() != NONE:
                break
    propagator.backtrack(0)
    return kept
