"""Unit propagation is resolution with unit clauses (the opening of Chapter 2)."""

from hyperunit_proofs.claim import claim
from hyperunit_proofs.language import (
    Clauses,
    Literals,
    after,
    have,
    induction,
    lemma,
    premise,
    proof,
    reveal,
    showing,
    some,
)
from hyperunit_proofs.lemmas.propagation import LITERALWISE, propagate_nothing, where_it_came_from
from hyperunit_proofs.lemmas.units import unit_literal
from hyperunit_proofs.lemmas.vlcek.stable import (
    at_rest,
    below_a_stable_one,
    each_stable,
    holds_out,
    stable_by_clauses,
)
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Assignment,
    Formula,
    atoms,
    is_assignment,
    is_clause,
    literals,
    negate,
    propagate,
    variables,
)
from hyperunit_reference.logic.subsets import subsets
from hyperunit_reference.mitchell.propagation import unit_literals, unit_propagation
from hyperunit_reference.runtime.choosers import Chooser
from hyperunit_reference.runtime.contracts import contracted, decreases, ensure, invariant, loop
from hyperunit_reference.vlcek.completeness import is_stable, stable_assignments


def unit_resolvents(s: Formula) -> Formula:
    """Each clause of S, without the negation of one of its unit literals."""
    return frozenset(c - {-l} for l in unit_literals(s) for c in s)


def adds_nothing(s: Formula, f: Formula) -> bool:
    """S has only literals of F, and each stable assignment of F is stable for S."""
    return s <= subsets(literals(f)) and all(is_stable(b, s) for b in stable_assignments(f))


@contracted("Vlček, Chapter 2")
def by_unit_resolution(f: Formula) -> Formula:
    """All the clauses that resolution with unit clauses derives from F."""
    ensure("F ⊆ S", lambda z: f <= z and adds_nothing(z, f))
    ensure("no step is left", lambda z: unit_resolvents(z) <= z)

    s = f
    rounds = loop(
        invariant("F ⊆ S", lambda: f <= s and adds_nothing(s, f)),
        decreases("the clauses that S lacks", lambda: len(subsets(literals(f)) - s)),
    )
    while rounds(not unit_resolvents(s) <= s):
        s = s | unit_resolvents(s)
    return s


@proof(by_unit_resolution)
def _by_unit_resolution(f: Formula, rounds_s: Formula) -> None:
    have(adds_nothing(f, f), adds_nothing, literals, each_stable)
    with after("s = s |"):
        one_layer(rounds_s, f)


@lemma
def one_layer(s: Clauses, f: Clauses) -> bool:
    """A layer of unit resolvents keeps the stable assignments, and leaves fewer to derive."""
    premise(adds_nothing(s, f) and not unit_resolvents(s) <= s)
    more, pool = s | unit_resolvents(s), subsets(literals(f))
    return adds_nothing(more, f) and len(pool - more) < len(pool - s)


@proof(one_layer)
def _one_layer(s: Clauses, f: Clauses) -> None:
    reveal(adds_nothing)
    more, pool = s | unit_resolvents(s), subsets(literals(f))
    have(unit_resolvents(s) <= pool, unit_resolvents)
    new = some(c for c in unit_resolvents(s) if c not in s)
    have(new in pool - s and pool - more <= pool - s)
    for b in stable_assignments(f):
        with showing(is_stable(b, more)):
            have(is_assignment(b), each_stable, is_assignment)
            propagate_nothing(s)
            below_a_stable_one(s, EMPTY, b)
            have(all(holds_out(c, b) for c in s), stable_by_clauses)
            for l in unit_literals(s):
                for c in s:
                    have(holds_out(c - {-l}, b), holds_out, LITERALWISE)
            have(all(holds_out(c, b) for c in unit_resolvents(s)), unit_resolvents)
            stable_by_clauses(more, b)


@lemma
def shortened(s: Clauses, c: Literals) -> bool:
    """Where no step is left, each clause is there without its false literals too."""
    premise(unit_resolvents(s) <= s and c in s)
    return c - negate(unit_literals(s)) in s


@proof(shortened)
def _shortened(s: Clauses, c: Literals) -> None:
    induction(len(c))
    false = negate(unit_literals(s))
    if c.isdisjoint(false):
        have(c - false == c)
    else:
        l = some(l for l in c if l in false)
        have(-l in unit_literals(s), negate)
        have(c - {l} in unit_resolvents(s), unit_resolvents)
        shortened(s, c - {l})
        have(c - {l} - false == c - false)


@lemma
def units_are_stable(s: Clauses, f: Clauses) -> bool:
    """Without ⊥, the unit clauses that are derived make a stable assignment."""
    premise(f <= s and adds_nothing(s, f) and unit_resolvents(s) <= s and EMPTY not in s)
    return unit_literals(s) in stable_assignments(f)


@proof(units_are_stable)
def _units_are_stable(s: Clauses, f: Clauses) -> None:
    u = unit_literals(s)
    for l in u:
        with showing(-l not in u and abs(l) in variables(f)):
            unit_literal(s, l)
            shortened(s, frozenset({l}))
            have(frozenset({l}) - negate(u) != EMPTY)
            reveal(negate, adds_nothing, variables, atoms)
    for d in propagate(f, u):
        with showing(len(d) >= 2):
            where_it_came_from(f, u, d)
            c = some(c for c in f if c.isdisjoint(u) and d == c - negate(u))
            shortened(s, c)
            have(d != EMPTY)
            _member = some(x for x in d)
            have(len(d) != 1, unit_literals)
    each_stable(f, u)
    reveal(is_stable, is_clause, atoms)


@claim(
    "vlcek:unit-resolution",
    "proved",
    "Chapter 2, before Section 2.1",
    "Unit propagation finds a conflict exactly when resolution with unit clauses derives ⊥. "
    "Otherwise it finds exactly the unit clauses that this derives.",
    cases=40,
)
def unit_resolution(f: Formula, choose: Chooser) -> bool:
    derived = by_unit_resolution(f)
    rest, t = unit_propagation(f, choose, stop_at_conflict=True)
    return (
        EMPTY in derived if EMPTY in rest else EMPTY not in derived and t == unit_literals(derived)
    )


@proof(unit_resolution)
def _unit_resolution(f: Formula, derived: Formula, rest: Formula, t: Assignment) -> None:
    if EMPTY not in derived:
        units_are_stable(derived, f)
        have(is_assignment(unit_literals(derived)), each_stable, is_assignment)
        each_stable(f, unit_literals(derived))
        below_a_stable_one(f, t, unit_literals(derived))
    if EMPTY not in rest:
        at_rest(f, t)
        have(t in stable_assignments(f), each_stable, is_assignment)
        have(is_stable(t, derived), adds_nothing)
        propagate_nothing(derived)
        below_a_stable_one(derived, EMPTY, t)
