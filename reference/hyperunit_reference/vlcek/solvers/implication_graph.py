"""The implication graph (Definition 15), its cuts, and the clauses that they give."""

from typing import NamedTuple

from hyperunit_reference.logic.clauses import EMPTY, Assignment, Clause, Formula, Literal, negate
from hyperunit_reference.logic.semantics import implies
from hyperunit_reference.runtime.contracts import (
    contracted,
    decreases,
    ensure,
    invariant,
    loop,
    require,
)
from hyperunit_reference.runtime.limits import paced


class Vertex(NamedTuple):
    """A true literal, and why it is true."""

    literal: Literal
    level: int
    """The number of decisions up to and including this literal."""
    reason: Clause | None
    """The clause that forced it, which labels its incoming edges. None marks a decision."""


Graph = tuple[Vertex, ...]
"""The true literals, oldest first. The vertex K is given apart, as the clause that is false."""


def oldest(g: Graph, k: int) -> Assignment:
    """The literals of the first k vertices."""
    return frozenset([g[j].literal for j in range(k)])


def true_literals(g: Graph) -> Assignment:
    """The literals of all the vertices."""
    return oldest(g, len(g))


def decisions(g: Graph, k: int) -> int:
    """The number of decisions among the first k vertices."""
    return 0 if k == 0 else g[k - 1].level


def current_level(g: Graph) -> int:
    """The number of decisions."""
    return decisions(g, len(g))


def below(g: Graph, level: int) -> Assignment:
    """The literals of the levels under this one."""
    return frozenset([v.literal for v in g if v.level < level])


def predecessors(v: Vertex) -> Assignment:
    """The literals that have an edge to V."""
    return EMPTY if v.reason is None else negate(v.reason - {v.literal})


def may_follow(v: Vertex, true: Assignment, level: int) -> bool:
    """V sets a new variable. It opens a level, or its reason is a unit clause by now."""
    if v.literal in true or -v.literal in true:
        return False
    if v.reason is None:
        return v.level == level + 1
    return v.level == level and v.literal in v.reason and predecessors(v) <= true


def is_implication_graph(g: Graph) -> bool:
    """Each vertex may follow those before it."""
    return all(may_follow(g[k], oldest(g, k), decisions(g, k)) for k in paced(range(len(g))))


def has_reasons_in(g: Graph, f: Formula) -> bool:
    """Each reason is a clause of F."""
    return all(v.reason is None or v.reason in f for v in g)


def cut_clause(g: Graph, conflict: Clause, side: Assignment) -> Clause:
    """The negated sources of the edges that enter K's side of a cut: K and the forced `side`."""
    sources = frozenset([l for v in g if v.literal in side for l in predecessors(v)])
    return negate((negate(conflict) | sources) - side)


def is_asserting(g: Graph, c: Clause) -> bool:
    """C is false, and exactly one of its literals is from the last level."""
    return negate(c) <= true_literals(g) and len(negate(c) - below(g, current_level(g))) == 1


@contracted("Vlček, Section 2.1")
def first_uip_clause(f: Formula, g: Graph, conflict: Clause) -> Clause:
    """The asserting clause whose cut is nearest to K."""
    require("G is an implication graph", lambda: is_implication_graph(g))
    require("each reason is given or learnt", lambda: has_reasons_in(g, f))
    require("K is a false clause", lambda: conflict in f and negate(conflict) <= true_literals(g))
    require("K needs the last level", lambda: not negate(conflict) <= below(g, current_level(g)))
    ensure("the learnt clause is implied", lambda z: implies(f, z))
    ensure("the learnt clause is asserting", lambda z: is_asserting(g, z))

    lower = below(g, current_level(g))
    sources, k = negate(conflict), len(g)
    steps_back = loop(
        invariant("the cut is left of k", lambda: 0 <= k <= len(g) and sources <= oldest(g, k)),
        invariant("the cut needs the last level", lambda: not sources <= lower),
        invariant("the cut gives an implicate", lambda: implies(f, negate(sources))),
        decreases("k", lambda: k),
    )
    while steps_back(len(sources - lower) > 1):
        k = k - 1
        if g[k].literal in sources:
            sources = (sources - {g[k].literal}) | predecessors(g[k])
    return negate(sources)


def assertion_level(g: Graph, c: Clause) -> int:
    """The lowest level at which an asserting clause is a unit clause."""
    last = current_level(g)
    return -min(-(v.level if -v.literal in c and v.level < last else 0) for v in g)


def up_to(g: Graph, level: int) -> Graph:
    """The graph without the levels above this one."""
    return tuple(g[k] for k in range(len(below(g, level + 1))))
