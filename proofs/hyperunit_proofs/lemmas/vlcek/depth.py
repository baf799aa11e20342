"""Resolution within a depth: it is sound and complete, and depth bounds hardness."""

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
from hyperunit_proofs.lemmas.models import implication
from hyperunit_proofs.lemmas.propagation import LITERALWISE, propagate_twice, what_remains
from hyperunit_proofs.lemmas.sizes import at_most_one
from hyperunit_proofs.lemmas.vlcek.decisions import part_first
from hyperunit_proofs.lemmas.vlcek.hardness import at_level
from hyperunit_proofs.lemmas.vlcek.implicates import each_prime, has_a_prime_part, least, weakening
from hyperunit_proofs.lemmas.vlcek.refutations import (
    at_a_higher_level,
    by_a_forced_literal,
    is_forced,
    refutable,
    refutations_are_sound,
    stays_refutable,
)
from hyperunit_proofs.lemmas.vlcek.resolvents import full_implicate, on_the_pivot
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Clause,
    Formula,
    Literal,
    atoms,
    clashes,
    is_assignment,
    is_clause,
    is_formula,
    negate,
    propagate,
    resolvable,
    resolvent,
    subsumed,
    variables,
)
from hyperunit_reference.logic.semantics import implies
from hyperunit_reference.vlcek.depth import in_canon, resolvents, within_depth
from hyperunit_reference.vlcek.generalised import implies_at_level
from hyperunit_reference.vlcek.hardness import in_uc
from hyperunit_reference.vlcek.implicates import (
    implicates,
    is_implicate,
    is_prime_implicate,
    prime_implicates,
)


@lemma
def a_resolvent(a: Clause, b: Clause) -> bool:
    """Clauses that resolve have a pivot, and their other literals make a clause."""
    premise(resolvable(a, b))
    r = resolvent(a, b)
    return is_clause(r) and any(-l in b and r == (a - {l}) | (b - {-l}) for l in a)


@proof(a_resolvent)
def _a_resolvent(a: Clause, b: Clause) -> None:
    have(len(clashes(a, b)) == 1, resolvable)
    l = some(l for l in clashes(a, b))
    at_most_one(clashes(a, b), l)
    on_the_pivot(a, b, l)


@lemma
def two_parents(s: Clauses, t: Clauses, c: Literals) -> bool:
    """The members of `resolvents`."""
    premise(c in resolvents(s, t))
    return any(resolvable(a, b) and c == resolvent(a, b) for a in s for b in t)


@proof(two_parents)
def _two_parents() -> None:
    reveal(resolvents)


@lemma
def resolve_away(s: Formula, t: Formula, c: Clause, x: Literal) -> bool:
    """If S subsumes C ∨ x and T subsumes C ∨ ¬x, then S, T or a resolvent of theirs subsumes C."""
    premise(subsumed(c | {x}, s) and subsumed(c | {-x}, t) and x not in c and -x not in c)
    return subsumed(c, s) or subsumed(c, t) or subsumed(c, resolvents(s, t))


@proof(resolve_away)
def _resolve_away(s: Formula, t: Formula, c: Clause, x: Literal) -> None:
    reveal(subsumed)
    a = some(a for a in s if a <= c | {x})
    b = some(b for b in t if b <= c | {-x})
    if not a <= c and not b <= c:
        have(is_clause(a) and is_clause(b), is_formula)
        have(x in a and -x in b)
        have(clashes(a, b) == {x}, clashes, is_clause)
        on_the_pivot(a, b, x)
        have(resolvent(a, b) in resolvents(s, t), resolvents)
        have(resolvent(a, b) <= c)


def follow_at(f: Clauses, s: Clauses, k: int) -> bool:
    """F ⊨_k C for each C of S, and none is a tautology."""
    return all(is_clause(c) and refutable(propagate(f, negate(c)), k) for c in s)


