import random
from itertools import combinations

import pytest
from pysat.card import CardEnc, EncType
from pysat.solvers import Solver

from hyperunit.base.cnf import as_cnf
from hyperunit.jobs.classify.deciders import parts, search
from hyperunit.jobs.classify.deciders.uc_pc import (
    Analysis,
    pc_witness,
    prime_implicates,
    uc_witness,
)
from hyperunit_reference.errors import OutOfTimeError
from hyperunit_reference.runtime import limits
from hyperunit_reference.runtime.limits import time_limit
from hyperunit_reference.runtime.run import running
from hyperunit_reference.vlcek.classes import obstacle
from hyperunit_reference.vlcek.generalised import implies_at_level
from hyperunit_reference.vlcek.hardness import hardness
from support.formulas import formula, models, variables_of
from support.judges.classes import borderline, both_are_common, closure, partial_assignments
from support.mutation import mutant


def cases(count, seed, most=5):
    rng = random.Random(seed)
    for f in borderline(count, seed, most):
        yield f, None
        yield f, tuple(v for v in range(1, 10) if rng.random() < 0.7)


def minimal_nogoods(f, inputs):
    """By truth table."""
    used = variables_of(f)
    rows = list(models(f, used))
    chosen = [v for v in used if inputs is None or v in inputs]
    nogoods = {a for a in partial_assignments(chosen) if not any(a <= m for m in rows)}
    return {a for a in nogoods if not any(a - {l} in nogoods for l in a)}


def negated(literals):
    return frozenset(-l for l in literals)


def assert_agreement(f, inputs):
    """Returns whether the formula is UC, and whether it is PC."""
    chosen = None if inputs is None else frozenset(inputs)
    with running(contracts=False):
        hard, is_pc = hardness(f, chosen), obstacle("pc", f, None, chosen) is None
        is_uc = obstacle("uc", f, 1, chosen) is None
    nogoods = minimal_nogoods(f, inputs)
    with running():
        analysis = Analysis(as_cnf(f), inputs)
        missing = analysis.pc_witness()
        witnesses = [analysis.uc_witness(level) for level in range(4)]
        bounds = list(Analysis(as_cnf(f), inputs).hardness_bounds())
        primes = list(analysis.prime_implicates())
    assert len(primes) == len(nogoods)
    assert set(map(negated, primes)) == nogoods
    assert [w is None for w in witnesses] == [hard <= level for level in range(4)]
    assert (witnesses[1] is None, missing is None) == (is_uc, is_pc)
    assert bounds[-1][:2] == (hard, hard)
    assert all(lower <= hard <= upper and (w is None) == (lower == 0) for lower, upper, w in bounds)
    for level, witness in [*enumerate(witnesses), *((lower - 1, w) for lower, _, w in bounds)]:
        if witness is not None:
            assert frozenset(witness) in nogoods
            assert not implies_at_level(f, negated(witness), level)
    if missing is not None:
        assignment, missed = missing
        assert frozenset(assignment if missed is None else (*assignment, -missed)) in nogoods
        assert missed not in closure(f, assignment)
    return is_uc, is_pc


@pytest.mark.parametrize(
    ("count", "most"), [(80, 5), pytest.param(2000, 6, marks=pytest.mark.deep)]
)
def test_the_deciders_agree_with_the_definitions(count, most):
    verdicts = [assert_agreement(f, inputs) for f, inputs in cases(count, count, most)]
    assert all(map(both_are_common, zip(*verdicts, strict=True)))


def joined(count, seed):
    """Two small formulas that share one variable or none."""
    rng = random.Random(seed)
    pieces = [f for f in borderline(4 * count, seed, 4) if f and frozenset() not in f]
    for left, right in zip(pieces[:count], pieces[count:], strict=False):
        names = {v: v + 10 for v in variables_of(right)}
        if rng.random() < 0.8:
            names[rng.choice(sorted(names))] = rng.choice(sorted(variables_of(left)))
        f = left | formula(*([names[abs(l)] * (1 if l > 0 else -1) for l in c] for c in right))
        yield f, tuple(rng.sample(sorted(variables_of(f)), min(4, len(variables_of(f)))))


def idle(*_):
    while True:
        yield 1 << 100


def only_the_sweep(patch):
    patch.setattr(search, "_diving", idle)
    patch.setattr(search, "_by_blocks", idle)


def in_tiny_slices(patch):
    only_the_sweep(patch)
    patch.setattr(parts, "SLICE", 16)


def without_diagrams(patch):
    only_the_sweep(patch)
    patch.setattr(parts, "MOST_ENTRIES", 0)


def sweep_starts_late(patch):
    first = search._first

    def late(*arguments):
        yield 100_000
        return (yield from first(*arguments))

    patch.setattr(search, "_first", late)


def blocks_go_first(patch):
    sweep_starts_late(patch)
    patch.setattr(search, "_diving", idle)


