"""The watched algorithm finds Γ⁺⁺ too, and visits each literal occurrence at most once."""

from typing import Final

import hyperunit_proofs.programs.mitchell.horn  # noqa: F401
from hyperunit_proofs.language import after, at, before, have, in_loop, proof, reveal
from hyperunit_proofs.lemmas.mitchell.watches import (
    fires,
    of_the_rules,
    one_watch_moves,
    passed,
    rules_of,
    within_the_clauses,
)
from hyperunit_proofs.lemmas.sizes import literals_split, one_more
from hyperunit_reference.logic.clauses import EMPTY, Clause, Formula, Literal, length, variables
from hyperunit_reference.logic.semantics import forces
from hyperunit_reference.mitchell.horn import false_clauses, positives
from hyperunit_reference.mitchell.watched import (
    Watches,
    horn_watched,
    is_kept,
    move_each,
    move_right,
    none_lost,
    passed_are_false,
    watched_units,
)
from hyperunit_reference.runtime.contracts import ensure, invariant, old, require, visited
from hyperunit_reference.runtime.run import counted


def is_laid_out(w: Watches) -> bool:
    """Each rule has one positive literal, which follows its negative ones."""
    return all(
        c in w.negatives
        and frozenset(w.negatives[c]) == c - positives(c)
        and len(w.negatives[c]) == len(c) - 1
        and len(positives(c)) == 1
        for c in w.rules
    )


def is_sound(w: Watches) -> bool:
    """Γ⁺⁺ is forced and is queued, a rule that has fired is true, and each list is of its atom."""
    return (
        is_laid_out(w)
        and all(c in w.position and -1 <= w.position[c] <= len(w.negatives[c]) for c in w.rules)
        and passed_are_false(w)
        and all(positives(c) <= w.units for c in w.rules if w.position[c] == len(w.negatives[c]))
        and frozenset(w.units) <= variables(w.rules)
        and forces(w.rules, frozenset(w.units))
        and frozenset(w.queue) == w.units
        and len(w.queue) == len(w.units)
        and all(
            c in w.rules
            and 0 <= w.position[c] < len(w.negatives[c])
            and -w.negatives[c][w.position[c]] == p
            for p in w.lists
            for c in w.lists[p]
        )
    )


def is_due(w: Watches, c: Clause) -> bool:
    """C has no watch yet, or its watched literal is false and has lost its list."""
    k, negatives = w.position[c], w.negatives[c]
    return k == -1 or (
        0 <= k < len(negatives) and -negatives[k] in w.units and -negatives[k] not in w.lists
    )


def goes_on_from(w: Watches, start: Watches, moved: Formula) -> bool:
    """Just these watches have moved. Nothing has left the queue or a list."""
    return (
        all(is_kept(w, c) if c in moved else w.position[c] == start.position[c] for c in w.rules)
        and start.units <= w.units
        and len(start.queue) <= len(w.queue)
        and all(w.queue[k] == start.queue[k] for k in range(len(start.queue)))
        and all(p in w.lists and start.lists[p] <= w.lists[p] for p in start.lists)
        and all(p in start.lists or p not in start.units for p in w.lists)
    )


STATE: Final = (is_laid_out, is_sound, passed_are_false, is_due, is_kept, goes_on_from)


@proof(move_right)
def _move_right(w: Watches, c: Clause, k: int, r: Literal, negatives: tuple[Literal, ...]) -> None:
    require("the watch is due", lambda: is_sound(w) and c in w.rules and is_due(w, c))
    ensure("it stays sound", lambda _: is_sound(w))
    ensure("only C moves", lambda _: goes_on_from(w, old(w), frozenset({c})))
    ensure(
        "the visits",
        lambda _: (
            counted("literal visits") - old(counted("literal visits"))
            == w.position[c] - old(w.position[c])
        ),
    )
    reveal(STATE)
    with in_loop("while k <"):
        invariant(lambda: w.position[c] < k <= len(negatives))
        invariant(lambda: all(-negatives[j] in w.units for j in range(k)))
        invariant(
            lambda: counted("literal visits") - old(counted("literal visits")) == k - w.position[c]
        )
    with before("r = min("):
        have(all(-l in w.units for l in c - positives(c)))
        have(positives(c) != EMPTY)
    with after("r = min("):
        fires(w.rules, frozenset(w.units), c, r)
        one_more(frozenset(w.units), r)


@proof(move_each)
def _move_each(w: Watches, due: Formula, c: Clause, round_w: Watches) -> None:
    require(
        "the watches are due",
        lambda: is_sound(w) and all(c in w.rules and is_due(w, c) for c in due),
    )
    ensure("it stays sound", lambda _: is_sound(w))
    ensure("only they move", lambda _: goes_on_from(w, old(w), due))
    ensure(
        "the visits",
        lambda _: (
            counted("literal visits") - passed(w.rules, w.position)
            == old(counted("literal visits") - passed(w.rules, w.position))
        ),
    )
    reveal(STATE)
    with in_loop("for c in"):
        invariant("it stays sound", lambda: is_sound(w))
        invariant("only they move", lambda: goes_on_from(w, old(w), visited()))
        invariant(
            "the visits",
            lambda: (
                counted("literal visits") - passed(w.rules, w.position)
                == old(counted("literal visits") - passed(w.rules, w.position))
            ),
        )
    with after("move_right("):
        one_watch_moves(w.rules, round_w.position, w.position, c)


@proof(watched_units)
def _watched_units(x: Formula, w: Watches, c: Clause, rules: Formula, head: int) -> None:
    ensure(
        "Proposition 5",
        lambda _: counted("literal visits") - old(counted("literal visits")) <= length(x),
    )
    reveal(STATE, none_lost)
    rules_of(x)
    with in_loop("for c in"):
        invariant(
            lambda: all(
                c in w.negatives and c in w.position and w.position[c] == -1 for c in visited()
            )
        )
        invariant(
            lambda: all(
                frozenset(w.negatives[c]) == c - positives(c) and len(w.negatives[c]) == len(c) - 1
                for c in visited()
            )
        )
        have(positives(c) <= c, positives)
        literals_split(c, positives(c))
    with before("first ="):
        have(forces(rules, EMPTY), forces)
        within_the_clauses(rules, w.position)
    with in_loop("while rounds("):
        invariant("it stays sound", lambda: is_sound(w) and 0 <= head <= len(w.queue))
        invariant(
            "the visits",
            lambda: (
                counted("literal visits") - old(counted("literal visits"))
                == passed(rules, w.position)
            ),
        )
    with before("return"):
        within_the_clauses(rules, w.position)
        of_the_rules(x, frozenset(w.units))
        for d in rules:
            have(
                not d.isdisjoint(w.units) or any(l < 0 and -l not in w.units for l in d), positives
            )
    with at("τ ⊨ Γ⁺"):
        reveal(false_clauses)


@proof(horn_watched)
def _horn_watched() -> None:
    """The two contracts suffice, with every definition folded."""