@lemma
def longer_clause(f: Clauses, c: Literals, j: int, d: Clause, k: int) -> bool:
    """F ⊨_j C gives F ⊨_k D for a longer clause and a higher level."""
    premise(refutable(propagate(f, negate(c)), j) and c <= d and j <= k)
    return refutable(propagate(f, negate(d)), k)


@proof(longer_clause)
def _longer_clause(f: Clauses, c: Literals, j: int, d: Clause, k: int) -> None:
    have(is_assignment(negate(d)) and negate(c) <= negate(d), LITERALWISE)
    part_first(f, negate(c), negate(d))
    stays_refutable(propagate(f, negate(c)), j, negate(d), k)


@lemma
def one_literal_more(f: Clauses, c: Clause, l: Literal) -> bool:
    """Denying C ∨ l is denying C, and then l."""
    premise(-l not in c)
    then = propagate(propagate(f, negate(c)), frozenset({-l}))
    return is_clause(c | {l}) and propagate(f, negate(c | {l})) == then


@proof(one_literal_more)
def _one_literal_more(f: Clauses, c: Clause, l: Literal) -> None:
    have(negate(c | {l}) == negate(c) | {-l}, negate)
    have(is_clause(c | {l}) and is_assignment(negate(c) | {-l}), LITERALWISE)
    propagate_twice(f, negate(c), frozenset({-l}))


@lemma
def own_clauses_follow(f: Formula) -> bool:
    """F ⊨_0 C for each clause of F."""
    return follow_at(f, f, 0)


@proof(own_clauses_follow)
def _own_clauses_follow(f: Formula) -> None:
    for c in f:
        have(is_clause(c), is_formula)
        have(c.isdisjoint(negate(c)) and c - negate(negate(c)) == EMPTY, LITERALWISE)
        what_remains(f, negate(c), c)
    reveal(follow_at, refutable)


@lemma
def resolvents_follow(f: Clauses, s: Clauses, j: int, t: Clauses, k: int) -> bool:
    """A resolvent follows at level k, if one parent does and the other at the level below."""
    premise(follow_at(f, s, j) and follow_at(f, t, k - 1) and j <= k and k > 0)
    return follow_at(f, s | resolvents(s, t), k)


@proof(resolvents_follow)
def _resolvents_follow(f: Clauses, s: Clauses, j: int, t: Clauses, k: int) -> None:
    reveal(follow_at)
    for c in s:
        at_a_higher_level(propagate(f, negate(c)), j, k)
    for r in resolvents(s, t):
        with showing(is_clause(r) and refutable(propagate(f, negate(r)), k)):
            two_parents(s, t, r)
            a, b = some((a, b) for a in s for b in t if resolvable(a, b) and r == resolvent(a, b))
            a_resolvent(a, b)
            l = some(l for l in a if -l in b and r == (a - {l}) | (b - {-l}))
            have(l not in r and -l not in r, is_clause)
            one_literal_more(f, r, l)
            one_literal_more(f, r, -l)
            longer_clause(f, a, j, r | {l}, k)
            longer_clause(f, b, k - 1, r | {-l}, k - 1)
            reveal(is_forced)
            by_a_forced_literal(propagate(f, negate(r)), -l, k)


@lemma
def one_layer_more(f: Clauses, k: int) -> bool:
    """Depth k + 1 adds the resolvents of the clauses within depth k."""
    premise(k >= 0)
    w = within_depth(f, k)
    return within_depth(f, 0) == f and within_depth(f, k + 1) == w | resolvents(w, w) and f <= w


@proof(one_layer_more)
def _one_layer_more(f: Clauses, k: int) -> None:
    induction(k)
    reveal(within_depth)
    consider(within_depth(f | resolvents(f, f), 0))
    if k > 0:
        one_layer_more(f | resolvents(f, f), k - 1)


@lemma
def depth_bounds_level(f: Formula, k: int) -> bool:
    """F ⊨_k C for each clause C within depth k."""
    premise(k >= 0)
    return follow_at(f, within_depth(f, k), k) and is_formula(within_depth(f, k))


