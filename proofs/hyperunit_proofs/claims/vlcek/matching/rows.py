"""The clauses of F_W: two of them clash in their rows either twice or not at all."""

from typing import Final

from hyperunit_proofs.claims.vlcek.families.numbers import each_first, each_of_a_link, numbered
from hyperunit_proofs.language import Literals, have, lemma, premise, proof, some, use, whenever
from hyperunit_proofs.lemmas.propagation import where_it_came_from
from hyperunit_reference.logic.clauses import Literal, negate, propagate
from hyperunit_reference.vlcek.families import link, variable
from hyperunit_reference.vlcek.matching import (
    MatchingProblem,
    cell,
    closing,
    construction_25,
    d_clause,
    is_instance,
    places,
    selector,
    selectors,
    share_a_row,
    triple,
)


def is_a(l: Literal, p: MatchingProblem) -> bool:
    """The variable of l is u or some a_i."""
    return abs(l) <= p.q + 2


@lemma
def each_place(p: MatchingProblem, j: Literal) -> bool:
    """The members of `places`."""
    whenever(lambda: j in places(p))
    return (j in places(p)) == (1 <= j <= len(p.triples))


@proof(each_place)
def _each_place() -> None:
    use(places, each_first)


@lemma
def in_range(p: MatchingProblem, j: Literal) -> bool:
    """The elements of a triple are numbered from 1 to q."""
    whenever(lambda: triple(p, j))
    premise(is_instance(p) and j in places(p))
    f, g, h = triple(p, j)
    return 1 <= f <= p.q and 1 <= g <= p.q and 1 <= h <= p.q


@proof(in_range)
def _in_range() -> None:
    use(each_place, is_instance, triple)


@lemma
def later_row(r: int, s: int, w: int) -> bool:
    """A later row starts a whole row later."""
    premise(1 <= r < s and w >= 0)
    return (r - 1) * w + w <= (s - 1) * w


@lemma
def a_cell(p: MatchingProblem, r: int, j: Literal) -> bool:
    """The variables of the rows come after u."""
    whenever(lambda: cell(p, r, j))
    premise(is_instance(p) and r >= 1 and j in places(p))
    return cell(p, r, j) > 0 and not is_a(cell(p, r, j), p) and not is_a(-cell(p, r, j), p)


@proof(a_cell)
def _a_cell(p: MatchingProblem, r: int) -> None:
    use(each_place, is_instance, cell, numbered, is_a)
    have((r - 1) * len(p.triples) >= 0)


@lemma
def cells_differ(p: MatchingProblem, r: int, j: Literal, s: int, k: Literal) -> bool:
    """No two places of the rows have the same variable."""
    whenever(lambda: (cell(p, r, j), cell(p, s, k)))
    premise(is_instance(p) and r >= 1 and s >= 1 and j in places(p) and k in places(p))
    return cell(p, r, j) != cell(p, s, k) or (r == s and j == k)


@proof(cells_differ)
def _cells_differ(p: MatchingProblem, r: int, s: int) -> None:
    use(each_place, is_instance, cell, numbered)
    w = len(p.triples)
    have((r - 1) * w >= 0 and (s - 1) * w >= 0)
    if r < s:
        later_row(r, s, w)
    if s < r:
        later_row(s, r, w)


CELLS: Final = (a_cell, cells_differ)


@lemma
def same_row(
    p: MatchingProblem, r: int, j: Literal, l: Literal, s: int, k: Literal, x: Literal
) -> bool:
    """Selectors with a variable in common are of one row, and a selector is no tautology."""
    premise(is_instance(p) and r >= 1 and s >= 1)
    premise(l in selector(p, r, j) and x in selector(p, s, k) and abs(l) == abs(x))
    return r == s and (j != k or l == x) and not is_a(l, p)


@proof(same_row)
def _same_row() -> None:
    use(selector, CELLS)


@lemma
def two_clashes(p: MatchingProblem, r: int, j: Literal, k: Literal) -> bool:
    """Two selectors of one row clash in the variables of their two triples."""
    premise(is_instance(p) and r >= 1 and j in places(p) and k in places(p) and j != k)
    x, y = cell(p, r, j), cell(p, r, k)
    one, other = selector(p, r, j), selector(p, r, k)
    return x > 0 and y > 0 and x != y and x in one and -y in one and -x in other and y in other


@proof(two_clashes)
def _two_clashes() -> None:
    use(selector, CELLS)


@lemma
def no_a_in_selectors(p: MatchingProblem, j: Literal, l: Literal) -> bool:
    """The selectors have only variables b and c."""
    whenever(lambda: l in selectors(p, j))
    premise(is_instance(p) and j in places(p) and l in selectors(p, j))
    return not is_a(l, p) and not is_a(-l, p)


@proof(no_a_in_selectors)
def _no_a_in_selectors() -> None:
    use(each_place, in_range, selectors, selector, a_cell)


