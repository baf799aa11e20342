"""DPLL and CDCL, and what they share with the resolution method as solvers."""

import pytest
from hypothesis import example, given

from hyperunit_reference.mitchell.propagation import unit_propagation
from hyperunit_reference.runtime.choosers import conventional, every_run
from hyperunit_reference.runtime.events import Backtrack, Conflict, Decision, Learnt, Unit
from hyperunit_reference.runtime.run import running
from hyperunit_reference.vlcek.generalised import implies_at_level
from hyperunit_reference.vlcek.solvers.cdcl import cdcl
from hyperunit_reference.vlcek.solvers.dpll import dpll
from hyperunit_reference.vlcek.solvers.implication_graph import (
    Vertex,
    assertion_level,
    cut_clause,
    first_uip_clause,
    is_asserting,
    is_implication_graph,
)
from hyperunit_reference.vlcek.solvers.resolution import resolution
from support.formulas import (
    all_n_clauses,
    choosers,
    formula,
    formulas,
    pigeonhole,
    satisfies,
    truth_table_satisfiable,
    z3_satisfiable,
)
from support.mutation import Fault, assert_every_contract_trips, contracts_checked, silenced

EXAMPLE_14 = formula(
    [-1, 6, 7], [6, -7], [-6, 7], [-6, -7], [2, 4, 5], [-2, 3, 4], [-2, -4], [-3, -5], [4, 5]
)
TAUTOLOGY = Fault("F is a formula", arguments=(formula([1, -1]), conventional))


def traced(solver, f, choose=conventional):
    events = []
    with running(events.append):
        return solver(f, choose), events


def graph(*rows):
    return tuple(Vertex(l, level, reason and frozenset(reason)) for l, level, reason in rows)


FIGURE_2_2 = (
    graph((1, 1, None), (2, 2, None), (-4, 2, [-2, -4]), (3, 2, [-2, 3, 4]), (5, 2, [4, 5])),
    frozenset({-3, -5}),
)


def learnt(g, conflict):
    return first_uip_clause(frozenset({conflict, *(v.reason for v in g if v.reason)}), g, conflict)


@pytest.mark.parametrize("solver", [resolution, dpll, cdcl])
@given(f=formulas(7), choose=choosers())
@example(f=formula(), choose=conventional)
@example(f=formula([]), choose=conventional)
@example(f=pigeonhole(3), choose=conventional)
def test_agrees_with_z3_and_the_truth_table(solver, f, choose):
    z = solver(f, choose)
    assert (z is not None) == z3_satisfiable(f) == truth_table_satisfiable(f)
    assert z is None or satisfies(z, f)


@pytest.mark.parametrize("solver", [resolution, dpll, cdcl])
def test_every_series_of_choices_is_right(solver):
    full = all_n_clauses(2)
    assert set(every_run(lambda choose: solver(full, choose))) == {None}
    one_model = full - formula([-1, 2])
    assert set(every_run(lambda choose: solver(one_model, choose))) == formula([1, -2])


def test_dpll_goes_deeper_than_pythons_stack():
    f = formula(*([2 * i + 1, 2 * i + 2] for i in range(600)))
    with running(contracts=False):
        assert satisfies(dpll(f, conventional), f)


def test_example_14():
    z, events = traced(dpll, EXAMPLE_14)
    decisions = [l for e in events if isinstance(e, Decision) for l in e.literals]
    assert z == {-1, -2, 3, 4, -5, -6, -7}
    assert decisions[:6] == [1, 2, -2, 3, 6, -6]
    assert decisions[decisions.index(-1) :] == [-1, 2, -2, 3, 6, -6]
    assert len(decisions) - events.count(Backtrack()) == 4


def test_cdcl_learns_in_example_14_what_spares_it_step_7():
    z, events = traced(cdcl, EXAMPLE_14)
    assert next(e for e in events if isinstance(e, Learnt)) == Learnt(frozenset({-2}), 0)
    assert sum(isinstance(e, Decision) and e.literals == {2} for e in events) == 1
    assert satisfies(z, EXAMPLE_14)


def test_the_cuts_of_figure_2_2():
    g, k = FIGURE_2_2
    assert is_implication_graph(g)
    near, far = cut_clause(g, k, frozenset({5})), cut_clause(g, k, frozenset({-4, 3, 5}))
    assert (near, is_asserting(g, near)) == ({-3, 4}, False)
    assert (far, is_asserting(g, far)) == ({-2}, True)
    assert learnt(g, k) == far


