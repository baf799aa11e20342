import inspect
import random
import sys
from decimal import Decimal
from itertools import combinations, product
from math import factorial, prod

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hyperunit import InputError, OutOfTimeError, count
from hyperunit.jobs.count.counter.cache import Cache
from hyperunit.jobs.count.digits import digits
from support.formulas import clause_lists, models, pigeonhole, variables_of


def brute_force(clauses, inputs):
    occurring = set(variables_of(clauses))
    projections = {frozenset(l for l in m if abs(l) in inputs) for m in models(clauses)}
    return len(projections) << len(set(inputs) - occurring)


def path(length):
    """No two neighbours are both false."""
    return [[v, v + 1] for v in range(1, length)]


def fibonacci(n):
    a, b = 0, 1
    for _ in range(n):
        a, b = b, a + b
    return a


@settings(max_examples=300)
@given(clause_lists(9), st.randoms(use_true_random=True))
def test_equals_brute_force(clauses, rng):
    clauses = clauses[:: rng.choice((1, 2, 4))]
    declared = max(variables_of(clauses), default=0) + rng.randint(0, 2)
    everything = range(1, declared + 1)
    inputs = rng.sample(everything, rng.randint(0, declared))
    z3 = rng.random() < 0.15
    assert count(clauses, variables=declared, z3=z3).count == brute_force(clauses, everything)
    assert count(clauses, variables=declared, inputs=inputs, z3=z3).count == brute_force(
        clauses, inputs
    )


def circuit(rng, inputs, gates):
    """Gates over earlier wires, and some clauses over all. Also the wires for each input."""
    clauses, rows = [], [set(row) for row in product(*((v, -v) for v in range(1, inputs + 1)))]

    def wires(last, number):
        return [rng.choice((v, -v)) for v in rng.sample(range(1, last + 1), number)]

    for gate in range(inputs + 1, inputs + gates + 1):
        (a, b), is_xor = wires(gate - 1, 2), rng.random() < 0.4
        if is_xor:
            clauses += [[-gate, a, b], [-gate, -a, -b], [gate, -a, b], [gate, a, -b]]
        else:
            clauses += [[-gate, a], [-gate, b], [gate, -a, -b]]
        for row in rows:
            is_true = (a in row) != (b in row) if is_xor else a in row and b in row
            row.add(gate if is_true else -gate)
    demands = [wires(inputs + gates, rng.randint(2, 4)) for _ in range(rng.randint(0, gates // 2))]
    return clauses + demands, [row for row in rows if not any(map(row.isdisjoint, demands))]


@pytest.mark.parametrize("cases", [60, pytest.param(3000, marks=pytest.mark.deep)])
def test_circuits_keep_their_counts_as_gates_are_eliminated(cases):
    rng, conflicts = random.Random(5), 0
    for _ in range(cases):
        inputs, gates = rng.randint(3, 9), rng.randint(5, 50)
        clauses, rows = circuit(rng, inputs, gates)
        wires = range(1, inputs + gates + 1)
        shown = set(rng.sample(wires, rng.choice([len(wires), rng.randint(1, len(wires))])))
        weights = {s * v: rng.randint(-1, 4) for v in shown if rng.random() < 0.2 for s in (1, -1)}
        projections = {frozenset(l for l in row if abs(l) in shown) for row in rows}
        weight = sum(prod(weights.get(l, 1) for l in projection) for projection in projections)
        result = count(clauses, inputs=shown, weights=weights, z3=False)
        assert (result.count, result.weighted_count) == (len(projections), weight), clauses
        conflicts += result.stats.get("conflicts", 0)
    assert conflicts > 0


@pytest.mark.parametrize("holes", [4, 7])
def test_learning_loses_no_matching(holes):
    """As many pigeons as holes, so that many branches have no model."""
    rows = [list(range(p * holes + 1, (p + 1) * holes + 1)) for p in range(holes)]
    apart = [[-a, -b] for hole in zip(*rows, strict=True) for a, b in combinations(hole, 2)]
    assert count(rows + apart, z3=False).count == factorial(holes)


@pytest.mark.parametrize(
    ("clauses", "expected"),
    [([], 1), ([[]], 0), ([[1, -1]], 2), ([[1], [-1]], 0), ([[3, 3], [3]], 4)],
)
def test_edge_cases(clauses, expected):
    result = count(clauses)
    assert (result.count, result.projected, result.z3) == (expected, False, "agrees")


def test_components_and_the_cache_keep_a_path_below_quadratic():
    result = count(path(600))
    assert (result.count, result.z3) == (fibonacci(602), "satisfiable")
    assert result.stats["decisions"] < 3 * count(path(300)).stats["decisions"]
    assert result.stats["cache hits"] > 0
    assert result.stats["extension rule leaves"] > 0


@pytest.mark.parametrize("inputs", [None, range(1, 1001)])
def test_a_long_clause_is_counted(inputs):
    result = count([range(1, 30_001)], inputs=inputs, z3=False)
    assert result.count == (2**1000 if inputs else 2**30_000 - 1)


def test_depth_costs_no_python_stack():
    at_most_one = [[-a, -b] for a, b in combinations(range(1, 81), 2)]
    count([[1, 2]], z3=False)
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(len(inspect.stack()) + 60)
    try:
        result = count(at_most_one, z3=False)
    finally:
        sys.setrecursionlimit(limit)
    assert result.count == 81
    assert result.stats["decisions"] > 2 * 70


def test_the_cache_is_bounded_and_keeps_what_is_used():
    cache = Cache(most_bytes=2000)
    for number in range(1, 50):
        cache.put(bytes([number]), number)
        assert cache.get(b"\1") == 1
    assert (cache.get(b"\2"), cache.get(bytes([49]))) == (None, 49)


def test_a_long_count_has_a_repr_and_leaves_the_digit_limit_alone():
    limit = sys.get_int_max_str_digits()
    result = count([[1, 2]], variables=20_002)
    assert (result.count, result.z3) == (3 << 20_000, "agrees")
    assert result.digits == str(Decimal(3 << 20_000))
    assert "20,002 bits" in repr(result)
    assert sys.get_int_max_str_digits() == limit


@pytest.mark.parametrize("bits", [0, 1, 2048, 2049, 4099, 50_001])
def test_digits(bits):
    for number in (1 << bits) - 1, 1 << bits, random.Random(0).getrandbits(bits), 10 ** (bits // 3):
        assert digits(number) == str(Decimal(number))


@pytest.mark.parametrize("variables", [1, -1, True, 2.0, 10**9])
def test_a_bad_number_of_variables(variables):
    with pytest.raises(InputError, match="the number of variables is"):
        count([[1, 2]], variables=variables)


def test_the_time_limit():
    with pytest.raises(OutOfTimeError):
        count(pigeonhole(16), timeout=0.1)
