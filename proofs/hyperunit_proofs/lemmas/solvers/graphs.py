"""Implication graphs: their literals and levels, and how they grow and shrink."""

from typing import Final

from hyperunit_proofs.language import (
    have,
    induction,
    lemma,
    premise,
    proof,
    reveal,
    showing,
    some,
    use,
    whenever,
)
from hyperunit_proofs.lemmas.sizes import one_more
from hyperunit_reference.logic.clauses import EMPTY, Literal, is_assignment, is_clause
from hyperunit_reference.vlcek.solvers.implication_graph import (
    Graph,
    Vertex,
    below,
    current_level,
    decisions,
    is_implication_graph,
    may_follow,
    oldest,
    predecessors,
    true_literals,
    up_to,
)


@lemma
def is_among_the_oldest(g: Graph, k: int, j: int) -> bool:
    """The first k vertices give their literals."""
    whenever(lambda: (oldest(g, k), g[j]))
    premise(0 <= j < k <= len(g))
    return g[j].literal in oldest(g, k)


@lemma
def has_a_vertex(g: Graph, k: int, l: Literal) -> bool:
    """They give no others."""
    premise(0 <= k <= len(g))
    whenever(lambda: l in oldest(g, k))
    premise(l in oldest(g, k))
    return any(g[j].literal == l for j in range(k))


OLDEST: Final = (is_among_the_oldest, has_a_vertex)


@lemma
def next_oldest(g: Graph, k: int) -> bool:
    """One more vertex adds its literal."""
    premise(0 <= k < len(g))
    return oldest(g, k + 1) == oldest(g, k) | {g[k].literal} and oldest(g, 0) == EMPTY


@proof(next_oldest)
def _next_oldest() -> None:
    use(OLDEST)


@lemma
def in_its_place(g: Graph, k: int) -> bool:
    """What the definition says of one vertex."""
    premise(is_implication_graph(g) and 0 <= k < len(g))
    v = g[k]
    return (
        v.literal not in oldest(g, k)
        and -v.literal not in oldest(g, k)
        and predecessors(v) <= oldest(g, k)
        and v.level == decisions(g, k + 1) == decisions(g, k) + (1 if v.reason is None else 0)
        and (v.reason is None or v.literal in v.reason)
    )


@proof(in_its_place)
def _in_its_place(g: Graph, k: int) -> None:
    have(may_follow(g[k], oldest(g, k), decisions(g, k)), is_implication_graph)
    reveal(may_follow, decisions, predecessors)


@lemma
def levels_rise(g: Graph, j: int, k: int) -> bool:
    """A longer start of the graph has no fewer decisions."""
    premise(is_implication_graph(g) and 0 <= j <= k <= len(g))
    return decisions(g, j) <= decisions(g, k)


@proof(levels_rise)
def _levels_rise(g: Graph, j: int, k: int) -> None:
    induction(k)
    if j < k:
        levels_rise(g, j, k - 1)
        in_its_place(g, k - 1)


@lemma
def has_a_first_vertex(g: Graph) -> bool:
    """A graph with a decision is not empty."""
    whenever(lambda: current_level(g))
    premise(is_implication_graph(g) and current_level(g) > 0)
    return len(g) > 0 and g[0].level >= 0


@proof(has_a_first_vertex)
def _has_a_first_vertex(g: Graph) -> None:
    reveal(current_level, decisions)
    in_its_place(g, 0)


@lemma
def levels_are_bounded(g: Graph) -> bool:
    """Each level lies between 0 and the current one."""
    premise(is_implication_graph(g))
    return current_level(g) >= 0 and all(0 <= v.level <= current_level(g) for v in g)


@proof(levels_are_bounded)
def _levels_are_bounded(g: Graph) -> None:
    have(decisions(g, 0) == 0, decisions)
    have(current_level(g) == decisions(g, len(g)), current_level)
    levels_rise(g, 0, len(g))
    for k in range(len(g)):
        with showing(0 <= g[k].level <= current_level(g)):
            in_its_place(g, k)
            levels_rise(g, 0, k + 1)
            levels_rise(g, k + 1, len(g))


@lemma
def sets_each_variable_once(g: Graph, k: int) -> bool:
    """The first k vertices make an assignment to k variables."""
    premise(is_implication_graph(g) and 0 <= k <= len(g))
    return is_assignment(oldest(g, k)) and len(oldest(g, k)) == k


@proof(sets_each_variable_once)
def _sets_each_variable_once(g: Graph, k: int) -> None:
    induction(k)
    reveal(is_assignment, is_clause)
    if k == 0:
        have(oldest(g, k) == EMPTY, OLDEST)
    else:
        sets_each_variable_once(g, k - 1)
        in_its_place(g, k - 1)
        next_oldest(g, k - 1)
        one_more(oldest(g, k - 1), g[k - 1].literal)