@lemma
def clash_needs_a_row(p: MatchingProblem, j: Literal, k: Literal, l: Literal) -> bool:
    """Selectors clash only if they are of different triples that share a row."""
    premise(is_instance(p) and j in places(p) and k in places(p))
    premise(l in selectors(p, j) and -l in selectors(p, k))
    return j != k and share_a_row(p, j, k)


@proof(clash_needs_a_row)
def _clash_needs_a_row(p: MatchingProblem, j: Literal, k: Literal, l: Literal) -> None:
    use(each_place, in_range, selectors, share_a_row)
    r = triple(p, j)[1] if l in selector(p, triple(p, j)[1], j) else p.q + triple(p, j)[2]
    s = triple(p, k)[1] if -l in selector(p, triple(p, k)[1], k) else p.q + triple(p, k)[2]
    same_row(p, r, j, l, s, k, -l)


@lemma
def shared_row_clashes(p: MatchingProblem, j: Literal, k: Literal) -> bool:
    """Those clash in a positive and in a negative literal."""
    premise(
        is_instance(p) and j in places(p) and k in places(p) and j != k and share_a_row(p, j, k)
    )
    one, other = selectors(p, j), selectors(p, k)
    return any(x > 0 and -x in other for x in one) and any(y < 0 and -y in other for y in one)


@proof(shared_row_clashes)
def _shared_row_clashes(p: MatchingProblem, j: Literal, k: Literal) -> None:
    use(each_place, in_range, selectors, share_a_row)
    r = triple(p, j)[1] if triple(p, j)[1] == triple(p, k)[1] else p.q + triple(p, j)[2]
    two_clashes(p, r, j, k)


@lemma
def parts_of_d(p: MatchingProblem, j: Literal) -> bool:
    """D_j is a clause of F_W, made of two literals a and its selectors."""
    premise(is_instance(p) and j in places(p))
    f, d = triple(p, j)[0], d_clause(p, j)
    return (
        d in construction_25(p)
        and d == link(f) | selectors(p, j)
        and 1 <= f <= p.q
        and variable(f) in link(f)
        and -variable(f + 1) in link(f)
        and all(is_a(l, p) and is_a(-l, p) for l in link(f))
        and all(not is_a(l, p) and not is_a(-l, p) for l in selectors(p, j))
    )


@proof(parts_of_d)
def _parts_of_d() -> None:
    use(
        each_place,
        in_range,
        construction_25,
        d_clause,
        each_of_a_link,
        numbered,
        is_a,
        no_a_in_selectors,
    )


@lemma
def each_clause(p: MatchingProblem, c: Literals) -> bool:
    """A clause of F_W is some D_j, or has just two literals a."""
    premise(is_instance(p) and c in construction_25(p))
    is_closing = c in closing(p.q) and all(is_a(l, p) for l in c)
    return is_closing or any(c == d_clause(p, j) for j in places(p))


@proof(each_clause)
def _each_clause() -> None:
    use(each_place, construction_25, closing, numbered, is_a, is_instance)


@lemma
def owner(p: MatchingProblem, v: Literals, c: Literals, l: Literal) -> bool:
    """A clause of F_W[v] with a literal b or c is what is left of a D_j that v does not satisfy."""
    premise(is_instance(p) and c in propagate(construction_25(p), v) and l in c and not is_a(l, p))
    return any(
        l in selectors(p, j) and selectors(p, j).isdisjoint(v) and selectors(p, j) - negate(v) <= c
        for j in places(p)
    )


@proof(owner)
def _owner(p: MatchingProblem, v: Literals, c: Literals) -> None:
    use(each_place)
    where_it_came_from(construction_25(p), v, c)
    d = some(d for d in construction_25(p) if d.isdisjoint(v) and c == d - negate(v))
    each_clause(p, d)
    j = some(j for j in places(p) if d == d_clause(p, j))
    parts_of_d(p, j)


@lemma
def never_alone(p: MatchingProblem, v: Literals, c: Literals, d: Literals, l: Literal) -> bool:
    """If two clauses of F_W[v] clash in a variable b or c, each has such literals of both signs."""
    rest = propagate(construction_25(p), v)
    premise(is_instance(p) and c in rest and d in rest and l in c and -l in d and not is_a(l, p))
    return any(x > 0 for x in c) and any(y < 0 and not is_a(y, p) for y in c)


@proof(never_alone)
def _never_alone(p: MatchingProblem, v: Literals, c: Literals, d: Literals, l: Literal) -> None:
    use(each_place)
    have(not is_a(-l, p), is_a)
    owner(p, v, c, l)
    owner(p, v, d, -l)
    j = some(j for j in places(p) if l in selectors(p, j) and selectors(p, j) - negate(v) <= c)
    k = some(k for k in places(p) if -l in selectors(p, k) and selectors(p, k).isdisjoint(v))
    clash_needs_a_row(p, j, k, l)
    shared_row_clashes(p, j, k)
    have(all(-x not in selectors(p, k) or x in c for x in selectors(p, j)), negate)
    use(no_a_in_selectors)
