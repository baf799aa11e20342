"""The corners, as changes to a formula of any family. Each adds to a list of clauses in place."""

from collections.abc import Callable
from random import Random
from typing import Final

from hyperunit_proofs.cases.formulas.dice import between, one_of, signed
from hyperunit_reference.families import Clauses

Feature = Callable[[Clauses, int, Random], None]
"""It takes the clauses and the largest variable, which is at least 1."""


def _unit(clauses: Clauses, variables: int, rng: Random) -> None:
    _insert(clauses, [_literal(variables, rng)], rng)


def _tautology(clauses: Clauses, variables: int, rng: Random) -> None:
    literal = _literal(variables, rng)
    clause = [literal, -literal]
    for _ in range(one_of((0, 0, 1, 2), rng)):
        clause.insert(between(0, len(clause), rng), _literal(variables, rng))
    _insert(clauses, clause, rng)


def _repeated_literal(clauses: Clauses, _: int, rng: Random) -> None:
    if clauses and (clause := one_of(clauses, rng)):
        clause.insert(between(0, len(clause), rng), one_of(clause, rng))


def _repeated_clause(clauses: Clauses, _: int, rng: Random) -> None:
    if clauses:
        _insert(clauses, list(one_of(clauses, rng)), rng)


def _subsumed_clause(clauses: Clauses, variables: int, rng: Random) -> None:
    if clauses:
        _insert(clauses, [*one_of(clauses, rng), _literal(variables, rng)], rng)


def _pure_literal(clauses: Clauses, variables: int, rng: Random) -> None:
    _insert(clauses, [_literal(variables, rng), -(variables + 1)], rng)


def _empty_clause(clauses: Clauses, _: int, rng: Random) -> None:
    _insert(clauses, [], rng)


def _literal(variables: int, rng: Random) -> int:
    return signed(between(1, variables, rng), rng)


def _insert(clauses: Clauses, clause: list[int], rng: Random) -> None:
    clauses.insert(between(0, len(clauses), rng), clause)


FEATURES: Final[tuple[tuple[Feature, float, int], ...]] = (
    (_unit, 0.1, 2),
    (_tautology, 0.15, 4),
    (_repeated_literal, 0.15, 8),
    (_repeated_clause, 0.15, 4),
    (_subsumed_clause, 0.1, 4),
    (_pure_literal, 0.1, 3),
    (_empty_clause, 0.01, 2),
)
"""Each with its chance of being on in a case, and the most times that it is then applied."""
