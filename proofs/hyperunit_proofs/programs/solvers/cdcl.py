"""Clause learning ends for every series of choices, with a model or with a refutation."""

from hyperunit_proofs.language import (
    Clauses,
    Literals,
    after,
    at,
    consider,
    have,
    lemma,
    premise,
    proof,
    reveal,
    use,
    whenever,
)
from hyperunit_proofs.lemmas.kusper.sub_models import a_member_is_implied
from hyperunit_proofs.lemmas.lengths import one_literal_a_variable
from hyperunit_proofs.lemmas.models import fewer_clauses
from hyperunit_proofs.lemmas.propagation import (
    LITERALWISE,
    has_a_variable,
    negate_twice,
    propagate_nothing,
    variables_left,
    variables_of_a_clause,
    where_it_came_from,
    with_a_clause,
)
from hyperunit_proofs.lemmas.sizes import at_most_one
from hyperunit_proofs.lemmas.solvers.cuts import (
    assertion_level_is_lower,
    asserts_on,
    conflict_without_decisions,
    cut_moves_back,
    last_is_forced,
    unit_may_follow,
    with_an_implicate,
)
from hyperunit_proofs.lemmas.solvers.graphs import (
    OLDEST,
    few_below,
    has_a_first_vertex,
    in_its_place,
    levels_are_bounded,
    lower_levels,
    next_oldest,
    sets_each_variable_once,
    with_a_vertex,
    without_later_levels,
)
from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Assignment,
    Clause,
    Formula,
    atoms,
    is_assignment,
    is_model,
    negate,
    variables,
)
from hyperunit_reference.vlcek.solvers.cdcl import (
    cdcl,
    has_no_older_conflict,
    room,
    with_open_literals,
)
from hyperunit_reference.vlcek.solvers.implication_graph import (
    Graph,
    Vertex,
    below,
    current_level,
    decisions,
    first_uip_clause,
    has_reasons_in,
    is_asserting,
    is_implication_graph,
    may_follow,
    oldest,
    true_literals,
    up_to,
)


@proof(first_uip_clause)
def _first_uip_clause(
    f: Formula, g: Graph, conflict: Clause, k: int, sources: Assignment, lower: Assignment
) -> None:
    use(negate_twice, true_literals)
    a_member_is_implied(f, conflict)
    with after("k = k - 1"):
        last_is_forced(g, k + 1, sources)
        in_its_place(g, k)
        next_oldest(g, k)
        sets_each_variable_once(g, k + 1)
        have(is_assignment(sources), LITERALWISE)
        have(g[k].reason is not None and g[k].reason in f, has_reasons_in)
        cut_moves_back(f, g[k], sources)
    with at("the learnt clause is asserting"):
        have(sources - lower != EMPTY)
        have(oldest(g, k) <= oldest(g, len(g)), OLDEST)
        reveal(is_asserting)


@lemma
def false_clause(f: Clauses, v: Assignment, c: Literals) -> bool:
    """The clauses with no open literal are the false ones."""
    whenever(lambda: (with_open_literals(f, v, 0), c in f))
    return (c in with_open_literals(f, v, 0)) == (c in f and negate(c) <= v)


@proof(false_clause)
def _false_clause(v: Assignment, c: Literals) -> None:
    have((c - negate(v) == EMPTY) == (negate(c) <= v), negate)
    reveal(with_open_literals, LITERALWISE)


@lemma
def after_a_jump(f: Clauses, g: Graph, c: Literals, level: int) -> bool:
    """The levels that a jump keeps have their reasons, and make no clause false."""
    premise(is_implication_graph(g) and has_reasons_in(g, f) and has_no_older_conflict(f, g))
    premise(is_asserting(g, c) and 0 <= level < current_level(g))
    h = up_to(g, level)
    return has_reasons_in(h, f | {c}) and has_no_older_conflict(f | {c}, h)


@proof(after_a_jump)
def _after_a_jump(f: Clauses, g: Graph, c: Literals, level: int, h: Graph) -> None:
    use(few_below)
    without_later_levels(g, level)
    have(has_reasons_in(h, f | {c}), has_reasons_in)
    lower_levels(h, level, level)
    lower_levels(g, level + 1, current_level(g))
    have(negate(c) - below(g, current_level(g)) != EMPTY, is_asserting)
    have(all(not negate(d) <= below(g, current_level(g)) for d in f | {c}), has_no_older_conflict)
    reveal(has_no_older_conflict)


