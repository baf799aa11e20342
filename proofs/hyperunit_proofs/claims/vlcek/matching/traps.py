"""The dead ends of F_W are just the assignments that select a matching."""

from hyperunit_proofs.claims.vlcek.families.numbers import (
    NUMBERS,
    a_link,
    along_the_links,
    each_first,
    each_of_a_link,
    numbered,
    so_many,
)
from hyperunit_proofs.claims.vlcek.matching.rows import (
    clash_needs_a_row,
    each_clause,
    each_place,
    in_range,
    is_a,
    never_alone,
    no_a_in_selectors,
    parts_of_d,
    shared_row_clashes,
)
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
from hyperunit_proofs.lemmas.models import meets_each_clause
from hyperunit_proofs.lemmas.propagation import LITERALWISE, what_remains, where_it_came_from
from hyperunit_proofs.lemmas.sizes import one_more
from hyperunit_proofs.lemmas.vlcek.decisions import choosable_literal, left_to_choose
from hyperunit_proofs.lemmas.vlcek.stable import holds_out, stable_by_clauses, two_members
from hyperunit_proofs.lemmas.vlcek.unitprop import is_dead_end
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Assignment,
    Formula,
    Literal,
    Variables,
    atoms,
    is_assignment,
    is_model,
    literals,
    negate,
    propagate,
    subsumed,
    variables,
)
from hyperunit_reference.logic.semantics import satisfiable, some_model
from hyperunit_reference.logic.subsets import subsets
from hyperunit_reference.vlcek.assignments import choosable
from hyperunit_reference.vlcek.completeness import is_stable
from hyperunit_reference.vlcek.families import first, link, links, variable
from hyperunit_reference.vlcek.matching import (
    MatchingProblem,
    closing,
    construction_25,
    d_clause,
    disjoint,
    is_instance,
    is_matching,
    places,
    selectors,
    share_a_row,
    triple,
)


def chain(q: int) -> Formula:
    """Formula (3.3): A_1 to A_q, and the three clauses that make them contradictory."""
    return links(q) | closing(q)


def selecting(p: MatchingProblem, m: Variables) -> Assignment:
    """For disjoint triples, the assignment that leaves just A_f(j) of each of their D_j."""
    return frozenset(-l for j in m for l in selectors(p, j))


def is_wanted(l: Literal, p: MatchingProblem, n: int, occurring: Literals) -> bool:
    """A model for a chain without A_n: a_i is true if i > n, and b or c is true if it is pure."""
    return (l > 0) == (abs(l) > n) if is_a(l, p) else l < 0 or -l not in occurring


@lemma
def wanted_somewhere(p: MatchingProblem, v: Literals, n: int, c: Literals) -> bool:
    """If A_n is missing at a stable assignment, each clause that is left has such a literal."""
    f = construction_25(p)
    premise(is_instance(p) and is_stable(v, f) and 1 <= n <= p.q)
    premise(link(n) not in propagate(f, v) and c in propagate(f, v))
    return any(is_wanted(l, p, n, literals(propagate(f, v))) for l in c)


@proof(wanted_somewhere)
def _wanted_somewhere(p: MatchingProblem, v: Literals, n: int, c: Literals) -> None:
    use(each_place, is_wanted)
    f = construction_25(p)
    rest = propagate(f, v)
    if any(not is_a(l, p) for l in c):
        l = some(l for l in c if not is_a(l, p))
        if -l in literals(rest):
            have(any(-l in d for d in rest), literals)
            other = some(d for d in rest if -l in d)
            never_alone(p, v, c, other, l)
    else:
        have(len(c) >= 2, is_stable)
        two_members(c)
        where_it_came_from(f, v, c)
        d = some(d for d in f if c == d - negate(v))
        each_clause(p, d)
        if d in closing(p.q):
            have(variable(p.q + 1) in c or -variable(1) in c, closing)
            have(any((l > 0) == (abs(l) > n) for l in c), numbered)
        else:
            j = some(j for j in places(p) if d == d_clause(p, j))
            i = triple(p, j)[0]
            parts_of_d(p, j)
            have(c <= link(i))
            have(variable(i) in c and -variable(i + 1) in c and c == link(i), each_of_a_link)
            have(i != n)
            have(any((l > 0) == (abs(l) > n) for l in c), numbered)


@lemma
def whole_chain(p: MatchingProblem, v: Literals) -> bool:
    """At a dead end, all of formula (3.3) is left."""
    premise(is_instance(p) and is_dead_end(v, construction_25(p)))
    return chain(p.q) <= propagate(construction_25(p), v)


