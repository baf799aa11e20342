"""Lemma 61's witness: n copies of formula (3.6) are in CANON(2), and not in SLUR*(n)."""

from hyperunit_proofs.claims.vlcek.families.numbers import NUMBERS, each_first, numbered
from hyperunit_proofs.language import (
    Clauses,
    Literals,
    consider,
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
from hyperunit_proofs.lemmas.models import (
    countermodel,
    keeps_an_implicate,
    meets_each_clause,
    overridden,
)
from hyperunit_proofs.lemmas.propagation import (
    LITERALWISE,
    propagate_nothing,
    variables_of_a_clause,
    what_remains,
    where_it_came_from,
)
from hyperunit_proofs.lemmas.vlcek.decisions import choosable_literal, part_first
from hyperunit_proofs.lemmas.vlcek.depth import (
    depth_bounds_level,
    one_layer_more,
    prime_if_subsumed,
    resolve_away,
)
from hyperunit_proofs.lemmas.vlcek.implicates import (
    each_prime,
)
from hyperunit_proofs.lemmas.vlcek.stable import holds_out, stable_by_clauses
from hyperunit_proofs.lemmas.vlcek.star import star_is_doomed
from hyperunit_proofs.lemmas.vlcek.unitprop import stable_is_reduced
from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Assignment,
    Clause,
    Formula,
    Literal,
    atoms,
    is_assignment,
    is_clause,
    is_formula,
    is_model,
    negate,
    propagate,
    subsumed,
    units,
)
from hyperunit_reference.logic.semantics import implies, satisfiable, some_model
from hyperunit_reference.vlcek.assignments import choosable
from hyperunit_reference.vlcek.completeness import is_stable
from hyperunit_reference.vlcek.depth import in_canon, within_depth
from hyperunit_reference.vlcek.families import block, first, lemma_45, variable
from hyperunit_reference.vlcek.implicates import prime_implicates
from hyperunit_reference.vlcek.lookahead.classes import (
    in_star,
    search_can_fail,
    star_can_give_up,
    step,
)


@lemma
def one_block_more(n: int) -> bool:
    """The copies are those before and the last."""
    premise(n >= 0)
    return lemma_45(n) == (NO_CLAUSES if n == 0 else lemma_45(n - 1) | block(6 * n - 6))


@proof(one_block_more)
def _one_block_more(n: int) -> None:
    if n == 0:
        have(first(n) == EMPTY, NUMBERS)
    else:
        have(first(n) == first(n - 1) | {variable(n)} and variable(n) == n, NUMBERS)
    reveal(lemma_45)


@lemma
def within_bounds(n: int) -> bool:
    """The copies are a formula on the variables up to 6n."""
    premise(n >= 0)
    return is_formula(lemma_45(n)) and all(-6 * n <= l <= 6 * n for c in lemma_45(n) for l in c)


@proof(within_bounds)
def _within_bounds(n: int) -> None:
    induction(n)
    one_block_more(n)
    if n > 0:
        within_bounds(n - 1)
        last = block(6 * n - 6)
        have(all(is_clause(c) for c in last), block, is_clause, numbered)
        have(all(-6 * n <= l <= 6 * n for c in last for l in c), block, numbered)
    reveal(is_formula)


def covers(c: Literals, shift: int) -> bool:
    """For all values of x and y that make no literal of C true, C has the guard that they need."""
    x, y = variable(shift + 1), variable(shift + 2)
    return (
        (-x in c or -y in c or variable(shift + 3) in c)
        and (-x in c or y in c or variable(shift + 4) in c)
        and (x in c or -y in c or variable(shift + 5) in c)
        and (x in c or y in c or variable(shift + 6) in c)
    )


def still_open(c: Literals, x: Literal) -> int:
    """1 if C lacks the variable x."""
    return 0 if x in c or -x in c else 1


@lemma
def covered_in_time(f: Formula, c: Clause, shift: int, k: int) -> bool:
    """A clause that covers a block is subsumed after one resolution for each of x and y."""
    premise(shift >= 0 and block(shift) <= f and covers(c, shift))
    premise(still_open(c, variable(shift + 1)) + still_open(c, variable(shift + 2)) <= k)
    return subsumed(c, within_depth(f, k))


