"""Preconditions that are the caller's to meet. Each obstacle says what is wrong, or is None."""

from collections.abc import Callable
from typing import Final, NamedTuple

from hyperunit.base.cnf import Cnf
from hyperunit.engine.kusper.resolution_free import first_empty_clause, resolving_pair
from hyperunit.engine.shapes import horn_renaming, not_binary, not_horn
from hyperunit.engine.state.problem import Problem
from hyperunit.engine.state.raw_clauses import clause_at
from hyperunit_reference.notation import show


class Precondition(NamedTuple):
    """What an algorithm needs of its input."""

    needs: str
    obstacle: Callable[[Cnf, Problem, int], str | None]
    """The number is a budget of work, or -1. A check that is not linear gives up past it."""


def _resolution_free(cnf: Cnf, problem: Problem, budget: int) -> str | None:
    if empty := first_empty_clause(problem):
        return f"clause {empty} is empty"
    if (pair := resolving_pair(problem, budget)) is None:
        return None
    one, other, variable = pair
    return f"clauses {_named(cnf, one)} and {_named(cnf, other)} resolve on variable {variable}"


def _horn(cnf: Cnf, problem: Problem, _: int) -> str | None:
    number = not_horn(problem)
    return f"clause {_named(cnf, number)} has more than one positive literal" if number else None


def _binary(cnf: Cnf, problem: Problem, _: int) -> str | None:
    number = not_binary(problem)
    return f"clause {_named(cnf, number)} has more than two literals" if number else None


def _renamable_horn(_cnf: Cnf, problem: Problem, _: int) -> str | None:
    return (
        "no flipping of variables makes this one Horn" if horn_renaming(problem) is None else None
    )


def _named(cnf: Cnf, number: int) -> str:
    return f"{number} {show(frozenset(clause_at(cnf.flat, number)), 60)}"


RESOLUTION_FREE: Final = Precondition(
    "a resolution-free formula with no empty clause", _resolution_free
)
HORN: Final = Precondition("a Horn formula", _horn)
BINARY: Final = Precondition("a 2-CNF formula", _binary)
RENAMABLE_HORN: Final = Precondition("a renamable Horn formula", _renamable_horn)
