"""The clauses that cuts of an implication graph give, and what learning one does."""

from hyperunit_proofs.language import (
    Clauses,
    Literals,
    have,
    induction,
    lemma,
    premise,
    proof,
    reveal,
    showing,
    some,
    use,
)
from hyperunit_proofs.lemmas.models import (
    countermodel,
    fewer_clauses,
    keeps_an_implicate,
    meets_each_clause,
)
from hyperunit_proofs.lemmas.propagation import LITERALWISE, negate_twice
from hyperunit_proofs.lemmas.sizes import at_least_two, at_most_one
from hyperunit_proofs.lemmas.solvers.graphs import (
    OLDEST,
    has_a_first_vertex,
    has_a_vertex,
    in_its_place,
    levels_are_bounded,
    levels_rise,
    lower_levels,
    next_oldest,
    sets_each_variable_once,
)
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Assignment,
    Clause,
    Literal,
    is_assignment,
    is_clause,
    is_model,
    negate,
    units,
)
from hyperunit_reference.logic.semantics import implies, satisfiable, some_model
from hyperunit_reference.vlcek.solvers.implication_graph import (
    Graph,
    Vertex,
    assertion_level,
    below,
    current_level,
    cut_clause,
    decisions,
    has_reasons_in,
    is_asserting,
    is_implication_graph,
    may_follow,
    oldest,
    predecessors,
    true_literals,
)


@lemma
def reason_fires(f: Clauses, v: Vertex, m: Literals) -> bool:
    """A model with the predecessors of a forced literal has that literal."""
    premise(is_model(m, f) and v.reason is not None and v.reason in f and predecessors(v) <= m)
    return v.literal in m


@proof(reason_fires)
def _reason_fires() -> None:
    use(meets_each_clause, predecessors, LITERALWISE)


def is_side(g: Graph, side: Assignment) -> bool:
    """K's side of a cut holds no decision."""
    return side <= true_literals(g) and all(v.reason is not None for v in g if v.literal in side)


@lemma
def side_follows(f: Clauses, g: Graph, side: Literals, m: Literals, k: int) -> bool:
    """A model with the sources of the edges that enter a side has all of that side."""
    premise(is_implication_graph(g) and has_reasons_in(g, f) and is_side(g, side))
    premise(is_model(m, f) and all(predecessors(v) <= side | m for v in g if v.literal in side))
    premise(0 <= k <= len(g))
    return oldest(g, k) & side <= m


@proof(side_follows)
def _side_follows(f: Clauses, g: Graph, side: Literals, m: Literals, k: int) -> None:
    induction(k)
    if k == 0:
        have(oldest(g, k) == EMPTY, OLDEST)
    else:
        side_follows(f, g, side, m, k - 1)
        in_its_place(g, k - 1)
        next_oldest(g, k - 1)
        if g[k - 1].literal in side:
            reveal(is_side, has_reasons_in)
            reason_fires(f, g[k - 1], m)


@lemma
def cut_is_false(g: Graph, conflict: Literals, side: Literals) -> bool:
    """A cut gives a clause."""
    premise(is_implication_graph(g) and negate(conflict) <= true_literals(g))
    return is_clause(cut_clause(g, conflict, side))


@proof(cut_is_false)
def _cut_is_false(g: Graph, conflict: Literals, side: Literals) -> None:
    reveal(true_literals)
    for k in range(len(g)):
        have(predecessors(g[k]) <= true_literals(g), in_its_place(g, k), OLDEST)
    have(all(-l in true_literals(g) for l in cut_clause(g, conflict, side)), cut_clause, negate)
    sets_each_variable_once(g, len(g))
    reveal(is_assignment, is_clause)


@lemma
def cut_is_implied(f: Clauses, g: Graph, conflict: Literals, side: Literals) -> bool:
    """A model that made that clause false would have all of K's side."""
    premise(is_implication_graph(g) and has_reasons_in(g, f) and is_side(g, side) and conflict in f)
    return implies(f, cut_clause(g, conflict, side))


@proof(cut_is_implied)
def _cut_is_implied(f: Clauses, g: Graph, conflict: Literals, side: Literals) -> None:
    c = cut_clause(g, conflict, side)
    if not implies(f, c):
        countermodel(f, c)
        m = some_model(f | units(negate(c)))
        have(
            all(predecessors(v) <= side | m for v in g if v.literal in side),
            cut_clause,
            negate_twice,
        )
        side_follows(f, g, side, m, len(g))
        have(side <= m, is_side, true_literals)
        have(negate(conflict) <= m, cut_clause, negate_twice)
        have(conflict.isdisjoint(m), is_model, negate, is_assignment, is_clause)
        meets_each_clause(m, f)


@lemma
def conflict_without_decisions(f: Clauses, g: Graph, conflict: Literals) -> bool:
    """A clause that is false on level 0 refutes F."""
    premise(is_implication_graph(g) and has_reasons_in(g, f) and current_level(g) == 0)
    premise(conflict in f and negate(conflict) <= true_literals(g))
    return not satisfiable(f)


