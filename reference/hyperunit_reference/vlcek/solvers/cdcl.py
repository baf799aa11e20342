"""Conflict-driven clause learning (Section 2.1).

The thesis describes it in prose, and admits any asserting clause. This takes the first-UIP clause,
jumps back to the lowest level at which that is unit, and neither restarts nor forgets.
"""

from collections import Counter

from hyperunit_reference.logic.clauses import (
    NO_CLAUSES,
    Assignment,
    Formula,
    is_formula,
    is_model,
    negate,
    propagate,
    variables,
)
from hyperunit_reference.logic.semantics import implies, satisfiable
from hyperunit_reference.runtime.choosers import Chooser
from hyperunit_reference.runtime.contracts import (
    contracted,
    decreases,
    ensure,
    holds,
    invariant,
    loop,
    require,
)
from hyperunit_reference.runtime.events import Conflict, Decision, Learnt, Satisfied, Unit
from hyperunit_reference.runtime.run import emit
from hyperunit_reference.vlcek.solvers.implication_graph import (
    Graph,
    Vertex,
    assertion,
    current_level,
    first_uip_clause,
    is_asserting,
    is_implication_graph,
    up_to,
)


def _with_open_literals(f: Formula, v: Assignment, count: int) -> Formula:
    """The clauses of F that V leaves unsatisfied, with this many literals not yet false."""
    false = negate(v)
    return frozenset([c for c in f if c.isdisjoint(v) and len(c - false) == count])


def _room(g: Graph, n: int) -> tuple[int, ...]:
    """For each level, n less its literals. Each step adds to a level and keeps those below."""
    sizes = Counter(vertex.level for vertex in g.values())
    return tuple(n - sizes[level] for level in range(n + 1))


def _reasons(g: Graph) -> Formula:
    return frozenset(vertex.reason for vertex in g.values() if vertex.reason is not None)


@contracted("Vlček, Section 2.1")
def cdcl(x: Formula, choose: Chooser) -> Assignment | None:
    """A model of X, or None if it has none."""
    require("F is a formula", lambda: is_formula(x))
    ensure("M(F, Z)", lambda z: z is None or is_model(z, x))
    ensure("no Z ⇒ F has no model", lambda z: z is not None or not satisfiable(x))

    f, s = x, x
    g: Graph = {}
    steps = loop(
        invariant("G is an implication graph", lambda: is_implication_graph(g)),
        invariant("each reason is given or learnt", lambda: _reasons(g) <= f),
        decreases("the room on each level", lambda: _room(g, len(variables(x)))),
    )
    while steps(s != NO_CLAUSES):
        v, level = frozenset(g), current_level(g)
        if false_clauses := _with_open_literals(f, v, 0):
            conflict = choose(false_clauses)
            emit(Conflict(s, conflict))
            if level == 0:
                return None
            c = first_uip_clause(g, conflict)
            holds("the learnt clause is implied", lambda: implies(x, c))
            holds("the learnt clause is asserting", lambda: is_asserting(g, c))
            l, level = assertion(g, c)
            emit(Learnt(c, level))
            f, g = f | {c}, up_to(g, level)
            emit(Unit(propagate(f, frozenset(g)), frozenset({l}), c))
            vertex = Vertex(level, c)
        elif unit_clauses := _with_open_literals(f, v, 1):
            reason = choose(unit_clauses)
            (l,) = reason - negate(v)
            emit(Unit(s, frozenset({l}), reason))
            vertex = Vertex(level, reason)
        else:
            l = choose(variables(s) | negate(variables(s)))
            emit(Decision(s, frozenset({l})))
            vertex = Vertex(level + 1, None)
        g = {**g, l: vertex}
        s = propagate(f, frozenset(g))
    emit(Satisfied())
    return frozenset(g)
