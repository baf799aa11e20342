"""Section 2: Theorem 1, Formula 1, ER and IER."""

from collections.abc import Iterator
from itertools import combinations
from random import Random

import hyperunit_proofs.programs.xu.solvers  # noqa: F401
from hyperunit_proofs.claim import Arguments, Domain, claim
from hyperunit_proofs.claims.formulas import formula
from hyperunit_proofs.language import (
    Clauses,
    before,
    have,
    induction,
    lemma,
    premise,
    proof,
    reveal,
    some,
    use,
)
from hyperunit_proofs.lemmas.kusper.n_clauses import n_clause_shape
from hyperunit_proofs.lemmas.xu.alternating import (
    Family,
    alternating,
    empty_term,
    one_set_less,
    signed,
    sum_over_all_sets,
)
from hyperunit_proofs.lemmas.xu.terms import (
    a_clash_has_no_extension,
    all_are_covered,
    atoms_are_variables,
    extensions,
    number_of_extensions,
    number_of_n_clauses,
    only_itself,
)
from hyperunit_reference.kusper.n_clauses import n_clauses, n_clauses_of
from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Clause,
    Formula,
    Variables,
    atoms,
    is_clause,
    is_formula,
    is_model,
    literals,
    negate,
    propagate,
    subsumed,
    variables,
)
from hyperunit_reference.logic.semantics import satisfiable
from hyperunit_reference.logic.subsets import subsets
from hyperunit_reference.runtime.choosers import Chooser, conventional
from hyperunit_reference.xu.er import er, ier
from hyperunit_reference.xu.extension import count_maximum_terms


def _every_set_of_terms() -> Iterator[Arguments]:
    for m in range(4):
        terms = sorted(n_clauses(frozenset(range(1, m + 1))), key=sorted)
        for size in range(len(terms) + 1):
            yield from ({"s": frozenset(chosen)} for chosen in combinations(terms, size))


def _most_terms(rng: Random) -> Arguments:
    terms = sorted(n_clauses(frozenset(range(1, rng.randint(2, 6)))), key=sorted)
    return {"s": frozenset(rng.sample(terms, len(terms) - rng.randint(0, 2)))}


@claim(
    "xu:theorem-1",
    "proved",
    "Theorem 1",
    "If each clause of Σ has all m atoms of Σ, then Σ is unsatisfiable exactly when |Σ| = 2^m.",
    generate=_most_terms,
    domain=Domain("every set of maximum terms over at most 3 atoms", _every_set_of_terms),
)
def theorem_1(s: Formula) -> bool:
    premise(all(atoms(c) == variables(s) for c in s))
    return (not satisfiable(s)) == (len(s) == 1 << len(variables(s)))


@proof(theorem_1)
def _theorem_1(s: Formula) -> None:
    m = variables(s)
    atoms_are_variables(s)
    for c in s:
        have(is_clause(c), is_formula)
        n_clause_shape(c, m)
        only_itself(c, m)
        have(c <= c and subsumed(c, s), subsumed)
    for t in n_clauses(m):
        for c in s:
            have((t in extensions(c, m)) == (c <= t), extensions)
        have(t in s or not subsumed(t, s), subsumed)
    have(n_clauses_of(s, m) == s, n_clauses_of)
    all_are_covered(s, m)
    number_of_n_clauses(m)


def term(chosen: Formula, m: Variables) -> int:
    """The term of Formula 1 for a set of clauses: ±|Pᵢ ∩ … ∩ Pⱼ|."""
    union = literals(chosen)
    size: int = 2 ** (len(m) - len(union)) if is_clause(union) else 0
    return size if len(chosen) % 2 == 1 else -size


@lemma
def term_counts(t: Clauses, s: Clauses) -> bool:
    """The paper's rule gives the size of an intersection."""
    premise(t <= s)
    m = variables(s)
    fits = len(literals(t)) <= len(m) or not is_clause(literals(t))
    return fits and term(t, m) == signed(t, EMPTY, m)


