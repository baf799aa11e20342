"""The principle of inclusion and exclusion, for the maximum terms to which clauses extend."""

from hyperunit_proofs.language import (
    Clauses,
    Literals,
    have,
    induction,
    lemma,
    premise,
    proof,
    reveal,
    some,
)
from hyperunit_proofs.lemmas.xu.terms import (
    covered,
    extensions,
    inclusion_and_exclusion,
    nothing_covered,
)
from hyperunit_reference.logic.clauses import NO_CLAUSES, Clause, Formula, Variables, literals
from hyperunit_reference.logic.subsets import subsets

Family = frozenset[Clauses]


def signed(t: Formula, u: Clause, m: Variables) -> int:
    """The extensions of U that each clause of T extends to, counted with the sign of |T|."""
    size = len(extensions(u | literals(t), m))
    return size if len(t) % 2 == 1 else -size


def alternating(family: Family, u: Clause, m: Variables) -> int:
    """The sum of those numbers over some sets of clauses."""
    return sum(signed(t, u, m) for t in family)


def with_and_without(family: Family, c: Clause) -> Family:
    """Each of the sets, and each with C added."""
    return family | frozenset(t | {c} for t in family)


@lemma
def one_set_less(family: Family, t: Clauses, u: Literals, m: Literals) -> bool:
    """A set adds its own term."""
    premise(t in family)
    return alternating(family, u, m) == alternating(family - {t}, u, m) + signed(t, u, m)


@proof(one_set_less)
def _one_set_less() -> None:
    reveal(alternating)


@lemma
def sign_flips(t: Clauses, c: Literals, u: Literals, m: Literals) -> bool:
    """One more clause in T is one more in U, with the other sign."""
    premise(c not in t)
    return signed(t | {c}, u, m) == -signed(t, u | c, m)


@proof(sign_flips)
def _sign_flips(t: Clauses, c: Literals, u: Literals) -> None:
    have((t | {c}) - {c} == t)
    have(len(t | {c}) == len((t | {c}) - {c}) + 1)
    have(literals(t | {c}) == literals(t) | c, literals)
    have(u | literals(t | {c}) == u | c | literals(t))
    reveal(signed)


@lemma
def terms_pair_up(family: Family, c: Literals, u: Literals, m: Literals) -> bool:
    """The terms that a new clause C adds are those for U ∨ C, negated."""
    premise(all(c not in t for t in family))
    both = alternating(with_and_without(family, c), u, m)
    return both == alternating(family, u, m) - alternating(family, u | c, m)


@proof(terms_pair_up)
def _terms_pair_up(family: Family, c: Literals, u: Literals, m: Literals) -> None:
    induction(len(family))
    more = with_and_without(family, c)
    if len(family) == 0:
        have(more == family, with_and_without)
        have(alternating(family, u, m) == 0 == alternating(family, u | c, m), alternating)
    else:
        t = some(family)
        terms_pair_up(family - {t}, c, u, m)
        have(all((r | {c}) - {c} == r and c in r | {c} for r in family))
        have(t in more and t | {c} in more - {t}, with_and_without)
        have(more - {t} - {t | {c}} == with_and_without(family - {t}, c), with_and_without)
        one_set_less(more, t, u, m)
        one_set_less(more - {t}, t | {c}, u, m)
        one_set_less(family, t, u, m)
        one_set_less(family, t, u | c, m)
        sign_flips(t, c, u, m)


@lemma
def empty_term(u: Literals, m: Literals) -> bool:
    """The term of no clauses takes away all extensions of U."""
    return signed(NO_CLAUSES, u, m) == -len(extensions(u, m))


@proof(empty_term)
def _empty_term(u: Literals) -> None:
    have(u | literals(NO_CLAUSES) == u, literals)
    reveal(signed)


@lemma
def sum_over_all_sets(s: Clauses, u: Literals, m: Variables) -> bool:
    """With the empty set's term, the sum takes away the extensions that S does not cover."""
    return alternating(subsets(s), u, m) == len(covered(s, u, m)) - len(extensions(u, m))


@proof(sum_over_all_sets)
def _sum_over_all_sets(s: Clauses, u: Literals, m: Variables) -> None:
    induction(len(s))
    if s == NO_CLAUSES:
        have(all(t == s for t in subsets(s)))
        have(len(subsets(s) - {s}) == 0)
        one_set_less(subsets(s), s, u, m)
        have(alternating(subsets(s) - {s}, u, m) == 0, alternating)
        empty_term(u, m)
        nothing_covered(u, m)
    else:
        c = some(s)
        rest = s - {c}
        for t in subsets(s):
            have(t - {c} in subsets(rest) and (t == t - {c} or t == (t - {c}) | {c}))
        have(subsets(s) <= with_and_without(subsets(rest), c), with_and_without)
        have(with_and_without(subsets(rest), c) <= subsets(s), with_and_without)
        have(subsets(s) == with_and_without(subsets(rest), c) and rest | {c} == s)
        terms_pair_up(subsets(rest), c, u, m)
        sum_over_all_sets(rest, u, m)
        sum_over_all_sets(rest, u | c, m)
        inclusion_and_exclusion(rest, c, u, m)
