"""Adding to a formula what it implies: the Expansion Rule, and the step that uses it."""

from hyperunit_proofs.language import (
    Literals,
    have,
    lemma,
    premise,
    proof,
    reveal,
    use,
    whenever,
)
from hyperunit_proofs.lemmas.kusper.lucky import lucky_literals, lucky_resolvent
from hyperunit_proofs.lemmas.kusper.n_clauses import (
    FALSE,
    agrees_with_unsatisfiable,
    equivalent_keeps_models,
)
from hyperunit_proofs.lemmas.models import (
    countermodel,
    implication,
    keeps_an_implicate,
    meets_each_clause,
    overridden,
    restricted,
)
from hyperunit_proofs.lemmas.propagation import (
    LITERALWISE,
    negate_twice,
    propagate_keeps_formulas,
    variables_left,
    where_it_came_from,
)
from hyperunit_reference.kusper.n_clauses import same_n_clauses
from hyperunit_reference.kusper.vocabulary import lucky_negation
from hyperunit_reference.logic.clauses import (
    Assignment,
    Clause,
    Formula,
    Literal,
    Variables,
    atoms,
    is_assignment,
    is_clause,
    is_formula,
    literals,
    negate,
    propagate,
    resolvent,
    units,
    variables,
)
from hyperunit_reference.logic.semantics import equivalent, implies, satisfiable, some_model


@lemma
def adding_a_clause(s: Formula, c: Clause) -> bool:
    """S ∪ {C} is equivalent to S exactly if S implies C. It has no variables but theirs."""
    whenever(lambda: equivalent(s | {c}, s))
    return (
        equivalent(s | {c}, s) == implies(s, c)
        and is_formula(s | {c})
        and variables(s | {c}) <= variables(s) | atoms(c)
    )


@proof(adding_a_clause)
def _adding_a_clause(s: Formula, c: Clause) -> None:
    if not implies(s, c):
        countermodel(s, c)
        have(c not in s, meets_each_clause)
        have(c in (s | {c}) - s)
    have(equivalent(s | {c}, s) == implies(s, c), equivalent)
    have(is_formula(s | {c}), is_formula)
    have(variables(s | {c}) <= variables(s) | atoms(c), variables, literals, atoms)


@lemma
def false_left(s: Formula, i: Assignment, v: Variables) -> bool:
    """For a formula over V, S[I] is one too, and S[I] ≡ {∅} says that it has no model."""
    premise(variables(s) <= v)
    rest = propagate(s, i)
    return (
        is_formula(rest)
        and variables(rest) <= v
        and same_n_clauses(rest, FALSE, v) == (not satisfiable(rest))
    )


@proof(false_left)
def _false_left(s: Formula, i: Assignment, v: Variables) -> None:
    propagate_keeps_formulas(s, i)
    variables_left(s, i)
    agrees_with_unsatisfiable(propagate(s, i), v)


@lemma
def still_implied(s: Formula, t: Formula, i: Assignment, d: Literals) -> bool:
    """If S and T are equivalent, S[I] implies each clause of T[I]."""
    premise(equivalent(s, t) and d in propagate(t, i))
    return implies(propagate(s, i), d)


@proof(still_implied)
def _still_implied(s: Formula, t: Formula, i: Assignment, d: Literals) -> None:
    if not implies(propagate(s, i), d):
        countermodel(propagate(s, i), d)
        m = some_model(propagate(s, i) | units(negate(d)))
        n = i | (m - negate(i))
        overridden(m, s, i)
        equivalent_keeps_models(n, s, t)
        meets_each_clause(n, t)
        where_it_came_from(t, i, d)


@lemma
def expansion_rule(s: Formula, c: Assignment) -> bool:
    """Theorem 8.5, as the contracts of the algorithms put it."""
    whenever(lambda: equivalent(s | {negate(c)}, s))
    return (not satisfiable(propagate(s, c))) == equivalent(s | {negate(c)}, s)


@proof(expansion_rule)
def _expansion_rule(s: Formula, c: Assignment) -> None:
    reveal(is_assignment)
    negate_twice(c)
    adding_a_clause(s, negate(c))
    implication(s, negate(c))


@lemma
def crucial_step(s: Formula, c: Clause, l: Literal) -> bool:
    """Lemma 8.7, as the contracts put it. It is enough that S implies C."""
    a = lucky_negation(c, l)
    premise(l in c and (c in s or implies(s, c)) and not satisfiable(propagate(s, a)))
    b = resolvent(c, negate(a))
    return b == c - {l} and is_clause(b) and implies(s, b) and equivalent(s | {b}, s)


@proof(crucial_step)
def _crucial_step(s: Formula, c: Clause, l: Literal) -> None:
    use(lucky_resolvent)
    a, b = lucky_negation(c, l), c - {l}
    lucky_resolvent(c, l)
    have(is_clause(b), is_clause)
    if not implies(s, b):
        countermodel(s, b)
        m = some_model(s | units(negate(b)))
        meets_each_clause(m, s)
        have(not c.isdisjoint(m), keeps_an_implicate)
        have(a <= m, lucky_literals(c, l))
        have(m.isdisjoint(negate(a)), LITERALWISE)
        restricted(m, s, a)
    adding_a_clause(s, b)