@pytest.mark.parametrize("count", [25, pytest.param(400, marks=pytest.mark.deep)])
@pytest.mark.parametrize(
    "route", [in_tiny_slices, without_diagrams, sweep_starts_late, blocks_go_first]
)
def test_each_route_agrees_with_the_definitions(route, count, monkeypatch):
    route(monkeypatch)
    verdicts = [assert_agreement(*case) for case in [*cases(count, 1), *joined(count, 2)]]
    assert all(map(both_are_common, zip(*verdicts, strict=True)))


@pytest.mark.parametrize(
    ("old", "new"),
    [("count > 1 or variable", "variable"), ("all_complete = False", "pass")],
)
def test_a_wrong_rule_for_blocks_is_noticed(old, new, monkeypatch):
    # Each block is PC on its one input, but 1 and 5 make 3 both true and false.
    f = formula([-1, 2, 3], [-1, -2, 3], [-5, 4, -3], [-5, -4, -3])
    blocks_go_first(monkeypatch)
    assert_agreement(f, (1, 5))
    monkeypatch.setattr(search, "_by_blocks", mutant(search._by_blocks, old, new))
    with pytest.raises(AssertionError):
        assert_agreement(f, (1, 5))


def at_most(name, n, k):
    inputs = tuple(range(1, n + 1))
    return as_cnf(CardEnc.atmost(list(inputs), k, encoding=getattr(EncType, name)).clauses), inputs


@pytest.mark.parametrize(("n", "k"), [(5, 2), (7, 3), pytest.param(20, 3, marks=pytest.mark.deep)])
@pytest.mark.parametrize(
    "name", ["seqcounter", "sortnetwrk", "cardnetwrk", "totalizer", "mtotalizer", "kmtotalizer"]
)
def test_cardinality_encodings(name, n, k):
    cnf, inputs = at_most(name, n, k)
    complete = name != "kmtotalizer" and (name != "mtotalizer" or n == 20)
    assert (pc_witness(cnf, inputs) is None) == complete
    assert (uc_witness(cnf, 1, inputs) is None) == complete
    assert sorted(prime_implicates(cnf, inputs)) == sorted(
        combinations([-v for v in inputs], k + 1)
    )


def parity_chain(gates):
    """Its prime implicates are too many to list."""
    signs = [(-1, 1, 1), (1, -1, 1), (1, 1, -1), (-1, -1, -1)]
    return [[a * v, b * (v + 1), c * (v + 2)] for v in range(1, 2 * gates, 2) for a, b, c in signs]


def test_a_tree_of_gates_is_decided_by_its_blocks():
    with time_limit(60):
        assert pc_witness(as_cnf(parity_chain(200)), None) is None


def test_a_witness_is_found_where_membership_is_out_of_reach():
    ring = [*parity_chain(1000), [1, 2001, 3000]]
    flaw = [[5, 3001, 3002], [5, 3001, -3002], [900, -3001, 3002], [900, -3001, -3002]]
    with time_limit(60):
        witness = uc_witness(as_cnf(ring + flaw), 1, None)
    assert closure(ring + flaw, witness) is not None
    assert not Solver(bootstrap_with=ring + flaw).solve(witness)


def test_written_oddities_and_unused_inputs_change_nothing():
    big = 99_999_999
    cnf = as_cnf([[1, 1, big], [big, -1], [big, -1], [7, -7]])
    inputs = (*range(2, 100_000), big)
    assert list(prime_implicates(cnf, inputs)) == [(big,)]
    assert pc_witness(cnf, inputs) == ((), big)
    assert [uc_witness(cnf, level, inputs) for level in (0, 1, 10**30)] == [(-big,), None, None]


def test_an_analysis_outlives_a_time_out_at_any_checkpoint(monkeypatch):
    cnf, inputs = at_most("mtotalizer", 5, 2)
    expected, stops = pc_witness(cnf, inputs), 0
    for allowed in range(0, 1000, 7):
        analysis, left = Analysis(cnf, inputs), iter([1.0] * allowed)
        with monkeypatch.context() as patch:
            patch.setattr(limits, "seconds_left", lambda left=left: next(left, 0.0))
            try:
                analysis.pc_witness()
                break
            except OutOfTimeError:
                stops += 1
        assert analysis.pc_witness() == expected
    assert stops > 10


@pytest.mark.parametrize("count", [15, pytest.param(300, marks=pytest.mark.deep)])
def test_the_diagram_agrees_with_the_plain_list_on_larger_formulas(count):
    rng = random.Random(count)
    for _ in range(count):
        # Every clause has a positive literal, so there is a model.
        triples = [rng.sample(range(1, 17), 3) for _ in range(rng.randint(15, 60))]
        clauses = [(a, b * rng.choice((1, -1)), -c) for a, b, c in triples]
        part = parts.Part(clauses, rng.sample(range(1, 17), 9))
        oracle = part.oracle()
        plain = set(oracle.nogoods()) - {None}
        assert found(part.nogoods()) == plain
        assert found(part.suspects(False)) == {n for n in plain if not oracle.refutes(n, 1)}
        assert found(part.suspects(True)) == {n for n in plain if oracle.unpropagated(n)}


def found(steps):
    return {tuple(sorted(step)) for step in steps if isinstance(step, tuple)}
