"""Horn formulas, and the assignment τ that a set of atoms gives."""

from hyperunit_proofs.language import (
    Clauses,
    Literals,
    have,
    lemma,
    premise,
    proof,
    reveal,
    some,
    use,
    whenever,
)
from hyperunit_proofs.lemmas.models import forced_in_each_model, meets_each_clause
from hyperunit_proofs.lemmas.propagation import (
    LITERALWISE,
    variables_of_a_clause,
    where_it_came_from,
)
from hyperunit_proofs.lemmas.sizes import at_most_one
from hyperunit_proofs.lemmas.units import forces_a_union, last_literal_is_forced
from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Literal,
    atoms,
    is_assignment,
    is_model,
    negate,
    propagate,
    variables,
)
from hyperunit_reference.logic.semantics import forces, satisfiable, some_model
from hyperunit_reference.mitchell.horn import (
    false_clauses,
    is_horn,
    is_horn_clause,
    negative_clauses,
    non_negative_clauses,
    positives,
    tau,
)


@lemma
def variables_are_positive(s: Clauses) -> bool:
    """A variable is a positive literal."""
    return all(l > 0 for l in variables(s))


@lemma
def occurs(s: Clauses, c: Literals, l: Literal) -> bool:
    """Each literal of a clause is a variable of the formula, or the negation of one."""
    whenever(lambda: (variables(s), c in s, l in c))
    premise(c in s and l in c)
    return (l if l > 0 else -l) in variables(s)


@proof(occurs)
def _occurs(s: Clauses, c: Literals, l: Literal) -> None:
    variables_of_a_clause(s, c)
    have(abs(l) in atoms(c), atoms)


@lemma
def two_parts(s: Clauses) -> bool:
    """Γ⁺ and Γ⁻ make up Γ."""
    return s == negative_clauses(s) | non_negative_clauses(s)


@lemma
def tau_is_total(x: Clauses, t: Literals) -> bool:
    """τ gives a value to just the atoms of Γ, and makes just those of T true."""
    premise(t <= variables(x))
    m = tau(x, t)
    return is_assignment(m) and atoms(m) == variables(x) and positives(m) == t


@proof(tau_is_total)
def _tau_is_total(x: Clauses, t: Literals) -> None:
    reveal(tau, positives, LITERALWISE)
    variables_are_positive(x)
    have(all(l in tau(x, t) or -l in tau(x, t) for l in variables(x)))
    have(variables(x) <= atoms(tau(x, t)))
    have(atoms(tau(x, t)) <= variables(x))


@lemma
def tau_satisfies(x: Clauses, t: Literals, s: Clauses) -> bool:
    """τ satisfies a part of Γ exactly when that has no false clause."""
    premise(t <= variables(x) and s <= x)
    return is_model(tau(x, t), s) == (false_clauses(s, t) == NO_CLAUSES)


@proof(tau_satisfies)
def _tau_satisfies(x: Clauses, t: Literals, s: Clauses) -> None:
    have(is_assignment(tau(x, t)), tau_is_total(x, t))
    variables_are_positive(x)
    for c in s:
        for l in c:
            occurs(x, c, l)
            have((l in tau(x, t)) == (l in t or not (l > 0 or -l in t)), tau, negate)
        have(c.isdisjoint(tau(x, t)) == (c in false_clauses(s, t)), false_clauses)
    have(false_clauses(s, t) <= s, false_clauses)
    meets_each_clause(tau(x, t), s)


@lemma
def only_negative_clauses_matter(x: Clauses, t: Literals) -> bool:
    """Once no rule applies, τ satisfies Γ⁺, and so satisfies Γ exactly when it satisfies Γ⁻."""
    premise(t <= variables(x) and false_clauses(non_negative_clauses(x), t) == NO_CLAUSES)
    m, negative = tau(x, t), negative_clauses(x)
    unviolated = false_clauses(negative, t) == NO_CLAUSES
    return is_model(m, x) == is_model(m, negative) and is_model(m, x) == unviolated


@proof(only_negative_clauses_matter)
def _only_negative_clauses_matter(x: Clauses, t: Literals) -> None:
    two_parts(x)
    tau_satisfies(x, t, negative_clauses(x))
    tau_satisfies(x, t, non_negative_clauses(x))
    use(meets_each_clause)


@lemma
def violated_clause_refutes(x: Clauses, t: Literals, c: Literals) -> bool:
    """If forced atoms make a clause of Γ⁻ false, Γ has no model."""
    premise(forces(x, t) and c in false_clauses(negative_clauses(x), t))
    return not satisfiable(x)


@proof(violated_clause_refutes)
def _violated_clause_refutes(x: Clauses, t: Literals, c: Literals) -> None:
    have(c in x and all(-l in t for l in c), false_clauses, negative_clauses, positives)
    if satisfiable(x):
        forced_in_each_model(some_model(x), x, t)
        meets_each_clause(some_model(x), x)
        have(c.isdisjoint(some_model(x)), LITERALWISE)


@lemma
def rule_fires(x: Clauses, t: Literals, c: Literals) -> bool:
    """The positive-unit rule adds a new atom of Γ, which Γ forces."""
    premise(is_horn(x) and t <= variables(x) and forces(x, t))
    premise(c in false_clauses(non_negative_clauses(x), t))
    more = t | positives(c)
    return (
        forces(x, more)
        and more <= variables(x)
        and len(variables(x) - more) < len(variables(x) - t)
    )


@proof(rule_fires)
def _rule_fires(x: Clauses, t: Literals, c: Literals) -> None:
    have(c in non_negative_clauses(x) and c.isdisjoint(t), false_clauses)
    have(c in x and positives(c) != EMPTY, non_negative_clauses, negative_clauses)
    p = some(p for p in positives(c))
    have(positives(c) == {p}, is_horn, is_horn_clause, at_most_one)
    have(p in c and p > 0, positives)
    have(all(l == p or -l in t for l in c), false_clauses, positives)
    last_literal_is_forced(x, t, c, p)
    forces_a_union(x, t, positives(c))
    occurs(x, c, p)
    have(variables(x) - (t | positives(c)) <= variables(x) - t)
    have(p in variables(x) - t)


@lemma
def propagation_keeps_horn(x: Clauses, t: Literals) -> bool:
    """Γ[T] is Horn if Γ is."""
    premise(is_horn(x))
    return is_horn(propagate(x, t))


@proof(propagation_keeps_horn)
def _propagation_keeps_horn(x: Clauses, t: Literals) -> None:
    reveal(is_horn, is_horn_clause)
    for c in x:
        have(positives(c - negate(t)) <= positives(c), positives)
        have(is_horn_clause(c - negate(t)))
    use(where_it_came_from)


@lemma
def all_false_is_a_model(x: Clauses) -> bool:
    """Γ is satisfiable if it is Horn, lacks the empty clause, and Γ⁺ has no unit clause."""
    premise(is_horn(x) and EMPTY not in x and all(len(c) != 1 for c in non_negative_clauses(x)))
    return satisfiable(x)


@proof(all_false_is_a_model)
def _all_false_is_a_model(x: Clauses) -> None:
    for c in x:
        if all(l > 0 for l in c):
            have(positives(c) == c, positives)
            have(len(c) == 1, is_horn, is_horn_clause)
            have(c in non_negative_clauses(x), non_negative_clauses, negative_clauses)
        have(not all(l > 0 for l in c))
    have(false_clauses(x, EMPTY) == NO_CLAUSES, false_clauses)
    tau_satisfies(x, EMPTY, x)
