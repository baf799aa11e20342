"""Example 11: n quadratic clauses and one long one have 2ⁿ + n prime implicates."""

from hyperunit_proofs.claims.vlcek.families.layers import number_of_all
from hyperunit_proofs.claims.vlcek.families.numbers import NUMBERS, each_first, numbered, so_many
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
)
from hyperunit_proofs.lemmas.kusper.lucky import length_without
from hyperunit_proofs.lemmas.models import countermodel, keeps_an_implicate, meets_each_clause
from hyperunit_proofs.lemmas.propagation import LITERALWISE
from hyperunit_proofs.lemmas.sizes import one_more, size_of_a_singleton
from hyperunit_proofs.lemmas.vlcek.implicates import (
    each_prime,
    has_a_prime_part,
    implies_its_clauses,
    least,
)
from hyperunit_proofs.lemmas.vlcek.tuples import as_many_variables, each_total
from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Clause,
    Formula,
    Literal,
    atoms,
    is_assignment,
    is_clause,
    is_model,
    length,
    negate,
    subsumed,
    units,
)
from hyperunit_reference.logic.semantics import implies, some_model
from hyperunit_reference.vlcek.assignments import total_assignments
from hyperunit_reference.vlcek.families import example_11, first, pair, pairs, variable
from hyperunit_reference.vlcek.implicates import prime_implicates


def denied(l: Literal, n: int) -> Literal:
    """¬x_k for the literal -k, and ¬y_k for k."""
    return -variable(n + l) if l > 0 else l


def long_clause(t: Literals, n: int) -> Clause:
    """¬z₁ ∨ … ∨ ¬zₙ, where the sign of k in T says whether z_k is y_k or x_k."""
    return frozenset(denied(l, n) for l in t)


def long_clauses(s: Clauses, n: int) -> Formula:
    """The long clause of each assignment in S."""
    return frozenset(long_clause(t, n) for t in s)


def stated_primes(n: int) -> Formula:
    """The n quadratic clauses and the 2ⁿ long ones."""
    return pairs(first(n), n) | long_clauses(total_assignments(first(n)), n)


@lemma
def signs_of_all(t: Literals, n: int) -> bool:
    """An assignment to the variables 1 to n has one literal of each, and no others."""
    premise(n >= 0)
    one_each = all((k in t) != (-k in t) for k in first(n))
    return (t in total_assignments(first(n))) == (one_each and all(-n <= l <= n for l in t))


@proof(signs_of_all)
def _signs_of_all(t: Literals, n: int) -> None:
    so_many(n)
    each_total(first(n), t)
    use(each_first, LITERALWISE)
    if t in total_assignments(first(n)):
        have(all(abs(l) in first(n) for l in t))
        have(all(k in t or -k in t for k in first(n)))
    else:
        have(all(abs(l) in first(n) or not -n <= l <= n for l in t))


@lemma
def each_of_a_long_one(t: Literals, n: int) -> bool:
    """The members of a long clause."""
    premise(n >= 0 and t in total_assignments(first(n)))
    c = long_clause(t, n)
    return all(l < 0 for l in c) and all(
        (-k in c) == (-k in t) and (-variable(n + k) in c) == (k in t) and (k in t) != (-k in t)
        for k in first(n)
    )


@proof(each_of_a_long_one)
def _each_of_a_long_one(t: Literals, n: int) -> None:
    signs_of_all(t, n)
    use(NUMBERS, long_clause, denied)
    for k in first(n):
        have(denied(k, n) == -variable(n + k) and denied(-k, n) == -k)


@lemma
def no_long_one_within(t: Literals, u: Literals, n: int) -> bool:
    """No long clause is a part of another."""
    premise(n >= 0 and t in total_assignments(first(n)) and u in total_assignments(first(n)))
    premise(long_clause(t, n) <= long_clause(u, n))
    return t == u


@proof(no_long_one_within)
def _no_long_one_within(t: Literals, u: Literals, n: int) -> None:
    each_of_a_long_one(t, n)
    each_of_a_long_one(u, n)
    signs_of_all(t, n)
    signs_of_all(u, n)
    for l in t | u:
        with showing(l in t and l in u):
            k = abs(l)
            have(k in first(n), each_first)
            consider(-k in long_clause(t, n), -variable(n + k) in long_clause(t, n))


@lemma
def long_ones_follow(t: Literals, n: int) -> bool:
    """A model makes some x_k false, and then y_k too."""
    premise(n >= 0 and t in total_assignments(first(n)))
    return implies(example_11(n), long_clause(t, n))