@proof(covered_in_time)
def _covered_in_time(f: Formula, c: Clause, shift: int, k: int) -> None:
    induction(k)
    reveal(still_open)
    x, y = variable(shift + 1), variable(shift + 2)
    if still_open(c, x) + still_open(c, y) == 0:
        have((x in c) != (-x in c) and (y in c) != (-y in c), is_clause)
        a, b = variable(shift + 3), variable(shift + 4)
        d, e = variable(shift + 5), variable(shift + 6)
        guard = (a if y in c else b) if x in c else (d if y in c else e)
        own = frozenset({x if x in c else -x, y if y in c else -y, guard})
        have(own in block(shift), block)
        have(own <= c, covers)
        one_layer_more(f, k)
    else:
        z = x if still_open(c, x) == 1 else y
        have(is_clause(c | {z}) and is_clause(c | {-z}), is_clause)
        have(covers(c | {z}, shift) and covers(c | {-z}, shift), covers)
        covered_in_time(f, c | {z}, shift, k - 1)
        covered_in_time(f, c | {-z}, shift, k - 1)
        one_layer_more(f, k - 1)
        depth_bounds_level(f, k - 1)
        resolve_away(within_depth(f, k - 1), within_depth(f, k - 1), c, z)
    reveal(subsumed)


def way_out(c: Literals, shift: int) -> Literals:
    """Values for x and y, and the guard that they need, with no literal of C if there are such."""
    x, y = variable(shift + 1), variable(shift + 2)
    if not (-x in c or -y in c or variable(shift + 3) in c):
        return frozenset({-x, -y, variable(shift + 3)})
    if not (-x in c or y in c or variable(shift + 4) in c):
        return frozenset({-x, y, variable(shift + 4)})
    if not (x in c or -y in c or variable(shift + 5) in c):
        return frozenset({x, -y, variable(shift + 5)})
    return frozenset({x, y, variable(shift + 6)})


@lemma
def a_way_out(c: Literals, shift: int) -> bool:
    """A clause that does not cover a block misses one of its models."""
    premise(shift >= 0 and not covers(c, shift))
    m = way_out(c, shift)
    return is_model(m, block(shift)) and all(l not in c and not -shift <= l <= shift for l in m)


@proof(a_way_out)
def _a_way_out(c: Literals, shift: int) -> None:
    use(way_out, numbered)
    m = way_out(c, shift)
    have(is_assignment(m), LITERALWISE)
    have(is_model(m, block(shift)), meets_each_clause, block)
    reveal(covers)


@lemma
def some_block_is_covered(f: Formula, c: Clause, n: int) -> bool:
    """Each implicate of the copies is subsumed at depth 2."""
    premise(n >= 0 and lemma_45(n) <= f and implies(lemma_45(n), c))
    return subsumed(c, within_depth(f, 2))


@proof(some_block_is_covered)
def _some_block_is_covered(f: Formula, c: Clause, n: int) -> None:
    induction(n)
    one_block_more(n)
    shift, earlier = 6 * n - 6, lemma_45(n - 1)
    if n == 0:
        have(is_model(EMPTY, NO_CLAUSES), meets_each_clause, LITERALWISE)
        keeps_an_implicate(EMPTY, NO_CLAUSES, c)
    elif covers(c, shift):
        reveal(still_open)
        covered_in_time(f, c, shift, 2)
    elif implies(earlier, c):
        some_block_is_covered(f, c, n - 1)
    else:
        countermodel(earlier, c)
        m = frozenset(l for l in some_model(earlier | units(negate(c))) if -shift <= l <= shift)
        have(is_model(m, earlier), within_bounds(n - 1), meets_each_clause, LITERALWISE)
        a_way_out(c, shift)
        have(is_model(m | way_out(c, shift), lemma_45(n)), meets_each_clause, LITERALWISE)
        keeps_an_implicate(m | way_out(c, shift), lemma_45(n), c)


@lemma
def copies_are_shallow(n: int) -> bool:
    """The copies are in CANON(2)."""
    premise(n >= 0)
    return in_canon(lemma_45(n), 2)


@proof(copies_are_shallow)
def _copies_are_shallow(n: int) -> None:
    f = lemma_45(n)
    have(is_formula(f), within_bounds(n))
    depth_bounds_level(f, 2)
    for p in prime_implicates(f):
        each_prime(f, p)
        some_block_is_covered(f, p, n)
        prime_if_subsumed(f, within_depth(f, 2), 2, p)
    reveal(in_canon)


