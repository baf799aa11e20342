"""The implication graph (Definition 15), its cuts, and the clauses that they give."""

from collections.abc import Mapping
from typing import NamedTuple

from hyperunit_reference.logic.clauses import EMPTY, Assignment, Clause, Literal, negate
from hyperunit_reference.runtime.limits import paced


class Vertex(NamedTuple):
    """Why a literal is true."""

    level: int
    """The number of decisions up to and including this literal."""
    reason: Clause | None
    """The clause that forced it, which labels its incoming edges. None marks a decision."""


Graph = Mapping[Literal, Vertex]
"""The true literals, oldest first. The vertex K is given apart, as the clause that is false."""


def current_level(g: Graph) -> int:
    """The number of decisions."""
    return max((vertex.level for vertex in g.values()), default=0)


def predecessors(g: Graph, l: Literal) -> Assignment:
    """The literals that have an edge to L."""
    reason = g[l].reason
    return EMPTY if reason is None else negate(reason - {l})


def is_implication_graph(g: Graph) -> bool:
    """No variable is set twice, levels count decisions, and each reason was unit in its turn."""
    earlier: set[Literal] = set()
    decisions = 0
    for l, (level, reason) in g.items():
        decisions += reason is None
        forced = reason is None or (l in reason and predecessors(g, l) <= earlier)
        if -l in earlier or level != decisions or not forced:
            return False
        earlier.add(l)
    return True


def cut_clause(g: Graph, conflict: Clause, side: Assignment) -> Clause:
    """The negated sources of the edges that enter K's side of a cut: K and the forced `side`."""
    return negate(negate(conflict).union(*(predecessors(g, l) for l in side)) - side)


def is_asserting(g: Graph, c: Clause) -> bool:
    """C is false, and exactly one of its literals is from the last level."""
    last = current_level(g)
    return all(-l in g for l in c) and sum(g[-l].level == last for l in c) == 1


def first_uip_clause(g: Graph, conflict: Clause) -> Clause:
    """The asserting clause whose cut is nearest to K. The conflict is above level 0."""
    side, c = EMPTY, conflict
    for l in paced(reversed(list(g))):
        if -l in c:
            if is_asserting(g, c):
                break
            side |= {l}
            c = cut_clause(g, conflict, side)
    return c


def assertion(g: Graph, c: Clause) -> tuple[Literal, int]:
    """The literal that an asserting clause forces, and the lowest level at which it does."""
    l = max(c, key=lambda l: g[-l].level)
    return l, max((g[-other].level for other in c - {l}), default=0)


def up_to(g: Graph, level: int) -> Graph:
    """The graph without the levels above this one."""
    return {l: vertex for l, vertex in g.items() if vertex.level <= level}
