"""`strengthen` against truth tables and the reference package's definitions."""

import dataclasses
import subprocess
import sys
from itertools import product
from pathlib import Path
from random import Random

import pytest

from hyperunit import InputError, OutOfTimeError, strengthen
from hyperunit.jobs.strengthen import minimising
from hyperunit_reference.vlcek.completeness import is_pc_on, is_uc_on
from hyperunit_reference.vlcek.implicates import prime_implicates
from support.formulas import formula, satisfies

VARIABLES = range(1, 6)
HAS = {"pc": is_pc_on, "uc": is_uc_on}


def random_case(seed):
    rng = Random(seed)
    clauses = [
        [rng.choice((v, -v)) for v in rng.choices(VARIABLES, k=rng.choice((1, 2, 3, 3, 3, 4, 4)))]
        for _ in range(rng.randint(0, 16))
    ]
    return [*clauses, [5, -5]], sorted(rng.sample(VARIABLES, rng.randint(0, 5)))


def table(clauses, shown=VARIABLES):
    rows = (set(row) for row in product(*((v, -v) for v in VARIABLES)))
    return {frozenset(x for x in row if abs(x) in shown) for row in rows if satisfies(row, clauses)}


@pytest.mark.parametrize("to", ["pc", "uc", "canonical"])
@pytest.mark.parametrize("scope", ["all", "inputs", "projected"])
@pytest.mark.parametrize("cases", [15, pytest.param(150, marks=pytest.mark.deep)])
def test_the_result_is_equivalent_and_has_the_property(to, scope, cases):
    for seed in range(cases):
        clauses, inputs = random_case(seed)
        inputs = VARIABLES if scope == "all" else inputs
        result = strengthen(
            clauses, to=to, inputs=None if scope == "all" else inputs, project=scope == "projected"
        )
        shown = inputs if scope == "projected" else VARIABLES
        assert table(result.clauses, shown) == table(clauses, shown)
        assert all(abs(x) in shown for clause in result.clauses for x in clause)
        assert result.clauses_after == len(clauses) + result.added - result.dropped
        strengthened = formula(*result.clauses)
        if to == "canonical":
            primes = prime_implicates(strengthened)
            over_inputs = {c for c in strengthened | primes if set(map(abs, c)) <= set(inputs)}
            assert over_inputs <= strengthened & primes
        else:
            assert HAS[to](strengthened, frozenset(inputs))


@pytest.mark.parametrize("to", HAS)
def test_no_clause_can_be_spared_and_a_second_pass_adds_none(to):
    for seed in range(15):
        clauses, _ = random_case(seed)
        strengthened = formula(*strengthen(clauses, to=to).clauses)
        for rest in (strengthened - {clause} for clause in strengthened):
            assert table(rest) != table(strengthened) or not HAS[to](rest, frozenset(VARIABLES))
        assert strengthen(strengthened, to=to).clauses_after <= len(strengthened)


def test_the_targets_differ():
    clauses = [[1, 2, 3], [1, 2, -3, 4], [-4, 5]]
    assert [strengthen(clauses, to=to).clauses_after for to in ("uc", "pc", "canonical")] == [
        3,
        3,
        4,
    ]


def test_exchanges_find_what_dropping_cannot(monkeypatch):
    # Four equal variables: a tree of equivalences takes six clauses, and a cycle four.
    chain = [[-1, 2], [1, -2], [-2, 3], [2, -3], [-3, 4], [3, -4]]
    assert strengthen(chain).clauses_after == 4
    monkeypatch.setattr(minimising, "_MOST_WORK", 0)
    assert strengthen(chain).clauses_after == 6


@pytest.mark.parametrize("to", ["pc", "uc", "canonical"])
@pytest.mark.parametrize(
    ("clauses", "expected"),
    [([], ()), ([[]], ((),)), ([[10**8, 7], [10**8, -7], [10**8]], ((10**8,),))],
)
def test_edge_cases(clauses, expected, to):
    assert strengthen(clauses, to=to).clauses == expected


def test_a_formula_with_the_property_and_many_primes_is_only_thinned():
    chain = tuple((-v, v + 1) for v in range(1, 70))
    result = strengthen([*chain, (-1, 9)])
    assert (result.clauses, result.stats.get("prime implicates", 0)) == (chain, 0)
    assert strengthen([*chain, (1, 70)]).clauses == (*chain[:-1], (70,))


def test_the_result_is_frozen_and_repeatable():
    clauses, _ = random_case(3)
    result = strengthen(clauses)
    assert result.clauses == strengthen(iter(clauses)).clauses
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.clauses = ()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"to": "horn"}, "pc, uc, canonical"),
        ({"inputs": [0]}, "which is no variable"),
        ({"project": True}, "no inputs to project on"),
        ({"seed": "x"}, "the seed"),
    ],
)
def test_bad_arguments(options, message):
    with pytest.raises(InputError, match=message):
        strengthen([[1, 2]], **options)


def test_time_out():
    with pytest.raises(OutOfTimeError):
        strengthen([[1, 2]], timeout=0)


def test_the_example_grades_and_mends():
    example = Path(__file__).parents[4] / "examples" / "cardinality.py"
    run = subprocess.run([sys.executable, example], capture_output=True, text=True, check=True)
    lines = run.stdout.splitlines()
    assert [line.split()[4::2] for line in lines[1:7]] == [["True"] * 2] * 4 + [["False"] * 2] * 2
    assert lines[-2:] == ["Propagation before: no conflict", "Propagation after: conflict"]
