"""Section 1: how far the result of unit propagation depends on the order."""

from collections.abc import Iterator
from itertools import product
from random import Random

import hyperunit_proofs.programs.mitchell.unit_propagation  # noqa: F401
from hyperunit_proofs.claim import Arguments, Domain, claim
from hyperunit_proofs.claims.formulas import as_formula
from hyperunit_proofs.claims.mitchell.cases import every_formula, short_clauses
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
)
from hyperunit_proofs.lemmas.propagation import LITERALWISE, what_remains, where_it_came_from
from hyperunit_proofs.lemmas.units import unit_extends, unit_literal
from hyperunit_proofs.lemmas.vlcek.stable import at_rest, each_stable
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Assignment,
    Literal,
    is_assignment,
    negate,
    propagate,
)
from hyperunit_reference.mitchell.propagation import unit_literals, unit_propagation
from hyperunit_reference.runtime.choosers import Chooser, every_run, seeded

Trail = tuple[Assignment, ...]
"""The literals that have been made true, at the start and after each use of the rule."""


def is_run(x: Clauses, trail: Trail) -> bool:
    """From ∅, each step adds a unit literal of what is left of Γ, until there is none."""
    return (
        len(trail) > 0
        and trail[0] == EMPTY
        and all(is_step(x, trail[k], trail[k + 1]) for k in range(len(trail) - 1))
        and unit_literals(propagate(x, trail[-1])) == EMPTY
    )


def is_step(x: Clauses, before: Assignment, after: Assignment) -> bool:
    """One use of the rule takes Γ[before] to Γ[after]."""
    return any(after == before | {l} for l in unit_literals(propagate(x, before)))


def is_settled(x: Clauses, u: Assignment) -> bool:
    """Γ[U] has neither a unit clause nor the empty clause."""
    return EMPTY not in propagate(x, u) and unit_literals(propagate(x, u)) == EMPTY


def _run(x: Clauses, choose: Chooser) -> Trail:
    trail = [EMPTY]
    while options := unit_literals(propagate(x, trail[-1])):
        trail.append(trail[-1] | {choose(options)})
    return tuple(trail)


def _runs(x: Clauses) -> list[Trail]:
    return list(every_run(lambda choose: _run(x, choose)))


def _two_runs(rng: Random) -> Arguments:
    x, choose = short_clauses(rng), seeded(rng.getrandbits(32))
    return {"x": x, "one": _run(x, choose), "other": _run(x, choose)}


def _all_pairs_of_runs() -> Iterator[Arguments]:
    for x in every_formula(2, 9):
        for one, other in product(_runs(x), repeat=2):
            yield {"x": x, "one": one, "other": other}


def _on_the_way(rng: Random) -> Arguments:
    x, choose = short_clauses(rng) | {frozenset({1})}, seeded(rng.getrandbits(32))
    t = rng.choice(_run(x, choose)[:-1])
    return {"x": x, "t": t, "l": choose(unit_literals(propagate(x, t))), "u": _run(x, choose)[-1]}


@claim(
    "mitchell:ucr-fixpoint",
    "refuted",
    "Section 1, after Definition 1",
    "UP(Γ) is the same for every order of the unit clauses.",
    note="It fails once there is a conflict. From (P), (¬P), (P ∨ Q ∨ R), the rule for (P) leaves "
    "□ alone, and that for (¬P) leaves □ and (Q ∨ R). Both have no model, so Propositions 1 and 2 "
    "are not harmed.",
    rank="edge case",
    counterexample={"x": as_formula([[1], [-1], [1, 2, 3]])},
    correction="mitchell:ucr-fixpoint-corrected",
)
def fixpoint_is_unique(x: Clauses) -> bool:
    return len(set(every_run(lambda choose: unit_propagation(x, choose)[0]))) == 1


@claim(
    "mitchell:ucr-fixpoint-step",
    "proved",
    "Section 1, after Definition 1",
    "If Γ[U] has neither □ nor a unit clause, and T ⊆ U, then U holds each unit literal of Γ[T].",
    generate=_on_the_way,
)
def step_stays_inside(x: Clauses, t: Assignment, l: Literal, u: Assignment) -> bool:
    premise(is_settled(x, u) and t <= u and l in unit_literals(propagate(x, t)))
    return l in u


@proof(step_stays_inside)
def _step_stays_inside(x: Clauses, t: Assignment, l: Literal, u: Assignment) -> None:
    reveal(is_settled)
    unit_literal(propagate(x, t), l)
    where_it_came_from(x, t, frozenset({l}))
    c = some(c for c in x if c - negate(t) == {l})
    have(all(k == l or -k in u for k in c), negate)
    if l not in u:
        have(c.isdisjoint(u), LITERALWISE)
        what_remains(x, u, c)
        have(c - negate(u) == EMPTY or c - negate(u) == {l}, negate)
        unit_literal(propagate(x, u), l)


