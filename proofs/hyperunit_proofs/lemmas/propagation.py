"""S[I], and the variables that it leaves."""

from typing import Final

from hyperunit_proofs.language import (
    Clauses,
    Literals,
    have,
    lemma,
    premise,
    proof,
    reveal,
    some,
    whenever,
)
from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Assignment,
    Formula,
    atoms,
    is_assignment,
    is_clause,
    is_formula,
    literals,
    negate,
    propagate,
    variables,
)

LITERALWISE: Final = (negate, is_clause, is_assignment, atoms)
"""The definitions that speak of one set of literals. Revealing them is cheap."""


@lemma
def negate_twice(c: Literals) -> bool:
    """Negation undoes itself, and keeps clauses and their variables."""
    whenever(lambda: negate(c))
    return (
        negate(negate(c)) == c
        and is_clause(negate(c)) == is_clause(c)
        and atoms(negate(c)) == atoms(c)
    )


@lemma
def what_remains(s: Clauses, i: Literals, c: Literals) -> bool:
    """A clause that I does not satisfy leaves its other literals in S[I]."""
    whenever(lambda: (propagate(s, i), c in s))
    premise(c in s and c.isdisjoint(i))
    return c - negate(i) in propagate(s, i)


@lemma
def where_it_came_from(s: Clauses, i: Literals, d: Literals) -> bool:
    """Each clause of S[I] is what is left of a clause of S."""
    whenever(lambda: d in propagate(s, i))
    premise(d in propagate(s, i))
    return any(c.isdisjoint(i) and d == c - negate(i) for c in s)


PROPAGATE: Final = (what_remains, where_it_came_from)
"""Together these define S[I], more handily than its source does."""


@lemma
def propagate_nothing(s: Clauses) -> bool:
    """S[∅] = S."""
    whenever(lambda: propagate(s, EMPTY))
    return propagate(s, EMPTY) == s


@lemma
def propagate_twice(s: Clauses, a: Literals, b: Literals) -> bool:
    """S[A][B] = S[A ∪ B] if A and B do not clash."""
    whenever(lambda: propagate(propagate(s, a), b))
    premise(is_assignment(a | b))
    return propagate(propagate(s, a), b) == propagate(s, a | b)


@proof(propagate_twice)
def _propagate_twice(s: Clauses, a: Literals, b: Literals) -> None:
    for c in s:
        have(c - negate(a) - negate(b) == c - negate(a | b), negate)
        have(
            c.isdisjoint(a | b) == (c.isdisjoint(a) and (c - negate(a)).isdisjoint(b)), LITERALWISE
        )
    have(propagate(propagate(s, a), b) <= propagate(s, a | b), PROPAGATE)
    have(propagate(s, a | b) <= propagate(propagate(s, a), b), PROPAGATE)


@lemma
def propagate_keeps_formulas(s: Formula, i: Literals) -> bool:
    """S[I] has no tautology if S has none."""
    whenever(lambda: propagate(s, i))
    return is_formula(propagate(s, i))


@lemma
def variables_of_a_clause(s: Clauses, c: Literals) -> bool:
    """The variables of a clause are among those of its formula."""
    whenever(lambda: (c in s, variables(s)))
    premise(c in s)
    return atoms(c) <= variables(s)


@lemma
def variables_left(s: Clauses, i: Literals) -> bool:
    """S[I] has only variables of S, and none of I."""
    whenever(lambda: variables(propagate(s, i)))
    return variables(propagate(s, i)) <= variables(s) - atoms(i)


@lemma
def fewer_variables(s: Clauses, i: Literals) -> bool:
    """An assignment to a variable of S leaves fewer."""
    whenever(lambda: len(variables(propagate(s, i))))
    premise(not atoms(i).isdisjoint(variables(s)))
    return 0 <= len(variables(propagate(s, i))) < len(variables(s))


@proof(fewer_variables)
def _fewer_variables(s: Clauses, i: Literals) -> None:
    variables_left(s, i)
    have(variables(propagate(s, i)) <= variables(s))


@lemma
def continues(x: Clauses, i: Assignment, j: Assignment) -> bool:
    """An assignment to the variables of X[I] continues I."""
    whenever(lambda: (propagate(x, i), i | j))
    premise(atoms(j) <= variables(propagate(x, i)))
    return (
        is_assignment(i | j)
        and propagate(x, i | j) == propagate(propagate(x, i), j)
        and atoms(j) <= variables(x)
        and atoms(i | j) == atoms(i) | atoms(j)
    )


@proof(continues)
def _continues(x: Clauses, i: Assignment, j: Assignment) -> None:
    variables_left(x, i)
    have(is_assignment(i | j), LITERALWISE)
    propagate_twice(x, i, j)
    have(atoms(i | j) == atoms(i) | atoms(j), atoms)


@lemma
def with_a_clause(s: Clauses, c: Literals) -> bool:
    """A new clause adds its variables."""
    return variables(s | {c}) == variables(s) | atoms(c)


@proof(with_a_clause)
def _with_a_clause(s: Clauses, c: Literals) -> None:
    have(literals(s | {c}) == literals(s) | c, literals)
    reveal(variables, atoms)


@lemma
def has_a_variable(s: Clauses) -> bool:
    """A formula with a clause, and no empty one, has a literal and a variable."""
    premise(s != NO_CLAUSES and EMPTY not in s)
    return literals(s) != EMPTY and variables(s) != EMPTY


@proof(has_a_variable)
def _has_a_variable(s: Clauses) -> None:
    c = some(s)
    have(c != EMPTY)
    l = some(c)
    have(l in literals(s) and abs(l) in variables(s), variables, literals, atoms)
