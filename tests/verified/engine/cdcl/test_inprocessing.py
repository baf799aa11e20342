"""Each technique of `cdcl`, forced to run early, with its proofs replayed by a strict judge."""

from collections import Counter
from itertools import product
from random import Random

import pytest
from librt.vecs import vec
from mypy_extensions import i32
from speed import families

import hyperunit
from hyperunit.engine.cdcl.schedule import forced_early
from hyperunit.engine.cdcl.solver import Solver, cdcl
from hyperunit.jobs.fuzz.formulas.cases import make_case
from hyperunit_reference.runtime.run import running
from support.engine import answer, counts, problem_of
from support.formulas import pigeonhole, satisfies
from support.fuzz.hasty import Hasty, HastyWithoutElimination

HASTES = ["all", "all but elimination"]
TECHNIQUES = {
    "equivalent literals",
    "congruent gates",
    "subsumed clauses",
    "strengthened clauses",
    "eliminated variables",
    "vivified clauses",
    "added variables",
    "flips",
}


def table(function, inputs):
    """A gate as one clause for each row of its truth table."""

    def clauses(output):
        for row in product((0, 1), repeat=len(inputs)):
            false = [-x if value else x for x, value in zip(inputs, row, strict=True)]
            yield [*false, output if function(*row) else -output]

    return clauses


GATES = {
    "and": lambda o: [[o, -1, 2, -3], [-o, 1], [-o, -2], [-o, 3]],
    "if-then-else": lambda o: [[1, -2, o], [1, 2, -o], [-1, 3, o], [-1, -3, -o]],
    "xor": table(lambda a, b: a ^ b, [1, -2]),
    "xor of three": table(lambda a, b, c: a ^ b ^ c, [1, -2, 3]),
    "majority": lambda o: [
        [s * a, s * b, s * o] for a, b in ((1, -2), (1, 3), (-2, 3)) for s in (1, -1)
    ],
}


def checked_counts(clauses, haste):
    """`answer` evaluates the model, or replays the proof."""
    with forced_early(haste):
        answer(cdcl, clauses)
        return counts(cdcl, clauses)


@pytest.mark.parametrize("cases", [150, pytest.param(3000, marks=pytest.mark.deep)])
def test_every_technique_runs_and_leaves_a_model_or_a_proof(cases):
    seen = Counter()
    for index, haste in product(range(cases), HASTES):
        seen += checked_counts(make_case(0, index).clauses, haste)
    seen += checked_counts(list(pigeonhole(5)), HASTES[1])
    assert seen.keys() >= TECHNIQUES


@pytest.mark.parametrize("gate", GATES)
@pytest.mark.parametrize("sign", [1, -1])
def test_the_outputs_of_equal_gates_are_merged(gate, sign):
    clauses = [*GATES[gate](4), *GATES[gate](5 * sign)]
    assert checked_counts(clauses, HASTES[1])["congruent gates"] == 1


def test_a_gate_that_lacks_a_clause_is_not_merged():
    for gate in GATES.values():
        assert "congruent gates" not in checked_counts([*gate(4), *list(gate(5))[1:]], HASTES[1])


def test_two_shuffled_copies_of_a_multiplier_collapse_without_search():
    rng, clauses = Random(0), families.miter(5, commuted=False)
    names = [0, *(rng.choice((v, -v)) for v in rng.sample(range(1, 400), 399))]
    renamed = [[names[x] if x > 0 else -names[-x] for x in clause] for clause in clauses]
    assert checked_counts(rng.sample(renamed, len(renamed)), HASTES[1])["decisions"] == 0


def test_a_long_cycle_of_implications_becomes_one_variable():
    cycle = [[-v, v % 1500 + 1] for v in range(1, 1501)]
    assert checked_counts(cycle, HASTES[1])["equivalent literals"] == 1499
    assert checked_counts([*cycle, [-5, -900], [7, 300]], HASTES[1])["decisions"] == 0


def test_local_search_finds_a_planted_model():
    found = checked_counts(families.random_3_sat(300, 4.0, True, 0), HASTES[1])
    assert found["flips"] > 0
    assert found["conflicts"] < 300


def test_an_eliminated_variable_comes_back():
    chain = [[-v, v + 1, 20] for v in range(1, 10)]
    solver = Hasty([*chain, [-20, 21], [-20, -21]])
    with running() as run:
        assert solver.solve()
    assert run.stats["eliminated variables"] > 0
    assert satisfies(set(solver.get_model()), chain)
    assert not solver.solve([3, -7])
    solver.add_clause([1])
    assert solver.solve() and solver.get_model()[:10] == list(range(1, 11))
    solver.add_clause([-10])
    assert not solver.solve()


def test_propagation_sees_eliminated_variables():
    solver = Hasty([[-1, 2], [-2, 3], [-3, 4]])
    assert solver.solve()
    assert solver.propagate([1]) == (True, [1, 2, 3, 4])


@pytest.mark.parametrize("target", [Hasty, HastyWithoutElimination])
@pytest.mark.parametrize("cases", [60, pytest.param(5000, marks=pytest.mark.deep)])
def test_sequences_of_calls_agree_with_z3(target, cases):
    assert hyperunit.fuzz(incremental=target, cases=cases).failures == ()


def test_an_easy_formula_pays_for_none_of_this():
    with running() as run:
        Solver(problem_of(pigeonhole(3)), None).solve(vec[i32]())
    assert not run.stats.keys() & TECHNIQUES
