"""The classes to which a campaign can be restricted, and the families that each draws on.

Membership is judged on clauses as they are written: a solver for 2-CNF is never handed `1 1 2`.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from random import Random
from typing import Final

from hyperunit.base.arguments import shown
from hyperunit.base.cnf import as_cnf
from hyperunit.jobs.classify.deciders import syntactic
from hyperunit_proofs.cases.formulas import random_families as unstructured
from hyperunit_proofs.cases.formulas import structured_families as structured
from hyperunit_reference.errors import InputError
from hyperunit_reference.families import Clauses

Written = Sequence[Sequence[int]]
Family = tuple[str, Callable[[int, Random], Clauses]]


@dataclass(frozen=True)
class Mix:
    """What a campaign draws from."""

    families: tuple[Family, ...]
    """One that is listed twice is drawn twice as often."""
    contains: Callable[[Written], bool]
    flips: bool = True
    """Whether flipping a variable keeps a formula in the class."""
    features: bool = True


def _is_horn(clauses: Written) -> bool:
    return all(sum(literal > 0 for literal in clause) <= 1 for clause in clauses)


def _is_renamable_horn(clauses: Written) -> bool:
    plain = all(len(set(map(abs, clause))) == len(clause) for clause in clauses)
    return plain and syntactic.is_renamable_horn(as_cnf(clauses))


def _is_resolution_free(clauses: Written) -> bool:
    """With no empty clause and no tautology, as the algorithms for this class require."""
    proper = all(clause and not any(-l in clause for l in clause) for clause in clauses)
    return proper and syntactic.resolution_free_witness(as_cnf(clauses)) is None


def _no_longer_than(length: int) -> Callable[[Written], bool]:
    return lambda clauses: all(len(clause) <= length for clause in clauses)


_HORN: Final = ("horn", unstructured.horn)
_CHAIN: Final = ("chain", structured.chain)
_TWO_CNF: Final = ("2-cnf", unstructured.two_cnf)
_RESOLUTION_FREE: Final = ("resolution-free", unstructured.resolution_free)

_EVERYTHING: Final = Mix(
    (
        *[("k-cnf", unstructured.k_cnf)] * 4,
        *[("mixed", unstructured.mixed)] * 3,
        *[("circuit", structured.circuit)] * 2,
        ("parity", structured.parity),
        ("pigeonhole", structured.pigeonhole),
        ("trap", structured.trap),
        ("wide", unstructured.wide),
        ("corner", unstructured.corner),
        _HORN,
        _CHAIN,
        _TWO_CNF,
        _RESOLUTION_FREE,
    ),
    lambda _: True,
)

_RESTRICTED: Final = {
    "horn": Mix((_HORN, _HORN, _CHAIN), _is_horn, flips=False),
    "renamable-horn": Mix((_HORN, _HORN, _CHAIN), _is_renamable_horn),
    "2-cnf": Mix((_TWO_CNF, _TWO_CNF, ("chain", structured.binary_chain)), _no_longer_than(2)),
    "resolution-free": Mix((_RESOLUTION_FREE,), _is_resolution_free),
    "3-cnf": Mix((("3-cnf", unstructured.three_cnf),), _no_longer_than(3), features=False),
}

RESTRICTIONS: Final = tuple(_RESTRICTED)


def mix_of(only: str | None) -> Mix:
    """The mix for a class, or the whole mix for None."""
    if only is None:
        return _EVERYTHING
    if only not in RESTRICTIONS:
        raise InputError(f"the class is {shown(only)}; expected one of {', '.join(RESTRICTIONS)}")
    return _RESTRICTED[only]