@proof(long_ones_follow)
def _long_ones_follow(t: Literals, n: int) -> None:
    f, c = example_11(n), long_clause(t, n)
    if not implies(f, c):
        countermodel(f, c)
        m = some_model(f | units(negate(c)))
        meets_each_clause(m, f)
        have(negate(first(n)) in f, example_11)
        have(any(-k in m for k in first(n)), negate)
        k = some(k for k in first(n) if -k in m)
        have(pair(k, n) in f, example_11, pairs)
        have(-variable(n + k) in m, pair, NUMBERS, LITERALWISE)
        each_of_a_long_one(t, n)


@lemma
def a_pair_or_a_long_one(c: Clause, n: int) -> bool:
    """Each implicate contains one of the stated clauses."""
    premise(n >= 0 and implies(example_11(n), c))
    return subsumed(c, stated_primes(n))


@proof(a_pair_or_a_long_one)
def _a_pair_or_a_long_one(c: Clause, n: int) -> None:
    if all(-k in c or -variable(n + k) in c for k in first(n)):
        t = (negate(first(n)) & c) | (first(n) - negate(c))
        have(t in total_assignments(first(n)), signs_of_all(t, n), each_first, negate)
        have(long_clause(t, n) <= c, long_clause, denied, each_first, negate)
        have(long_clause(t, n) in stated_primes(n), stated_primes, long_clauses)
    else:
        j = some(k for k in first(n) if -k not in c and -variable(n + k) not in c)
        some_pair_within(c, n, j)
        have(pairs(first(n), n) <= stated_primes(n), stated_primes)
    reveal(subsumed)


@lemma
def some_pair_within(c: Clause, n: int, j: Literal) -> bool:
    """An implicate with neither ¬x_j nor ¬y_j contains a quadratic clause."""
    premise(implies(example_11(n), c) and j in first(n))
    premise(-j not in c and -variable(n + j) not in c)
    return subsumed(c, pairs(first(n), n))


@proof(some_pair_within)
def _some_pair_within(c: Clause, n: int, j: Literal) -> None:
    if not subsumed(c, pairs(first(n), n)):
        ys = frozenset(-variable(n + k) for k in first(n))
        m = ((first(n) - {j}) | {-j} | ys) - c
        have(is_assignment(m), NUMBERS, LITERALWISE)
        for k in first(n):
            with showing(not pair(k, n).isdisjoint(m)):
                have(pair(k, n) in pairs(first(n), n), pairs)
                have(not pair(k, n) <= c, subsumed)
                have(variable(k) == k and -variable(n + k) in ys, NUMBERS)
                reveal(pair)
        have(-j in negate(first(n)) and -j in m, negate)
        have(is_model(m, example_11(n)), meets_each_clause, example_11, pairs)
        keeps_an_implicate(m, example_11(n), c)


@lemma
def each_stated_one(c: Literals, n: int) -> bool:
    """A stated clause is an implicate, and no part of another."""
    premise(n >= 2 and c in stated_primes(n))
    is_least = all(d == c or not d <= c for d in stated_primes(n))
    return is_clause(c) and implies(example_11(n), c) and is_least


@proof(each_stated_one)
def _each_stated_one(c: Literals, n: int) -> None:
    reveal(stated_primes)
    every = total_assignments(first(n))
    if c in pairs(first(n), n):
        have(any(c == pair(k, n) for k in first(n)), pairs)
        k = some(k for k in first(n) if c == pair(k, n))
        have(is_clause(c), is_clause, pair, NUMBERS)
        have(implies(example_11(n), c), implies_its_clauses, example_11)
        have(all(d == c or not d <= c for d in pairs(first(n), n)), pairs, pair, NUMBERS)
        j = variable(2 if k == 1 else 1)
        have(j in first(n) and -j not in c and -variable(n + j) not in c, pair, NUMBERS)
        for t in every:
            have(not long_clause(t, n) <= c, each_of_a_long_one(t, n))
    else:
        have(any(c == long_clause(t, n) for t in every), long_clauses)
        u = some(t for t in every if c == long_clause(t, n))
        long_ones_follow(u, n)
        have(all(l < 0 for l in c), each_of_a_long_one(u, n))
        have(is_clause(c), is_clause)
        have(all(not d <= c for d in pairs(first(n), n)), pairs, pair, NUMBERS)
        for t in every:
            if long_clause(t, n) <= c:
                no_long_one_within(t, u, n)
    reveal(long_clauses)


@lemma
def its_primes(n: int) -> bool:
    """The stated clauses are the prime implicates."""
    premise(n >= 2)
    return prime_implicates(example_11(n)) == stated_primes(n)


@proof(its_primes)
def _its_primes(n: int) -> None:
    f, stated = example_11(n), stated_primes(n)
    for p in prime_implicates(f):
        with showing(p in stated):
            each_prime(f, p)
            a_pair_or_a_long_one(p, n)
            have(any(d <= p for d in stated), subsumed)
            d = some(d for d in stated if d <= p)
            each_stated_one(d, n)
            least(f, p, d)
    for c in stated:
        with showing(c in prime_implicates(f)):
            each_stated_one(c, n)
            has_a_prime_part(f, c)


