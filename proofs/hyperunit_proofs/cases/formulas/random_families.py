"""Families of independent clauses, near the density at which half are satisfiable.

`size` is a number of variables. A family that gets hard with size takes fewer.
"""

from random import Random
from typing import Final

from hyperunit_proofs.cases.formulas.dice import about, between, one_of, shuffled, signed
from hyperunit_reference import families
from hyperunit_reference.families import Clauses

_THRESHOLDS: Final = {3: (4.26, 120), 4: (9.93, 36), 5: (21.1, 16)}
"""For each length: clauses per variable at the threshold, and the most variables to take."""


def k_cnf(size: int, rng: Random, length: int | None = None) -> Clauses:
    """Uniform random k-CNF."""
    length = length or one_of((3, 3, 3, 3, 3, 3, 4, 5), rng)
    density, most = _THRESHOLDS[length]
    variables = max(length, min(size, most))
    # Small formulas turn unsatisfiable later than the limit says.
    return families.random_k_cnf(variables, about(density * (variables + 1.5), rng), length, rng)


def three_cnf(size: int, rng: Random) -> Clauses:
    """Uniform random 3-CNF."""
    return k_cnf(size, rng, 3)


def two_cnf(size: int, rng: Random) -> Clauses:
    """Uniform random 2-CNF."""
    return families.random_k_cnf(size, about(size + 1.9 * size ** (2 / 3) + 1, rng), 2, rng)


def mixed(size: int, rng: Random) -> Clauses:
    """Clauses of two to seven literals, with enough binary ones to stay easy at any size."""
    size = max(size, 3)
    return [
        *families.random_k_cnf(size, about(0.5 * size + 1, rng), 2, rng),
        *families.random_k_cnf(size, about(2.5 * size + 7, rng), 3, rng),
        *families.xu_random(size, size // 3, 7, rng, shortest=3),
    ]


def horn(size: int, rng: Random) -> Clauses:
    """Random Horn clauses."""
    longest = between(2, 5, rng)
    return families.horn(size, about(0.9 * longest * size**0.65, rng), longest, rng)


def resolution_free(size: int, rng: Random) -> Clauses:
    """Clauses that never resolve. They are always satisfiable."""
    return families.resolution_free(size, between(1, size + 2, rng), between(2, 7, rng), rng)


def wide(size: int, rng: Random) -> Clauses:
    """A few long clauses, whose literals turn false one after another, so that watches move far."""
    literals = [signed(v, rng) for v in range(1, size + 1)]
    clauses = [
        shuffled(literals, rng)[: between((size + 1) // 2, size, rng)]
        for _ in range(between(1, 4, rng))
    ]
    switch = size + 1
    spared = one_of((0, 0, 1, 2, 3), rng)
    for literal in shuffled(literals, rng)[spared:]:
        clauses += one_of(([[-literal]], [[-literal, switch], [-literal, -switch]]), rng)
    return clauses


def corner(_size: int, rng: Random) -> Clauses:
    """Up to five clauses of up to three literals, drawn with no regard for sense."""
    variables = between(1, 3, rng)
    lengths = [one_of((0, 1, 1, 1, 2, 2, 3), rng) for _ in range(between(0, 5, rng))]
    return [[signed(between(1, variables, rng), rng) for _ in range(n)] for n in lengths]
