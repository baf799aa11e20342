"""The extension rule, and Formula 1, which counts its results without listing them (Section 2).

A maximum term is a clause with a literal for each of the m atoms. It rules out one assignment.
"""

from hyperunit_reference.logic.clauses import (
    EMPTY,
    Clause,
    Formula,
    Literal,
    Variables,
    atoms,
    is_clause,
    is_formula,
    is_variables,
    negate,
    variables,
)
from hyperunit_reference.logic.semantics import equivalent, satisfiable
from hyperunit_reference.runtime.contracts import contracted, ensure, require
from hyperunit_reference.runtime.events import Count
from hyperunit_reference.runtime.limits import checkpoint
from hyperunit_reference.runtime.run import emit, tally


@contracted("Xu, Definition 1")
def extension_rule(c: Clause, a: Literal) -> Formula:
    """D = {C ∨ a, C ∨ ¬a}."""
    require("C is a clause", lambda: is_clause(c))
    require("a is not in C", lambda: abs(a) not in atoms(c))
    ensure("D ≡ {C}", lambda d: equivalent(d, frozenset({c})))
    return frozenset({c | {a}, c | {-a}})


@contracted("Xu, Formula 1")
def count_maximum_terms(x: Formula, m: Variables) -> int:
    """S: how many maximum terms over M the clauses of Σ extend to. Σ has 2^|M| − S models."""
    require("Σ is a formula", lambda: is_formula(x))
    require("M is a set of atoms", lambda: is_variables(m))
    require("V{Σ} ⊆ M", lambda: variables(x) <= m)
    ensure("0 ≤ S ≤ 2^m", lambda s: 0 <= s <= 2 ** len(m))
    ensure("Theorem 1", lambda s: (s == 2 ** len(m)) == (not satisfiable(x)))
    s = sum_of_terms(x, EMPTY, m)
    emit(Count(x, s))
    return s


def sum_of_terms(x: Formula, u: Clause, m: Variables) -> int:
    """Formula 1 for the maximum terms that contain U, with its terms grouped by their last clause.

    A clash makes a term zero, and so it does the term of every larger set of clauses. Those are
    skipped. The recursion reaches depth d only after 2^d terms, so the stack cannot overflow.
    """
    total = 0
    earlier: list[Clause] = []
    for c in x:
        checkpoint()
        tally("terms")
        union, opposite = u | c, negate(c)
        compatible = frozenset([d for d in earlier if d.isdisjoint(opposite)])
        total += (1 << (len(m) - len(union))) - sum_of_terms(compatible, union, m)
        earlier.append(c)
    return total
