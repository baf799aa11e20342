"""Stable assignments, at which unit propagation rests, and the classes UC and PC."""

from hyperunit_proofs.language import (
    Clauses,
    Literals,
    have,
    lemma,
    premise,
    proof,
    reveal,
    showing,
    some,
    use,
    whenever,
)
from hyperunit_proofs.lemmas.propagation import (
    LITERALWISE,
    what_remains,
    where_it_came_from,
)
from hyperunit_proofs.lemmas.sizes import at_least_two, at_most_one
from hyperunit_proofs.lemmas.vlcek.implicates import has_a_prime_part, over_its_variables
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Assignment,
    Clause,
    Formula,
    Literal,
    atoms,
    is_clause,
    negate,
    propagate,
    variables,
)
from hyperunit_reference.logic.semantics import implies
from hyperunit_reference.mitchell.propagation import unit_literals
from hyperunit_reference.vlcek.assignments import assignments
from hyperunit_reference.vlcek.completeness import is_stable, is_uc, is_uc_on, stable_assignments
from hyperunit_reference.vlcek.implicates import prime_implicates


@lemma
def each_stable(s: Clauses, b: Literals) -> bool:
    """The members of `stable_assignments`."""
    whenever(lambda: b in stable_assignments(s))
    fits = is_clause(b) and atoms(b) <= variables(s)
    return (b in stable_assignments(s)) == (fits and is_stable(b, s))


@proof(each_stable)
def _each_stable(s: Clauses, b: Literals) -> None:
    over_its_variables(s, b)
    reveal(stable_assignments)


@lemma
def at_rest(s: Clauses, b: Literals) -> bool:
    """B is stable exactly when S[B] has no empty clause and no unit literal."""
    rest = propagate(s, b)
    return is_stable(b, s) == (EMPTY not in rest and unit_literals(rest) == EMPTY)


@proof(at_rest)
def _at_rest(s: Clauses, b: Literals) -> None:
    reveal(is_stable, unit_literals)
    have(len(EMPTY) == 0)
    for c in propagate(s, b):
        if len(c) == 1:
            have(not c <= EMPTY)
            have(c <= unit_literals(propagate(s, b)))


@lemma
def no_last_literal(s: Clauses, b: Assignment, c: Literals, l: Literal) -> bool:
    """If a stable B makes all of a clause false but for L, then the clause has L, and L is true."""
    premise(is_stable(b, s) and c in s and c <= negate(b) | {l})
    return l in c and l in b


@proof(no_last_literal)
def _no_last_literal(s: Clauses, b: Assignment, c: Literals, l: Literal) -> None:
    have(b.isdisjoint(negate(b)), LITERALWISE)
    if c.isdisjoint(b):
        what_remains(s, b, c)
        have(len(c - negate(b)) >= 2, is_stable)
        at_least_two(c - negate(b), l)


@lemma
def no_false_clause(s: Clauses, b: Assignment, c: Literals) -> bool:
    """A stable B makes no clause false."""
    premise(is_stable(b, s) and c in s)
    return not c <= negate(b)


@proof(no_false_clause)
def _no_false_clause(s: Clauses, b: Assignment, c: Literals) -> None:
    have(b.isdisjoint(negate(b)), LITERALWISE)
    if c <= negate(b):
        what_remains(s, b, c)
        have(c - negate(b) == EMPTY)
        at_rest(s, b)


@lemma
def sees_each_implicate(s: Clauses, b: Assignment, c: Clause, l: Literal) -> bool:
    """If S has all its prime implicates, a stable B treats any implicate as a clause of S."""
    premise(prime_implicates(s) <= s and is_stable(b, s) and implies(s, c))
    premise(c <= negate(b) | {l})
    return l in c and l in b


@proof(sees_each_implicate)
def _sees_each_implicate(s: Clauses, b: Assignment, c: Clause, l: Literal) -> None:
    has_a_prime_part(s, c)
    p = some(p for p in prime_implicates(s) if p <= c)
    no_last_literal(s, b, p, l)


@lemma
def uc_unfolded(s: Clauses) -> bool:
    """UC, with all variables as inputs."""
    whenever(lambda: is_uc(s))
    return is_uc(s) == all(
        not (implies(s, negate(a)) and a <= b)
        for a in assignments(variables(s))
        for b in stable_assignments(s)
    )


@proof(uc_unfolded)
def _uc_unfolded(s: Clauses) -> None:
    use(is_uc, is_uc_on)
    have(variables(s) & variables(s) == variables(s))


def holds_out(c: Literals, b: Literals) -> bool:
    """B makes a literal of C true, or leaves two that are not false."""
    return not c.isdisjoint(b) or any(k != l and -k not in b and -l not in b for k in c for l in c)


@lemma
def two_members(a: Literals) -> bool:
    """What it is to have a size of two or more."""
    return (len(a) >= 2) == any(k != l for k in a for l in a)


@proof(two_members)
def _two_members(a: Literals) -> None:
    if len(a) >= 2:
        l = some(l for l in a)
        at_least_two(a, l)
    else:
        use(at_most_one)
        have(all(k == l for k in a for l in a))


@lemma
def stable_by_clauses(s: Clauses, b: Literals) -> bool:
    """Stability, with no word of sizes."""
    whenever(lambda: is_stable(b, s))
    return is_stable(b, s) == all(holds_out(c, b) for c in s)


@proof(stable_by_clauses)
def _stable_by_clauses(s: Clauses, b: Literals) -> None:
    for c in s:
        with showing(holds_out(c, b) == (not c.isdisjoint(b) or len(c - negate(b)) >= 2)):
            two_members(c - negate(b))
            have(all((l in c - negate(b)) == (-l not in b) for l in c), negate)
            reveal(holds_out)
    if is_stable(b, s):
        for c in s:
            if c.isdisjoint(b):
                have(len(c - negate(b)) >= 2, is_stable, what_remains(s, b, c))
    if all(holds_out(c, b) for c in s):
        have(is_stable(b, s), is_stable, where_it_came_from)


@lemma
def below_a_stable_one(f: Clauses, t: Literals, b: Assignment) -> bool:
    """If B is stable and T ⊆ B, then F[T] has no empty clause, and B holds its unit literals."""
    premise(is_stable(b, f) and t <= b)
    return EMPTY not in propagate(f, t) and unit_literals(propagate(f, t)) <= b


@proof(below_a_stable_one)
def _below_a_stable_one(f: Formula, t: Assignment, b: Assignment) -> None:
    have(negate(t) <= negate(b), negate)
    for d in propagate(f, t):
        with showing(d != EMPTY and (len(d) != 1 or d <= b)):
            where_it_came_from(f, t, d)
            c = some(c for c in f if d == c - negate(t))
            no_false_clause(f, b, c)
            if len(d) == 1:
                for l in d:
                    at_most_one(d, l)
                    no_last_literal(f, b, c, l)
    reveal(unit_literals)
