"""Section 2: Theorem 1, Formula 1, ER and IER."""

from collections.abc import Iterator
from itertools import combinations
from random import Random

import hyperunit_proofs.programs.xu.solvers  # noqa: F401
from hyperunit_proofs.claim import Arguments, Domain, claim
from hyperunit_proofs.claims.formulas import formula
from hyperunit_proofs.language import premise
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Clause,
    Formula,
    Variables,
    atoms,
    is_clause,
    is_model,
    negate,
    propagate,
    variables,
)
from hyperunit_reference.logic.semantics import satisfiable
from hyperunit_reference.logic.subsets import subsets
from hyperunit_reference.runtime.choosers import Chooser, conventional
from hyperunit_reference.xu.er import er, ier
from hyperunit_reference.xu.extension import count_maximum_terms


def maximum_terms(m: Variables) -> Formula:
    """The clauses that have one literal for each atom of M."""
    return frozenset(part | negate(m - part) for part in subsets(m))


def _every_set_of_terms() -> Iterator[Arguments]:
    for m in range(4):
        terms = sorted(maximum_terms(frozenset(range(1, m + 1))), key=sorted)
        for size in range(len(terms) + 1):
            yield from ({"s": frozenset(chosen)} for chosen in combinations(terms, size))


def _most_terms(rng: Random) -> Arguments:
    terms = sorted(maximum_terms(frozenset(range(1, rng.randint(2, 6)))), key=sorted)
    return {"s": frozenset(rng.sample(terms, len(terms) - rng.randint(0, 2)))}


@claim(
    "xu:theorem-1",
    "bounded",
    "Theorem 1",
    "If each clause of Σ has all m atoms of Σ, then Σ is unsatisfiable exactly when |Σ| = 2^m.",
    generate=_most_terms,
    domain=Domain("every set of maximum terms over at most 3 atoms", _every_set_of_terms),
)
def theorem_1(s: Formula) -> bool:
    premise(all(atoms(c) == variables(s) for c in s))
    return (not satisfiable(s)) == (len(s) == 1 << len(variables(s)))


def _inclusion_exclusion(s: Formula) -> int:
    """Formula 1, term by term."""
    m = len(variables(s))
    return sum(
        (1 if size % 2 else -1) << (m - len(union))
        for size in range(1, len(s) + 1)
        for chosen in combinations(s, size)
        if is_clause(union := EMPTY.union(*chosen))
    )


@claim(
    "xu:formula-1",
    "bounded",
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
    extended = sum(any(c <= term for c in s) for term in maximum_terms(variables(s)))
    return _inclusion_exclusion(s) == extended == count_maximum_terms(s, variables(s))


@claim(
    "xu:er",
    "bounded",
    "Section 2, ER",
    "On an X without tautologies, ER returns a model over the variables of X if there is one, "
    "and none otherwise.",
    note="This is the contract that the proofs of IER, CIER* and CIER assume. The paper's ER "
    "gives only the verdict.",
)
def algorithm_er(x: Formula, choose: Chooser) -> bool:
    z = er(x, choose)
    return not satisfiable(x) if z is None else is_model(z, x) and atoms(z) <= variables(x)


@claim(
    "xu:ier",
    "proved",
    "Section 2, IER",
    "On an X without tautologies, whichever clause it guesses, and given ER's contract, IER ends "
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