@proof(depth_bounds_level)
def _depth_bounds_level(f: Formula, k: int) -> None:
    induction(k)
    if k == 0:
        one_layer_more(f, 0)
        own_clauses_follow(f)
    else:
        one_layer_more(f, k - 1)
        depth_bounds_level(f, k - 1)
        resolvents_follow(f, within_depth(f, k - 1), k - 1, within_depth(f, k - 1), k)
        have(is_formula(within_depth(f, k)), is_formula, follow_at)


@lemma
def primes_decide_uc(f: Clauses, k: int) -> bool:
    """For UC_k only the prime implicates matter."""
    return in_uc(f, k) == follow_at(f, prime_implicates(f), k)


@proof(primes_decide_uc)
def _primes_decide_uc(f: Clauses, k: int) -> None:
    use(in_uc, follow_at, at_level)
    for p in prime_implicates(f):
        have(
            is_clause(p) and p in implicates(f),
            prime_implicates,
            is_prime_implicate,
            is_implicate,
            implicates,
        )
    if follow_at(f, prime_implicates(f), k):
        for c in implicates(f):
            with showing(implies_at_level(f, c, k)):
                have(is_clause(c) and implies(f, c), implicates, is_implicate)
                has_a_prime_part(f, c)
                q = some(p for p in prime_implicates(f) if p <= c)
                longer_clause(f, q, k, c, k)


@lemma
def canon_within_uc(f: Formula, k: int) -> bool:
    """CANON(k) ⊆ UC_k."""
    premise(k >= 0 and in_canon(f, k))
    return in_uc(f, k)


@proof(canon_within_uc)
def _canon_within_uc(f: Formula, k: int) -> None:
    depth_bounds_level(f, k)
    primes_decide_uc(f, k)
    reveal(in_canon, follow_at)


@lemma
def subsumed_in_time(f: Formula, c: Clause, k: int) -> bool:
    """An implicate is subsumed at the depth of the number of variables that it lacks."""
    premise(implies(f, c) and len(variables(f) - atoms(c)) <= k)
    return subsumed(c, within_depth(f, k))


@proof(subsumed_in_time)
def _subsumed_in_time(f: Formula, c: Clause, k: int) -> None:
    induction(k)
    if variables(f) <= atoms(c):
        full_implicate(f, c)
        one_layer_more(f, k)
    else:
        x = some(x for x in variables(f) if x not in atoms(c))
        have(x > 0, variables, atoms)
        have(x not in c and -x not in c, atoms)
        have(is_clause(c | {x}) and is_clause(c | {-x}), is_clause)
        have(atoms(c | {x}) == atoms(c) | {x} and atoms(c | {-x}) == atoms(c) | {x}, atoms)
        have(variables(f) - (atoms(c) | {x}) == variables(f) - atoms(c) - {x})
        weakening(f, c, c | {x})
        weakening(f, c, c | {-x})
        subsumed_in_time(f, c | {x}, k - 1)
        subsumed_in_time(f, c | {-x}, k - 1)
        one_layer_more(f, k - 1)
        depth_bounds_level(f, k - 1)
        resolve_away(within_depth(f, k - 1), within_depth(f, k - 1), c, x)
    reveal(subsumed)


@lemma
def prime_if_subsumed(f: Clauses, s: Clauses, k: int, p: Literals) -> bool:
    """Clauses that follow from F subsume a prime implicate only by holding it."""
    premise(follow_at(f, s, k) and p in prime_implicates(f) and subsumed(p, s))
    return p in s


@proof(prime_if_subsumed)
def _prime_if_subsumed(f: Clauses, s: Clauses, k: int, p: Literals) -> None:
    reveal(follow_at, subsumed)
    d = some(d for d in s if d <= p)
    refutations_are_sound(propagate(f, negate(d)), k)
    implication(f, d)
    each_prime(f, p)
    least(f, p, d)
