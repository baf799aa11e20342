"""Counting maximum terms, which are Kusper's n-clauses."""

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
    whenever,
)
from hyperunit_proofs.lemmas.kusper.n_clauses import (
    FALSE,
    agrees_with_unsatisfiable,
    n_clause_shape,
)
from hyperunit_proofs.lemmas.lengths import one_literal_a_variable
from hyperunit_proofs.lemmas.propagation import variables_of_a_clause
from hyperunit_proofs.lemmas.sizes import clauses_split, one_more
from hyperunit_reference.kusper.n_clauses import n_clauses, n_clauses_of, same_n_clauses
from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Clause,
    Formula,
    Literal,
    Variables,
    atoms,
    is_clause,
    is_variables,
    literals,
    negate,
    subsumed,
    variables,
)
from hyperunit_reference.logic.semantics import satisfiable


def extensions(u: Clause, m: Variables) -> Formula:
    """P: the maximum terms over M to which U extends."""
    return frozenset(t for t in n_clauses(m) if u <= t)


def covered(s: Formula, u: Clause, m: Variables) -> Formula:
    """Those of them to which a clause of S extends too."""
    return frozenset(t for t in extensions(u, m) if subsumed(t, s))


@lemma
def each_extension(t: Literals, u: Literals, m: Variables) -> bool:
    """An extension of U is a clause that has U, and has just the atoms of M."""
    whenever(lambda: t in extensions(u, m))
    return (t in extensions(u, m)) == (is_clause(t) and atoms(t) == m and u <= t)


@proof(each_extension)
def _each_extension() -> None:
    use(extensions, n_clause_shape)


@lemma
def only_itself(u: Clause, m: Variables) -> bool:
    """A maximum term extends to no other."""
    premise(atoms(u) == m)
    return extensions(u, m) == {u} and len(extensions(u, m)) == 1


@proof(only_itself)
def _only_itself(u: Clause, m: Variables) -> None:
    for t in extensions(u, m):
        with showing(t == u):
            each_extension(t, u, m)
            have(t <= u, atoms, is_clause)
    each_extension(u, u, m)
    have(extensions(u, m) == {u})
    have(len(extensions(u, m) - {u}) == 0)


@lemma
def by_the_extension_rule(u: Literals, a: Literal, m: Variables) -> bool:
    """The extensions of U are those of U ∨ a and those of U ∨ ¬a."""
    premise(a in m)
    one, other = extensions(u | {a}, m), extensions(u | {-a}, m)
    return len(extensions(u, m)) == len(one) + len(other)


@proof(by_the_extension_rule)
def _by_the_extension_rule(
    u: Literals, a: Literal, m: Variables, one: Clauses, other: Clauses
) -> None:
    for t in extensions(u, m):
        have((a in t) != (-a in t), each_extension(t, u, m), atoms, is_clause)
    have(one <= extensions(u, m), extensions)
    have(extensions(u, m) - one == other, extensions)
    clauses_split(extensions(u, m), one)


@lemma
def a_clash_has_no_extension(u: Literals, m: Variables) -> bool:
    """No maximum term has a literal with its negation."""
    premise(not is_clause(u))
    return extensions(u, m) == NO_CLAUSES


@proof(a_clash_has_no_extension)
def _a_clash_has_no_extension() -> None:
    use(each_extension, is_clause)


@lemma
def inclusion_and_exclusion(s: Clauses, c: Literals, u: Literals, m: Variables) -> bool:
    """One more clause adds its extensions, less those that were covered already."""
    new = len(extensions(u | c, m)) - len(covered(s, u | c, m))
    return len(covered(s | {c}, u, m)) == len(covered(s, u, m)) + new


@proof(inclusion_and_exclusion)
def _inclusion_and_exclusion(s: Clauses, c: Literals, u: Literals, m: Variables) -> None:
    reveal(covered)
    for t in n_clauses(m):
        have(subsumed(t, s | {c}) == (subsumed(t, s) or c <= t), subsumed)
        have((u | c <= t) == (u <= t and c <= t))
    more, old = covered(s | {c}, u, m), covered(s, u, m)
    have(old <= more, extensions)
    have(more - old == extensions(u | c, m) - covered(s, u | c, m), extensions)
    clauses_split(more, old)
    clauses_split(extensions(u | c, m), covered(s, u | c, m))


@lemma
def nothing_covered(u: Literals, m: Variables) -> bool:
    """No clause covers nothing."""
    return covered(NO_CLAUSES, u, m) == NO_CLAUSES