def is_quiet(v: Literals, f: Clauses) -> bool:
    """Each literal of V shortens a clause and satisfies none. They leave two literals in each."""
    return all(any(-l in c for c in f) for l in v) and all(
        c.isdisjoint(v) and holds_out(c, v) for c in f
    )


@lemma
def a_quiet_decision(f: Clauses, v: Literals, l: Literal) -> bool:
    """One of these literals forces nothing, and the others stay quiet."""
    premise(is_quiet(v, f) and l in v)
    g = propagate(f, frozenset({l}))
    return l in choosable(f) and step(f, l, 1) == g and is_quiet(v - {l}, g)


@proof(a_quiet_decision)
def _a_quiet_decision(f: Clauses, v: Literals, l: Literal) -> None:
    reveal(is_quiet)
    s = frozenset({l})
    g = propagate(f, s)
    have(negate(s) == {-l}, negate)
    with showing(l in choosable(f)):
        c = some(c for c in f if -l in c)
        have(abs(l) in atoms(c), atoms)
        variables_of_a_clause(f, c)
        choosable_literal(f, l)
    have(is_stable(s, f), stable_by_clauses, holds_out)
    have(step(f, l, 1) == g, stable_is_reduced(f, s), step)
    for k in v - {l}:
        with showing(any(-k in d for d in g)):
            c = some(c for c in f if -k in c)
            what_remains(f, s, c)
            have(-k in c - negate(s))
    for d in g:
        with showing(d.isdisjoint(v - {l}) and holds_out(d, v - {l})):
            where_it_came_from(f, s, d)
            c = some(c for c in f if d == c - negate(s))
            have(any(j != k and -j not in v and -k not in v for j in c for k in c), holds_out)
            j, k = some((j, k) for j in c for k in c if j != k and -j not in v and -k not in v)
            have(j in d and k in d)
            reveal(holds_out)


@lemma
def quietly_into_a_trap(f: Clauses, v: Assignment, k: int, left: int, whole: int) -> bool:
    """SLUR*(k) can give up if quiet decisions lose all models just as a round ends."""
    premise(k >= 1 and left >= 0 and whole >= 0 and len(v) == left + whole * k)
    premise(is_quiet(v, f) and not satisfiable(propagate(f, v)))
    return star_can_give_up(f, k, left)


@proof(quietly_into_a_trap)
def _quietly_into_a_trap(f: Clauses, v: Assignment, k: int, left: int, whole: int) -> None:
    induction(len(v))
    have(whole * k >= 0)
    if v == EMPTY:
        propagate_nothing(f)
        have(EMPTY not in f, is_quiet, holds_out)
        have(not search_can_fail(f, 0), search_can_fail)
        star_is_doomed(f, k, 0)
    else:
        l = some(l for l in v)
        a_quiet_decision(f, v, l)
        part_first(f, frozenset({l}), v)
        if left == 0:
            quietly_into_a_trap(step(f, l, 1), v - {l}, k, k - 1, whole - 1)
        else:
            quietly_into_a_trap(step(f, l, 1), v - {l}, k, left - 1, whole)
        have(star_can_give_up(f, k, left), star_can_give_up)


def false_guards(n: int) -> Literals:
    """The a, b, c and d of each copy, all false."""
    return frozenset(-k for k in first(6 * n) if (k - 1) % 6 >= 2)


@lemma
def each_false_guard(n: int, l: Literal) -> bool:
    """The members of `false_guards`."""
    whenever(lambda: l in false_guards(n))
    return (l in false_guards(n)) == (-6 * n <= l < 0 and (-l - 1) % 6 >= 2)


@proof(each_false_guard)
def _each_false_guard(n: int, l: Literal) -> None:
    use(false_guards, each_first)
    consider(-l in first(6 * n))


@lemma
def four_in_each(n: int) -> bool:
    """There are 4n guards."""
    premise(n >= 0)
    return len(false_guards(n)) == 4 * n


@proof(four_in_each)
def _four_in_each(n: int) -> None:
    induction(n)
    use(each_false_guard, numbered)
    v = false_guards(n)
    if n == 0:
        have(v == EMPTY)
    else:
        four_in_each(n - 1)
        a, b, c, d = (
            -variable(6 * n - 3),
            -variable(6 * n - 2),
            -variable(6 * n - 1),
            -variable(6 * n),
        )
        have(a in v and b in v - {a} and c in v - {a} - {b} and d in v - {a} - {b} - {c})
        have(v - {a} - {b} - {c} - {d} == false_guards(n - 1))


