"""Implicates and prime implicates."""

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
    use,
    whenever,
)
from hyperunit_proofs.lemmas.models import (
    countermodel,
    keeps_an_implicate,
    meets_each_clause,
    restricted,
)
from hyperunit_proofs.lemmas.propagation import LITERALWISE
from hyperunit_reference.logic.clauses import (
    Assignment,
    Clause,
    atoms,
    is_clause,
    is_model,
    literals,
    negate,
    propagate,
    units,
    variables,
)
from hyperunit_reference.logic.semantics import implies, some_model
from hyperunit_reference.logic.subsets import subsets
from hyperunit_reference.vlcek.assignments import assignments
from hyperunit_reference.vlcek.implicates import is_implicate, is_prime_implicate, prime_implicates


@lemma
def over_its_variables(s: Clauses, a: Literals) -> bool:
    """The assignments to the variables of S, which are also the clauses over them."""
    whenever(lambda: a in assignments(variables(s)))
    return (a in assignments(variables(s))) == (is_clause(a) and atoms(a) <= variables(s))


@proof(over_its_variables)
def _over_its_variables(s: Clauses, a: Literals) -> None:
    v = variables(s)
    have(all(x > 0 for x in v), variables, atoms)
    have((a <= v | negate(v)) == (atoms(a) <= v), atoms, negate)
    have((a in subsets(v | negate(v))) == (atoms(a) <= v))
    reveal(assignments, LITERALWISE)


@lemma
def weakening(s: Clauses, c: Clause, d: Literals) -> bool:
    """What contains an implicate is implied."""
    premise(implies(s, c) and c <= d)
    return implies(s, d)


@proof(weakening)
def _weakening() -> None:
    use(countermodel, keeps_an_implicate)


@lemma
def implies_its_clauses(s: Clauses, c: Literals) -> bool:
    """S implies each of its clauses."""
    whenever(lambda: implies(s, c))
    premise(c in s)
    return implies(s, c)


@proof(implies_its_clauses)
def _implies_its_clauses() -> None:
    use(countermodel, meets_each_clause)


@lemma
def part_of_a_clause(c: Clause, d: Literals) -> bool:
    """A part of a clause is a clause."""
    premise(d <= c)
    return is_clause(d)


@lemma
def own_literals(s: Clauses, c: Clause) -> bool:
    """An implicate needs only the literals that occur in S."""
    premise(implies(s, c))
    return implies(s, c & literals(s))


@proof(own_literals)
def _own_literals(s: Clauses, c: Clause) -> None:
    if not implies(s, c & literals(s)):
        countermodel(s, c & literals(s))
        m = some_model(s | units(negate(c & literals(s)))) & literals(s)
        have(is_model(m, s), meets_each_clause, literals, LITERALWISE)
        keeps_an_implicate(m, s, c)


@lemma
def least(s: Clauses, c: Literals, d: Literals) -> bool:
    """The only implicate within a prime implicate is itself."""
    premise(is_prime_implicate(c, s) and d <= c and implies(s, d))
    return d == c


@proof(least)
def _least(c: Literals, d: Literals) -> None:
    reveal(is_prime_implicate, is_implicate)
    part_of_a_clause(c, d)
    have(d in subsets(c))


@lemma
def each_prime(s: Clauses, c: Literals) -> bool:
    """The canonical formula has every prime implicate, and these have only variables of S."""
    whenever(lambda: c in prime_implicates(s))
    whenever(lambda: is_prime_implicate(c, s))
    sound = is_clause(c) and implies(s, c) and atoms(c) <= variables(s)
    prime = is_prime_implicate(c, s)
    return (c in prime_implicates(s)) == prime and (sound or not prime)


@proof(each_prime)
def _each_prime(s: Clauses, c: Literals) -> None:
    if is_prime_implicate(c, s):
        have(is_clause(c) and implies(s, c), is_prime_implicate, is_implicate)
        own_literals(s, c)
        least(s, c, c & literals(s))
        have(atoms(c) <= variables(s), atoms, variables)
    over_its_variables(s, c)
    reveal(prime_implicates)


@lemma
def has_a_prime_part(s: Clauses, c: Clause) -> bool:
    """Each implicate contains a prime one."""
    premise(implies(s, c))
    return any(p <= c for p in prime_implicates(s))


@proof(has_a_prime_part)
def _has_a_prime_part(s: Clauses, c: Clause) -> None:
    induction(len(c))
    each_prime(s, c)
    if is_prime_implicate(c, s):
        have(c <= c)
    else:
        have(
            any(d != c and is_clause(d) and implies(s, d) for d in subsets(c)),
            is_prime_implicate,
            is_implicate,
        )
        d = some(d for d in subsets(c) if d != c and is_clause(d) and implies(s, d))
        has_a_prime_part(s, d)
        p = some(p for p in prime_implicates(s) if p <= d)
        have(p <= c)


@lemma
def lifted(s: Clauses, i: Assignment, c: Clause) -> bool:
    """If S[I] implies C, then S implies C ∨ ¬I."""
    premise(implies(propagate(s, i), c))
    return implies(s, c | negate(i))


@proof(lifted)
def _lifted(s: Clauses, i: Assignment, c: Clause) -> None:
    if not implies(s, c | negate(i)):
        countermodel(s, c | negate(i))
        m = some_model(s | units(negate(c | negate(i))))
        restricted(m, s, i)
        keeps_an_implicate(m, propagate(s, i), c)