@proof(whole_chain)
def _whole_chain(p: MatchingProblem, v: Literals) -> None:
    use(each_place, is_dead_end)
    f = construction_25(p)
    rest = propagate(f, v)
    for n in first(p.q):
        with showing(link(n) in rest):
            each_first(p.q, n)
            if link(n) not in rest:
                m = frozenset(l for l in literals(rest) if is_wanted(l, p, n, literals(rest)))
                have(is_assignment(m), is_wanted, is_a, LITERALWISE)
                for c in rest:
                    have(not c.isdisjoint(m), wanted_somewhere(p, v, n, c), literals)
                have(is_model(m, rest), meets_each_clause)
    a_1, last, u = variable(1), variable(p.q + 1), variable(p.q + 2)
    with showing(a_1 not in v and -a_1 not in v and last not in v and -last not in v):
        use(NUMBERS, each_of_a_link, is_instance)
        have(a_1 in first(p.q) and variable(p.q) in first(p.q))
        have(a_1 in link(a_1) and -last in link(variable(p.q)))
        have(
            a_1 in choosable(rest) and -last in choosable(rest),
            choosable_literal,
            variables,
            atoms,
            literals,
        )
        left_to_choose(f, v)
    have(closing(p.q) <= f, construction_25)
    have(frozenset({-a_1, u}) in closing(p.q) and frozenset({-a_1, -u}) in closing(p.q), closing)
    have(all(holds_out(c, v) for c in closing(p.q)), stable_by_clauses)
    have(holds_out(frozenset({-a_1, u}), v) and holds_out(frozenset({-a_1, -u}), v))
    have(u not in v and -u not in v, holds_out, LITERALWISE)
    for c in closing(p.q):
        have(c.isdisjoint(v) and c - negate(v) == c, closing, negate)
        what_remains(f, v, c)
    reveal(chain, links)


@lemma
def selected_triple(p: MatchingProblem, v: Literals, n: int) -> bool:
    """A_n is left only of a D_j with f(j) = n, whose selectors are false."""
    premise(is_instance(p) and 1 <= n <= p.q and link(n) in propagate(construction_25(p), v))
    return any(triple(p, j)[0] == n and selectors(p, j) <= negate(v) for j in places(p))


@proof(selected_triple)
def _selected_triple(p: MatchingProblem, v: Literals, n: int) -> None:
    use(each_place, numbered, each_of_a_link)
    where_it_came_from(construction_25(p), v, link(n))
    d = some(d for d in construction_25(p) if link(n) == d - negate(v))
    have(-variable(n + 1) in link(n) and -variable(n + 1) in d)
    have(d not in closing(p.q), closing)
    each_clause(p, d)
    j = some(j for j in places(p) if d == d_clause(p, j))
    parts_of_d(p, j)
    have(all(is_a(l, p) for l in link(n)), is_a)
    have(triple(p, j)[0] == n and selectors(p, j) <= negate(v))


def is_selected(m: Literals, p: MatchingProblem, v: Literals, n: int) -> bool:
    """M numbers n disjoint triples, on the first n elements of X, whose selectors are false."""
    return (
        m <= places(p)
        and len(m) == n
        and all(triple(p, j)[0] <= n and selectors(p, j) <= negate(v) for j in m)
        and all(j == k or disjoint(p, j, k) for j in m for k in m)
    )


@lemma
def links_select(p: MatchingProblem, v: Assignment, n: int) -> bool:
    """The links that are left come from disjoint triples."""
    premise(is_instance(p) and 0 <= n <= p.q and links(p.q) <= propagate(construction_25(p), v))
    return any(is_selected(m, p, v, n) for m in subsets(places(p)))


@proof(links_select)
def _links_select(p: MatchingProblem, v: Assignment, n: int) -> None:
    use(each_place)
    induction(n)
    if n == 0:
        have(EMPTY in subsets(places(p)) and is_selected(EMPTY, p, v, 0), is_selected)
    else:
        links_select(p, v, n - 1)
        m = some(m for m in subsets(places(p)) if is_selected(m, p, v, n - 1))
        a_link(p.q, n)
        selected_triple(p, v, n)
        j = some(j for j in places(p) if triple(p, j)[0] == n and selectors(p, j) <= negate(v))
        reveal(is_selected)
        for k in m:
            with showing(j != k and disjoint(p, j, k) and disjoint(p, k, j)):
                if share_a_row(p, j, k):
                    shared_row_clashes(p, j, k)
                    have(not share_a_row(p, j, k), LITERALWISE)
                reveal(disjoint, share_a_row)
        one_more(m, j)
        have(m | {j} in subsets(places(p)) and is_selected(m | {j}, p, v, n))


@lemma
def no_more_than(p: MatchingProblem, m: Literals, s: Literals) -> bool:
    """Disjoint triples are no more than the elements of X that they may have."""
    premise(is_instance(p) and m <= places(p) and all(variable(triple(p, j)[0]) in s for j in m))
    premise(all(j == k or disjoint(p, j, k) for j in m for k in m))
    return len(m) <= len(s)


@proof(no_more_than)
def _no_more_than(p: MatchingProblem, m: Literals, s: Literals) -> None:
    use(each_place, in_range, numbered, disjoint)
    induction(len(m))
    if m != EMPTY:
        j = some(j for j in m)
        no_more_than(p, m - {j}, s - {variable(triple(p, j)[0])})


@lemma
def chain_has_no_model(f: Clauses, q: int) -> bool:
    """a_1 must be false, and then so is each a_i."""
    premise(q >= 0 and chain(q) <= f)
    return not satisfiable(f)