@proof(conflict_without_decisions)
def _conflict_without_decisions(f: Clauses, g: Graph) -> None:
    reveal(true_literals)
    levels_are_bounded(g)
    have(decisions(g, 0) == 0, decisions)
    for k in range(len(g)):
        with showing(g[k].reason is not None and predecessors(g[k]) <= true_literals(g)):
            in_its_place(g, k)
            levels_rise(g, 0, k)
            use(OLDEST)
    have(is_side(g, true_literals(g)), is_side)
    if satisfiable(f):
        side_follows(f, g, true_literals(g), some_model(f), len(g))
        have(not satisfiable(f), meets_each_clause, LITERALWISE)


@lemma
def last_is_forced(g: Graph, k: int, sources: Literals) -> bool:
    """Where two literals of the last level are left, the latest vertex is no decision."""
    lower = below(g, current_level(g))
    premise(is_implication_graph(g) and 0 <= k <= len(g))
    premise(sources <= oldest(g, k) and len(sources - lower) > 1)
    return k > 0 and g[k - 1].reason is not None and not sources - {g[k - 1].literal} <= lower


@proof(last_is_forced)
def _last_is_forced(g: Graph, k: int, sources: Literals, lower: Literals) -> None:
    at_least_two(sources - lower, g[k - 1].literal)
    l = some(l for l in sources - lower if l != g[k - 1].literal)
    has_a_vertex(g, k, l)
    j = some(j for j in range(k) if g[j].literal == l)
    have(g[j].level >= current_level(g), below)
    in_its_place(g, j)
    in_its_place(g, k - 1)
    levels_rise(g, j + 1, k - 1)
    levels_are_bounded(g)


@lemma
def cut_moves_back(f: Clauses, v: Vertex, sources: Assignment) -> bool:
    """A forced literal of a cut may give way to its predecessors."""
    premise(implies(f, negate(sources)) and v.reason is not None and v.reason in f)
    return implies(f, negate((sources - {v.literal}) | predecessors(v)))


@proof(cut_moves_back)
def _cut_moves_back(f: Clauses, v: Vertex, sources: Assignment) -> None:
    moved = (sources - {v.literal}) | predecessors(v)
    negate_twice(moved)
    have(is_clause(negate(sources)), negate_twice(sources), is_assignment)
    if not implies(f, negate(moved)):
        countermodel(f, negate(moved))
        m = some_model(f | units(negate(negate(moved))))
        reason_fires(f, v, m)
        keeps_an_implicate(m, f, negate(sources))
        have(sources <= m and is_assignment(m), meets_each_clause(m, f))
        have(negate(sources).isdisjoint(m), negate, is_assignment, is_clause)


@lemma
def asserts_on(g: Graph, c: Literals, level: int) -> bool:
    """Between its assertion level and the last, an asserting clause is a unit clause."""
    premise(is_implication_graph(g) and current_level(g) > 0 and is_asserting(g, c))
    premise(assertion_level(g, c) <= level < current_level(g))
    kept = below(g, level + 1)
    return is_clause(c) and c.isdisjoint(kept) and any(c - negate(kept) == {l} for l in c)


@proof(asserts_on)
def _asserts_on(g: Graph, c: Literals, level: int, kept: Literals) -> None:
    use(is_asserting, LITERALWISE, has_a_first_vertex)
    lower = below(g, current_level(g))
    lower_levels(g, level + 1, current_level(g))
    have(is_assignment(true_literals(g)), sets_each_variable_once(g, len(g)), true_literals)
    have(negate(c) - lower != EMPTY)
    l = some(negate(c) - lower)
    at_most_one(negate(c) - lower, l)
    for k in c:
        if -k in lower:
            have(-k in kept, below, assertion_level)
        have(k == -l or -k in kept)
    have(-l in c and c - negate(kept) == {-l})


@lemma
def assertion_level_is_lower(g: Graph, c: Literals) -> bool:
    """Learning undoes at least the last decision."""
    premise(is_implication_graph(g) and current_level(g) > 0)
    return 0 <= assertion_level(g, c) < current_level(g)


@proof(assertion_level_is_lower)
def _assertion_level_is_lower(g: Graph) -> None:
    use(has_a_first_vertex)
    levels_are_bounded(g)
    reveal(assertion_level)


@lemma
def unit_may_follow(true: Literals, level: int, c: Literals, l: Literal) -> bool:
    """The one open literal of a clause that is not satisfied may be the next vertex."""
    premise(c.isdisjoint(true) and c - negate(true) == {l})
    return may_follow(Vertex(l, level, c), true, level)


@proof(unit_may_follow)
def _unit_may_follow(true: Literals, c: Literals, l: Literal) -> None:
    have(l in c - negate(true))
    for k in c - {l}:
        have(k not in c - negate(true))
    reveal(may_follow, predecessors, negate)


@lemma
def with_an_implicate(f: Clauses, c: Clause) -> bool:
    """Learning an implicate keeps a formula satisfiable, or unsatisfiable."""
    premise(implies(f, c))
    return satisfiable(f | {c}) == satisfiable(f)


@proof(with_an_implicate)
def _with_an_implicate(f: Clauses, c: Clause) -> None:
    if satisfiable(f):
        keeps_an_implicate(some_model(f), f, c)
        have(is_model(some_model(f), f | {c}), meets_each_clause)
    if satisfiable(f | {c}):
        fewer_clauses(some_model(f | {c}), f | {c}, f)
