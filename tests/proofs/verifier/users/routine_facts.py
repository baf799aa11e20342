"""Routine facts about models, implication, propagation and sizes. None needs a hint."""

from hyperunit.spec import (
    EMPTY,
    Assignment,
    Clause,
    Clauses,
    Formula,
    Literal,
    Literals,
    atoms,
    conjecture,
    equivalent,
    forces,
    implies,
    is_assignment,
    is_clause,
    is_model,
    length,
    negate,
    premise,
    propagate,
    resolvable,
    resolvent,
    satisfiable,
    subsumed,
    units,
    variables,
)


@conjecture
def a_model_of_both_is_one_of_the_union(m: Assignment, s: Formula, t: Formula) -> bool:
    return is_model(m, s | t) == (is_model(m, s) and is_model(m, t))


@conjecture
def an_implied_clause_can_be_added(s: Formula, c: Clause) -> bool:
    premise(implies(s, c))
    return satisfiable(s | {c}) == satisfiable(s)


@conjecture
def an_implied_clause_keeps_equivalence(s: Formula, c: Clause) -> bool:
    premise(implies(s, c))
    return equivalent(s | {c}, s)


@conjecture
def one_branch_keeps_a_model(s: Formula, l: Literal) -> bool:
    premise(satisfiable(s))
    return satisfiable(propagate(s, frozenset({l}))) or satisfiable(propagate(s, frozenset({-l})))


@conjecture
def one_unit_keeps_a_model(s: Formula, l: Literal) -> bool:
    premise(satisfiable(s))
    return satisfiable(s | {frozenset({l})}) or satisfiable(s | {frozenset({-l})})


@conjecture
def a_clause_is_implied(s: Formula, c: Clause) -> bool:
    premise(c in s)
    return implies(s, c)


@conjecture
def more_clauses_imply_more(s: Formula, t: Formula, c: Clause) -> bool:
    premise(s <= t and implies(s, c))
    return implies(t, c)


@conjecture
def a_longer_clause_is_implied(s: Formula, c: Clause, d: Clause) -> bool:
    premise(implies(s, c) and c <= d)
    return implies(s, d)


@conjecture
def a_contradiction_implies_all(s: Formula, c: Clause) -> bool:
    premise(not satisfiable(s))
    return implies(s, c)


@conjecture
def the_empty_clause_is_a_contradiction(s: Formula) -> bool:
    return implies(s, EMPTY) == (not satisfiable(s))


@conjecture
def a_resolvent_is_implied(s: Formula, a: Clause, b: Clause) -> bool:
    premise(a in s and b in s and resolvable(a, b))
    return implies(s, resolvent(a, b))


@conjecture
def resolution_on_a_literal(s: Formula, a: Clause, b: Clause, l: Literal) -> bool:
    premise(implies(s, a) and implies(s, b))
    return implies(s, (a - {l}) | (b - {-l}))


@conjecture
def implication_is_transitive(s: Formula, t: Formula, c: Clause) -> bool:
    premise(all(implies(s, d) for d in t) and implies(t, c))
    return implies(s, c)


@conjecture
def equivalence_is_symmetric(s: Formula, t: Formula) -> bool:
    premise(equivalent(s, t))
    return equivalent(t, s)


@conjecture
def equivalence_is_transitive(r: Formula, s: Formula, t: Formula) -> bool:
    premise(equivalent(r, s) and equivalent(s, t))
    return equivalent(r, t)


@conjecture
def equivalent_formulas_are_as_satisfiable(s: Formula, t: Formula) -> bool:
    premise(equivalent(s, t))
    return satisfiable(s) == satisfiable(t)


@conjecture
def equivalent_formulas_have_the_same_models(m: Assignment, s: Formula, t: Formula) -> bool:
    premise(equivalent(s, t) and is_model(m, s))
    return is_model(m, t)


@conjecture
def a_larger_assignment_is_a_model(m: Assignment, n: Assignment, s: Formula) -> bool:
    premise(is_model(m, s) and m <= n)
    return is_model(n, s)


@conjecture
def a_unit_is_in_each_model(m: Assignment, s: Formula, l: Literal) -> bool:
    premise(is_model(m, s) and frozenset({l}) in s)
    return l in m


@conjecture
def opposite_units_have_no_model(s: Formula, l: Literal) -> bool:
    premise(frozenset({l}) in s and frozenset({-l}) in s)
    return not satisfiable(s)


@conjecture
def a_unit_can_be_propagated(s: Formula, l: Literal) -> bool:
    premise(frozenset({l}) in s)
    return satisfiable(propagate(s, frozenset({l}))) == satisfiable(s)


@conjecture
def a_pure_literal_can_be_set(s: Formula, l: Literal) -> bool:
    premise(all(-l not in c for c in s))
    return satisfiable(propagate(s, frozenset({l}))) == satisfiable(s)


@conjecture
def a_pure_literal_takes_its_clauses(s: Formula, l: Literal) -> bool:
    premise(all(-l not in c for c in s))
    return satisfiable(frozenset(c for c in s if l not in c)) == satisfiable(s)


