import random

import pytest
from hypothesis import given

from hyperunit_reference.logic.clauses import length
from hyperunit_reference.mitchell.horn import horn, positives
from hyperunit_reference.mitchell.refutation import Refutation, is_refutation, model_or_refutation
from hyperunit_reference.mitchell.watched import horn_watched
from hyperunit_reference.runtime.choosers import conventional
from hyperunit_reference.runtime.events import Resolvent
from hyperunit_reference.runtime.run import running
from support.formulas import choosers, formula, formulas, models, z3_satisfiable
from support.mutation import Fault, assert_every_contract_trips, contract_tripped

P, Q, R, S, W, X = range(1, 7)
SATISFIABLE = formula([P, -Q, -R], [Q, -S], [R], [-W, S], [W], [-W, -X, -P])
UNSATISFIABLE = SATISFIABLE | formula([-S, -P, X])
CALLS = [(SATISFIABLE, conventional), (UNSATISFIABLE, conventional)]

both = pytest.mark.parametrize("version", [horn, horn_watched])


def made_horn(gamma):
    return formula(*([l if l == max(c) else -abs(l) for l in c] for c in gamma))


@both
def test_exercise_3(version):
    assert model_or_refutation(version, SATISFIABLE, conventional) == {P, Q, R, S, W, -X}
    steps = model_or_refutation(version, UNSATISFIABLE, conventional).steps
    assert [set(step.clause) for step in steps] == [
        *({S}, {Q}, {P, -R}, {P}, {-S, X}, {X}, {-W, -X}, {-X}, set())
    ]


@both
@given(formulas().map(made_horn), choosers())
def test_the_answer_is_the_least_model_or_a_refutation(version, gamma, choose):
    answer = model_or_refutation(version, gamma, choose)
    table = models(gamma)
    assert isinstance(answer, Refutation) == (not table) == (not z3_satisfiable(gamma))
    if table:
        assert answer in table
        assert all(positives(answer) <= model for model in table)


@pytest.mark.parametrize("width", [1, 3, 30])
def test_each_literal_occurrence_is_visited_at_most_once(width):
    names = random.Random(width).sample(range(1, 301), 300)
    gamma = formula(
        *([n, *(-m for m in names[max(0, k - width) : k])] for k, n in enumerate(names))
    )
    with running(contracts=False) as run:
        assert horn_watched(gamma, conventional) == set(names)
    assert run.stats["literal visits"] == length(gamma)


def test_false_refutations_are_told_apart():
    one, minus_one, empty = frozenset({1}), frozenset({-1}), frozenset()
    proof = Refutation((Resolvent(empty, (one, minus_one)),))
    assert is_refutation(proof, formula([1], [-1]))
    assert not is_refutation(proof, formula([1]))
    assert not is_refutation(Refutation((Resolvent(empty, (one, one)),)), formula([1]))
    wide = frozenset({-1, 2})
    assert not is_refutation(Refutation((Resolvent(empty, (one, wide)),)), formula([1], [-1, 2]))


def test_every_contract_of_the_rule_trips():
    step = "t = t | positives(c)"
    faults = [
        Fault("Γ is Horn", arguments=(formula([1, 2]), conventional)),
        Fault("Γ⁺⁺ ⊆ V{Γ}", (step, "t = t | {9}")),
        Fault("Γ ⊨ Γ⁺⁺", (step, "t = variables(x)")),
        Fault("|V{Γ} ∖ Γ⁺⁺| decreases", (step, "pass")),
        Fault("τ ⊨ Γ⁺", ("    return t\n", "    return EMPTY\n")),
        Fault("τ ⊨ Γ", ("return tau(x, t)", "return t")),
        Fault(
            "τ is minimal",
            ("return tau(x, t)", "return variables(x)"),
            arguments=(formula([-1, 2]), conventional),
        ),
        Fault("no τ ⇒ Γ has no model", ("return tau(x, t)", "return None")),
    ]
    assert_every_contract_trips(horn, CALLS, faults)


@pytest.mark.parametrize(
    "fault",
    [
        Fault(
            "left of a watch is false",
            (" and -negatives[k] in w.units", ""),
            (),
            (formula([-1, 2]), conventional),
        ),
        Fault(
            "no watch is lost",
            ("w.lists.setdefault(-negatives[k], set()).add(c)", "pass"),
            arguments=(formula([-1, 2]), conventional),
        ),
        Fault("no watch is lost", ("w.queue.append(r)", "pass")),
        Fault("atoms to propagate decreases", ("head += 1", "pass")),
    ],
)
def test_the_watch_contracts_trip(fault):
    assert contract_tripped(horn_watched, CALLS, fault) == fault.trips


def test_a_refutation_with_a_step_missing_trips():
    fault = Fault("Z refutes Γ", ("tuple(steps)", "tuple(steps[1:])"))
    calls = [(horn, *call) for call in CALLS]
    assert contract_tripped(model_or_refutation, calls, fault) == fault.trips