@lemma
def same_start(g: Graph, h: Graph, k: int) -> bool:
    """Graphs that start with the same k vertices have the same literals and level there."""
    premise(0 <= k <= len(g) and k <= len(h) and all(g[j] == h[j] for j in range(k)))
    return oldest(g, k) == oldest(h, k) and decisions(g, k) == decisions(h, k)


@proof(same_start)
def _same_start() -> None:
    use(OLDEST, decisions)


@lemma
def with_a_vertex(g: Graph, v: Vertex) -> bool:
    """A graph grows by a vertex that may follow it."""
    premise(is_implication_graph(g) and may_follow(v, true_literals(g), current_level(g)))
    h = (*g, v)
    return (
        is_implication_graph(h)
        and true_literals(h) == true_literals(g) | {v.literal}
        and current_level(h) == v.level
        and below(h, v.level) == below(g, v.level)
    )


@proof(with_a_vertex)
def _with_a_vertex(g: Graph, v: Vertex, h: Graph) -> None:
    reveal(true_literals, current_level)
    for k in range(len(h)):
        with showing(may_follow(h[k], oldest(h, k), decisions(h, k))):
            same_start(g, h, k)
            if k < len(g):
                have(may_follow(g[k], oldest(g, k), decisions(g, k)), is_implication_graph)
    have(is_implication_graph(h), is_implication_graph)
    same_start(g, h, len(g))
    next_oldest(h, len(g))
    have(current_level(h) == v.level, decisions)
    have(below(h, v.level) == below(g, v.level), below)


@lemma
def lower_levels(g: Graph, level: int, higher: int) -> bool:
    """The literals below a level are true, and are below each higher level."""
    premise(level <= higher)
    return below(g, level) <= below(g, higher) <= true_literals(g)


@proof(lower_levels)
def _lower_levels() -> None:
    use(below, true_literals, OLDEST)


@lemma
def few_below(g: Graph, level: int) -> bool:
    """Some levels have no more literals than the graph has vertices."""
    whenever(lambda: below(g, level))
    premise(is_implication_graph(g))
    return len(below(g, level)) <= len(g)


@proof(few_below)
def _few_below(g: Graph, level: int) -> None:
    reveal(true_literals)
    lower_levels(g, level, level)
    sets_each_variable_once(g, len(g))


@lemma
def next_decision(g: Graph, level: int, k: int) -> bool:
    """Levels are opened one by one."""
    premise(is_implication_graph(g) and 0 <= k <= len(g) and 0 <= level < decisions(g, k))
    return any(g[n].reason is None and decisions(g, n) == level for n in range(k))


@proof(next_decision)
def _next_decision(g: Graph, level: int, k: int) -> None:
    induction(k)
    have(k > 0, decisions)
    in_its_place(g, k - 1)
    if level < decisions(g, k - 1):
        next_decision(g, level, k - 1)


@lemma
def where_a_level_ends(g: Graph, level: int, n: int) -> bool:
    """The vertices before a decision are those of the lower levels."""
    premise(is_implication_graph(g) and 0 <= n < len(g))
    premise(g[n].reason is None and decisions(g, n) == level)
    return oldest(g, n) == below(g, level + 1)


@proof(where_a_level_ends)
def _where_a_level_ends(g: Graph, level: int, n: int) -> None:
    in_its_place(g, n)
    for j in range(len(g)):
        with showing((g[j].level <= level) == (j < n)):
            in_its_place(g, j)
            if j < n:
                levels_rise(g, j + 1, n)
            else:
                levels_rise(g, n + 1, j + 1)
    use(OLDEST, below)


@lemma
def without_later_levels(g: Graph, level: int) -> bool:
    """A graph shrinks to the vertices before a decision."""
    premise(is_implication_graph(g) and 0 <= level < current_level(g))
    h = up_to(g, level)
    return (
        len(h) < len(g)
        and all(h[k] == g[k] for k in range(len(h)))
        and g[len(h)].reason is None
        and is_implication_graph(h)
        and current_level(h) == level
        and true_literals(h) == below(g, level + 1)
    )


@proof(without_later_levels)
def _without_later_levels(g: Graph, level: int, h: Graph) -> None:
    use(true_literals, current_level, few_below)
    next_decision(g, level, len(g))
    n = some(n for n in range(len(g)) if g[n].reason is None and decisions(g, n) == level)
    where_a_level_ends(g, level, n)
    sets_each_variable_once(g, n)
    have(len(h) == n and all(h[k] == g[k] for k in range(len(h))), up_to)
    for k in range(len(h)):
        with showing(may_follow(h[k], oldest(h, k), decisions(h, k))):
            same_start(g, h, k)
            have(may_follow(g[k], oldest(g, k), decisions(g, k)), is_implication_graph)
    have(is_implication_graph(h), is_implication_graph)
    same_start(g, h, len(h))
