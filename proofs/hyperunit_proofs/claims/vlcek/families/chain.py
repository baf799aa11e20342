"""A unit clause and a chain of implications: unit propagation solves it, shallow resolution not."""

from hyperunit_proofs.claims.vlcek.families.numbers import (
    NUMBERS,
    a_link,
    along_the_links,
    each_of_a_link,
    numbered,
)
from hyperunit_proofs.claims.vlcek.slur.renaming import all_but_one
from hyperunit_proofs.language import (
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
from hyperunit_proofs.lemmas.models import countermodel, meets_each_clause
from hyperunit_proofs.lemmas.propagation import LITERALWISE
from hyperunit_proofs.lemmas.vlcek.depth import (
    a_resolvent,
    depth_bounds_level,
    one_layer_more,
    two_parents,
)
from hyperunit_proofs.lemmas.vlcek.implicates import has_a_prime_part
from hyperunit_proofs.lemmas.vlcek.runs import slur_is_uc
from hyperunit_reference.logic.clauses import (
    Clause,
    Formula,
    Literal,
    is_assignment,
    is_clause,
    is_formula,
    literals,
    negate,
    resolvable,
    resolvent,
    units,
)
from hyperunit_reference.logic.semantics import implies, some_model
from hyperunit_reference.vlcek.depth import in_canon, resolvents, within_depth
from hyperunit_reference.vlcek.families import first, link, links, variable
from hyperunit_reference.vlcek.hardness import in_uc
from hyperunit_reference.vlcek.implicates import prime_implicates


def started_chain(n: int) -> Formula:
    """x_n+1, and the n implications that lead from it down to x_1."""
    return links(n) | {frozenset({variable(n + 1)})}


def spans(c: Clause, n: int, most: int) -> bool:
    """C joins at most so many clauses of the chain: it is x_i ∨ ¬x_j, or x_i if it has the unit."""
    return any(
        i > 0
        and all(l == i or (l < 0 and i < -l <= i + most) for l in c)
        and all(k == l for k in c for l in c if k < 0 and l < 0)
        and (n + 2 <= i + most or any(l < 0 for l in c))
        for i in c
    )


@lemma
def first_spans(n: int, c: Literals) -> bool:
    """Each clause of the chain spans itself, and is Horn."""
    premise(n >= 0 and c in started_chain(n))
    return spans(c, n, 1) and is_clause(c) and all(k == l or k < 0 or l < 0 for k in c for l in c)


@proof(first_spans)
def _first_spans(n: int, c: Literals) -> None:
    use(NUMBERS, started_chain, links)
    if c in links(n):
        i = some(i for i in first(n) if c == link(i))
        a_link(n, i)
        use(each_of_a_link)
        have(spans(c, n, 1), spans)
        have(is_clause(c) and all(k == l or k < 0 or l < 0 for k in c for l in c), is_clause)
    else:
        have(variable(n + 1) in c and spans(c, n, 1) and is_clause(c), spans, is_clause)


@lemma
def spans_add_up(a: Literals, b: Literals, l: Literal, n: int, most: int) -> bool:
    """A resolvent spans no more than its parents together."""
    premise(spans(a, n, most) and spans(b, n, most) and l > 0 and l in a and -l in b)
    return spans((a - {l}) | (b - {-l}), n, most + most)


@proof(spans_add_up)
def _spans_add_up(a: Literals, b: Literals, l: Literal, most: int) -> None:
    reveal(spans)
    r = (a - {l}) | (b - {-l})
    i = some(i for i in b if i > 0)
    have(i < l <= i + most and i in r)
    have(all(k == i or (k in a and k < 0) for k in r))
    have(all(k < 0 or k == l for k in a) and all(k > 0 or k in r for k in a))


@lemma
def spans_double(n: int, k: int) -> bool:
    """Within depth k, a clause spans at most 2^k."""
    premise(n >= 0 and k >= 0)
    f = started_chain(n)
    return is_formula(f) and all(spans(c, n, 2**k) for c in within_depth(f, k))


@proof(spans_double)
def _spans_double(n: int, k: int) -> None:
    induction(k)
    f = started_chain(n)
    for c in f:
        first_spans(n, c)
    have(is_formula(f), is_formula)
    if k == 0:
        one_layer_more(f, 0)
    else:
        w, most = within_depth(f, k - 1), 2 ** (k - 1)
        spans_double(n, k - 1)
        one_layer_more(f, k - 1)
        depth_bounds_level(f, k - 1)
        have(2**k == most + most and most >= 1)
        for c in w:
            have(spans(c, n, most + most), spans)
        for r in resolvents(w, w):
            with showing(spans(r, n, most + most)):
                two_parents(w, w, r)
                a, b = some(
                    (a, b) for a in w for b in w if resolvable(a, b) and r == resolvent(a, b)
                )
                have(is_clause(a) and is_clause(b), is_formula)
                a_resolvent(a, b)
                l = some(l for l in a if -l in b and r == (a - {l}) | (b - {-l}))
                if l > 0:
                    spans_add_up(a, b, l, n, most)
                else:
                    spans_add_up(b, a, -l, n, most)
                    have(r == (b - {-l}) | (a - {l}))


@lemma
def chain_is_deep(k: int) -> bool:
    """With 2^k implications the chain is in UC_1, and x_1 lies beyond depth k."""
    premise(k >= 0)
    f = started_chain(2**k)
    return in_uc(f, 1) and not in_canon(f, k)


@proof(chain_is_deep)
def _chain_is_deep(k: int) -> None:
    n, x = 2**k, variable(1)
    f, goal = started_chain(n), frozenset({x})
    spans_double(n, k)
    negatives = frozenset(l for l in literals(f) if l < 0)
    for c in f:
        first_spans(n, c)
        have(all(l > 0 or l in negatives for l in c), literals)
    have(is_assignment(negatives) and is_clause(goal), LITERALWISE)
    all_but_one(f, negatives)
    slur_is_uc(f)
    with showing(implies(f, goal)):
        if not implies(f, goal):
            countermodel(f, goal)
            m = some_model(f | units(negate(goal)))
            have(
                -x in m and links(n) <= f and frozenset({variable(n + 1)}) in f,
                negate,
                started_chain,
            )
            along_the_links(m, f, n)
            have(implies(f, goal), meets_each_clause, LITERALWISE)
    has_a_prime_part(f, goal)
    p = some(p for p in prime_implicates(f) if p <= goal)
    have(not spans(p, n, n), spans, numbered)
    reveal(in_canon)
