"""Cases beyond the small ones: structured formulas, long collections, extreme numbers."""

from collections.abc import Iterator, Sequence
from functools import cache
from random import Random
from typing import Final

from hyperunit_proofs.cases.formulas import random_families, structured_families
from hyperunit_proofs.cases.formulas.features import FEATURES
from hyperunit_proofs.cases.generator import Generator
from hyperunit_proofs.cases.kinds import RANGES, Kinds
from hyperunit_proofs.claim import Arguments
from hyperunit_reference import families
from hyperunit_reference.families import Clauses
from hyperunit_reference.logic.clauses import Formula, is_clause
from hyperunit_reference.notation import ordered
from hyperunit_reference.vlcek import families as thesis

_FAMILIES: Final = (
    random_families.k_cnf,
    random_families.two_cnf,
    random_families.mixed,
    random_families.horn,
    random_families.resolution_free,
    random_families.wide,
    random_families.wide,
    structured_families.circuit,
    structured_families.parity,
    structured_families.pigeonhole,
    structured_families.trap,
    structured_families.chain,
)
_SIZES: Final = range(4, 15)
_LONGEST: Final = 300
_MOST_VARIABLES: Final = 40
_BOUNDARIES: Final = (10, 100, 1000, 10**6, 10**9, *(2**k for k in (7, 8, 15, 16, 31, 32, 63, 64)))


def larger_cases(
    kinds: Kinds, constants: Sequence[int], count: int, random: Random
) -> Iterator[Arguments]:
    """Cases that grow, so that a search that must stop early loses only the largest."""
    for index in range(count):
        size = _SIZES[len(_SIZES) * index // count]
        known = _known_hard()[index // 2 :] if index % 2 else []
        sizes = [n for n in constants if 0 < n <= _LONGEST and 2 * index > count]
        yield _Larger(random, size, sizes, known[0] if known else None).case(kinds, {})


def extreme_cases(
    kinds: Kinds, constants: Sequence[int], count: int, random: Random
) -> Iterator[Arguments]:
    """Small cases with numbers near the statement's own constants, and then near boundaries."""
    for index in range(count):
        is_early = constants and 2 * index < count
        yield _Extreme(random, constants if is_early else [*constants, *_BOUNDARIES]).case(
            kinds, {}
        )


@cache
def _known_hard() -> list[Clauses]:
    """Small formulas that are known to tell definitions and algorithms apart."""
    theirs = thesis.FORMULA_3_6, thesis.example_11(3), thesis.lemma_43(3)
    listed = [[ordered(clause) for clause in ordered(formula)] for formula in theirs]
    full = [families.all_n_clauses(n) for n in (3, 4, 5)]
    return [*listed, families.pigeonhole(2), *full, full[-1][1:]]


class _Larger(Generator):
    def __init__(self, random: Random, size: int, sizes: list[int], first: Clauses | None) -> None:
        super().__init__(random)
        self._first, self._size = first, size
        self._sizes = [n + step for n in sizes for step in (-1, 0, 1)]
        self.variables = list(range(1, min(self._some_size(), _MOST_VARIABLES) + 1)) or [1]

    def _some_size(self) -> int:
        """Where the statement speaks of 17, a length of 17 may matter."""
        return self.random.choice(self._sizes) if self._sizes and self.chance(0.3) else self._size

    def integer(self, name: str) -> int:
        if self.chance(0.5):
            return super().integer(name)
        return self.random.randint(0 if name == "u8" else -self._size // 2, self._size)

    def length(self) -> int:
        if self.depth > 1 or (self.lengths and self.chance(0.5)):
            return super().length()
        size = self._some_size()
        return size if self.chance(0.5) else self.random.randint(0, size)

    def formula(self) -> Formula:
        if self._first is None and self.chance(0.7 if self.formulas else 0.4):
            return super().formula()
        return frozenset(filter(is_clause, map(frozenset, self._from_a_family())))

    def clauses(self) -> list[list[int]]:
        return self._from_a_family() if self.chance(0.5) else super().clauses()

    def _from_a_family(self) -> Clauses:
        if self._first is not None:
            first, self._first = self._first, None
            return first
        if self._sizes and self.chance(0.2):
            rows = random_families.wide(len(self.variables) + 1, self.random)
        else:
            rows = self.random.choice(_FAMILIES)(self._size, self.random)
        for feature, chance, _ in FEATURES:
            if self.chance(chance):
                feature(rows, self._size, self.random)
        return rows


class _Extreme(Generator):
    def __init__(self, random: Random, landmarks: Sequence[int]) -> None:
        super().__init__(random)
        self._landmarks = landmarks
        self._share = random.choice((0.3, 0.7, 1.0))
        if self.chance(0.3):
            self.variables[-1] = max(abs(self._extreme()), len(self.variables))

    def _extreme(self) -> int:
        number = self.random.choice(self._landmarks) + self.random.choice((-1, 0, 0, 1))
        if self.chance(0.15):
            number = self.random.randint(0, 2 * abs(number))
        return -number if self.chance(0.25) else number

    def integer(self, name: str) -> int:
        if not self.chance(self._share):
            return super().integer(name)
        number = self._extreme()
        if name in RANGES:
            number = min(max(number, RANGES[name][0]), RANGES[name][-1])
        self.numbers.append(number)
        return number
