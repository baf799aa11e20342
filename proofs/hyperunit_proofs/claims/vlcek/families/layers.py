"""Example 9: each layer of resolution takes one literal from all the clauses on n variables."""

from hyperunit_proofs.claims.vlcek.families.complete import (
    atoms_of_nothing,
    its_clauses,
    its_models,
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
    whenever,
)
from hyperunit_proofs.lemmas.propagation import LITERALWISE
from hyperunit_proofs.lemmas.sizes import one_more
from hyperunit_proofs.lemmas.vlcek.depth import a_resolvent, one_layer_more, two_parents
from hyperunit_proofs.lemmas.vlcek.implicates import over_its_variables
from hyperunit_proofs.lemmas.vlcek.resolvents import on_the_pivot
from hyperunit_proofs.lemmas.vlcek.tuples import as_many_variables, each_total
from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Formula,
    Literal,
    Variables,
    atoms,
    clashes,
    is_assignment,
    is_clause,
    is_variables,
    resolvable,
    resolvent,
    variables,
)
from hyperunit_reference.vlcek.assignments import assignments, total_assignments
from hyperunit_reference.vlcek.depth import resolvents, within_depth


def at_least(n: int, f: Formula) -> Formula:
    """All the clauses on variables of F that have n literals or more."""
    return frozenset(c for c in assignments(variables(f)) if len(c) >= n)


@lemma
def each_long_one(n: int, f: Clauses, c: Literals) -> bool:
    """The members of `at_least`."""
    whenever(lambda: c in at_least(n, f))
    return (c in at_least(n, f)) == (is_clause(c) and atoms(c) <= variables(f) and len(c) >= n)


@proof(each_long_one)
def _each_long_one(f: Clauses, c: Literals) -> None:
    over_its_variables(f, c)
    reveal(at_least)


@lemma
def one_literal_shorter(n: int, f: Clauses) -> bool:
    """Resolution among the clauses of n literals or more adds just those of n - 1."""
    premise(n <= len(variables(f)))
    w = at_least(n, f)
    return w | resolvents(w, w) == at_least(n - 1, f)


@proof(one_literal_shorter)
def _one_literal_shorter(n: int, f: Clauses) -> None:
    use(each_long_one)
    w = at_least(n, f)
    for r in resolvents(w, w):
        with showing(r in at_least(n - 1, f)):
            two_parents(w, w, r)
            a, b = some((a, b) for a in w for b in w if resolvable(a, b) and r == resolvent(a, b))
            a_resolvent(a, b)
            l = some(l for l in a if -l in b and r == (a - {l}) | (b - {-l}))
            have(a - {l} <= r and atoms(r) <= atoms(a) | atoms(b), atoms)
            have(len(a) >= n and len(r) >= len(a - {l}))
            have(atoms(r) <= variables(f))
            each_long_one(n - 1, f, r)
    for c in at_least(n - 1, f):
        with showing(c in w or c in resolvents(w, w)):
            if c not in w:
                have(is_assignment(c), is_assignment)
                as_many_variables(c)
                have(not variables(f) <= atoms(c))
                x = some(x for x in variables(f) if x not in atoms(c))
                have(x > 0, variables, atoms)
                have(x not in c and -x not in c, atoms)
                have(is_clause(c | {x}) and is_clause(c | {-x}), is_clause)
                have(atoms(c | {x}) <= variables(f) and atoms(c | {-x}) <= variables(f), atoms)
                have(c | {x} in w and c | {-x} in w, one_more)
                have(clashes(c | {x}, c | {-x}) == {x}, clashes, is_clause)
                on_the_pivot(c | {x}, c | {-x}, x)
                have(resolvent(c | {x}, c | {-x}) == c)
                have(c in resolvents(w, w), resolvents)