@lemma
def run_stays_inside(x: Clauses, trail: Trail, k: int, u: Literals) -> bool:
    """A run passes through assignments, which lie within every settled one."""
    premise(is_run(x, trail) and 0 <= k < len(trail))
    return is_assignment(trail[k]) and (
        trail[k] <= u or not (is_assignment(u) and is_settled(x, u))
    )


@proof(run_stays_inside)
def _run_stays_inside(x: Clauses, trail: Trail, k: int, u: Literals) -> None:
    induction(k)
    if k == 0:
        have(trail[k] == EMPTY and is_assignment(EMPTY), is_run, LITERALWISE)
    else:
        t = trail[k - 1]
        run_stays_inside(x, trail, k - 1, u)
        have(is_step(x, t, trail[k]), is_run)
        reveal(is_step)
        l = some(l for l in unit_literals(propagate(x, t)) if trail[k] == t | {l})
        unit_extends(x, t, l)
        if is_assignment(u) and is_settled(x, u):
            step_stays_inside(x, t, l, u)


@lemma
def conflict_stays(x: Clauses, t: Literals, u: Assignment) -> bool:
    """A clause that an assignment makes false stays false as the assignment grows."""
    premise(EMPTY in propagate(x, t) and t <= u)
    return EMPTY in propagate(x, u)


@proof(conflict_stays)
def _conflict_stays(x: Clauses, t: Literals, u: Assignment) -> None:
    where_it_came_from(x, t, EMPTY)
    c = some(c for c in x if c - negate(t) == EMPTY)
    have(all(-k in u for k in c), negate)
    have(c.isdisjoint(u) and c - negate(u) == EMPTY, LITERALWISE)
    what_remains(x, u, c)


@claim(
    "mitchell:ucr-fixpoint-corrected",
    "proved",
    "Section 1, after Definition 1",
    "Of two runs of the rule on Γ to a fixpoint, both end with □ or neither does. If neither "
    "does, they set the same literals, and so leave the same formula.",
    note="A run is given as its series of assignments T, each standing for the formula Γ[T].",
    ours=True,
    generate=_two_runs,
    domain=Domain("every two runs on each formula over 2 variables", _all_pairs_of_runs),
)
def unique_without_a_conflict(x: Clauses, one: Trail, other: Trail) -> bool:
    premise(is_run(x, one) and is_run(x, other))
    conflict = EMPTY in propagate(x, one[-1])
    return conflict == (EMPTY in propagate(x, other[-1])) and (conflict or one[-1] == other[-1])


@proof(unique_without_a_conflict)
def _unique_without_a_conflict(x: Clauses, one: Trail, other: Trail) -> None:
    reveal(is_run, is_settled)
    run_stays_inside(x, one, len(one) - 1, other[-1])
    run_stays_inside(x, other, len(other) - 1, one[-1])
    if EMPTY in propagate(x, one[-1]) and one[-1] <= other[-1]:
        conflict_stays(x, one[-1], other[-1])
    if EMPTY in propagate(x, other[-1]) and other[-1] <= one[-1]:
        conflict_stays(x, other[-1], one[-1])


@claim(
    "mitchell:ucr-fixpoint-code",
    "proved",
    "Section 1, after Definition 1",
    "Of two calls of our unit propagation on Γ, with any choices, both end with □ or neither does. "
    "If neither does, they return the same.",
    ours=True,
    generate=lambda rng: {"x": short_clauses(rng)},
)
def calls_agree(x: Clauses, choose: Chooser) -> bool:
    s, t = unit_propagation(x, choose)
    other_s, other_t = unit_propagation(x, choose)
    return (EMPTY in s) == (EMPTY in other_s) and (EMPTY in s or (s == other_s and t == other_t))


@proof(calls_agree)
def _calls_agree(
    x: Clauses, s: Clauses, t: Assignment, other_s: Clauses, other_t: Assignment
) -> None:
    reveal(is_assignment)
    at_rest(x, t)
    at_rest(x, other_t)
    each_stable(x, t)
    each_stable(x, other_t)
    if EMPTY in s and t <= other_t:
        conflict_stays(x, t, other_t)
    if EMPTY in other_s and other_t <= t:
        conflict_stays(x, other_t, t)


@claim(
    "mitchell:ucr-fixpoint-runs",
    "bounded",
    "Definition 1",
    "The assignments that our unit propagation can return are just those that end a run of the "
    "rule.",
    note="What follows from this for the code is proved as mitchell:ucr-fixpoint-code.",
)
def runs_are_the_programs(x: Clauses) -> bool:
    returned = set(every_run(lambda choose: unit_propagation(x, choose)[1]))
    return returned == {trail[-1] for trail in _runs(x) if is_run(x, trail)}