@lemma
def after_a_step(f: Clauses, g: Graph, v: Vertex) -> bool:
    """A unit clause of F may fire at any time, and a decision is made when no clause is false."""
    premise(is_implication_graph(g) and has_reasons_in(g, f) and has_no_older_conflict(f, g))
    premise(may_follow(v, true_literals(g), current_level(g)))
    no_conflict = all(not negate(c) <= true_literals(g) for c in f)
    premise(no_conflict if v.reason is None else v.reason in f)
    return has_reasons_in((*g, v), f) and has_no_older_conflict(f, (*g, v))


@proof(after_a_step)
def _after_a_step(f: Clauses, g: Graph, v: Vertex) -> None:
    with_a_vertex(g, v)
    have(has_reasons_in((*g, v), f), has_reasons_in)
    lower_levels(g, v.level, v.level)
    have(v.reason is None or v.level == current_level(g), may_follow)
    reveal(has_no_older_conflict)


@lemma
def fits(g: Graph, v: Literals) -> bool:
    """A graph has no more vertices than there are variables."""
    premise(is_implication_graph(g) and atoms(true_literals(g)) <= v)
    return is_assignment(true_literals(g)) and len(g) <= len(v)


@proof(fits)
def _fits(g: Graph) -> None:
    reveal(true_literals, is_assignment)
    sets_each_variable_once(g, len(g))
    one_literal_a_variable(true_literals(g))


@proof(cdcl)
def _cdcl(
    x: Formula,
    f: Formula,
    s: Formula,
    v: Assignment,
    g: Graph,
    steps_f: Formula,
    steps_g: Graph,
    level: int,
    conflict: Clause,
    reason: Clause,
    c: Clause,
    vertex: Vertex,
) -> None:
    use(few_below, has_a_first_vertex)
    with after("g: Graph ="):
        have(true_literals(g) == EMPTY, true_literals, OLDEST)
        have(is_implication_graph(g) and has_reasons_in(g, f), is_implication_graph, has_reasons_in)
        have(has_no_older_conflict(f, g), has_no_older_conflict, current_level, decisions)
        have(atoms(EMPTY) == EMPTY, atoms)
        propagate_nothing(x)
    with after("level = current_level("):
        fits(g, variables(x))
        levels_are_bounded(g)
    with after("conflict = choose("):
        false_clause(f, v, conflict)
        if level == 0:
            conflict_without_decisions(f, g, conflict)
    with at("K needs the last level"):
        reveal(has_no_older_conflict)
    with after("c = first_uip_clause("):
        assertion_level_is_lower(g, c)
    with after("level = assertion_level("):
        asserts_on(g, c, level)
        without_later_levels(g, level)
        after_a_jump(f, g, c, level)
        with_an_implicate(f, c)
        lower_levels(g, level + 1, level + 1)
        have(atoms(below(g, level + 1)) <= variables(x), atoms)
        have(atoms(c) <= variables(x), is_asserting, atoms, negate)
        with_a_clause(f, c)
    with after("vertex = Vertex(choose(c -"):
        unit_may_follow(true_literals(g), level, c, vertex.literal)
        have(abs(vertex.literal) in variables(x), atoms)
    with after("reason = choose("):
        have(reason in f and reason.isdisjoint(v), with_open_literals)
        have(len(reason - negate(v)) == 1, with_open_literals)
    with after("vertex = Vertex(choose(reason"):
        at_most_one(reason - negate(v), vertex.literal)
        unit_may_follow(v, level, reason, vertex.literal)
        have(abs(vertex.literal) in variables(x), variables_of_a_clause(f, reason), atoms)
    with after("false_clauses, unit_clauses ="):
        if with_open_literals(f, v, 0) == NO_CLAUSES:
            have(all(not negate(d) <= v for d in f), false_clause)
            have(EMPTY not in s, where_it_came_from, negate)
            has_a_variable(s)
    with after("vertex = Vertex(choose(variables("):
        have(abs(vertex.literal) in variables(s), variables, LITERALWISE)
        variables_left(f, v)
        have(may_follow(vertex, v, level), may_follow, atoms)
    with after("vertex = "):
        with_a_vertex(g, vertex)
        after_a_step(f, g, vertex)
        have(atoms(true_literals((*g, vertex))) <= variables(x), atoms)
        fits((*g, vertex), variables(x))
    with at("the room on each level"):
        reveal(room)
        consider(room(g, len(variables(x)))[len(g) - 1])
    with at("M(F, Z)"):
        fits(g, variables(x))
        if s == NO_CLAUSES:
            have(is_model(v, f), is_model)
            fewer_clauses(v, f, x)