@lemma
def a_quiet_block(j: int, n: int) -> bool:
    """In one copy, the false guards leave the four clauses on x and y."""
    premise(1 <= j <= n)
    f, v = block(6 * j - 6), false_guards(n)
    return all(c.isdisjoint(v) and holds_out(c, v) for c in f) and all(
        any(-l in c for c in f) for l in v - false_guards(j - 1) if l >= -6 * j
    )


@proof(a_quiet_block)
def _a_quiet_block(j: int, n: int) -> None:
    use(each_false_guard, numbered, block)
    f, v = block(6 * j - 6), false_guards(n)
    x, y = variable(6 * j - 5), variable(6 * j - 4)
    have(x not in v and -x not in v and y not in v and -y not in v)
    have(all((x in c or -x in c) and (y in c or -y in c) for c in f))
    have(all(c.isdisjoint(v) for c in f))
    have(all(holds_out(c, v) for c in f), holds_out)
    a, b, c, d = variable(6 * j - 3), variable(6 * j - 2), variable(6 * j - 1), variable(6 * j)
    have(all(-l in {a, b, c, d} for l in v - false_guards(j - 1) if l >= -6 * j))
    have(frozenset({x, y, a}) in f and frozenset({x, -y, b}) in f)
    have(frozenset({-x, y, c}) in f and frozenset({-x, -y, d}) in f)


@lemma
def copies_are_trapped(n: int) -> bool:
    """SLUR*(n) can spend four rounds on the guards of n copies, and then gives up."""
    premise(n >= 1)
    return not in_star(lemma_45(n), n)


@proof(copies_are_trapped)
def _copies_are_trapped(n: int) -> None:
    f, v = lemma_45(n), false_guards(n)
    have(is_assignment(v), each_false_guard, LITERALWISE)
    for l in v:
        with showing(any(-l in c for c in f)):
            use(each_false_guard)
            j = variable((5 - l) // 6)
            have(j in first(n) and l in v - false_guards(j - 1) and l >= -6 * j, NUMBERS)
            have(1 <= j <= n and block(6 * j - 6) <= f, lemma_45, each_first)
            a_quiet_block(j, n)
    for c in f:
        with showing(c.isdisjoint(v) and holds_out(c, v)):
            use(lemma_45, each_first)
            i = some(j for j in first(n) if c in block(6 * j - 6))
            a_quiet_block(i, n)
    have(is_quiet(v, f), is_quiet)
    with showing(not satisfiable(propagate(f, v))):
        no_model_is_left(n)
    four_in_each(n)
    quietly_into_a_trap(f, v, n, n, 3)
    have(is_stable(EMPTY, f), stable_by_clauses, holds_out)
    stable_is_reduced(f, EMPTY)
    propagate_nothing(f)
    reveal(in_star)


@lemma
def no_model_is_left(n: int) -> bool:
    """With its guards false, the last copy has no model."""
    premise(n >= 1)
    return not satisfiable(propagate(lemma_45(n), false_guards(n)))


@proof(no_model_is_left)
def _no_model_is_left(n: int) -> None:
    f, v = lemma_45(n), false_guards(n)
    if satisfiable(propagate(f, v)):
        have(is_assignment(v), each_false_guard, LITERALWISE)
        overridden(some_model(propagate(f, v)), f, v)
        m = v | (some_model(propagate(f, v)) - negate(v))
        one_block_more(n)
        have(
            is_assignment(m) and all(not c.isdisjoint(m) for c in block(6 * n - 6)),
            meets_each_clause,
        )
        a, b, c, d = (
            -variable(6 * n - 3),
            -variable(6 * n - 2),
            -variable(6 * n - 1),
            -variable(6 * n),
        )
        have(a in v and b in v and c in v and d in v, each_false_guard, numbered)
        have(a in m and b in m and c in m and d in m)
        have(all(-l not in m for l in m), LITERALWISE)
        x, y = variable(6 * n - 5), variable(6 * n - 4)
        s, t = -x if x in m else x, -y if y in m else y
        guard = (d if y in m else c) if x in m else (b if y in m else a)
        have(frozenset({s, t, -guard}) in block(6 * n - 6), block)
        have(frozenset({s, t, -guard}).isdisjoint(m))
