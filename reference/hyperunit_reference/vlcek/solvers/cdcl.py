"""Conflict-driven clause learning (Section 2.1).

The thesis describes it in prose, and admits any asserting clause. This takes the first-UIP clause,
jumps back to the lowest level at which that is unit, and neither restarts nor forgets.
"""

from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Assignment,
    Formula,
    atoms,
    is_formula,
    is_model,
    negate,
    propagate,
    variables,
)
from hyperunit_reference.logic.semantics import satisfiable
from hyperunit_reference.runtime.choosers import Chooser
from hyperunit_reference.runtime.contracts import (
    contracted,
    decreases,
    ensure,
    invariant,
    loop,
    require,
)
from hyperunit_reference.runtime.events import Conflict, Decision, Learnt, Satisfied, Unit
from hyperunit_reference.runtime.run import emit
from hyperunit_reference.vlcek.solvers.implication_graph import (
    Graph,
    Vertex,
    assertion_level,
    below,
    current_level,
    first_uip_clause,
    has_reasons_in,
    is_implication_graph,
    true_literals,
    up_to,
)


def with_open_literals(f: Formula, v: Assignment, count: int) -> Formula:
    """The clauses of F that V leaves unsatisfied, with this many literals not yet false."""
    false = negate(v)
    return frozenset([c for c in f if c.isdisjoint(v) and len(c - false) == count])


def has_no_older_conflict(f: Formula, g: Graph) -> bool:
    """No clause of F was false when the last decision was made."""
    lower = below(g, current_level(g))
    return current_level(g) == 0 or all(not negate(c) <= lower for c in f)


def room(g: Graph, n: int) -> tuple[int, ...]:
    """For each of n places: 0 for a forced literal, 1 for a decision, and 2 if it is free.

    Each step adds to a level and keeps those below, so this shrinks in the order of words.
    """
    return tuple(2 if k >= len(g) else 1 if g[k].reason is None else 0 for k in range(n))


@contracted("Vlček, Section 2.1")
def cdcl(x: Formula, choose: Chooser) -> Assignment | None:
    """A model of X, or None if it has none."""
    require("F is a formula", lambda: is_formula(x))
    ensure("M(F, Z)", lambda z: z is None or is_model(z, x))
    ensure("no Z ⇒ F has no model", lambda z: z is not None or not satisfiable(x))

    f, s, v = x, x, EMPTY
    g: Graph = ()
    steps = loop(
        invariant("G is an implication graph", lambda: is_implication_graph(g)),
        invariant("each reason is given or learnt", lambda: has_reasons_in(g, f)),
        invariant("no conflict is overlooked", lambda: has_no_older_conflict(f, g)),
        invariant("S = F[V]", lambda: v == true_literals(g) and s == propagate(f, v)),
        invariant(
            "no new variable", lambda: atoms(v) <= variables(x) and variables(f) <= variables(x)
        ),
        invariant(
            "learning keeps satisfiability", lambda: x <= f and satisfiable(f) == satisfiable(x)
        ),
        decreases("the room on each level", lambda: room(g, len(variables(x)))),
    )
    while steps(s != NO_CLAUSES):
        level = current_level(g)
        false_clauses, unit_clauses = with_open_literals(f, v, 0), with_open_literals(f, v, 1)
        if false_clauses != NO_CLAUSES:
            conflict = choose(false_clauses)
            emit(Conflict(s, conflict))
            if level == 0:
                return None
            c = first_uip_clause(f, g, conflict)
            level = assertion_level(g, c)
            emit(Learnt(c, level))
            f, g = f | {c}, up_to(g, level)
            vertex = Vertex(choose(c - negate(true_literals(g))), level, c)
            emit(Unit(propagate(f, true_literals(g)), frozenset({vertex.literal}), c))
        elif unit_clauses != NO_CLAUSES:
            reason = choose(unit_clauses)
            vertex = Vertex(choose(reason - negate(v)), level, reason)
            emit(Unit(s, frozenset({vertex.literal}), reason))
        else:
            vertex = Vertex(choose(variables(s) | negate(variables(s))), level + 1, None)
            emit(Decision(s, frozenset({vertex.literal})))
        g = (*g, vertex)
        v = true_literals(g)
        s = propagate(f, v)
    emit(Satisfied())
    return v
