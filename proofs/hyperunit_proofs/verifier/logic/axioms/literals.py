"""Literals, and satisfiability."""

from typing import Final

from hyperunit_proofs.language import Clauses, Literals, whenever
from hyperunit_reference.logic.clauses import Literal, is_model
from hyperunit_reference.logic.semantics import satisfiable, some_model

from ..primitives import literal


def negation(l: Literal) -> bool:
    whenever(lambda: -l)
    return -(-l) == l and (l > 0) != (-l > 0)  # noqa: B002


def variable(l: Literal) -> bool:
    whenever(lambda: abs(l))
    return abs(l) == (l if l > 0 else -l)


def number(l: Literal) -> bool:
    whenever(lambda: int(l))
    return int(l) != 0 and literal(int(l)) == l and (l > 0) == (int(l) > 0)


def number_of_the_negation(l: Literal) -> bool:
    whenever(lambda: (int(l), -l))
    whenever(lambda: int(-l))
    return int(-l) == -int(l)


def literal_of_a_number(n: int) -> bool:
    whenever(lambda: literal(n))
    return n == 0 or int(literal(n)) == n


def models_satisfy(m: Literals, s: Clauses) -> bool:
    whenever(lambda: is_model(m, s))
    return satisfiable(s) or not is_model(m, s)


def satisfiable_has_a_model(s: Clauses) -> bool:
    whenever(lambda: satisfiable(s))
    return is_model(some_model(s), s) or not satisfiable(s)


BASIC: Final = (negation, variable, number, number_of_the_negation, literal_of_a_number)
SATISFIABILITY: Final = (models_satisfy, satisfiable_has_a_model)
"""They mention a definition, and so are read anew for each proof."""