@conjecture
def a_conflict_refutes_the_assignment(s: Formula, i: Assignment) -> bool:
    premise(EMPTY in propagate(s, i))
    return implies(s, negate(i))


@conjecture
def a_model_survives_its_own_part(m: Assignment, i: Assignment, s: Formula) -> bool:
    premise(is_model(m, s) and i <= m)
    return is_model(m, propagate(s, i))


@conjecture
def nothing_left_means_a_model(s: Formula, i: Assignment) -> bool:
    premise(not propagate(s, i))
    return satisfiable(s)


@conjecture
def propagation_distributes(s: Formula, t: Formula, i: Assignment) -> bool:
    return propagate(s | t, i) == propagate(s, i) | propagate(t, i)


@conjecture
def propagation_is_monotone(s: Formula, t: Formula, i: Assignment) -> bool:
    premise(s <= t)
    return propagate(s, i) <= propagate(t, i)


@conjecture
def propagation_is_idempotent(s: Formula, i: Assignment) -> bool:
    return propagate(propagate(s, i), i) == propagate(s, i)


@conjecture
def propagation_commutes(s: Formula, i: Assignment, j: Assignment) -> bool:
    premise(is_assignment(i | j))
    return propagate(propagate(s, i), j) == propagate(propagate(s, j), i)


@conjecture
def propagation_removes_the_variable(s: Formula, l: Literal) -> bool:
    return abs(l) not in variables(propagate(s, frozenset({l})))


@conjecture
def propagation_adds_no_clause(s: Formula, i: Assignment) -> bool:
    return len(propagate(s, i)) <= len(s)


@conjecture
def propagation_adds_no_literal(s: Formula, i: Assignment) -> bool:
    return length(propagate(s, i)) <= length(s)


@conjecture
def a_forced_literal_can_be_added(s: Formula, i: Assignment) -> bool:
    premise(forces(s, i))
    return satisfiable(s | units(i)) == satisfiable(s)


@conjecture
def a_failed_literal_is_false(s: Formula, l: Literal) -> bool:
    premise(not satisfiable(propagate(s, frozenset({l}))))
    return implies(s, frozenset({-l}))


@conjecture
def fewer_clauses_have_fewer_variables(s: Formula, t: Formula) -> bool:
    premise(s <= t)
    return variables(s) <= variables(t) and len(variables(s)) <= len(variables(t))


@conjecture
def fewer_clauses_are_shorter(s: Formula, t: Formula) -> bool:
    premise(s <= t)
    return length(s) <= length(t)


@conjecture
def the_variables_of_a_union(s: Formula, t: Formula) -> bool:
    return variables(s | t) == variables(s) | variables(t)


@conjecture
def a_clause_has_as_many_variables_as_literals(c: Clause) -> bool:
    return len(atoms(c)) == len(c) == len(negate(c))


@conjecture
def a_resolvent_is_shorter_than_its_parents(a: Clause, b: Clause) -> bool:
    premise(resolvable(a, b))
    return len(resolvent(a, b)) <= len(a) + len(b) - 2


@conjecture
def a_resolvent_is_a_clause(a: Clause, b: Clause) -> bool:
    premise(resolvable(a, b))
    return is_clause(resolvent(a, b))


@conjecture
def a_subsumed_clause_is_implied(s: Formula, c: Clause) -> bool:
    premise(subsumed(c, s))
    return implies(s, c)


@conjecture
def formulas_apart_are_satisfiable_apart(s: Formula, t: Formula) -> bool:
    premise(variables(s).isdisjoint(variables(t)))
    return satisfiable(s | t) == (satisfiable(s) and satisfiable(t))


@conjecture
def positive_clauses_have_a_model(s: Formula) -> bool:
    premise(all(any(l > 0 for l in c) for c in s))
    return satisfiable(s)


@conjecture
def an_assignment_satisfies_its_units(i: Assignment) -> bool:
    return is_model(i, units(i))


@conjecture
def a_tautology_does_not_matter(s: Clauses, c: Literals, l: Literal) -> bool:
    premise(l in c and -l in c)
    return satisfiable(s | {c}) == satisfiable(s)


@conjecture
def a_list_keeps_a_model_without_its_first_clause(s: list[list[Literal]]) -> bool:
    premise(satisfiable(s))
    return satisfiable(s[1:])


@conjecture
def a_list_with_more_clauses_has_no_more_models(
    s: list[list[Literal]], t: list[list[Literal]]
) -> bool:
    premise(satisfiable(s + t))
    return satisfiable(s) and satisfiable(t)


@conjecture
def a_list_with_an_empty_clause_has_no_model(s: list[list[Literal]]) -> bool:
    premise([] in s)
    return not satisfiable(s)


@conjecture
def a_model_of_a_list_meets_each_clause(m: list[Literal], s: list[list[Literal]]) -> bool:
    premise(is_model(m, s))
    return all(any(l in m for l in c) for c in s)


@conjecture
def equivalence_of_lists_is_transitive(
    r: list[list[Literal]], s: list[list[Literal]], t: list[list[Literal]]
) -> bool:
    premise(equivalent(r, s) and equivalent(t, s))
    return equivalent(r, t) and satisfiable(r) == satisfiable(t)