@proof(chain_has_no_model)
def _chain_has_no_model(f: Clauses, q: int) -> None:
    reveal(chain)
    a_1, last, u = variable(1), variable(q + 1), variable(q + 2)
    have(frozenset({last, a_1}) in closing(q) and frozenset({-a_1, u}) in closing(q), closing)
    have(frozenset({-a_1, -u}) in closing(q), closing)
    if satisfiable(f):
        m = some_model(f)
        have(-a_1 in m and -last not in m, meets_each_clause, LITERALWISE)
        along_the_links(m, f, q)


@lemma
def leaves_the_a(p: MatchingProblem, v: Literals) -> bool:
    """An assignment to variables b and c leaves two literals a in each clause, and so is stable."""
    premise(is_instance(p) and all(not is_a(l, p) for l in v))
    f = construction_25(p)
    return is_stable(v, f) and all(subsumed(c, chain(p.q)) for c in propagate(f, v))


@proof(leaves_the_a)
def _leaves_the_a(p: MatchingProblem, v: Literals) -> None:
    use(each_place)
    f = construction_25(p)
    for c in f:
        with showing(holds_out(c, v) and subsumed(c - negate(v), chain(p.q))):
            each_clause(p, c)
            use(chain, subsumed, holds_out)
            if c in closing(p.q):
                have(
                    all(-l not in v for l in c) and any(k != l for k in c for l in c),
                    closing,
                    NUMBERS,
                    is_a,
                    is_instance,
                )
                have(c <= c - negate(v), negate)
            else:
                j = some(j for j in places(p) if c == d_clause(p, j))
                i = triple(p, j)[0]
                parts_of_d(p, j)
                a_link(p.q, i)
                have(link(i) <= c - negate(v), negate)
    have(is_stable(v, f), stable_by_clauses)
    use(where_it_came_from)


@lemma
def matching_traps(p: MatchingProblem, m: Literals) -> bool:
    """Selecting a matching is a dead end, at which formula (3.3) is left."""
    premise(is_instance(p) and is_matching(m, p))
    f, v = construction_25(p), selecting(p, m)
    return is_dead_end(v, f) and chain(p.q) <= propagate(f, v) and all(not is_a(l, p) for l in v)


@proof(matching_traps)
def _matching_traps(p: MatchingProblem, m: Literals) -> None:
    use(each_place, is_matching)
    f, v = construction_25(p), selecting(p, m)
    have(p.q >= 1, is_instance)
    have(all(not is_a(l, p) and not is_a(-l, p) for l in v), selecting, no_a_in_selectors)
    for l in v:
        with showing(-l not in v):
            if -l in v:
                reveal(selecting)
                j = some(j for j in m if l in selectors(p, j))
                k = some(k for k in m if -l in selectors(p, k))
                clash_needs_a_row(p, j, k, l)
            reveal(disjoint)
    for n in first(p.q):
        with showing(link(n) in propagate(f, v)):
            so_many(p.q)
            if all(triple(p, j)[0] != n for j in m):
                use(NUMBERS, in_range)
                no_more_than(p, m, first(p.q) - {n})
            i = some(j for j in m if triple(p, j)[0] == n)
            parts_of_d(p, i)
            have(all(-l in v for l in selectors(p, i)), selecting)
            have(d_clause(p, i).isdisjoint(v) and d_clause(p, i) - negate(v) == link(n), negate)
            what_remains(f, v, d_clause(p, i))
    for c in closing(p.q):
        have(all(is_a(l, p) for l in c), closing, numbered, is_a)
        have(c in f and c.isdisjoint(v) and c - negate(v) == c, construction_25, negate)
        what_remains(f, v, c)
    have(chain(p.q) <= propagate(f, v), chain, links)
    chain_has_no_model(propagate(f, v), p.q)
    leaves_the_a(p, v)
    reveal(is_dead_end, LITERALWISE)


@lemma
def chain_is_open(p: MatchingProblem, v: Literals) -> bool:
    """While formula (3.3) is left, u and each a_i have no value."""
    premise(is_instance(p) and chain(p.q) <= propagate(construction_25(p), v))
    return all(not is_a(l, p) for l in v)


@proof(chain_is_open)
def _chain_is_open(p: MatchingProblem, v: Literals) -> None:
    use(each_place, NUMBERS, is_instance)
    rest = propagate(construction_25(p), v)
    left_to_choose(construction_25(p), v)
    for l in v:
        with showing(not is_a(l, p)):
            if is_a(l, p):
                x, a_1 = abs(l), variable(1)
                have(x <= p.q + 2 and x == variable(x), is_a)
                c = (
                    link(x)
                    if x <= p.q
                    else frozenset({x, a_1})
                    if x == p.q + 1
                    else frozenset({-a_1, x})
                )
                if x <= p.q:
                    a_link(p.q, x)
                else:
                    have(x == variable(p.q + 1) or x == variable(p.q + 2))
                    have(c in closing(p.q), closing)
                have(x in c and c in rest, chain)
                have(l in choosable(rest), choosable_literal, variables, atoms, literals)