@lemma
def layers_of_all(v: Variables, k: int) -> bool:
    """Within depth k lie just the clauses that lack at most k of the variables."""
    premise(k >= 0)
    f = total_assignments(v)
    return within_depth(f, k) == at_least(len(v) - k, f) and variables(f) == v


@proof(layers_of_all)
def _layers_of_all(v: Variables, k: int) -> None:
    induction(k)
    f = total_assignments(v)
    have(is_variables(EMPTY), is_variables)
    its_models(EMPTY, v)
    its_clauses(EMPTY, v)
    have(variables(f) == v)
    if k == 0:
        one_layer_more(f, 0)
        for c in f:
            have(is_assignment(c) and atoms(c) == v, each_total)
            have(c in at_least(len(v), f), as_many_variables(c), each_long_one, is_assignment)
        for c in at_least(len(v), f):
            have(
                is_assignment(c) and atoms(c) <= v and len(c) >= len(v),
                each_long_one,
                is_assignment,
            )
            have(c in f, as_many_variables(c), each_total)
        have(f == at_least(len(v), f))
    else:
        layers_of_all(v, k - 1)
        one_layer_more(f, k - 1)
        one_literal_shorter(len(v) - k + 1, f)


def doubled(s: Formula, x: Literal) -> Formula:
    """Each clause of S with x, and with ¬x."""
    return frozenset(c | {x} for c in s) | frozenset(c | {-x} for c in s)


@lemma
def twice_as_many(s: Clauses, x: Literal) -> bool:
    """A new variable doubles the number of clauses."""
    premise(all(x not in c and -x not in c for c in s))
    return len(doubled(s, x)) == 2 * len(s)


@proof(twice_as_many)
def _twice_as_many(s: Clauses, x: Literal) -> None:
    induction(len(s))
    whole = doubled(s, x)
    if s == NO_CLAUSES:
        have(whole == NO_CLAUSES, doubled)
    else:
        c = some(c for c in s)
        twice_as_many(s - {c}, x)
        have(all((d | {x}) - {x} == d and (d | {-x}) - {-x} == d for d in s))
        have(all(x in d | {x} and x not in d | {-x} for d in s))
        have(c | {x} in whole and c | {-x} in whole - {c | {x}}, doubled)
        have(doubled(s - {c}, x) == whole - {c | {x}} - {c | {-x}}, doubled)


@lemma
def number_of_all(v: Variables) -> bool:
    """There are 2ⁿ clauses on all of n variables."""
    return bool(len(total_assignments(v)) == 2 ** len(v))


@proof(number_of_all)
def _number_of_all(v: Variables) -> None:
    induction(len(v))
    f = total_assignments(v)
    if v == EMPTY:
        have(is_assignment(EMPTY), LITERALWISE)
        have(all(c == EMPTY for c in f), each_total, atoms_of_nothing)
        each_total(v, EMPTY)
        have(EMPTY in f and len(f - {EMPTY}) == 0, atoms_of_nothing)
    else:
        x = some(x for x in v)
        have(x > 0 and is_variables(v - {x}), is_variables)
        s = total_assignments(v - {x})
        number_of_all(v - {x})
        for c in s:
            with showing(x not in c and -x not in c and c | {x} in f and c | {-x} in f):
                each_total(v - {x}, c)
                have(x not in c and -x not in c, atoms)
                have(atoms(c | {x}) == atoms(c) | {x} and atoms(c | {-x}) == atoms(c) | {x}, atoms)
                have(atoms(c) | {x} == v)
                use(each_total, is_assignment, is_clause)
        for d in f:
            with showing(d in doubled(s, x)):
                each_total(v, d)
                have(x in d or -x in d, atoms)
                l = x if x in d else -x
                have(is_assignment(d - {l}) and atoms(d - {l}) == atoms(d) - {x}, LITERALWISE)
                each_total(v - {x}, d - {l})
                have((d - {l}) | {l} == d)
                reveal(doubled)
        have(f == doubled(s, x), doubled)
        twice_as_many(s, x)
