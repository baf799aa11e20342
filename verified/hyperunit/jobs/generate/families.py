"""The one table of families, which the function and the command both read."""

from collections.abc import Callable
from dataclasses import dataclass
from random import Random
from typing import Final

from hyperunit_reference import families as standard
from hyperunit_reference.families import Clauses
from hyperunit_reference.logic.clauses import Formula
from hyperunit_reference.notation import ordered
from hyperunit_reference.runtime.limits import paced
from hyperunit_reference.vlcek import families as thesis
from hyperunit_reference.vlcek.matching import MatchingProblem, construction_25


@dataclass(frozen=True)
class Size:
    """A parameter of a family."""

    name: str
    default: int | Callable[..., int]
    """A number, or a function of the sizes before this one."""
    least: int = 1
    most: int | Callable[..., int] = 100_000_000
    """Likewise."""


@dataclass(frozen=True)
class Family:
    """A row of the table. Its functions take the sizes in order."""

    summary: str
    sizes: tuple[Size, ...]
    build: Callable[..., Clauses]
    """It takes a `Random` after the sizes if the family is random."""
    variables: Callable[..., int]
    volume: Callable[..., int]
    """A bound on literals plus clauses, known before any is made."""
    most_volume: int = 20_000_000
    random: bool = False


_LONGEST_CLAUSE: Final = 100_000
_MOST_IN_SETS: Final = 1_000_000
"""The thesis's formulas are built as sets and then sorted, which takes more room than lists."""


def _length(default: int) -> Size:
    return Size("length", lambda n, _: min(default, n), most=lambda n, _: min(n, _LONGEST_CLAUSE))


def _random(summary: str, build: Callable[..., Clauses], *sizes: Size) -> Family:
    """A family whose first sizes are variables, clauses and length."""
    return Family(
        summary, sizes, build, lambda n, *_: n, lambda _, m, k, *__: m * (k + 1), random=True
    )


def _listed(f: Formula) -> Clauses:
    return [ordered(c) for c in paced(ordered(f))]


def _thesis(
    summary: str,
    build: Callable[[int], Formula],
    size: Size,
    variables: Callable[[int], int],
    volume: Callable[[int], int],
) -> Family:
    return Family(summary, (size,), lambda n: _listed(build(n)), variables, volume, _MOST_IN_SETS)


def _separating(summary: str, build: Callable[[int], Formula]) -> Family:
    level = Size("level", 2, most=13)
    return _thesis(summary, build, level, lambda i: i + 2, lambda i: (i + 3) * 2 ** (i + 2))


def _construction_25(q: int, w: int, rng: Random) -> Clauses:
    problem = MatchingProblem(q, standard.random_triples(q, w, rng))
    return _listed(construction_25(problem))


FAMILIES: Final = {
    "random": _random(
        "uniform random k-CNF",
        standard.random_k_cnf,
        Size("variables", 20),
        Size("clauses", lambda n: n * 426 // 100, least=0),
        _length(3),
    ),
    "horn": _random(
        "random Horn clauses",
        standard.horn,
        Size("variables", 20),
        Size("clauses", lambda n: n, least=0),
        _length(3),
    ),
    "resolution-free": _random(
        "random clauses, no two of which resolve",
        standard.resolution_free,
        Size("variables", 20, most=5_000_000),
        Size("clauses", lambda n: 2 * n, least=0),
        _length(5),
    ),
    "xu": _random(
        "random clauses of mixed length (Xu, Section 4)",
        lambda n, m, longest, shortest, rng: standard.xu_random(n, m, longest, rng, shortest),
        Size("variables", 20),
        Size("clauses", 90, least=0),
        _length(10),
        Size("shortest", 1, most=lambda _, __, longest: longest),
    ),
    "pigeonhole": Family(
        "one pigeon more than there are holes",
        (Size("holes", 4),),
        standard.pigeonhole,
        lambda h: h * (h + 1),
        lambda h: (h + 1) ** 2 + 3 * h * h * (h + 1) // 2,
    ),
    "all-clauses": Family(
        "every clause on all the variables (Vlček, Example 9)",
        (Size("variables", 3, least=0, most=19),),
        standard.all_n_clauses,
        lambda n: n,
        lambda n: (n + 1) * 2**n,
    ),
    "vlcek-example-11": _thesis(
        "short, with exponentially many prime implicates",
        thesis.example_11,
        Size("pairs", 3),
        lambda n: 2 * n,
        lambda n: 4 * n + 1,
    ),
    "vlcek-construction-25": Family(
        "SLUR unless its random triples hold a 3D matching",
        (
            Size("elements", 2, most=10_000),
            Size("triples", lambda q: 2 * q - 1, least=0, most=lambda q: q**3),
        ),
        _construction_25,
        lambda q, w: q + 2 + 2 * q * w,
        lambda _, w: w * (2 * w + 3) + 9,
        _MOST_IN_SETS,
        random=True,
    ),
    "vlcek-lemma-38": _separating("in SLUR(level + 1), not SLUR(level)", thesis.lemma_38),
    "vlcek-lemma-42": _separating("in SLUR*(level + 1), not SLUR*(level)", thesis.lemma_42),
    "vlcek-lemma-43": _thesis(
        "in SLUR*(2), not SLUR(level)",
        thesis.lemma_43,
        Size("level", 2, least=2),
        lambda i: i + 2,
        lambda i: 7 * i + 12,
    ),
    "vlcek-lemma-45": _thesis(
        "disjoint copies of formula (3.6)",
        thesis.lemma_45,
        Size("copies", 1),
        lambda n: 6 * n,
        lambda n: 16 * n,
    ),
}
