"""The rules of a Horn formula, and how far their watches have come."""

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
)
from hyperunit_proofs.lemmas.kusper.lucky import length_is_natural, length_without
from hyperunit_proofs.lemmas.lengths import fewer_clauses_are_shorter
from hyperunit_proofs.lemmas.mitchell.horn import occurs
from hyperunit_proofs.lemmas.models import countermodel, fewer_clauses, forced_in_each_model
from hyperunit_proofs.lemmas.sizes import at_most_one
from hyperunit_proofs.lemmas.units import forces_a_union, last_literal_is_forced
from hyperunit_reference.logic.clauses import (
    NO_CLAUSES,
    Clause,
    Formula,
    Literal,
    atoms,
    length,
    literals,
    negate,
    units,
    variables,
)
from hyperunit_reference.logic.semantics import forces, implies, some_model
from hyperunit_reference.mitchell.horn import (
    is_horn,
    is_horn_clause,
    negative_clauses,
    non_negative_clauses,
    positives,
)


@lemma
def rules_of(x: Clauses) -> bool:
    """Each clause of Γ⁺ has just one positive literal."""
    premise(is_horn(x))
    return all(len(positives(c)) == 1 for c in non_negative_clauses(x))


@proof(rules_of)
def _rules_of() -> None:
    reveal(is_horn, is_horn_clause, non_negative_clauses, negative_clauses)


@lemma
def fires(rules: Clauses, t: Literals, c: Literals, r: Literal) -> bool:
    """A rule whose negative literals are false forces its positive one."""
    premise(forces(rules, t) and c in rules and len(positives(c)) == 1 and r in positives(c))
    premise(all(-l in t for l in c - positives(c)))
    return positives(c) == {r} and r in variables(rules) and forces(rules, t | {r})


@proof(fires)
def _fires(rules: Clauses, t: Literals, c: Literals, r: Literal) -> None:
    at_most_one(positives(c), r)
    have(r in c and r > 0, positives)
    occurs(rules, c, r)
    have(all(l == r or l in c - positives(c) for l in c))
    last_literal_is_forced(rules, t, c, r)
    forces_a_union(rules, t, frozenset({r}))


@lemma
def of_the_rules(x: Clauses, t: Literals) -> bool:
    """What Γ⁺ forces, Γ does."""
    rules = non_negative_clauses(x)
    premise(forces(rules, t))
    return forces(x, t) and variables(rules) <= variables(x) and length(rules) <= length(x)


@proof(of_the_rules)
def _of_the_rules(x: Clauses, t: Literals, rules: Clauses) -> None:
    have(rules <= x, non_negative_clauses)
    fewer_clauses_are_shorter(rules, x)
    have(variables(rules) <= variables(x), variables, literals, atoms)
    for l in t:
        if not implies(x, frozenset({l})):
            m = some_model(x | units(negate(frozenset({l}))))
            countermodel(x, frozenset({l}))
            fewer_clauses(m, x, rules)
            forced_in_each_model(m, rules, t)
        have(implies(x, frozenset({l})))
    reveal(forces)


def passed(rules: Formula, position: dict[Clause, int]) -> int:
    """The number of literals at or left of a watch."""
    return sum(position[c] + 1 for c in rules if c in position)


@lemma
def one_watch_moves(
    rules: Clauses, a: dict[Clause, int], b: dict[Clause, int], c: Literals
) -> bool:
    """The number grows by as much as one watch moves."""
    premise(all(d in a and d in b and (d == c or a[d] == b[d]) for d in rules))
    return passed(rules, b) - passed(rules, a) == (b[c] - a[c] if c in rules else 0)


@proof(one_watch_moves)
def _one_watch_moves(
    rules: Clauses, a: dict[Clause, int], b: dict[Clause, int], c: Literals
) -> None:
    induction(len(rules))
    reveal(passed)
    if rules != NO_CLAUSES:
        d = some(rules)
        one_watch_moves(rules - {d}, a, b, c)


@lemma
def within_the_clauses(rules: Clauses, position: dict[Clause, int]) -> bool:
    """The number starts at 0, and never exceeds the length of the rules."""
    premise(all(c in position and position[c] < len(c) for c in rules))
    has_begun = any(position[c] != -1 for c in rules)
    return passed(rules, position) <= length(rules) and (has_begun or passed(rules, position) == 0)


@proof(within_the_clauses)
def _within_the_clauses(rules: Clauses, position: dict[Clause, int]) -> None:
    induction(len(rules))
    use(passed, length_is_natural)
    if rules != NO_CLAUSES:
        c = some(rules)
        within_the_clauses(rules - {c}, position)
        length_without(rules, c)
