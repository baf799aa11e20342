"""The SLUR classes, defined by all the runs of their algorithms. The theorems speak of these.

A run is at a formula that propagation has reduced, and each choice takes it to another. These
definitions try every choice. `slur_classes` decides the same classes faster, and gives witnesses.
"""

from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Formula,
    Literal,
    Variables,
    propagate,
    variables,
)
from hyperunit_reference.logic.subsets import subsets
from hyperunit_reference.runtime.contracts import contracted, decreases, recursion
from hyperunit_reference.runtime.run import remembered
from hyperunit_reference.vlcek.assignments import choosable, total_assignments
from hyperunit_reference.vlcek.generalised import FALSUM, reduced, refutes


def step(f: Formula, l: Literal, k: int) -> Formula:
    """r_k(F[l = 1]): one decision, and what it forces."""
    return reduced(propagate(f, frozenset({l})), k)


def fails_on(f: Formula, l: Literal, k: int) -> bool:
    """Both values of the variable of l lead to a conflict."""
    return step(f, l, k) == FALSUM and step(f, -l, k) == FALSUM


@remembered
@contracted("Vlček, Algorithm 3, lines 5 to 22")
def can_give_up(f: Formula, k: int) -> bool:
    """Some run of the loop gives up, if it starts at F and propagates with r_k."""
    recursion(decreases("|V{F}|", lambda: len(variables(f))))
    return any(fails_on(f, l, k) or can_give_up(step(f, l, k), k) for l in choosable(f))


def in_slur(f: Formula) -> bool:
    """F ∈ SLUR (Definition 19). A conflict ends a run, since {⊥} has no variable to choose."""
    return not can_give_up(reduced(f, 1), 1)


def tuples(f: Formula, k: int) -> frozenset[Variables]:
    """Line 10 of Algorithm 4: each set of k variables of F, or all of them if it has no more."""
    v = variables(f)
    return frozenset(
        a for a in subsets(v) if a != EMPTY and len(a) == (k if k < len(v) else len(v))
    )


@remembered
@contracted("Vlček, Algorithm 4, lines 6 to 29")
def tuple_can_give_up(f: Formula, k: int, first_round: bool) -> bool:
    """Some run of the loop of SLUR(k) gives up, if it starts at F."""
    recursion(decreases("|V{F}|", lambda: len(variables(f))))
    return any(
        (not first_round and all(refutes(propagate(f, s), 1) for s in total_assignments(a)))
        or any(
            tuple_can_give_up(reduced(propagate(f, s), 1), k, False) for s in total_assignments(a)
        )
        for a in tuples(f, k)
    )


def in_tuple(f: Formula, k: int) -> bool:
    """F ∈ SLUR(k) (Definition 37), for k ≥ 1."""
    return not tuple_can_give_up(reduced(f, 1), k, True)


@remembered
@contracted("Vlček, Algorithm 5")
def search_can_fail(f: Formula, depth: int) -> bool:
    """Some run of test(F, depth) answers unsatisfiable."""
    recursion(decreases("|V{F}|", lambda: len(variables(f))))
    return f == FALSUM or (
        depth > 0
        and any(
            search_can_fail(step(f, l, 1), depth - 1) and search_can_fail(step(f, -l, 1), depth - 1)
            for l in choosable(f)
        )
    )


@contracted("Vlček, Algorithm 5")
def search_can_reach(f: Formula, g: Formula, depth: int) -> bool:
    """Some run of test(F, depth) returns an assignment that leaves G."""
    recursion(decreases("|V{F}|", lambda: len(variables(f))))
    if depth <= 0 or f == NO_CLAUSES:
        return f == g and f != FALSUM
    return any(search_can_reach(step(f, l, 1), g, depth - 1) for l in choosable(f))


@remembered
@contracted("Vlček, Algorithm 6, lines 5 to 15")
def star_can_give_up(f: Formula, k: int, left: int) -> bool:
    """Some run of SLUR*(k) gives up, if it is at F and a new round begins after `left` decisions.

    Any literal may be tried first, so a round can end after any k decisions without a conflict.
    """
    recursion(decreases("|V{F}|", lambda: len(variables(f))))
    return (left == 0 and f != FALSUM and search_can_fail(f, k)) or any(
        star_can_give_up(step(f, l, 1), k, (k if left == 0 else left) - 1) for l in choosable(f)
    )


def in_star(f: Formula, k: int) -> bool:
    """F ∈ SLUR*(k) (Definition 41), for k ≥ 1. The first round never gives up."""
    return not star_can_give_up(reduced(f, 1), k, k)


def moves(f: Formula, k: int) -> frozenset[Literal]:
    """The literals by which F has a transition of SLUR_k (Definition 54)."""
    return frozenset(l for l in choosable(f) if step(f, l, k) != FALSUM)


@remembered
@contracted("Vlček, Definition 54")
def leads_to(f: Formula, g: Formula, k: int) -> bool:
    """Some series of transitions, which may be empty, leads from F to G."""
    recursion(decreases("|V{F}|", lambda: len(variables(f))))
    return f == g or any(leads_to(step(f, l, k), g, k) for l in moves(f, k))


@remembered
@contracted("Vlček, Definition 54")
def ends_empty(f: Formula, k: int) -> bool:
    """slur_k(F) holds only the empty formula: each longest series of transitions ends there."""
    recursion(decreases("|V{F}|", lambda: len(variables(f))))
    if moves(f, k) == EMPTY:
        return f == NO_CLAUSES
    return all(ends_empty(step(f, l, k), k) for l in moves(f, k))


def in_nested(f: Formula, k: int) -> bool:
    """F ∈ SLUR_k (Definition 54), for k ≥ 0."""
    return refutes(f, k) or ends_empty(f, k)