@lemma
def length_of_both(s: Clauses, t: Clauses, k: int) -> bool:
    """New clauses of k literals each add k to the length."""
    premise(s.isdisjoint(t) and all(len(c) == k for c in t))
    return length(s | t) == length(s) + k * len(t)


@proof(length_of_both)
def _length_of_both(s: Clauses, t: Clauses, k: int) -> None:
    induction(len(t))
    if t == NO_CLAUSES:
        have(s | t == s and len(t) == 0)
    else:
        c = some(c for c in t)
        have(len(t) == len(t - {c}) + 1 and (s | t) - {c} == s | (t - {c}))
        length_of_both(s, t - {c}, k)
        length_without(s | t, c)


@lemma
def length_of_pairs(j: int, n: int) -> bool:
    """Each quadratic clause adds 2 to the length."""
    premise(0 <= j <= n)
    return length(pairs(first(j), n)) == 2 * j


@proof(length_of_pairs)
def _length_of_pairs(j: int, n: int) -> None:
    induction(j)
    s, c = pairs(first(j), n), pair(variable(j), n)
    if j == 0:
        have(s == NO_CLAUSES, pairs, NUMBERS)
        have(length(s) == 0, length)
    else:
        length_of_pairs(j - 1, n)
        have(variable(j) in first(j) and first(j) - {variable(j)} == first(j - 1), NUMBERS)
        have(all(variable(j) not in pair(k, n) for k in first(j - 1)), pair, NUMBERS)
        have(variable(j) in c, pair, numbered)
        have(c in s and s - {c} == pairs(first(j - 1), n), pairs)
        have(len(c) == 2, pair, NUMBERS, one_more, size_of_a_singleton)
        length_without(s, c)


@lemma
def size_of_a_long_one(t: Literals, n: int) -> bool:
    """Different literals are denied by different literals."""
    premise(all(-n <= l <= n for l in t))
    return len(long_clause(t, n)) == len(t)


@proof(size_of_a_long_one)
def _size_of_a_long_one(t: Literals, n: int) -> None:
    induction(len(t))
    c = long_clause(t, n)
    if t == EMPTY:
        have(c == EMPTY, long_clause)
    else:
        l = some(l for l in t)
        size_of_a_long_one(t - {l}, n)
        have(all(k == l or denied(k, n) != denied(l, n) for k in t), denied, numbered)
        have(denied(l, n) in c and c - {denied(l, n)} == long_clause(t - {l}, n), long_clause)


@lemma
def number_of_long_ones(s: Clauses, n: int) -> bool:
    """Different assignments have different long clauses."""
    premise(n >= 0 and s <= total_assignments(first(n)))
    return len(long_clauses(s, n)) == len(s)


@proof(number_of_long_ones)
def _number_of_long_ones(s: Clauses, n: int) -> None:
    induction(len(s))
    whole = long_clauses(s, n)
    if s == NO_CLAUSES:
        have(whole == NO_CLAUSES, long_clauses)
    else:
        t = some(t for t in s)
        c = long_clause(t, n)
        number_of_long_ones(s - {t}, n)
        for u in s:
            if long_clause(u, n) == c:
                no_long_one_within(u, t, n)
        have(c in whole and whole - {c} == long_clauses(s - {t}, n), long_clauses)


@lemma
def its_lengths(n: int) -> bool:
    """The formula has length 3n, and the stated clauses 2n + n·2ⁿ."""
    premise(n >= 1)
    return length(example_11(n)) == 3 * n and bool(length(stated_primes(n)) == 2 * n + n * 2**n)


@proof(its_lengths)
def _its_lengths(n: int) -> None:
    every, quadratic = total_assignments(first(n)), pairs(first(n), n)
    so_many(n)
    length_of_pairs(n, n)
    have(all(any(l > 0 for l in c) for c in quadratic), pairs, pair, numbered)
    with showing(length(example_11(n)) == 3 * n):
        c = negate(first(n))
        have(
            all(l < 0 for l in c) and is_assignment(c) and atoms(c) == first(n),
            LITERALWISE,
            each_first,
        )
        as_many_variables(c)
        have(c in example_11(n) and example_11(n) - {c} == quadratic, example_11)
        length_without(example_11(n), c)
    for t in every:
        with showing(len(long_clause(t, n)) == n and long_clause(t, n) not in quadratic):
            each_total(first(n), t)
            as_many_variables(t)
            signs_of_all(t, n)
            size_of_a_long_one(t, n)
            each_of_a_long_one(t, n)
    long = long_clauses(every, n)
    have(quadratic.isdisjoint(long) and all(len(c) == n for c in long), long_clauses)
    length_of_both(quadratic, long, n)
    number_of_long_ones(every, n)
    number_of_all(first(n))
    reveal(stated_primes)