def test_the_first_uip_is_nearer_than_the_decision_and_the_jump_skips_a_level():
    decisions = (1, 1, None), (2, 2, None), (3, 3, None)
    g = graph(*decisions, (4, 3, [-3, -2, 4]), (5, 3, [-4, 5]), (6, 3, [-1, -4, 6]))
    c = learnt(g, frozenset({-5, -6}))
    assert (c, assertion_level(g, c)) == ({-1, -4}, 1)


@pytest.mark.parametrize(
    "rows",
    [
        [(1, 1, None), (-1, 2, None)],
        [(1, 0, None)],
        [(2, 0, [-1, 2]), (1, 0, [1])],
        [(1, 1, None), (2, 1, [-1])],
    ],
)
def test_what_is_no_implication_graph(rows):
    assert not is_implication_graph(graph(*rows))


@given(formulas(8), choosers())
@example(pigeonhole(3), conventional)
def test_the_events_of_cdcl_replay(f, choose):
    z, events = traced(cdcl, f, choose)
    levels = [set()]
    for event in events:
        false = {-l for level in levels for l in level}
        if isinstance(event, Decision):
            assert all(len(c) > 1 for c in event.formula)
            levels.append(set(event.literals))
        elif isinstance(event, Unit):
            assert event.clause in f and event.clause - false == event.literals
            levels[-1] |= event.literals
        elif isinstance(event, Conflict):
            assert event.clause in f and event.clause <= false
        elif isinstance(event, Learnt):
            assert event.clause not in f and implies_at_level(f, event.clause, 1)
            f, levels = f | {event.clause}, levels[: event.level + 1]
    assert len(levels) == 1 if z is None else z == set().union(*levels)


def test_the_contracts_of_dpll_trip():
    calls = [(EXAMPLE_14, conventional)]
    faults = [
        TAUTOLOGY,
        Fault("M(F, Z)", ("return t | positive", "return positive")),
        Fault("V{Z} ⊆ V{F}", ("return t\n", "return t | {99}\n")),
        Fault("no Z ⇒ F has no model", ("if negative is not None:", "if False:")),
        Fault("(|V{F}|, F has no unit clause) decreases", ("f | {frozenset({v})}", "f")),
    ]
    with silenced(*contracts_checked(unit_propagation, calls)):
        assert_every_contract_trips(dpll, calls, faults)


def test_the_contracts_of_cdcl_trip():
    calls = [(EXAMPLE_14, conventional)]
    faults = [
        TAUTOLOGY,
        Fault("M(F, Z)", ("return v\n", "return negate(v)\n")),
        Fault("no Z ⇒ F has no model", ("if level == 0:", "if True:")),
        Fault("G is an implication graph", ("level + 1, None)", "level, None)")),
        Fault("each reason is given or learnt", ("f | {c}, up_to", "f, up_to")),
        Fault(
            "no conflict is overlooked",
            ("if false_clauses != NO_CLAUSES:", "if False:"),
        ),
        Fault("S = F[V]", ("        s = propagate(f, v)\n", "")),
        Fault("no new variable", ("choose(variables(s) | negate(variables(s)))", "99")),
        Fault("learning keeps satisfiability", ("f, s, v = x, x, EMPTY", "f = s = v = EMPTY")),
        Fault("the room on each level decreases", ("g = (*g, vertex)", "pass")),
    ]
    with silenced(
        *set(contracts_checked(learnt, [FIGURE_2_2])) - {fault.trips for fault in faults}
    ):
        assert_every_contract_trips(cdcl, calls, faults)


def test_the_contracts_of_learning_trip():
    g, k = FIGURE_2_2
    f = frozenset({k, *(v.reason for v in g if v.reason)})
    step = "(sources - {g[k].literal}) | predecessors(g[k])"
    faults = [
        Fault("G is an implication graph", arguments=(f, g[1:], k)),
        Fault("each reason is given or learnt", arguments=(formula(k), g, k)),
        Fault("K is a false clause", arguments=(f, g[:-1], k)),
        Fault("K needs the last level", arguments=(f, (*g, Vertex(9, 3, None)), k)),
        Fault("the learnt clause is implied", ("return negate(sources)", "return sources")),
        Fault("the learnt clause is asserting", ("return negate(sources)", "return conflict")),
        Fault("the cut is left of k", (step, "sources")),
        Fault("the cut needs the last level", (step, "EMPTY")),
        Fault("the cut gives an implicate", (step, "frozenset({-4})")),
        Fault("k decreases", ("k = k - 1\n        if g[k].literal in sources:", "if False:")),
    ]
    assert_every_contract_trips(first_uip_clause, [(f, g, k)], faults)
