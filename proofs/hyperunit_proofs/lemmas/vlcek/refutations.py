"""When some order of the forced literals takes r_k to {⊥}. `reduction` shows that all do then."""

from hyperunit_proofs.language import (
    Clauses,
    Literals,
    have,
    induction,
    lemma,
    premise,
    proof,
    reveal,
    showing,
    some,
)
from hyperunit_proofs.lemmas.models import plain_cases, splitting
from hyperunit_proofs.lemmas.propagation import LITERALWISE, propagate_nothing
from hyperunit_proofs.lemmas.vlcek.decisions import a_decision, commute, conflict_stays, part_first
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Assignment,
    Literal,
    is_assignment,
    propagate,
    variables,
)
from hyperunit_reference.logic.semantics import satisfiable
from hyperunit_reference.runtime.contracts import contracted, decreases, recursion
from hyperunit_reference.runtime.run import remembered
from hyperunit_reference.vlcek.assignments import choosable


@remembered
@contracted("Vlček, Definition 48")
def refutable(f: Clauses, k: int) -> bool:
    """F has the empty clause, or some literal is forced at level k and leaves F refutable."""
    recursion(decreases("|V{F}|", lambda: len(variables(f))))
    return EMPTY in f or (
        k > 0
        and any(
            refutable(propagate(f, frozenset({-l})), k - 1)
            and refutable(propagate(f, frozenset({l})), k)
            for l in choosable(f)
        )
    )


@proof(refutable)
def _refutable(f: Clauses) -> None:
    for l in choosable(f):
        a_decision(f, l)


def is_forced(f: Clauses, l: Literal, k: int) -> bool:
    """r_k may make l true."""
    return k > 0 and refutable(propagate(f, frozenset({-l})), k - 1)


@lemma
def first_forced(f: Clauses, k: int) -> bool:
    """The definition, read from left to right."""
    premise(refutable(f, k) and EMPTY not in f)
    return any(
        is_forced(f, l, k) and refutable(propagate(f, frozenset({l})), k) for l in choosable(f)
    )


@proof(first_forced)
def _first_forced() -> None:
    reveal(refutable, is_forced)


@lemma
def by_a_forced_literal(f: Clauses, l: Literal, k: int) -> bool:
    """The definition from right to left. The literal need not occur."""
    premise(is_forced(f, l, k) and refutable(propagate(f, frozenset({l})), k))
    return refutable(f, k)


@proof(by_a_forced_literal)
def _by_a_forced_literal(f: Clauses, l: Literal) -> None:
    a_decision(f, l)
    reveal(refutable, is_forced)


@lemma
def stays_refutable(f: Clauses, j: int, v: Assignment, k: int) -> bool:
    """A refutation survives any assignment, and serves any higher level."""
    premise(refutable(f, j) and j <= k)
    return refutable(propagate(f, v), k)


@proof(stays_refutable)
def _stays_refutable(f: Clauses, j: int, v: Assignment, k: int) -> None:
    induction(len(variables(f)))
    reveal(is_forced)
    if EMPTY in f:
        have(refutable(propagate(f, v), k), conflict_stays(f, v), refutable)
    else:
        first_forced(f, j)
        l = some(
            l
            for l in choosable(f)
            if is_forced(f, l, j) and refutable(propagate(f, frozenset({l})), j)
        )
        a_decision(f, l)
        if l not in v:
            commute(f, frozenset({-l}), v)
            stays_refutable(propagate(f, frozenset({-l})), j - 1, v, k - 1)
        if -l in v:
            part_first(f, frozenset({-l}), v)
            stays_refutable(propagate(f, frozenset({-l})), j - 1, v, k)
        else:
            commute(f, frozenset({l}), v)
            stays_refutable(propagate(f, frozenset({l})), j, v, k)
            if l in v:
                part_first(f, frozenset({l}), v)
            else:
                by_a_forced_literal(propagate(f, v), l, k)


@lemma
def at_a_higher_level(f: Clauses, j: int, k: int) -> bool:
    """A refutation serves any higher level."""
    premise(refutable(f, j) and j <= k)
    return refutable(f, k)


@proof(at_a_higher_level)
def _at_a_higher_level(f: Clauses, j: int, k: int) -> None:
    have(is_assignment(EMPTY), LITERALWISE)
    propagate_nothing(f)
    stays_refutable(f, j, EMPTY, k)


@lemma
def refutations_are_sound(f: Clauses, k: int) -> bool:
    """A refutable formula has no model."""
    premise(refutable(f, k))
    return not satisfiable(f)


@proof(refutations_are_sound)
def _refutations_are_sound(f: Clauses, k: int) -> None:
    induction(len(variables(f)))
    reveal(is_forced)
    plain_cases(f)
    if EMPTY not in f:
        first_forced(f, k)
        l = some(
            l
            for l in choosable(f)
            if is_forced(f, l, k) and refutable(propagate(f, frozenset({l})), k)
        )
        a_decision(f, l)
        refutations_are_sound(propagate(f, frozenset({l})), k)
        refutations_are_sound(propagate(f, frozenset({-l})), k - 1)
        splitting(f, l)


@lemma
def against_a_forced_literal(f: Clauses, l: Literal, j: int, v: Assignment, k: int) -> bool:
    """An assignment that makes a forced literal false is refuted."""
    premise(is_forced(f, l, j) and -l in v and j <= k)
    return refutable(propagate(f, v), k)


@proof(against_a_forced_literal)
def _against_a_forced_literal(f: Clauses, l: Literal, j: int, v: Assignment, k: int) -> None:
    reveal(is_forced)
    part_first(f, frozenset({-l}), v)
    stays_refutable(propagate(f, frozenset({-l})), j - 1, v, k)


@lemma
def stay_forced(f: Clauses, s: Literals, j: int, v: Assignment, k: int) -> bool:
    """Forced literals stay so until they are made true."""
    premise(all(is_forced(f, l, j) for l in s) and j <= k)
    return all(is_forced(propagate(f, v), l, k) for l in s - v)


@proof(stay_forced)
def _stay_forced(f: Clauses, s: Literals, j: int, v: Assignment, k: int) -> None:
    reveal(is_forced)
    for l in s - v:
        with showing(is_forced(propagate(f, v), l, k)):
            a_decision(f, l)
            commute(f, frozenset({-l}), v)
            stays_refutable(propagate(f, frozenset({-l})), j - 1, v, k - 1)


@lemma
def forced_together(f: Clauses, s: Assignment, k: int) -> bool:
    """Making forced literals true changes neither refutability nor satisfiability."""
    premise(all(is_forced(f, l, k) for l in s))
    rest = propagate(f, s)
    return refutable(rest, k) == refutable(f, k) and satisfiable(rest) == satisfiable(f)


@proof(forced_together)
def _forced_together(f: Clauses, s: Assignment, k: int) -> None:
    induction(len(s))
    if s == EMPTY:
        propagate_nothing(f)
    else:
        l = some(l for l in s)
        part_first(f, frozenset({l}), s)
        stay_forced(f, s, k, frozenset({l}), k)
        forced_together(propagate(f, frozenset({l})), s - {l}, k)
        have(k > 0 and refutable(propagate(f, frozenset({-l})), k - 1), is_forced)
        refutations_are_sound(propagate(f, frozenset({-l})), k - 1)
        splitting(f, l)
        if refutable(f, k):
            stays_refutable(f, k, s, k)
        if refutable(propagate(f, s), k):
            by_a_forced_literal(f, l, k)
