import random

from hyperunit_reference.runtime.run import running
from hyperunit_reference.vlcek.completeness import is_pc, is_pc_on, is_uc, is_uc_on, pc_obstacle
from hyperunit_reference.vlcek.empowerment import empowering_literals, is_absorbed, is_empowering
from hyperunit_reference.vlcek.hardness import hardness, uc_obstacle
from hyperunit_reference.vlcek.implicates import each_prime_implicate
from hyperunit_reference.vlcek.witnesses import Unpropagated, Unrefuted
from support.formulas import all_n_clauses, formula, models, variables_of
from support.judges.classes import (
    FORMULA_3_6,
    borderline,
    both_are_common,
    closure,
    partial_assignments,
)
from support.mutation import Fault, assert_every_contract_trips, silenced


def failures(f, inputs):
    """Each assignment with what propagation misses under it: None for a conflict, or a literal."""
    table = models(f, {*variables_of(f), *inputs})
    for a in partial_assignments(inputs):
        if (true := closure(f, a)) is not None:
            extensions = [m for m in table if a <= m]
            implied = frozenset.intersection(*extensions) - true if extensions else [None]
            yield from ((a, l) for l in implied if l is None or abs(l) in inputs)


def test_definitions_searches_and_the_truth_table_agree_on_any_inputs():
    rng, ucs, pcs = random.Random(2), [], []
    for f in borderline(60, seed=2):
        inputs = frozenset(v for v in [*variables_of(f), 9] if rng.random() < 0.8)
        missed = set(failures(f, inputs))
        unrefuted = {a for a, l in missed if l is None}
        uc, pc = uc_obstacle(f, 1, inputs), pc_obstacle(f, inputs)
        assert is_uc_on(f, inputs) == (uc is None) == (hardness(f, inputs) <= 1) == (not unrefuted)
        assert is_pc_on(f, inputs) == (pc is None) == (not missed)
        assert uc is None or uc.assignment in unrefuted
        assert uc is None or len(uc.assignment) == min(map(len, unrefuted))
        assert pc is None or (pc.assignment, pc.missed) in missed
        ucs.append(uc is None)
        pcs.append(pc is None)
    assert both_are_common(ucs) and both_are_common(pcs) and ucs != pcs


def test_pc_means_that_every_prime_implicate_is_absorbed():
    verdicts = []
    for f in [all_n_clauses(2), *borderline(50, seed=3, most=4)]:
        with running(contracts=False):
            primes = list(each_prime_implicate(f))
            verdicts.append(is_pc(f))
            assert verdicts[-1] == all(is_absorbed(c, f) for c in primes)
            assert all(is_absorbed(c, f) != is_empowering(c, f) for c in primes if c)
    assert both_are_common(verdicts)


def test_the_formula_of_section_2_3_is_uc_and_not_pc():
    f, c = formula([5, 1, 2, 3], [-5, 1, 2, 4]), frozenset({1, 2, 3, 4})
    assert is_uc(f) and not is_pc(f) and is_pc(f | {c})
    assert empowering_literals(c, f) == {1, 2}
    assert pc_obstacle(f) == Unpropagated(frozenset({-1, -3, -4}), 2)


def test_a_clause_that_is_not_implied_is_neither_empowering_nor_absorbed():
    c, f = frozenset({1}), formula([1, 2])
    assert not is_empowering(c, f) and not is_absorbed(c, f)


def test_no_inputs_leave_the_empty_assignment():
    assert pc_obstacle(all_n_clauses(2), frozenset()) == Unpropagated(frozenset(), None)
    assert not is_pc_on(all_n_clauses(2), frozenset())


def test_a_sign_that_does_not_occur_can_be_the_obstacle():
    f = formula([2, 3], [2, -3], [-2, 3], [1, -2, -3])
    assert uc_obstacle(f) == Unrefuted(frozenset({-1}))


def test_known_hardness():
    assert [hardness(all_n_clauses(n)) for n in range(6)] == list(range(6))
    assert hardness(formula()) == 0
    assert hardness(FORMULA_3_6) == 2
    assert hardness(FORMULA_3_6, frozenset({3, 4, 5})) == 0


def test_every_contract_of_hardness_trips():
    tautology = Fault("F is a formula", arguments=(formula([1, -1]),))
    with silenced("|V{F}| decreases"):  # r_k has tests of its own.
        assert_every_contract_trips(hardness, [(formula([1]),)], [tautology])