@proof(nothing_covered)
def _nothing_covered() -> None:
    reveal(covered, subsumed)


@lemma
def clashes_cover_nothing(s: Clauses, t: Clauses, u: Literals, m: Variables) -> bool:
    """Clauses that clash with U may be left out."""
    premise(t <= s and all(d in t or not is_clause(u | d) for d in s))
    return covered(s, u, m) == covered(t, u, m)


@proof(clashes_cover_nothing)
def _clashes_cover_nothing(s: Clauses, t: Clauses, u: Literals, m: Variables) -> None:
    for e in extensions(u, m):
        with showing(subsumed(e, s) == subsumed(e, t)):
            each_extension(e, u, m)
            have(all(d in t or not d <= e for d in s), is_clause)
            reveal(subsumed)
    reveal(covered)


@lemma
def all_are_covered(s: Formula, m: Variables) -> bool:
    """S has no model exactly when its clauses extend to every maximum term."""
    premise(variables(s) <= m)
    terms = n_clauses_of(s, m)
    return covered(s, EMPTY, m) == terms <= n_clauses(m) == extensions(EMPTY, m) and (
        terms == n_clauses(m)
    ) == (not satisfiable(s))


@proof(all_are_covered)
def _all_are_covered(s: Formula, m: Variables, terms: Clauses) -> None:
    have(n_clauses(m) == extensions(EMPTY, m), extensions)
    have(covered(s, EMPTY, m) == terms <= n_clauses(m), covered, n_clauses_of)
    have(n_clauses_of(FALSE, m) == n_clauses(m), n_clauses_of, subsumed)
    agrees_with_unsatisfiable(s, m)
    reveal(same_n_clauses)


@lemma
def number_of_extensions(u: Clause, m: Variables) -> bool:
    """|P| = 2^(m − |U|)."""
    premise(atoms(u) <= m)
    return len(u) <= len(m) and len(extensions(u, m)) == 2 ** (len(m) - len(u))


@proof(number_of_extensions)
def _number_of_extensions(u: Clause, m: Variables) -> None:
    induction(len(m) - len(u))
    one_literal_a_variable(u)
    if atoms(u) == m:
        only_itself(u, m)
    else:
        a = some(a for a in m if a not in atoms(u))
        have(a > 0, is_variables)
        have(abs(a) == a and abs(-a) == a)
        have(a not in u and -a not in u, atoms)
        have(is_clause(u | {a}) and is_clause(u | {-a}), is_clause)
        have(atoms(u | {a}) <= m and atoms(u | {-a}) <= m, atoms)
        one_more(u, a)
        one_more(u, -a)
        number_of_extensions(u | {a}, m)
        number_of_extensions(u | {-a}, m)
        by_the_extension_rule(u, a, m)


@lemma
def number_of_n_clauses(m: Variables) -> bool:
    """There are 2^m maximum terms."""
    return bool(len(n_clauses(m)) == 2 ** len(m))


@proof(number_of_n_clauses)
def _number_of_n_clauses(m: Variables) -> None:
    have(is_clause(EMPTY) and atoms(EMPTY) <= m and len(EMPTY) == 0, is_clause, atoms)
    have(n_clauses(m) == extensions(EMPTY, m), extensions)
    number_of_extensions(EMPTY, m)


@lemma
def over_m(s: Clauses, m: Literals) -> bool:
    """A formula is over M exactly when each of its clauses is."""
    return (variables(s) <= m) == all(atoms(c) <= m for c in s)


@proof(over_m)
def _over_m(s: Clauses, m: Literals) -> None:
    use(variables_of_a_clause)
    if all(atoms(c) <= m for c in s):
        have(all(abs(l) in m for l in literals(s)), literals, atoms)
        have(variables(s) <= m, variables, atoms)


@lemma
def atoms_are_variables(s: Clauses) -> bool:
    """The variables of a formula are positive."""
    whenever(lambda: variables(s))
    return is_variables(variables(s))


@lemma
def joins(u: Literals, c: Literals, d: Literals, m: Literals) -> bool:
    """Two clauses that each join U to a clause do so together, unless they clash."""
    premise(is_clause(u | c) and is_clause(u | d) and atoms(u | c) <= m and atoms(u | d) <= m)
    return is_clause(u | c | d) == d.isdisjoint(negate(c)) and atoms(u | c | d) <= m
