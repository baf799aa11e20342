"""Families with structure. `size` is a number of variables, roughly; hard families take fewer."""

from collections.abc import Callable
from itertools import product
from math import isqrt, prod
from random import Random
from typing import Final

from hyperunit_proofs.cases.formulas.dice import between, one_of, shuffled, signed
from hyperunit_reference import families
from hyperunit_reference.families import Clauses
from hyperunit_reference.logic.clauses import Formula
from hyperunit_reference.notation import ordered
from hyperunit_reference.vlcek import families as thesis
from hyperunit_reference.vlcek.matching import MatchingProblem, construction_25

_MOST_HOLES: Final = 7
_MOST_VERTICES: Final = 26
_MOST_GATES: Final = 60


def circuit(size: int, rng: Random) -> Clauses:
    """A miter: two copies of a circuit must differ in an output. Half have one wire inverted."""
    gates = max(1, min(size // 2, _MOST_GATES))
    inputs = 2 + isqrt(gates)
    inverted = between(inputs + 1, inputs + gates, rng) if rng.random() < 0.55 else 0

    def twin(literal: int) -> int:
        if abs(literal) <= inputs:
            return literal
        return literal + gates if literal > 0 else literal - gates

    clauses: Clauses = []
    outputs = set(range(inputs + 1, inputs + gates + 1))
    for wire in sorted(outputs):
        gate = one_of((_and_gate, _and_gate, _xor_gate, _choice_gate), rng)
        a, b, c = (signed(v, rng) for v in shuffled(range(max(1, wire - 12), wire), rng)[:3])
        outputs -= {abs(a), abs(b)}
        clauses += gate(wire, a, b, c)
        clauses += gate(twin(wire), twin(-a if wire == inverted else a), twin(b), twin(c))
    differences = list(enumerate(sorted(outputs), inputs + 2 * gates + 1))
    for difference, wire in differences:
        clauses += _xor_gate(difference, wire, twin(wire), 0)
    return [*clauses, [difference for difference, _ in differences]]


def parity(size: int, rng: Random) -> Clauses:
    """Tseitin's formula on a random cubic multigraph. An even total charge can be met."""
    vertices = 2 * max(1, min(size // 3, _MOST_VERTICES // 2))
    ring = [[v + 1, (v + 1) % vertices + 1] for v in range(vertices)]
    for place, edges in enumerate(shuffled(ring, rng)):
        edges.append(vertices + 1 + place // 2)
    return [clause for edges in ring for clause in _xor([signed(e, rng) for e in edges])]


def pigeonhole(size: int, rng: Random) -> Clauses:
    """One pigeon too many. Half lack a clause, which makes them satisfiable."""
    holes = between(1, min(isqrt(size), _MOST_HOLES), rng)
    return _perhaps_relaxed(families.pigeonhole(holes), rng)


def trap(size: int, rng: Random) -> Clauses:
    """The formulas on which Vlček's thesis shows propagation and look-ahead to go astray."""
    level = between(1, min(size.bit_length(), 4), rng)
    if rng.random() < 0.6:
        return _perhaps_relaxed(_listed(thesis.lemma_38(level - 1)), rng, 0.25)
    q = min(level, 3)
    problem = MatchingProblem(q, families.random_triples(q, 2 * q - 1, rng))
    builders: tuple[Callable[[], Formula], ...] = (
        lambda: construction_25(problem),
        lambda: thesis.example_11(max(2, size // 2)),
        lambda: thesis.lemma_43(max(2, size - 2)),
        lambda: thesis.lemma_45(max(1, size // 6)),
    )
    return _listed(one_of(builders, rng)())


def chain(size: int, rng: Random, longest: int = 3) -> Clauses:
    """A fact, and Horn clauses that each need the one before. The last conclusion is denied."""
    clauses = [[1]]
    for v in range(2, size + 1):
        premises = {v - 1, *(between(1, v - 1, rng) for _ in range(between(0, longest - 2, rng)))}
        clauses.append([*(-p for p in sorted(premises)), v])
    return _perhaps_relaxed([*clauses, [-size]], rng)


def binary_chain(size: int, rng: Random) -> Clauses:
    """A chain in 2-CNF."""
    return chain(size, rng, 2)


def _and_gate(out: int, a: int, b: int, _: int) -> Clauses:
    return [[-out, a], [-out, b], [out, -a, -b]]


def _xor_gate(out: int, a: int, b: int, _: int) -> Clauses:
    return _xor([-out, a, b])


def _choice_gate(out: int, a: int, b: int, c: int) -> Clauses:
    return [[-a, -b, out], [-a, b, -out], [a, -c, out], [a, c, -out]]


def _xor(literals: list[int]) -> Clauses:
    """An odd number of the literals are true."""
    patterns = (signs for signs in product((1, -1), repeat=len(literals)) if prod(signs) > 0)
    return [[s * l for s, l in zip(signs, literals, strict=True)] for signs in patterns]


def _perhaps_relaxed(clauses: Clauses, rng: Random, chance: float = 0.5) -> Clauses:
    if rng.random() < chance:
        del clauses[between(0, len(clauses) - 1, rng)]
    return clauses


def _listed(formula: Formula) -> Clauses:
    return [ordered(clause) for clause in ordered(formula)]