@proof(term_counts)
def _term_counts(t: Clauses, s: Clauses, m: Variables) -> None:
    use(atoms_are_variables, term, signed)
    have(EMPTY | literals(t) == literals(t))
    have(literals(t) <= literals(s), literals)
    have(atoms(literals(t)) <= m, variables, atoms)
    if is_clause(literals(t)):
        number_of_extensions(literals(t), m)
    else:
        a_clash_has_no_extension(literals(t), m)


@lemma
def terms_count(family: Family, s: Clauses) -> bool:
    """So the sums agree."""
    premise(family <= subsets(s))
    m = variables(s)
    return sum(term(t, m) for t in family) == alternating(family, EMPTY, m)


@proof(terms_count)
def _terms_count(family: Family, s: Clauses) -> None:
    induction(len(family))
    with before("return"):
        for t in family:
            term_counts(t, s)
    reveal(alternating)
    if len(family) > 0:
        t = some(family)
        terms_count(family - {t}, s)


@claim(
    "xu:formula-1",
    "proved",
    "Formula 1",
    "For Σ without tautologies, the alternating sum over all non-empty sets of clauses, of 2^(m − "
    "|their union|) or 0 if they clash, counts the maximum terms that contain a clause of Σ. Our "
    "count, which skips the zeros, is the same.",
    note="The third sum has i < j ≤ l in our copy, and must have i < j < l: with j = l it would "
    "cancel the second sum. We had no typeset page to compare. The paper gives the size of an "
    "intersection for two clauses only; we use the same rule for more.",
    slip="text",
    cases=100,
)
def formula_1(s: Formula) -> bool:
    m = variables(s)
    total = sum(term(chosen, m) for chosen in subsets(s) - {NO_CLAUSES})
    count = count_maximum_terms(s, m)
    return total == len(n_clauses_of(s, m)) == count


@proof(formula_1)
def _formula_1(s: Formula, m: Variables) -> None:
    use(atoms_are_variables)
    with before("total ="):
        for t in subsets(s):
            term_counts(t, s)
    terms_count(subsets(s) - {NO_CLAUSES}, s)
    one_set_less(subsets(s), NO_CLAUSES, EMPTY, m)
    empty_term(EMPTY, m)
    sum_over_all_sets(s, EMPTY, m)
    all_are_covered(s, m)


@claim(
    "xu:er",
    "proved",
    "Section 2, ER",
    "On an X without tautologies, ER returns a model over the variables of X if there is one, "
    "and none otherwise.",
    note="The paper's ER gives only the verdict.",
)
def algorithm_er(x: Formula, choose: Chooser) -> bool:
    z = er(x, choose)
    return not satisfiable(x) if z is None else is_model(z, x) and atoms(z) <= variables(x)


@claim(
    "xu:ier",
    "proved",
    "Section 2, IER",
    "On an X without tautologies, whichever clause it guesses, IER ends "
    "with a model if X has one and with none otherwise.",
    note="The paper only sketches IER: we try X[¬C] for a clause C over half of the atoms.",
)
def algorithm_ier(x: Formula, choose: Chooser) -> bool:
    z = ier(x, choose)
    return (z is not None) == satisfiable(x) and (z is None or is_model(z, x))


@claim(
    "xu:ier-as-printed",
    "refuted",
    "Section 1",
    "IER decides X if it runs ER on the whole only when X[¬C] is satisfiable.",
    note="The introduction has 'satisfiable' for 'unsatisfiable'. Section 2 has it right "
    "(xu:ier). An unsatisfiable X[¬C] shows only that X implies C.",
    rank="typo",
    counterexample={"x": formula([1], [2]), "c": frozenset({1})},
    correction="xu:ier",
)
def ier_as_printed(x: Formula, c: Clause) -> bool:
    first_try = er(propagate(x, negate(c)), conventional) is not None
    return (first_try and er(x, conventional) is not None) == satisfiable(x)
