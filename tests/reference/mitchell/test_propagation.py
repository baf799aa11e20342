from hypothesis import given

from hyperunit_reference.logic.clauses import EMPTY
from hyperunit_reference.mitchell.propagation import unit_propagation
from hyperunit_reference.runtime.choosers import conventional, every_run
from hyperunit_reference.runtime.run import running
from support.formulas import choosers, formula, formulas, truth_table_satisfiable
from support.mutation import Fault, assert_every_contract_trips

P, Q, R, S, T, U, V, W, X = range(1, 10)


def test_example_1():
    events = []
    gamma = formula([P], [P, Q, -R], [-P, R, U], [-P, -Q], [-Q, -P, R], [R, -U, V], [-P, Q, V])
    with running(events.append):
        assert unit_propagation(gamma, conventional) == (formula([R, U]), {P, -Q, V})
    assert [event.formula for event in events[1:]] == [
        formula([R, U], [-Q], [-Q, R], [R, -U, V], [Q, V]),
        formula([R, U], [R, -U, V], [V]),
    ]


def test_exercise_1():
    gamma = formula(
        *([P], [P, U, V], [-P, -Q], [-P, R], [-R, Q, S], [S, Q, -T, -U, V]),
        *([-S, Q, -T, -W, X], [-P, -Q, U, -V], [P, Q, U, -W]),
    )
    assert unit_propagation(gamma, conventional) == (formula([-T, -W, X]), {P, -Q, R, S})


def test_after_a_conflict_the_fixpoint_depends_on_the_choices():
    gamma = formula([1], [-1], [1, 2, 3])
    results = set(every_run(lambda choose: unit_propagation(gamma, choose)[0]))
    assert results == {formula([]), formula([], [2, 3])}


@given(formulas(), choosers())
def test_propagation_keeps_satisfiability_and_is_unique_without_a_conflict(gamma, choose):
    rest, true = unit_propagation(gamma, choose)
    early = unit_propagation(gamma, conventional, stop_at_conflict=True)
    assert truth_table_satisfiable(rest) == truth_table_satisfiable(gamma)
    assert EMPTY in early[0] if EMPTY in rest else early == (rest, true)


def test_every_contract_trips():
    step = "s, t = unit_clause_rule(s, l), t | {l}"
    guess = ("l = choose(unit_literals(s))", "l = -choose(unit_literals(s))")
    faults = [
        Fault("S = Γ[τ]", (step, "s = unit_clause_rule(s, l)")),
        Fault("V{τ} ⊆ V{Γ}", (step, step + " | {9}")),
        Fault("Γ ⊨ τ", guess),
        Fault("|V{S}| decreases", (step, "pass")),
        Fault("UP(Γ) = Γ[τ]", ("return s, t", "return x, t")),
        Fault("UP(Γ) has no unit clause", ("return s, t", "return x, EMPTY")),
    ]
    calls = [(formula([1], [-1, 2], [3, 4]), conventional)]
    assert_every_contract_trips(unit_propagation, calls, faults)
